"""Keep a worker from handing each freed array back to the system.

Dask tells glibc to return freed memory at once. Every new array then costs page faults, which
makes array arithmetic two to three times as slow.
"""

import ctypes
import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager

# The options of glibc's mallopt: how much free memory it keeps, and the size from which a block
# comes straight from the system. Below are its own least and greatest values of the second.
_M_TRIM_THRESHOLD, _M_MMAP_THRESHOLD = -1, -3
_LEAST_MAPPED, _MOST_MAPPED = 128 << 10, 32 << 20


def _set_thresholds(kept_bytes: int, mapped_bytes: int) -> None:
    if sys.platform == "linux" and (mallopt := getattr(ctypes.CDLL(None), "mallopt", None)):
        mallopt(_M_TRIM_THRESHOLD, kept_bytes)
        mallopt(_M_MMAP_THRESHOLD, mapped_bytes)


def reuse_freed_memory() -> None:
    """Start with the thresholds that glibc would reach by itself after freeing a large array."""
    _set_thresholds(2 * _MOST_MAPPED, _MOST_MAPPED)


@contextmanager
def reusing_freed_memory() -> Iterator[None]:
    """For one task on a Dask worker, which gets its own setting back afterwards."""
    own = os.environ.get("MALLOC_TRIM_THRESHOLD_", "")
    if not own.isdigit():
        yield
        return
    reuse_freed_memory()
    try:
        yield
    finally:
        _set_thresholds(int(own), _LEAST_MAPPED)
