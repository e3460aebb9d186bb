"""Read a waveform file for replay, keeping the sound records of a damaged miniSEED file."""

import io
import re
import struct
import warnings
from collections.abc import Iterator
from itertools import pairwise
from pathlib import Path

import obspy
from obspy.io.mseed.util import get_record_information

from obspy_vpvs.core.errors import InputError
from obspy_vpvs.io.files import open_binary
from obspy_vpvs.live.packets import Corrupt, Packet

_MINISEED_2 = re.compile(rb"[0-9 \x00]{6}[DRQM][ \x00][A-Za-z0-9 -]{12}")
_MINISEED_3 = re.compile(rb"MS\x03.{37}FDSN:", re.DOTALL)
_MINISEED_3_LENGTHS = struct.Struct("<33xBHI")
_RECORDS_AT_ONCE = 64
_DAMAGE = re.compile("integrity|skip|not a SEED record|unexpected end|not be read", re.IGNORECASE)


def read_file(path: Path) -> list[Packet | Corrupt]:
    """The file's traces, each channel's in the order stored. Raises InputError if it has none."""
    with open_binary(path) as stream:
        content = stream.read()
    if _MINISEED_3.search(content):
        return list(_with_miniseed_3(content, path))
    is_miniseed = _MINISEED_2.match(content) is not None
    whole = _read(content, "MSEED" if is_miniseed else None)
    if whole is not None:
        return [*whole]
    parts = list(_salvaged(content, path))
    if not any(isinstance(part, Packet) for part in parts):
        raise InputError(f"{path}: not a waveform file that ObsPy reads")
    return parts


def _read(content: bytes, file_format: str | None) -> list[Packet] | None:
    """None unless all of it is sound. ObsPy only warns of samples that fail their check."""
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        try:
            stream = obspy.read(io.BytesIO(content), format=file_format, check_compression=False)
        except Exception:  # ObsPy's readers raise all kinds, the bare Exception among them.
            return None
    if any(_DAMAGE.search(str(warning.message)) for warning in caught):
        return None
    return [Packet.of(trace) for trace in stream]


def _salvaged(content: bytes, path: Path) -> Iterator[Packet | Corrupt]:
    starts = [match.start() for match in _MINISEED_2.finditer(content)]
    if starts and starts[0]:
        yield Corrupt(str(path), f"the first {starts[0]} bytes are not miniSEED")
    spans = list(zip(starts, [*starts[1:], len(content)], strict=False))
    for first in range(0, len(spans), _RECORDS_AT_ONCE):
        group = spans[first : first + _RECORDS_AT_ONCE]
        if (packets := _read(content[group[0][0] : group[-1][1]], "MSEED")) is not None:
            yield from packets
            continue
        for low, high in group:
            length = _stated_length(content[low:high])
            packets = _read(content[low : low + length], "MSEED") if length <= high - low else None
            yield from packets or ()
            if packets is None or length < high - low:
                byte = low if packets is None else low + length
                yield Corrupt(str(path), f"the record at byte {byte} is damaged")


def _stated_length(record: bytes) -> int:
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            return int(get_record_information(io.BytesIO(record))["record_length"])
    except Exception:
        return len(record)


def _with_miniseed_3(content: bytes, path: Path) -> Iterator[Packet | Corrupt]:
    """Records of version 3 one by one, and what lies between them as version 2."""
    try:
        from obspy_vpvs.live.sources.miniseed import decode
    except ImportError as error:
        raise InputError(f"{path}: miniSEED 3 needs the 'live' extra") from error
    header, done = _MINISEED_3_LENGTHS, 0
    starts = [match.start() for match in _MINISEED_3.finditer(content)]
    for start, following in pairwise([*starts, len(content)]):
        yield from _between(content[done:start], path)
        done = min(start + header.size + sum(header.unpack_from(content, start)), following)
        yield decode(content[start:done], str(path))
    yield from _between(content[done:], path)


def _between(content: bytes, path: Path) -> list[Packet | Corrupt]:
    if not content.strip(b"\0"):
        return []
    parts = [*(_read(content, "MSEED") or _salvaged(content, path))]
    return parts or [Corrupt(str(path), f"{len(content)} bytes are not miniSEED")]
