"""Packets in, phase calls out; the SeedLink source."""
