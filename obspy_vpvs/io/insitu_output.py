"""In-situ results as table rows and as a NumPy archive."""

from __future__ import annotations

import io
from collections.abc import Sequence
from typing import Any

import numpy as np

from obspy_vpvs.adapters.insitu_result import InSituResult
from obspy_vpvs.core.errors import InputError
from obspy_vpvs.io.files import PathName, atomic_write


def table_row(result: InSituResult) -> dict[str, Any]:
    """A result's single values, for CSV."""
    lowest, highest = result.slope_range or (None, None)
    return {
        "cluster": result.cluster,
        "window_start": result.window_start,
        "window_end": result.window_end,
        "method": result.method,
        "fit": result.fit,
        "vpvs": result.vpvs,
        "std_error": result.std_error,
        "ci95_low": result.ci95[0],
        "ci95_high": result.ci95[1],
        "poisson_ratio": result.poisson_ratio,
        "slope_range_low": lowest,
        "slope_range_high": highest,
        "min_separation_km": result.min_separation_km,
        "n_pairs": result.n_pairs,
        "n_events": result.n_events,
        "n_stations": result.n_stations,
        "flags": result.flags,
    }


def write_npz(path: PathName, results: Sequence[InSituResult]) -> None:
    """The `tls` recipe's archive.

    The plain keys hold the result with the most points. Where there are several, each is also
    stored with its position in the list as a prefix, such as `0/vpvs` and `0/cluster`.
    """
    fitted = {n: result for n, result in enumerate(results) if result.samples is not None}
    if not fitted or any(result.method != "tls" for result in results):
        raise InputError(f"cannot write {path}: the archive holds a fit of the method tls")
    arrays = _arrays(max(fitted.values(), key=lambda result: result.n_pairs))
    if len(results) > 1:
        for n, result in fitted.items():
            named = _arrays(result) | {"cluster": result.cluster}
            arrays |= {f"{n}/{key}": value for key, value in named.items()}
    # A zip file needs to seek, which a pipe or gzip stream cannot.
    np.savez(buffer := io.BytesIO(), **arrays)
    with atomic_write(path) as stream:
        stream.write(buffer.getbuffer())


def _arrays(result: InSituResult) -> dict[str, Any]:
    samples = result.samples
    if samples is None:
        return {}
    return {
        "dtps": samples.dtp,
        "dtss": samples.dts,
        "vpvs": result.vpvs,
        "vpvs_bootstrap": samples.ratios["points"],
        "vpvs_mean": samples.ratios["points"].mean(),
        "vpvs_std": result.std_error,
        "n_pairs": result.n_pairs,
    }
