"""Reading through ObsPy, without losing what it drops or warns of."""

import re
import tempfile
import warnings
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from obspy_vpvs.core.errors import InputError, UnknownFormatError, VpVsWarning
from obspy_vpvs.io.catalogs.content import Content

_RANDOM_ID = re.compile(r"smi:local/[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}")
_MOST_WARNINGS = 5


@contextmanager
def passing_warnings_on(note: Callable[[str], object]) -> Iterator[None]:
    """Note ObsPy's warnings, each kind once: its readers repeat them from event to event."""
    with warnings.catch_warnings(record=True, action="always") as caught:
        yield
    kinds: dict[str, list[str]] = {}
    for warning in caught or ():
        if warning.category is VpVsWarning:
            note(str(warning.message))
        elif (
            issubclass(warning.category, UserWarning) and "Deprec" not in warning.category.__name__
        ):
            text = " ".join(_RANDOM_ID.sub("", str(warning.message)).split())[:200]
            kinds.setdefault(re.sub(r"[\d\W]+", " ", text)[:50], []).append(text)
    for first, *others in list(kinds.values())[:_MOST_WARNINGS]:
        note(f"ObsPy warns: {first}" + (f" (and {len(others)} more like it)" if others else ""))
    if len(kinds) > _MOST_WARNINGS:
        note(f"ObsPy gives {len(kinds) - _MOST_WARNINGS} more kinds of warning")


def read_events(source: Any, format: str | None) -> Any:
    """ObsPy's function, for what is already unpacked."""
    import obspy

    return obspy.read_events(source, format, check_compression=False)


def read_whole(source: Any, format: str, file: Content) -> Any:
    """A file whose format is certain."""
    try:
        with passing_warnings_on(file.note):
            return read_events(source, format)
    except Exception as error:  # ObsPy's readers raise every kind
        raise InputError(f"{file.name}: ObsPy cannot read it as {format}: {error!r}") from error


def read_other(file: Content) -> Any:
    """Whatever else ObsPy detects. Its detectors are loose, so a failure proves only that."""
    # Several of them take only a name, and ObsPy would expand a pattern in the user's.
    with tempfile.TemporaryDirectory() as folder, passing_warnings_on(file.note):
        path = Path(folder, "catalog")
        path.write_bytes(file.data)
        try:
            catalog = read_events(str(path), None)
        except Exception as error:  # ObsPy's readers raise every kind
            raise UnknownFormatError from error
    return catalog


def read_blocks(blocks: Iterable[str], read: Callable[[str], Any], file: Content) -> Any:
    """Read event by event, so that a bad one costs only itself."""
    from obspy import Catalog

    events, failures, line = [], [], 1
    with passing_warnings_on(file.note):
        for block in blocks:
            if block.strip():
                try:
                    events += read(block).events
                except Exception as error:  # ObsPy's readers raise every kind
                    start = line + block[: len(block) - len(block.lstrip())].count("\n")
                    failures.append(f"line {start} ({error!r})")
            line += block.count("\n")
            file.advance(len(block))
    if failures and not events:
        raise InputError(f"{file.name}: ObsPy can read no event; the first is at {failures[0]}")
    file.skipped("events that ObsPy cannot read", failures)
    return Catalog(events)


def fix_random_ids(catalog: Any, stem: str) -> None:
    """Give events and picks ids that are the same at each reading, so that results find them."""
    if _RANDOM_ID.fullmatch(str(catalog.resource_id)):
        catalog.resource_id = f"smi:local/catalog/{stem}"
    for number, event in enumerate(catalog, 1):
        # A bulletin's own number follows the random part.
        if random := _RANDOM_ID.match(old := str(event.resource_id)):
            event.resource_id = "smi:local" + (old[random.end() :] or f"/event/{stem}-{number}")
        rename_picks(
            event,
            {
                str(pick.resource_id): f"{event.resource_id}/pick/{count}"
                for count, pick in enumerate(event.picks, 1)
                if _RANDOM_ID.match(str(pick.resource_id))
            },
        )


def rename_picks(event: Any, renamed: dict[str, str]) -> None:
    """Change the ids of picks, also where amplitudes and arrivals refer to them."""
    for pick in event.picks:
        if str(pick.resource_id) in renamed:
            pick.resource_id = renamed[str(pick.resource_id)]
    for link in [*event.amplitudes, *(a for origin in event.origins for a in origin.arrivals)]:
        if str(link.pick_id) in renamed:
            link.pick_id = renamed[str(link.pick_id)]
