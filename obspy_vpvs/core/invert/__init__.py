"""Velocity against depth from travel times, in a spherical Earth.

Throughout, distances are in radians, slowness p in s/rad, depths in km and η = r/v in s/rad.
"""
