"""Picks in the headers of SAC files, loose or in a tar or zip archive."""

import io
import tarfile
import warnings
import zipfile
from collections.abc import Iterator
from dataclasses import replace
from math import isnan, nan
from pathlib import PurePath
from typing import Any

import numpy as np

from obspy_vpvs.core.errors import InputError, UnknownFormatError
from obspy_vpvs.core.phase_names import wave_type
from obspy_vpvs.core.windows import DAY_S
from obspy_vpvs.io.catalogs.columns import NO_EVENT, PickColumns
from obspy_vpvs.io.catalogs.content import Content
from obspy_vpvs.io.catalogs.lines import Gatherer, midnight
from obspy_vpvs.io.files import open_binary

HEADER_BYTES = 632
_MARKERS = ("a", *(f"t{n}" for n in range(10)))
_BY_CUSTOM = {"a": "P", "t0": "S"}
# Headers hold single precision, and each file has a reference time of its own.
_SAME_ORIGIN_S = 0.5
_UNSET = -12345


def is_sac(start: bytes) -> bool:
    """Whether bytes start with a binary header: its version, and a year or none, say so."""
    if len(start) < HEADER_BYTES:
        return False
    words = (np.frombuffer(start, f"{order}i4", 7, 280).tolist() for order in "<>")
    return any(w[6] in (6, 7) and (w[0] == _UNSET or 0 <= w[0] < 3000) for w in words)


def is_archive(start: bytes) -> bool:
    """Whether bytes start a tar or zip archive."""
    return start[257:262] == b"ustar" or start.startswith(b"PK\x03\x04")


def read(file: Content) -> PickColumns:
    """``a`` is P and ``t0`` is S, unless their labels name a phase; t1 to t9 need a label.

    Files are of one event if they agree on its place and origin time; or, if they state neither,
    lie in one folder.
    """
    events, seen, unnamed, without_picks = Gatherer(file), set(), [], []
    rows: dict[tuple[Any, ...], list[int]] = {}
    for name, header in _headers(file):
        zero = _reference_time(header)
        origin = zero + header.get("o", nan)
        place = [float(f"{header.get(key, nan):.7g}") for key in ("evla", "evlo", "evdp", "mag")]
        place[2] /= 1000 if place[2] > 1000 else 1  # older files have metres
        folder = PurePath(name).parent if isnan(origin) and isnan(place[0]) else None
        alike = rows.setdefault((folder, str(place[:2]), isnan(origin)), [])
        near = (r for r in alike if not abs(events.hypocentres[r][0] - origin) > _SAME_ORIGIN_S)
        markers = [marker for marker in _MARKERS if marker in header]
        if not markers:
            without_picks.append(name)
            continue
        if (row := next(near, None)) is None:
            alike.append(row := events.open("", origin, *place))
        events.current = row
        network, station = header.get("knetwk", ""), header.get("kstnm", "")
        for marker in markers:
            phase, weight = _phase(header.get(f"k{marker}", ""), _BY_CUSTOM.get(marker, ""))
            time = round(zero + header[marker], 4)
            if not phase:
                unnamed.append(f"{marker} in {name}")
            # The components of a station repeat its picks.
            if (key := (row, network, station, phase, round(time, 3))) not in seen:
                seen.add(key)
                events.pick(
                    station,
                    phase,
                    time,
                    network=network,
                    location=header.get("khole", ""),
                    channel=header.get("kcmpnm", ""),
                    weight=weight,
                    distance_km=header.get("dist", nan),
                )
    if not events.labels:
        raise UnknownFormatError("SAC waveforms with no pick in a or t0 to t9" if rows else "")
    file.skipped("markers whose label names no phase", unnamed)
    file.skipped("SAC files without picks", without_picks)
    return _without_mixed_events(events.columns())


def _headers(file: Content) -> Iterator[tuple[str, dict[str, Any]]]:
    from obspy.io.sac.arrayio import header_arrays_to_dict, read_sac

    for name, start in _members(file):
        if is_sac(start):
            with warnings.catch_warnings(action="ignore"):
                header = header_arrays_to_dict(*read_sac(io.BytesIO(start), headonly=True)[:3])
            yield (
                name,
                {k: v.strip() if isinstance(v, str) else v.item() for k, v in header.items()},
            )


def _members(file: Content) -> Iterator[tuple[str, bytes]]:
    if is_sac(file.data):
        yield file.name, file.data[:HEADER_BYTES]
        for path in file.companions:
            with open_binary(path) as stream:
                yield str(path), stream.read(HEADER_BYTES)
        return
    try:
        if file.data.startswith(b"PK"):
            with zipfile.ZipFile(io.BytesIO(file.data)) as packed:
                for name in packed.namelist():
                    with packed.open(name) as stream:
                        yield name, stream.read(HEADER_BYTES)
        else:
            with tarfile.open(fileobj=io.BytesIO(file.data)) as archive:
                for member in archive:
                    if member.isfile() and (content := archive.extractfile(member)):
                        yield member.name, content.read(HEADER_BYTES)
    except (tarfile.TarError, zipfile.BadZipFile, RuntimeError, EOFError) as error:
        raise UnknownFormatError("an archive that is damaged or locked") from error


def _reference_time(header: dict[str, Any]) -> float:
    if "nzyear" not in header:
        return 0.0
    day, hour, minute, second, milliseconds = (
        header.get(f"nz{part}", 0) for part in ("jday", "hour", "min", "sec", "msec")
    )
    try:
        start = midnight(header["nzyear"], 1, 1) + DAY_S * (day - 1)
    except ValueError as error:
        raise InputError(f"a SAC header has no valid reference time: {error}") from None
    return float(start + 3600 * hour + 60 * minute + second + milliseconds / 1000)


def _phase(label: str, by_custom: str) -> tuple[str, float]:
    """A label is a phase (``Sg``), or onset, wave, first motion and weight code (``IPU0``)."""
    if len(label) == 4 and label[1] in "PS" and label[3].isdigit():
        return label[1], max(1 - int(label[3]) / 4, 0.0)
    if wave_type(label):
        return label, nan
    return (label[1] if label[:2] in ("IP", "EP", "IS", "ES") else by_custom), nan


def _without_mixed_events(found: PickColumns) -> PickColumns:
    """A folder of records that say nothing of their events may hold several."""
    event = found.event.copy()
    for row in np.flatnonzero(np.isnan(found.hypocentres[:, 0])):
        if not found.picks.take(found.event == row).are_one_event():
            event[found.event == row] = NO_EVENT
    return replace(found, event=event)
