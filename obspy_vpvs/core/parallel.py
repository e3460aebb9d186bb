"""Run work that splits, here or on any executor, and show its progress."""

import pickle
import sys
import warnings
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import Executor, Future, wait
from contextlib import contextmanager
from typing import Any, TypeVar

from obspy_vpvs.core.allocator import reusing_freed_memory
from obspy_vpvs.core.errors import OptionError, warn
from obspy_vpvs.core.wording import counted

Item = TypeVar("Item")
Outcome = TypeVar("Outcome")

_QUIET_SECONDS = 1.0
# After so long without a result, a cluster is asked whether it has any worker.
_PATIENCE_SECONDS = 3.0
# A function that carries more data than this is sent to a cluster once, and not with each item.
_LARGE_BYTES = 100_000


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
    futures = [] if executor is None else _submitted(function, work, executor)
    pending = map(function, work) if executor is None else _results(futures, executor)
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


def _dask_client(executor: Executor) -> Any:
    """The Client behind Dask's executor; None for any other."""
    return (
        getattr(executor, "_client", None) if type(executor).__name__ == "ClientExecutor" else None
    )


def _submitted(
    function: Callable[[Item], Outcome], work: list[Item], executor: Executor
) -> list[Future[Outcome]]:
    if (client := _dask_client(executor)) is None:
        return [executor.submit(function, item) for item in work]
    from distributed.protocol.pickle import dumps

    # As bytes, since Dask would search every list and tuple for its own futures, and rebuild them.
    sent: Any = dumps(function)
    with warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Sending large graph")
        if len(sent) > _LARGE_BYTES:
            # A task and not scattered data, so that it outlives the worker that holds it.
            sent = client.submit(bytes, sent, pure=False)
        return [executor.submit(_call_pickled, sent, dumps(item)) for item in work]


def _call_pickled(function: bytes, item: bytes) -> Any:
    with reusing_freed_memory():
        return pickle.loads(function)(pickle.loads(item))


def _results(futures: list[Future[Outcome]], executor: Executor) -> Iterator[Outcome]:
    """In order. A cluster without workers keeps its tasks, so that wait is explained."""
    client, has_workers = _dask_client(executor), True
    for future in futures:
        while client is not None and not wait([future], _PATIENCE_SECONDS).done:
            had_workers, has_workers = has_workers, bool(client.nthreads())
            if had_workers and not has_workers:
                n_left = sum(not other.done() for other in futures)
                warn(
                    f"waiting for a worker: the Dask scheduler at {client.scheduler.address} has "
                    f"none, with {counted(n_left, 'task')} left; start one, or stop with Ctrl-C"
                )
        yield future.result()
