"""Run work that splits, here or on any executor, and show its progress."""

import sys
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from typing import TYPE_CHECKING, TypeVar

if TYPE_CHECKING:
    from concurrent.futures import Executor

Item = TypeVar("Item")
Outcome = TypeVar("Outcome")

_QUIET_SECONDS = 1.0


@contextmanager
def progress_bar(
    label: str | None, total: float | None = None, unit: str = "it"
) -> Iterator[Callable[[float], object]]:
    """Yield ``advance(amount)``. With a label, work that lasts draws a bar on standard error."""
    if label is None:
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
        # A log file gets a line now and then, not ten a second.
        mininterval=0.1 if sys.stderr.isatty() else 5.0,
    ) as bar:
        yield bar.update


def map_work(
    function: Callable[[Item], Outcome],
    items: Iterable[Item],
    executor: "Executor | None" = None,
    progress: str | None = None,
) -> list[Outcome]:
    """``function`` of each item, in order. ``progress`` labels a bar.

    For other processes the function and items must pickle, and a warning stays in the worker:
    return what the user must hear.
    """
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
