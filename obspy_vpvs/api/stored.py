"""Results stored as comments, on objects and in files."""

from typing import Any

from obspy_vpvs.adapters.comments import results_on
from obspy_vpvs.adapters.result import Result


def read_results(target: Any) -> list[Result]:
    """The results on a Catalog, Event or Pick and on all that it holds, its own first."""
    return results_on(target)
