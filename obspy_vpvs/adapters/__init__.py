"""ObsPy's objects into arrays and envelopes; a result into a Comment."""
