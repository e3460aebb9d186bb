"""Waveforms from files, archives and clients."""
