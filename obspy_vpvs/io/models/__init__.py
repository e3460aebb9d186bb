"""Layered models as files: one module for each format."""

from obspy_vpvs.io.models.sources import PROGRAM_FORMATS, read_layers

__all__ = ["PROGRAM_FORMATS", "read_layers"]
