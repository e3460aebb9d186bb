"""Run work that splits, here or on any executor, and show its progress."""

import sys
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import Executor
from contextlib import contextmanager
from typing import TypeVar

from obspy_vpvs.core.errors import OptionError

Item = TypeVar("Item")
Outcome = TypeVar("Outcome")

_QUIET_SECONDS = 1.0


@contextmanager
def progress_bar(
    label: str | None, total: float | None = None, unit: str = "it"
) -> Iterator[Callable[[float], object]]:
    """Yield ``advance(amount)``. With a label, work that lasts draws a bar on a terminal."""
    if label is None or sys.stderr is None or not sys.stderr.isatty():
        yield lambda amount: None
        return
    from tqdm import tqdm

    with tqdm(
        desc=label,
        total=total,
        unit=unit,
        unit_scale=unit == "B",
        file=sys.stderr,
        delay=_QUIET_SECONDS,
        leave=False,
    ) as bar:
        yield bar.update


def map_work(
    function: Callable[[Item], Outcome],
    items: Iterable[Item],
    executor: Executor | None = None,
    progress: str | None = None,
) -> list[Outcome]:
    """``function`` of each item, in order. ``progress`` labels a bar.

    For other processes the function and items must pickle, and a warning stays in the worker:
    return what the user must hear.
    """
    if executor is not None and not hasattr(executor, "submit"):
        raise OptionError(f"`executor` must be an Executor of concurrent.futures, not {executor!r}")
    work = list(items)
    futures = [] if executor is None else [executor.submit(function, item) for item in work]
    pending = map(function, work) if executor is None else (future.result() for future in futures)
    outcomes = []
    try:
        with progress_bar(progress, len(work)) as advance:
            for outcome in pending:
                outcomes.append(outcome)
                advance(1)
    finally:
        for future in futures[len(outcomes) :]:
            future.cancel()
    return outcomes
