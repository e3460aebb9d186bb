"""Calls as Picks and earthquakes as Events, in QuakeML files for each period of data time."""

import re
import time
from collections import defaultdict
from collections.abc import Iterable
from pathlib import Path

from lxml import etree
from obspy import UTCDateTime

from obspy_vpvs.adapters.comments.text import ID_ROOT, comment_id, comment_text
from obspy_vpvs.core.errors import InputError
from obspy_vpvs.io.files import atomic_write, check_writable
from obspy_vpvs.io.inputs import PathName
from obspy_vpvs.jobs.associate.events import event_record, quakeml
from obspy_vpvs.jobs.associate.loose import call_record
from obspy_vpvs.jobs.classify.result import PhaseCall
from obspy_vpvs.live.events.earthquake import Earthquake, Given
from obspy_vpvs.live.faults import log
from obspy_vpvs.version import __version__

_QUAKEML = "http://quakeml.org/xmlns/quakeml/1.2"
_BED = "http://quakeml.org/xmlns/bed/1.2"
_PICKS_IN_A_FILE = 2000
# A file is replaced whole, so the larger it is the less often that happens.
_BYTES_A_SECOND = 200_000
_MAX_WAITING = 100_000
_UNPRINTABLE = re.compile(r"[^ -~]")
_PARSER = etree.XMLParser(resolve_entities=False, remove_blank_text=True)


