"""Read a waveform file part by part, keeping the sound records of a damaged miniSEED file."""

import io
import re
import struct
import warnings
from collections.abc import Iterator
from itertools import pairwise
from pathlib import Path
from typing import NamedTuple

import obspy
from obspy.io.mseed.util import get_record_information

from obspy_vpvs.core.errors import InputError
from obspy_vpvs.io.buffers import MemoryFile
from obspy_vpvs.io.files import open_binary
from obspy_vpvs.io.waveforms.sources import MINISEED_LOCK, read_quietly
from obspy_vpvs.live.packets import Corrupt, Packet

_MINISEED_2 = re.compile(rb"[0-9 \x00]{6}[DRQM][ \x00][A-Za-z0-9 -]{12}")
_MINISEED_3 = re.compile(rb"MS\x03.{37}FDSN:", re.DOTALL)
_MINISEED_3_LENGTHS = struct.Struct("<33xBHI")
_RECORDS_AT_ONCE = 64
_PART_BYTES, _LONGEST_RECORD = 1 << 22, 1 << 17
_DAMAGE = re.compile("integrity|skip|not a SEED record|unexpected end|not be read", re.IGNORECASE)


class FilePart(NamedTuple):
    """Whole records of miniSEED, from byte ``first`` on; or all of a file, if ``size`` is −1."""

    path: Path
    first: int = 0
    size: int = -1


def parts_of(path: Path) -> list[FilePart]:
    """A miniSEED file in parts of a few megabytes. Any other can only be read whole."""
    if isinstance(path, MemoryFile):
        return [FilePart(path)]
    try:
        with open(path, "rb") as file:
            if _first_record(file.read(_LONGEST_RECORD)) != 0:
                return [FilePart(path)]
            edges, size = [0], file.seek(0, io.SEEK_END)
            for byte in range(_PART_BYTES, size, _PART_BYTES):
                file.seek(byte)
                if (offset := _first_record(file.read(_LONGEST_RECORD))) is not None:
                    edges.append(byte + offset)
    except OSError as error:
        raise InputError(f"{path}: {error.strerror}") from error
    return [FilePart(path, low, high - low) for low, high in pairwise(sorted({*edges, size}))]


def _first_record(content: bytes) -> int | None:
    matches = _MINISEED_2.search(content), _MINISEED_3.search(content)
    return min((match.start() for match in matches if match), default=None)


def read_part(part: FilePart) -> list[Packet | Corrupt]:
    """The traces and the damaged records. Raises InputError for a file that holds neither."""
    path, is_whole = part.path, part.size < 0
    with open_binary(path) as stream:
        stream.seek(part.first)
        content = stream.read(part.size)
    # Looking for the three letters first is many times faster.
    if b"MS\x03" in content and _MINISEED_3.search(content):
        return list(_with_miniseed_3(content, path))
    is_miniseed = _MINISEED_2.match(content) is not None
    if (sound := _read(content, "MSEED" if is_miniseed else None)) is not None:
        return [*sound]
    found = list(_salvaged(content, path, part.first))
    if is_whole and not any(isinstance(item, Packet) for item in found):
        return [*_read_by_name(path)]
    return found


def _read_by_name(path: Path) -> list[Packet]:
    """For the formats that keep their samples in a second file, and for archives."""
    try:
        if isinstance(path, MemoryFile):
            raise TypeError("a buffer has no name on the disk")
        return [Packet.of(trace) for trace in read_quietly(str(path))]
    except Exception as error:  # ObsPy's readers raise every kind
        raise InputError(f"{path}: not a waveform file that ObsPy reads") from error


def _read(content: bytes, file_format: str | None) -> list[Packet] | None:
    """None unless all of it is sound. ObsPy only warns of samples that fail their check."""
    with MINISEED_LOCK, warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        try:
            stream = obspy.read(io.BytesIO(content), format=file_format, check_compression=False)
        except Exception:  # ObsPy's readers raise all kinds, the bare Exception among them.
            return None
    if any(_DAMAGE.search(str(warning.message)) for warning in caught):
        return None
    return [Packet.of(trace) for trace in stream]


def _salvaged(content: bytes, path: Path, first_byte: int = 0) -> Iterator[Packet | Corrupt]:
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
                yield Corrupt(str(path), f"the record at byte {first_byte + byte} is damaged")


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
