"""NonLinLoc's hypocentre-phase files, through ObsPy."""

import io
import re
from typing import Any

from obspy_vpvs.core.records import number_or_nan
from obspy_vpvs.io.catalogs.content import Content
from obspy_vpvs.io.catalogs.lines import has_line
from obspy_vpvs.io.catalogs.obspy_formats import read_blocks, read_events

_SCATTER = re.compile(r"^SCATTER\b.*?^END_SCATTER.*?$", re.MULTILINE | re.DOTALL)
_BLANK_GT_LEVEL = re.compile(r"(gtLevel)\s+(minDist)")
_START = re.compile(r"^(?=NLLOC )", re.MULTILINE)
_FAILED = re.compile(r'NLLOC .*"(ABORTED|IGNORED|REJECTED)"')
# ObsPy needs these lines, which versions before 6 do not write. Their values are not kept.
_STAND_INS = {
    "COMMENT": '""',
    "QML_OriginQuality": "n 0 " * 12,
    "QML_OriginUncertainty": "n -1 " * 4,
}

fits = has_line(r"\A\s*(#.*\s+)*NLLOC ")


def read(file: Content) -> Any:
    """A Catalog, without the SCATTER blocks."""
    text = file.text()
    if n_scatter := len(_SCATTER.findall(text)):
        file.note(f"skipped {n_scatter} SCATTER blocks, which hold location samples, not picks")
    comments, *blocks = _START.split(text)
    return read_blocks(["\n" * comments.count("\n"), *blocks], _read_event, file)


def _read_event(block: str) -> Any:
    from obspy.core.event import OriginQuality

    block = _BLANK_GT_LEVEL.sub(r"\1 - \2", _SCATTER.sub("", block))
    lacking = [key for key in _STAND_INS if f"\n{key} " not in block]
    stand_ins = "".join(f"\n{key} {_STAND_INS[key]}" for key in lacking)
    catalog = read_events(io.StringIO(block.replace("\n", stand_ins + "\n", 1)), "NLLOC_HYP")
    (origin,) = catalog[0].origins
    if "QML_OriginUncertainty" in lacking:
        origin.origin_uncertainty = None
    if "QML_OriginQuality" in lacking:
        stated = dict(re.findall(r" (RMS|Nphs|Gap) +([\d.]+)", block))
        origin.quality = OriginQuality(
            standard_error=stated.get("RMS"),
            used_phase_count=stated.get("Nphs"),
            azimuthal_gap=stated.get("Gap"),
        )
    if _FAILED.match(block):
        origin.evaluation_status = "rejected"
    if "PriorWt" in block:
        readings = [line.split() for line in block.partition("\nPHASE ")[2].split("\n")[1:]]
        for arrival, words in zip(origin.arrivals, filter(None, readings), strict=False):
            if number_or_nan(words[14]) == 0:
                arrival.time_weight = 0.0
    return catalog
