"""Options that mean the same in every subcommand."""

import argparse
import os
from collections.abc import Callable, Collection, Iterable, Iterator
from contextlib import contextmanager
from typing import TYPE_CHECKING, Any

from obspy_vpvs.core.errors import InputError

if TYPE_CHECKING:
    from concurrent.futures import Executor

CATALOG_ENDINGS = (".xml", ".qml", ".quakeml")
_SCHEDULER_TIMEOUT_S = 10


def add_output(parser: argparse.ArgumentParser, formats: str) -> None:
    """``-o FILE``; ``formats`` says what each ending gives."""
    parser.add_argument("-o", "--output", metavar="FILE", help=f"write the result: {formats}")


def add_plot(parser: argparse.ArgumentParser) -> None:
    """``--plot FILE``."""
    parser.add_argument("--plot", metavar="FILE", help="draw the figure (.png, .pdf, .svg)")


def add_json(parser: argparse.ArgumentParser) -> None:
    """``--json``."""
    parser.add_argument("--json", action="store_true", help="print JSON, not the summary")


def add_quiet(parser: argparse.ArgumentParser) -> None:
    """``--quiet``."""
    parser.add_argument("-q", "--quiet", action="store_true", help="show no progress")


def add_seed(parser: argparse.ArgumentParser) -> None:
    """``--seed N``."""
    parser.add_argument(
        "--seed", type=_seed, default=0, metavar="N", help="seed of random steps (default 0)"
    )


def add_parallel(parser: argparse.ArgumentParser) -> None:
    """``--jobs N`` and ``--scheduler ADDRESS``."""
    where = parser.add_mutually_exclusive_group()
    where.add_argument(
        "--jobs", type=positive_int, default=1, metavar="N", help="use N processes (default 1)"
    )
    where.add_argument("--scheduler", metavar="ADDRESS", help="use this Dask scheduler's workers")


def add_windows(parser: argparse.ArgumentParser) -> None:
    """``--window-days``, ``--window-events`` and ``--window-step``."""
    add = parser.add_argument_group("time windows").add_argument
    add("--window-days", type=float, metavar="DAYS", help="windows of this span")
    add("--window-events", type=int, metavar="N", help="windows of this many events")
    add("--window-step", type=float, metavar="STEP", help="in days or events (default: no overlap)")


def add_stations(add_argument: Callable[..., object]) -> None:
    """``--stations FILE``, given a parser's or a group's ``add_argument``."""
    add_argument("--stations", metavar="FILE", help="coordinates: station.dat or StationXML")


def positive_int(text: str) -> int:
    """An argparse type."""
    if not text.isdecimal() or int(text) < 1:
        raise argparse.ArgumentTypeError(f"{text!r} is not a whole number above 0")
    return int(text)


def _seed(text: str) -> int:
    if not text.isdecimal():
        raise argparse.ArgumentTypeError(f"{text!r} is not a whole number from 0 up")
    return int(text)


def given(args: argparse.Namespace, names: Iterable[str]) -> dict[str, Any]:
    """Those of the named options that have a value, so that the function's defaults serve."""
    return {name: getattr(args, name) for name in names if getattr(args, name) is not None}


def refuse_input(output: str, inputs: Iterable[str | os.PathLike[str]]) -> None:
    """Refuse an output that would replace one of the inputs."""
    existing = filter(os.path.exists, inputs)
    if os.path.exists(output) and any(os.path.samefile(name, output) for name in existing):
        raise InputError(f"cannot write {output}: it is an input; choose another name")


def check_outputs(args: argparse.Namespace, endings: Collection[str] | None = None) -> None:
    """Refuse a bad ``-o`` or ``--plot`` before the work starts."""
    from obspy_vpvs.io.files import check_writable, suffix_of

    if getattr(args, "output", None):
        check_writable(args.output)
        if endings is not None and suffix_of(args.output) not in endings:
            raise InputError(f"cannot write {args.output}: end the name in {', '.join(endings)}")
    if getattr(args, "plot", None):
        from obspy_vpvs.plot.style import figure_format

        figure_format(args.plot)


@contextmanager
def executor_from(args: argparse.Namespace) -> Iterator["Executor | None"]:
    """The executor that ``--jobs`` or ``--scheduler`` asks for; None for this process alone."""
    if args.scheduler:
        try:
            from distributed import Client
        except ImportError as error:
            raise InputError("--scheduler needs Dask: install the 'dask' extra") from error
        try:
            client = Client(args.scheduler, timeout=_SCHEDULER_TIMEOUT_S, set_as_default=False)
        except (OSError, ValueError) as error:
            raise InputError(f"no Dask scheduler answers at {args.scheduler}: {error}") from error
        with client:
            # Not pure: a file may have changed since the same call last ran.
            yield client.get_executor(pure=False)
    elif args.jobs > 1:
        from concurrent.futures import ProcessPoolExecutor
        from concurrent.futures.process import BrokenProcessPool
        from multiprocessing import get_context

        try:
            with ProcessPoolExecutor(args.jobs, mp_context=get_context("spawn")) as pool:
                yield pool
        except BrokenProcessPool as error:
            raise InputError("a worker died, perhaps out of memory; try fewer --jobs") from error
    else:
        yield None


def report(args: argparse.Namespace, result: Any) -> None:
    """Print a result or a list of them: as JSON with ``--json``, else as text."""
    if args.json:
        from obspy_vpvs.io.csv_output import json_text

        print(json_text(result))
    else:
        print(*result if isinstance(result, list) else [result], sep="\n")
