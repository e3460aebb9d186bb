"""What every reader hands over: one event's picks and origins, as plain values."""

import re
from collections.abc import Mapping, Sequence
from functools import lru_cache
from math import nan
from typing import Any, NamedTuple

# Why a pick is no measured arrival: a model gave its time, or its event did not happen.
MODELLED, NOT_EXISTING = "modelled", "not_existing"
VOID_REASONS = (NOT_EXISTING, MODELLED)
_FROM_A_MODEL = re.compile(
    r"modell?ed|predicted|estimated|theoretic|(?<![a-z])taup(?![a-z])", re.IGNORECASE
)
_NO_EVENT = re.compile(r"\s*not[ _-]?existing\s*", re.IGNORECASE)


class PickRecord(NamedTuple):
    """A pick. Times are seconds since 1970, and a missing number is NaN."""

    id: str
    network: str
    station: str
    phase: str
    time: float
    uncertainty: float = nan
    mode: str = ""  # "manual", "automatic" or unknown
    rejected: bool = False
    # Tables put these on the pick; in QuakeML an arrival overrides them.
    weight: float = nan
    distance_km: float = nan
    probability: float = nan
    location: str = ""
    channel: str = ""
    void: str = ""  # one of VOID_REASONS, if it is no measured arrival


class ArrivalRecord(NamedTuple):
    """What an origin says of a pick."""

    phase: str
    weight: float
    distance_km: float


class OriginRecord(NamedTuple):
    """A hypocentre, with its arrivals by pick id."""

    id: str = ""
    time: float = nan
    latitude: float = nan
    longitude: float = nan
    depth_km: float = nan
    rejected: bool = False
    arrivals: Mapping[str, ArrivalRecord] = {}


class EventRecord(NamedTuple):
    """An event. Picks that belong to no event come as one record whose id is None."""

    id: str | None
    picks: Sequence[PickRecord]
    origins: Sequence[OriginRecord] = ()
    preferred_origin_id: str = ""
    magnitude: float = nan


@lru_cache(maxsize=256)
def void_reason(method: str = "", event_type: str = "") -> str:
    """Why a pick of this method, in an event of this type, is no measured arrival; or nothing.

    >>> void_reason("smi:local/modelled"), void_reason("AIC", "not existing"), void_reason("AIC")
    ('modelled', 'not_existing', '')
    """
    if _NO_EVENT.fullmatch(event_type):
        return NOT_EXISTING
    return MODELLED if _FROM_A_MODEL.search(method) else ""


def number_or_nan(value: Any) -> float:
    """``value`` as a float; NaN if it is absent or no number, such as Fortran's stars."""
    try:
        return float(value)
    except (TypeError, ValueError):
        return nan


def pick_uncertainty(symmetric: float, lower: float, upper: float) -> float:
    """One standard error from QuakeML's three: the symmetric one, else the mean of the others.

    >>> pick_uncertainty(nan, 0.25, 0.75), pick_uncertainty(0.0, nan, 0.5)
    (0.5, 0.5)
    """
    if symmetric > 0:
        return symmetric
    sides = [abs(side) for side in (lower, upper) if abs(side) > 0]
    return sum(sides) / len(sides) if sides else nan