class PickFiles:
    """``picks.xml`` stands for ``picks-20190704T170000.xml`` and so on; any other name is a folder.

    Files are replaced by renaming, so each is valid at every moment.
    """

    def __init__(self, target: PathName, period_s: int) -> None:
        path = Path(target)
        if path.suffix.lower() not in (".xml", ".qml", ".quakeml") or path.is_dir():
            if not path.is_dir() and (path.exists() or path.suffix[1:].isalpha()):
                raise InputError(f"cannot write {target}: name a folder, or end the name in .xml")
            path.mkdir(parents=True, exist_ok=True)
            path = path / "picks.xml"
        check_writable(path)
        self._pattern = path
        self._period_s = period_s
        self._next_write = 0.0
        self.waiting: list[Given] = []

    def add(self, given: Iterable[Given]) -> None:
        """Queue calls and earthquakes. One that its file holds already is not written again."""
        self.waiting += given
        del self.waiting[:-_MAX_WAITING]

    def is_due(self) -> bool:
        """Whether calls wait and the disk has had its rest, or the queue has just grown long."""
        is_long = len(self.waiting) == _MAX_WAITING // 2
        return bool(self.waiting) and (is_long or time.monotonic() >= self._next_write)

    def write(self) -> None:
        """Write the waiting calls. If that fails, they go on waiting."""
        periods, events = defaultdict(list), defaultdict(list)
        for given in self.waiting:
            if isinstance(given, Earthquake):
                events[self._period(given.origin_time)].append(given)
            else:
                periods[self._period(given.time)].append(given)
        self._next_write = time.monotonic() + 10
        size = sum(self._extend(start, calls) for start, calls in periods.items())
        size += sum(self._extend_events(start, some) for start, some in events.items())
        self._next_write = time.monotonic() + size / _BYTES_A_SECOND
        self.waiting = []

    def _period(self, moment: UTCDateTime) -> int:
        return int(moment.timestamp // self._period_s) * self._period_s

    def _extend_events(self, start: int, events: list[Earthquake]) -> int:
        """Add to the period's file of events, or to the next if that name is taken."""
        part, catalog = -1, None
        while catalog is None:
            part += 1
            name = f"{ID_ROOT}live/{_label(start, part)}/events"
            path = self._path(start, part, "-events")
            catalog = _ours(path, "eventParameters", name) if path.exists() else _catalog(name)
        known = {event.get("publicID") for event in catalog}
        catalog.extend(_event(event) for event in events if event.event_id not in known)
        return _write(path, catalog)

    def _extend(self, start: int, calls: list[PhaseCall]) -> int:
        """Add to the period's last file, and to further ones when it is full; count the bytes."""
        new = {call.own_pick_id(): call for call in calls}
        part = size = 0
        while self._path(start, part + 1).exists():
            part += 1
        # Calls that come again after a restart may be in the file that filled up just before.
        if part and (earlier := self._open(start, part - 1)) is not None:
            _drop_known(new, earlier)
        while new:
            event = self._open(start, part)
            room = 0 if event is None else _PICKS_IN_A_FILE - _drop_known(new, event)
            if event is not None and new and room > 0:
                for pick_id in list(new)[:room]:
                    _add_pick(event, pick_id, new.pop(pick_id))
                size += _write(self._path(start, part), event)
            part += 1
        return size

    def _path(self, start: int, part: int, kind: str = "") -> Path:
        return self._pattern.with_stem(f"{self._pattern.stem}{kind}-{_label(start, part)}")

    def _open(self, start: int, part: int) -> etree._Element | None:
        """The event that holds a file's picks; None for a file that is not ours to change."""
        path, name = self._path(start, part), f"{ID_ROOT}live/{_label(start, part)}"
        if not path.exists():
            event = _child(_catalog(name), "event", publicID=f"{name}/picks")
            _child(_child(event, "comment"), "text", "Automatic picks, not associated to events")
            return event
        return _ours(path, "event", f"{name}/picks")


def _catalog(name: str) -> etree._Element:
    root = etree.Element(f"{{{_QUAKEML}}}quakeml", nsmap={None: _BED, "q": _QUAKEML})
    return _child(root, "eventParameters", publicID=name)


def _ours(path: Path, tag: str, name: str) -> etree._Element | None:
    try:
        for element in etree.fromstring(path.read_bytes(), _PARSER).iter(f"{{{_BED}}}{tag}"):
            if element.get("publicID") == name:
                return element
    except etree.XMLSyntaxError:
        pass
    log.debug("%s holds something else, and is left as it is", path)
    return None


def _write(path: Path, element: etree._Element) -> int:
    tree = element.getroottree()
    content = etree.tostring(tree, xml_declaration=True, encoding="utf-8", pretty_print=True)
    with atomic_write(path) as stream:
        return stream.write(content)


def _event(event: Earthquake) -> etree._Element:
    """As `associate` writes it, with the printed line as a comment."""
    calls = (
        PhaseCall(p.time, ".".join(_codes(p.seed_id)), p.phase, p.probability) for p in event.picks
    )
    content = quakeml([event_record(event.event_id, list(map(call_record, calls)))], [])
    element = etree.fromstring(content, _PARSER)[0][0]
    _child(_child(element, "comment"), "text", event.headline())
    return element


def _codes(seed_id: str) -> list[str]:
    return [code[:8] for code in _UNPRINTABLE.sub("?", seed_id).split(".", 3)]


def _label(start: int, part: int) -> str:
    return UTCDateTime(start).strftime("%Y%m%dT%H%M%S") + (f"_{part + 1:03d}" if part else "")


def _drop_known(new: dict[str, PhaseCall], event: etree._Element) -> int:
    """Remove from ``new`` the picks that the event has; return how many picks it has."""
    picks = event.findall(f"{{{_BED}}}pick")
    for pick in picks:
        new.pop(pick.get("publicID", ""), None)
    return len(picks)


def _child(
    parent: etree._Element, tag: str, text: str | None = None, **attributes: str
) -> etree._Element:
    element = etree.SubElement(parent, f"{{{_BED}}}{tag}", attributes)
    element.text = text
    return element


def _add_pick(event: etree._Element, pick_id: str, call: PhaseCall) -> None:
    pick = _child(event, "pick", publicID=pick_id)
    _child(_child(pick, "time"), "value", str(call.time))
    names = ("networkCode", "stationCode", "locationCode", "channelCode")
    _child(pick, "waveformID", **dict(zip(names, _codes(call.seed_id), strict=True)))
    _child(pick, "methodID", f"{ID_ROOT}live")
    if call.phase is not None:
        _child(pick, "phaseHint", call.phase)
    _child(pick, "evaluationMode", "automatic")
    _child(_child(pick, "comment", id=comment_id(call, pick_id)), "text", comment_text(call))
    made = _child(pick, "creationInfo")
    _child(made, "author", "obspy-vpvs")
    _child(made, "version", __version__)
