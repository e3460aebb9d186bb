"""Vp/Vs and origin times from P and S picks."""
