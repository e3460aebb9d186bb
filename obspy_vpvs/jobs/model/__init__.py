"""Vp and Vp/Vs of the rock, layer by layer, from local earthquakes."""
