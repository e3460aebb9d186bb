"""The CSV of the International Seismological Centre's arrivals search, also inside its web page."""

from dataclasses import replace
from math import nan

import numpy as np

from obspy_vpvs.core.arrays import group_sum
from obspy_vpvs.core.places import KM_PER_DEGREE
from obspy_vpvs.core.records import number_or_nan
from obspy_vpvs.io.catalogs.columns import PickColumns
from obspy_vpvs.io.catalogs.content import Content
from obspy_vpvs.io.catalogs.lines import Gatherer, has_line, moment

fits = has_line(r".*EVENTID *,.*\bSTA *,.*ISCPHASE *,.*DATE *,.*TIME *,")


def read(file: Content) -> PickColumns:
    """Where the ISC located an event, a pick that is not time-defining has no weight."""
    events = Gatherer(file)
    headings: list[str] = []
    rows: dict[str, int] = {}

    def take(line: str) -> None:
        cells = [cell.strip() for cell in line.split(",")]
        if fits(line):
            headings[:] = ["EVENTID", *cells[1:]]
        if not headings or not cells[0].isdigit() or len(cells) == 1:
            return
        # A heading that comes twice is first the pick's or station's, and then the origin's.
        of_origin = dict(zip(headings, cells, strict=True))
        of_pick = dict(zip(headings[::-1], cells[::-1], strict=True))
        if cells[0] not in rows:
            place = (number_or_nan(of_origin.get(h)) for h in ("LAT", "LON", "DEPTH", "MAG"))
            rows[cells[0]] = events.open(
                cells[0], moment(of_origin["DATE"], of_origin["TIME"]), *place
            )
        events.current = rows[cells[0]]
        events.pick(
            of_pick["STA"],
            of_pick["ISCPHASE"] or of_pick.get("REPPHASE", ""),
            moment(of_pick["DATE"], of_pick["TIME"]) if of_pick["TIME"] else nan,
            channel=of_pick.get("CHN", "").strip("?"),
            weight=float(of_pick.get("TDEF", "").upper().startswith("T")),
            distance_km=number_or_nan(of_pick.get("DIST")) * KM_PER_DEGREE,
        )

    events.read(take)
    found = events.columns()
    located = group_sum(found.picks.weight, found.event, len(found.labels)) > 0
    weight = np.where(located[found.event], found.picks.weight, nan)
    return replace(found, picks=replace(found.picks, weight=weight))
