"""Vp/Vs in three dimensions, from P-S pairs and the places of their events and stations."""
