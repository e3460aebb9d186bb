"""Standard output for results alone, whatever a library prints meanwhile."""

import ctypes
import os
import sys
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, redirect_stdout, suppress
from typing import TextIO

_STDOUT, _STDERR = 1, 2


@contextmanager
def reserved_stdout() -> Iterator[TextIO]:
    """Yield the stream for results. All else that is printed goes to standard error."""
    results = sys.stdout
    with ExitStack() as stack:
        if results is sys.__stdout__:
            # Compiled code and worker processes write to the descriptor, not to sys.stdout.
            sys.stdout.flush()
            results = stack.enter_context(open(os.dup(_STDOUT), "w", encoding="utf-8"))
            stack.callback(_restore, results.fileno())
            os.dup2(_STDERR, _STDOUT)
        stack.enter_context(redirect_stdout(sys.stderr))
        yield results


def _restore(saved: int) -> None:
    sys.stdout.flush()
    with suppress(OSError, TypeError, AttributeError):  # Windows has no such library
        ctypes.CDLL(None).fflush(None)
    os.dup2(saved, _STDOUT)
