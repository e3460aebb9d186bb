"""Velocity against depth from travel times."""
