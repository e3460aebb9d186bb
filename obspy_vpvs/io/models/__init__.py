"""Layered models as files: one module for each format."""

from obspy_vpvs.io.models.sources import GROUND_FORMATS, PROGRAM_FORMATS, read_layers

__all__ = ["GROUND_FORMATS", "PROGRAM_FORMATS", "read_layers"]
