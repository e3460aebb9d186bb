"""Wadati results as a table with a row for each event."""

from collections.abc import Iterable
from typing import Any

from obspy_vpvs.adapters.wadati_result import WadatiResult
from obspy_vpvs.io.csv_output import csv_text

_COLUMNS = [
    *("event_id", "origin_time", "origin_time_error_s"),
    *("vpvs", "std_error", "ci95_low", "ci95_high", "poisson_ratio"),
    *("n_pairs", "n_stations", "n_rejected", "joint_vpvs", "method", "flags"),
]


def ratio_table(results: Iterable[WadatiResult]) -> str:
    """The CSV text."""
    return csv_text(map(_row, results), _COLUMNS)


def _row(result: WadatiResult) -> dict[str, Any]:
    low, high = result.ci95
    derived = {"ci95_low": low, "ci95_high": high, "n_rejected": len(result.rejected)}
    return {name: derived[name] if name in derived else getattr(result, name) for name in _COLUMNS}
