"""What every command does: check its outputs, call the public function, write, draw and print."""

import argparse
import os
from collections.abc import Callable, Iterator
from concurrent.futures import Executor
from contextlib import contextmanager
from inspect import signature
from typing import Any

from obspy_vpvs.core.errors import InputError, OptionError
from obspy_vpvs.core.options import whole
from obspy_vpvs.io.inputs import guarding_inputs, note_inputs
from obspy_vpvs.io.output import Formats, figure_writer, json_text, writer

_SCHEDULER_TIMEOUT_S = 10


@contextmanager
def outputs(
    args: argparse.Namespace, formats: Formats, catalog: Any = None
) -> Iterator[Callable[..., None]]:
    """Refuse a bad ``-o`` or ``--plot``, and yield ``deliver(result, shown, text)``.

    ``shown`` is drawn and ``text`` printed in place of the result, where they are given.
    """
    values = vars(args) | {"output": None, "plot": None, "command": None}
    words = [
        w for value in values.values() for w in (value if isinstance(value, list) else [value])
    ]
    output, format = getattr(args, "output", None), getattr(args, "format", None)
    if output and args.plot and os.path.realpath(output) == os.path.realpath(args.plot):
        raise OptionError(f"`output` and `plot` both name {output}")

    def writers() -> tuple[Any, Any]:
        write = output and writer(output, formats, catalog, format, args.progress)
        return write, args.plot and figure_writer(args.plot)

    def deliver(result: Any, shown: Any = None, text: str | None = None) -> None:
        # Again, since only reading shows which files of a folder are inputs.
        write, save = writers()
        if write:
            write(result)
        if save:
            save((shown or result).plot())
        print(json_text(result) if args.json else text or result)

    with guarding_inputs():
        note_inputs(os.path.expanduser(word) for word in words if isinstance(word, str))
        writers()
        yield deliver


def call(function: Callable[..., Any], args: argparse.Namespace, *inputs: Any) -> Any:
    """Call a function with its first arguments, and with the options that the user set."""
    keywords = list(signature(function).parameters)[len(inputs) :]
    given = {name: value for name in keywords if (value := getattr(args, name, None)) is not None}
    with _executor(args) as executor:
        return function(*inputs, **given, executor=executor)


@contextmanager
def _executor(args: argparse.Namespace) -> Iterator[Executor | None]:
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
    elif whole("jobs", args.jobs, 1) > 1:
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
