"""PhaseNet's older table: a row for each record, with the samples of its picks in lists."""

import re
from itertools import pairwise

from obspy_vpvs.core.errors import UnknownFormatError
from obspy_vpvs.io.catalogs.columns import NO_EVENT, PickColumns
from obspy_vpvs.io.catalogs.content import Content
from obspy_vpvs.io.catalogs.lines import Gatherer, has_line
from obspy_vpvs.io.tables.reading import Table
from obspy_vpvs.io.tables.times import read_times

# PhaseNet resamples every record to this.
_RATE_HZ = 100.0
_HEADER = r"(?i:(?=.*\b(?:fname|file_name)\b)(?=.*\b(?:p_idx|itp)\b)[^,;\t|\n]*([,;\t|]))"
_ENDING = re.compile(r"([._](m|mini)?seed|[._]sac|\.npz|\.ms|\.h5)(_\d+)?$", re.IGNORECASE)
_NETWORK = re.compile(r"[A-Za-z]\w?|\d[A-Za-z]")
_CHANNEL = re.compile(r"[BHESD][HNLP][ZNE12*?]?")

fits = has_line(_HEADER)


def read(file: Content) -> PickColumns:
    """The picks are loose, unless they can be of one event."""
    events, lines = Gatherer(file), file.lines()
    header = next(filter(None, map(re.compile(_HEADER).match, lines)), None)
    if header is None:
        raise UnknownFormatError
    separator = re.escape(header[1])
    cell = re.compile(rf"((?:\[[^\]]*+\]|[^\[{separator}])*+){separator}")

    def cells(line: str) -> list[str]:
        return [text.strip(' "') for text in cell.findall(line + header[1])]

    headings = [text.lower() for text in cells(header.string)]
    names = {"file_name": "fname", "begin_time": "t0"}
    headings = [names.get(heading, heading) for heading in headings]
    if not {"fname", "t0", "p_idx", "s_idx"} <= set(headings):
        raise UnknownFormatError("PhaseNet's table of samples, without the records' start times t0")

    def take(line: str) -> None:
        if "[" not in line and (not line.strip(f" {header[1]}") or fits(line) or line[0] == "#"):
            return
        row = dict(zip(headings, cells(line), strict=True))
        name = row.get("station_id") or row["fname"]
        network, station = station_of(name)
        start, picks = _start(row["t0"]), []
        for wave in "ps":
            samples = _numbers(row[f"{wave}_idx"])
            scores = _numbers(row.get(f"{wave}_prob", "nan " * len(samples)))
            picks += [(wave.upper(), *both) for both in zip(samples, scores, strict=True)]
        if events.current is None:
            events.current = NO_EVENT
            file.note(
                f"samples are read at {_RATE_HZ:g} Hz, and stations from the records' names: "
                f"{name!r} is {f'{network}.{station}'.lstrip('.')}"
            )
        for phase, sample, score in picks:
            time = start + sample / _RATE_HZ
            events.pick(station, phase, time, network=network, mode="automatic", probability=score)

    events.read(take, lines)
    return events.columns().as_one_event()


def _start(cell: str) -> float:
    """A time in any spelling that a table may have."""
    if ":" not in cell:
        raise ValueError(cell)
    return float(read_times(Table("", ",", {"t0": "t0"}, {"t0": [cell]}, [0]), "t0")[0][0])


def _numbers(cell: str) -> list[float]:
    return list(map(float, cell.removeprefix("[").removesuffix("]").replace(",", " ").split()))


def station_of(name: str) -> tuple[str, str]:
    """The network and station in the name of a waveform file.

    >>> [station_of(n) for n in ("2016_10_14_0.00_IV_ARRO_mseed", "a/CI.CCC..BH.npz", "A1.HHZ.sac")]
    [('IV', 'ARRO'), ('CI', 'CCC'), ('', 'A1')]
    """
    words = re.split(r"[._]", _ENDING.sub("", re.split(r"[/\\]", name)[-1]))
    for network, station in pairwise(words):
        if _NETWORK.fullmatch(network) and station and not _CHANNEL.fullmatch(station):
            return network, station
    # Dates and times may stand before the code.
    codes = [word for word in words if re.search("[A-Za-z]", re.sub(r"\dT\d.*", "", word))]
    return "", (codes or words)[0]
