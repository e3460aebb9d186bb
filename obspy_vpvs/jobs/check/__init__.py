"""Faulty picks and station clocks."""
