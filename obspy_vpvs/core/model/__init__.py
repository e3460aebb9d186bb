"""Layered Vp and Vp/Vs, hypocentres and station terms, solved together (Kissling et al., 1994)."""
