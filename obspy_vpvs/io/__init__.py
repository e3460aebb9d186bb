"""File formats, and the ObsPy plugin entry points."""
