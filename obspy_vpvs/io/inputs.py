"""The files that a command has read, so that none of its outputs can replace one.

A file is known by its device and inode, whatever spelling or link names it.
"""

import os
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass, field
from pathlib import Path

from obspy_vpvs.core.errors import InputError

PathName = str | os.PathLike[str]
Identity = tuple[int, int]


@dataclass
class _Read:
    files: set[Identity | None] = field(default_factory=set)
    archives: list[tuple[Path, str]] = field(default_factory=list)


_READ: ContextVar[_Read | None] = ContextVar("read", default=None)


def identity(path: PathName) -> Identity | None:
    """What all names of one file share; None where there is no file to lose."""
    if not os.path.isfile(path):
        return None
    status = os.stat(path)
    return status.st_dev, status.st_ino


@contextmanager
def guarding_inputs() -> Iterator[None]:
    """Within this, what readers pass to `note_inputs` is protected."""
    token = _READ.set(_READ.get() or _Read())
    try:
        yield
    finally:
        _READ.reset(token)


def note_inputs(paths: Iterable[PathName]) -> None:
    """Protect these files."""
    if (read := _READ.get()) is not None:
        read.files.update(map(identity, paths))


def note_input_folder(root: Path, pattern: str) -> None:
    """Protect an archive's files, which are too many to list unless an output exists."""
    if (read := _READ.get()) is not None:
        read.archives.append((root, pattern))


def refuse_input(output: PathName, instead: str = "choose another name") -> None:
    """Raise if writing ``output`` would replace an input."""
    if (read := _READ.get()) and (file := identity(output)):
        archived = (identity(path) for root, name in read.archives for path in root.glob(name))
        if file in read.files or file in archived:
            raise InputError(f"cannot write {output}: it is an input; {instead}")
