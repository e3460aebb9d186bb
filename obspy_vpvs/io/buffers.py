"""Inputs that are no files on disk: open files, buffers, bytes, web addresses, archives' members.

Each becomes a `MemoryFile`, which the readers take wherever they take a path.
"""

import io
import os
import re
import tarfile
import zipfile
import zlib
from collections.abc import Iterator
from pathlib import Path
from typing import IO, TYPE_CHECKING, Any, Self

from obspy_vpvs.core.errors import InputError

Buffer = IO[bytes] | IO[str] | bytes | bytearray | memoryview

_TIMEOUT_S = 120
_XML_ENCODING = re.compile(r"""\A(\ufeff?\s*<\?xml[^>]*?)\sencoding\s*=\s*["'][^"']*["']""")

if TYPE_CHECKING:
    _SystemPath = Path
else:
    _SystemPath = type(Path())  # Before Python 3.12, Path itself cannot be a base class.


class MemoryFile(_SystemPath):
    """A file's whole content, under the name that messages give it."""

    content: bytes

    @classmethod
    def of(cls, name: str, content: bytes) -> Self:
        """The file with this name and content."""
        file = cls(name)
        file.content = content
        return file

    def is_file(self, **unused: object) -> bool:
        return True

    def absolute(self) -> Self:
        return self

    def __reduce__(self) -> tuple[Any, ...]:
        return self.of, (str(self), self.content)


def is_buffer(value: object) -> bool:
    """Whether ``value`` is a file's content, or something to read that from."""
    is_stream = callable(getattr(value, "read", None)) and not isinstance(value, list)
    return is_stream or isinstance(value, bytes | bytearray | memoryview)


def is_address(value: object) -> bool:
    """Whether ``value`` is a web address."""
    return isinstance(value, str) and value.startswith(("http://", "https://"))


def loaded(source: Any) -> Any:
    """``source`` in a form that can be read more than once.

    Buffers and web addresses become MemoryFiles, also within a list, and an iterator becomes a
    list. Anything else is returned as it is.
    """
    if is_buffer(source):
        return _from_buffer(source)
    if is_address(source):
        return _downloaded(source)
    if type(source) in (list, tuple) or isinstance(source, Iterator):
        return [loaded(item) if is_buffer(item) or is_address(item) else item for item in source]
    return source


def size_of(path: str | os.PathLike[str]) -> int:
    """The length of a file in bytes."""
    return len(path.content) if isinstance(path, MemoryFile) else os.path.getsize(path)


def _from_buffer(buffer: Any) -> MemoryFile:
    name = getattr(buffer, "name", None)
    if not isinstance(name, str | os.PathLike):
        name = f"the {type(buffer).__name__}"
    try:
        content = _unread_part(buffer) if hasattr(buffer, "read") else bytes(buffer)
    except UnicodeDecodeError as error:
        raise InputError(f"{name}: not {error.encoding} text; open it with mode 'rb'") from error
    except (OSError, ValueError, EOFError) as error:
        raise InputError(f"{name}: cannot be read ({error}); open it with mode 'rb'") from error
    if isinstance(content, str):
        # The text is decoded already, so the encoding that its XML declares no longer holds.
        content = _XML_ENCODING.sub(r"\1", content).encode(errors="replace")
    return MemoryFile.of(os.fspath(name), content)


def _unread_part(stream: IO[Any]) -> str | bytes:
    """From the position on, which is kept. A buffer that was just written is read whole."""
    if not (hasattr(stream, "seekable") and stream.seekable()):
        content: str | bytes = stream.read()
        return content
    position = stream.tell()
    try:
        if not (content := stream.read()):
            stream.seek(0)
            content = stream.read()
    finally:
        stream.seek(position)
    return content


def _downloaded(address: str) -> MemoryFile:
    from http.client import HTTPException
    from urllib.request import urlopen

    try:
        with urlopen(address, timeout=_TIMEOUT_S) as answer:
            return MemoryFile.of(address.partition("://")[2], answer.read())
    except (OSError, ValueError, HTTPException) as error:
        raise InputError(f"cannot download {address}: {error}") from error


def archive_members(name: str, content: bytes) -> list[MemoryFile]:
    """The files in a zip or tar archive, less hidden ones; none if it is no sound archive."""
    try:
        if content.startswith(b"PK"):
            with zipfile.ZipFile(io.BytesIO(content)) as packed:
                found = {m.filename: packed.read(m) for m in packed.infolist() if not m.is_dir()}
        else:
            with tarfile.open(fileobj=io.BytesIO(content)) as archive:
                files = ((m.name, archive.extractfile(m)) for m in archive if m.isfile())
                found = {member: stream.read() for member, stream in files if stream}
    except (zipfile.BadZipFile, tarfile.TarError, zlib.error, EOFError, RuntimeError):
        return []
    return [
        MemoryFile.of(f"{name}/{member}", data)
        for member, data in sorted(found.items())
        if not Path(member).name.startswith(".")
    ]
