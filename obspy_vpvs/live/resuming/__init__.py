"""Going on after a lost connection or a restart, without losing or repeating a call."""
