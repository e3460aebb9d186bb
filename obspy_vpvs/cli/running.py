"""What every command does: check its outputs, call the public function, write, draw and print."""

import argparse
import os
from collections.abc import Callable, Iterator, Mapping
from concurrent.futures import CancelledError, Executor
from contextlib import contextmanager
from inspect import signature
from itertools import combinations
from typing import Any

from obspy_vpvs.core.allocator import reuse_freed_memory
from obspy_vpvs.core.errors import InputError, OptionError
from obspy_vpvs.core.options import whole
from obspy_vpvs.io.files import suffix_of
from obspy_vpvs.io.inputs import guarding_inputs, note_inputs
from obspy_vpvs.io.output import Formats, figure_writer, json_text, writer

_SCHEDULER_TIMEOUT_S = 10


@contextmanager
def outputs(
    args: argparse.Namespace,
    formats: Formats,
    catalog: Any = None,
    tables: Mapping[str, tuple[str, Formats]] = {},
) -> Iterator[Callable[..., None]]:
    """Refuse a bad ``-o`` or ``--plot``, and yield ``deliver(result, shown, text)``.

    ``shown`` is drawn and ``text`` printed in place of the result, where they are given.
    ``tables`` has further options that name a file, each with the result's field that it holds
    and that field's formats.
    """
    named = {name: _listed(vars(args).get(name)) for name in ("output", "plot", *tables)}
    paths = [(name, path) for name, some in named.items() for path in dict.fromkeys(some)]
    for (one, path), (other, other_path) in combinations(paths, 2):
        if os.path.realpath(path) == os.path.realpath(other_path):
            raise OptionError(f"`{one}` and `{other}` both name {path}")
    given = [value for name, value in vars(args).items() if name not in (*named, "command")]
    words = [word for value in given for word in _listed(value)]

    def checked(name: str, path: str) -> Callable[[Any], None]:
        if name != "output":
            return figure_writer(path) if name == "plot" else writer(path, tables[name][1])
        # Among several outputs, --format is for those whose name does not ask for a table.
        is_table = len(named[name]) > 1 and suffix_of(path) in formats
        format = None if is_table else getattr(args, "format", None)
        return writer(path, formats, catalog, format, args.progress)

    def deliver(result: Any, shown: Any = None, text: str | None = None) -> None:
        # Checked again, since only reading shows which files of a folder are inputs.
        writers = [(name, checked(name, path)) for name, path in paths]
        for name, write in writers:
            part = getattr(result, tables[name][0]) if name in tables else result
            write((shown or result).plot() if name == "plot" else part)
        print(json_text(result) if args.json else text or result, file=args.stdout)

    with guarding_inputs():
        note_inputs(os.path.expanduser(word) for word in words if isinstance(word, str))
        for name, path in paths:
            checked(name, path)
        yield deliver


def _listed(value: Any) -> list[Any]:
    return value if isinstance(value, list) else [value] if value else []


def call(function: Callable[..., Any], args: argparse.Namespace, *inputs: Any) -> Any:
    """Call a function with its first arguments, and with the options that the user set."""
    keywords = list(signature(function).parameters)[len(inputs) :]
    given = {name: value for name in keywords if (value := getattr(args, name, None)) is not None}
    with executor_for(args) as executor:
        return function(*inputs, **given, executor=executor)


@contextmanager
def executor_for(args: argparse.Namespace) -> Iterator[Executor | None]:
    """The executor that ``--jobs`` or ``--scheduler`` asks for; None for this process alone."""
    if args.scheduler:
        try:
            from distributed import Client, KilledWorker
            from distributed.comm import CommClosedError
        except ImportError as error:
            raise InputError("--scheduler needs Dask: install the 'dask' extra") from error
        try:
            client = Client(args.scheduler, timeout=_SCHEDULER_TIMEOUT_S, set_as_default=False)
        except (OSError, ValueError) as error:
            raise InputError(f"no Dask scheduler answers at {args.scheduler}: {error}") from error
        with client:
            try:
                # Not pure: a file may have changed since the same call last ran.
                yield client.get_executor(pure=False)
            except KilledWorker as error:
                raise InputError(
                    "one task killed several workers, perhaps out of memory"
                ) from error
            except (CancelledError, CommClosedError) as error:
                raise InputError(f"lost the Dask scheduler at {args.scheduler}") from error
    elif whole("jobs", args.jobs, 1) > 1:
        from concurrent.futures import ProcessPoolExecutor
        from concurrent.futures.process import BrokenProcessPool
        from multiprocessing import get_context

        try:
            with ProcessPoolExecutor(args.jobs, get_context("spawn"), reuse_freed_memory) as pool:
                yield pool
        except BrokenProcessPool as error:
            raise InputError("a worker died, perhaps out of memory; try fewer --jobs") from error
    else:
        yield None
