"""Vp/Vs against time, depth, place and station."""
