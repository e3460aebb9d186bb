"""The ids of events and picks: made distinct, and matched across files."""

import re
from collections import Counter


class Numbering:
    """Numbers repeated ids, so that each event, and each pick in it, has a name of its own.

    >>> list(map(Numbering(), ["a", "b", "a"]))
    ['a', 'b', 'a (2)']
    """

    def __init__(self) -> None:
        self._seen: Counter[str] = Counter()

    def __call__(self, identifier: str) -> str:
        self._seen[identifier] += 1
        count = self._seen[identifier]
        return identifier if count == 1 else f"{identifier} ({count})"


def distinct_ids(ids: list[str]) -> list[str]:
    """The ids after `Numbering`."""
    return ids if len(set(ids)) == len(ids) else list(map(Numbering(), ids))


def event_key(event_id: object) -> str:
    """An id without letter case, or the zeros that pad a number.

    >>> event_key("0025"), event_key("NC1")
    ('25', 'nc1')
    """
    text = str(event_id).strip().casefold()
    return text.lstrip("0") or "0" if text.isdecimal() else text


def id_keys(resource_id: str) -> tuple[str, ...]:
    """What a dt.cc may call an event: its whole id, the last part, or the number that ends it.

    >>> id_keys("smi:local/event/NC0016484")
    ('smi:local/event/nc0016484', 'nc0016484', '16484')
    """
    last = re.split(r"[/=#:]", resource_id.rstrip("/"))[-1]
    number = re.fullmatch(r"[A-Za-z_.-]*(\d+)", last)
    names = [resource_id, last, *(number.groups() if number else ())]
    return tuple(dict.fromkeys(map(event_key, names)))
