"""Vp/Vs in three dimensions."""
