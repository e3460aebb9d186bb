"""Vp/Vs inside a cluster of earthquakes, from differential P and S times."""
