"""Vp/Vs in time and space: station terms, bins, and tests of change."""
