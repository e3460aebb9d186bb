"""The phase cards of HYPO71 (Lee and Lahr, 1975) and HYPOELLIPSE (Lahr, 1999)."""

import re
from collections import Counter

from obspy_vpvs.core.pick_errors import CODE_WEIGHTS
from obspy_vpvs.core.wording import counted
from obspy_vpvs.io.catalogs.columns import PickColumns
from obspy_vpvs.io.catalogs.content import Content
from obspy_vpvs.io.catalogs.lines import (
    QUARTERS,
    Card,
    Gatherer,
    coded,
    degrees,
    fortran,
    has_line,
    minute_of,
)

_PHASE = Card(
    station=(1, 4),
    p_remark=(5, 6),
    p_code=(8, 8),
    minute=(10, 19),
    p_second=(20, 24),
    s_second=(32, 36),
    s_remark=(37, 38),
    s_code=(40, 40),
    clock_correction=(66, 70),
)
# How HYPOELLIPSE and Hypoinverse both start the line above an event that they have located.
_SUMMARY = Card(
    minute=(1, 12),
    second=(13, 16),
    latitude=(17, 18),
    south=(19, 19),
    latitude_minutes=(20, 23),
    longitude=(24, 26),
    east=(27, 27),
    longitude_minutes=(28, 31),
    depth=(32, 36),
)
_MARK = slice(82, 83)  # "/" on HYPOELLIPSE's first summary, "\" on those of other solutions
SHORT_MINUTE = r"[ \d]\d[ 01]\d[ 0-3]\d[ 0-2][ \d][ 0-6]\d"
_is_summary = re.compile(rf"(\d\d)?{SHORT_MINUTE}[ \d]{{4}}").match
is_hypoellipse = has_line(r"[Cc]\*|[ \d]{14}.{66}(..)?[/\\]")
_S_MINUS_P_ONLY = "9"

fits = has_line(rf"(?= {{0,3}}\w).{{4}}[^\d\n][ PpNn?\d].[ \d][^\d\n]{SHORT_MINUTE}[ \d.]{{4}}\d")


def phase_of(remark: str, wave: str) -> str:
    """A remark is an onset and a wave (``IP``), or at some agencies a phase (``Pn``)."""
    remark = remark.strip().upper()
    if re.fullmatch("[PS][GBN]", remark):
        return remark.capitalize()
    return "S" if remark in ("S", "IS", "ES", "?S") else wave


class Fillers(Counter[str]):
    """Counts the times that only fill the columns of a wave that was not read."""

    def takes(self, wave: str, remark: str, code: int, second: float) -> bool:
        """Whether a time is one: 0, moved on with its card's minute; or 99.99 without weight."""
        moved = not remark.strip() and second > 0 and second % 60 == 0
        is_filler = moved or (second == 99.99 and code >= len(QUARTERS))
        if is_filler:
            self[wave] += 1
        return is_filler

    def note(self, file: Content) -> None:
        """Note how many there were."""
        for wave, count in self.items():
            file.note(f"skipped {counted(count, wave + ' time')} as filler, such as 60.00 or 99.99")


def read(file: Content) -> PickColumns:
    """The weight codes are HYPO71's, unless comments or summaries show HYPOELLIPSE's hand."""
    events, text, fillers = Gatherer(file), file.text(), Fillers()
    weights = CODE_WEIGHTS.tolist() if is_hypoellipse(text) else QUARTERS

    def take(line: str) -> None:
        if line.upper().startswith(("C*", "#", "$", "*")):
            return
        if _is_summary(line):
            _take_summary(events, line)
        elif not line[:4].strip():
            events.close()
        else:
            card = _PHASE(line)
            minute = minute_of(card.minute) + _correction(card.clock_correction)
            p_second, s_second = fortran(card.p_second, 2), fortran(card.s_second, 2)
            # With a clock that is wrong, S is as little use on the diagram as P.
            s_code = card.p_code if card.p_code == _S_MINUS_P_ONLY else card.s_code
            p_weight, s_weight = coded(card.p_code, weights), coded(s_code, weights)
            if events.current is None:
                events.open()
            for wave, remark, second, weight in (
                ("P", card.p_remark, p_second, p_weight),
                ("S", card.s_remark, s_second, s_weight),
            ):
                if fillers.takes(wave, remark, weight["code"], second):
                    continue
                if second > 0 or (remark.strip() and second <= 0):
                    events.pick(card.station, phase_of(remark, wave), minute + second, **weight)

    events.read(take, text.split("\n"))
    fillers.note(file)
    return events.columns()


def _correction(field: str) -> float:
    return fortran(field, 2) if re.fullmatch(r" *[-+]?(\d+\.?\d*|\.\d+) *", field) else 0.0


def _take_summary(events: Gatherer, line: str) -> None:
    # Before 1999 the year had two digits, and all else stood two columns further left.
    line = "  " + line if line[16:17] in "NS" or line[18:19] not in "NS " else line
    if line[_MARK] != "\\":
        events.close()
        events.open("", *hypocentre_of(line))


def hypocentre_of(summary: str) -> tuple[float, ...]:
    """The time, place and depth of a summary line. A blank hemisphere is north or west."""
    card = _SUMMARY(summary)
    if card.south not in " NSns" or card.east not in " EWew":
        raise ValueError(summary)
    return (
        minute_of(card.minute) + fortran(card.second, 2),
        degrees(card.latitude, card.latitude_minutes, card.south in "Ss"),
        degrees(card.longitude, card.longitude_minutes, card.east not in "Ee"),
        fortran(card.depth, 2),
    )
