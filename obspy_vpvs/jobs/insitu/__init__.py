"""Vp/Vs inside earthquake clusters."""
