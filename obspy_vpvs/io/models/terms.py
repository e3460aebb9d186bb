"""Station terms in the files of location programs. In each, a late station has a positive term."""

import math
from collections.abc import Callable, Iterator, Sequence
from functools import partial
from typing import Protocol

from obspy_vpvs.core.errors import InputError
from obspy_vpvs.io.catalogs.codes import short_codes, without_networks
from obspy_vpvs.io.models.speeds import in_columns


class Term(Protocol):
    """A station, and its terms in s, which are NaN for a wave without picks."""

    @property
    def station(self) -> str: ...
    @property
    def latitude(self) -> float: ...
    @property
    def longitude(self) -> float: ...
    @property
    def elevation_m(self) -> float: ...
    def of_wave(self, wave: str) -> tuple[float, float, int]:
        """The term, the time that the station's height over the ground adds, and the picks."""


def velest_text(terms: Sequence[Term]) -> str:
    """VELEST's .sta. The best-read station comes last, which makes it the reference."""
    codes = _codes(terms, "CNV")
    heights = [f"{one.elevation_m:4.0f}" for one in terms]
    width = max(map(len, heights))
    lines = [f"(a4,f7.4,a1,1x,f8.4,a1,1x,i{width},1x,i1,1x,i3,1x,f5.2,2x,f5.2)"]
    by_picks = sorted(zip(terms, heights, strict=True), key=lambda row: row[0].of_wave("P")[2])
    for number, (one, height) in enumerate(by_picks, 1):
        latitude = f"{abs(one.latitude):7.4f}{'NS'[one.latitude < 0]}"
        longitude = f"{abs(one.longitude):8.4f}{'EW'[one.longitude < 0]}"
        p, s = (one.of_wave(wave)[0] for wave in "PS")
        lines.append(
            f"{codes[one.station]:<4}{latitude} {longitude} {height:>{width}} 1 {number:3d} "
            + "  ".join(in_columns(0.0 if math.isnan(term) else term, 5, 3) for term in (p, s))
        )
    return "\n".join(lines) + "\n\n"


def nonlinloc_text(terms: Sequence[Term]) -> str:
    """NonLinLoc's LOCDELAY statements."""
    codes = _codes(terms, "NLLOC_OBS")
    lines = ["# LOCDELAY code phase numReadings delay; for stations at their true elevations"]
    for wave in "PS":
        for station, term, _, n_picks in _with_picks(terms, wave):
            lines.append(f"LOCDELAY {codes[station]} {wave} {n_picks} {term:.5f}")
    return "\n".join(lines) + "\n"


def hypoinverse_text(terms: Sequence[Term], wave: str) -> str:
    """Hypoinverse's delays for one model, as (A5,1X,A2,1X,F5.2).

    Hypoinverse puts every station on the top of the model, so its height goes into its delay.
    """
    codes, lines = without_networks([one.station for one in terms]), []
    for station, term, of_height, _ in _with_picks(terms, wave):
        code = codes[station]
        network = station.removesuffix(code).rstrip(".")
        if math.isnan(of_height):
            raise InputError("this stored model lacks what Hypoinverse's delays need; fit it again")
        if not network and len(code) > 5:  # .pha files join the two codes
            network, code = code[:2], code[2:]
        if len(code) > 5 or len(network) > 2:
            limits = "5 letters for a station and 2 for its network"
            raise InputError(f"Hypoinverse has {limits}, and {station} has more")
        lines.append(f"{code:<5} {network:<2} {in_columns(term + of_height, 5, 2)}\n")
    return "".join(lines)


def _codes(terms: Sequence[Term], format: str) -> dict[str, str]:
    return short_codes(without_networks([one.station for one in terms]), format)


def _with_picks(terms: Sequence[Term], wave: str) -> Iterator[tuple[str, float, float, int]]:
    return ((one.station, *one.of_wave(wave)) for one in terms if one.of_wave(wave)[2])


TERM_FORMATS: dict[str, Callable[[Sequence[Term]], str]] = {
    ".sta": velest_text,
    ".nll": nonlinloc_text,
    ".del": partial(hypoinverse_text, wave="P"),
    ".des": partial(hypoinverse_text, wave="S"),
}
