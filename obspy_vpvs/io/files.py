"""Finding, opening, decoding and safely replacing files."""

import bz2
import codecs
import gzip
import io
import os
import re
import shutil
import sys
import tempfile
import zlib
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from glob import glob
from pathlib import Path
from typing import IO, Any

from obspy_vpvs.core.errors import InputError, warn
from obspy_vpvs.core.wording import type_name
from obspy_vpvs.io.buffers import Buffer, MemoryFile, is_buffer, loaded
from obspy_vpvs.io.inputs import PathName, identity, note_inputs, refuse_input

Paths = PathName | Buffer | Iterable[PathName | Buffer]

HEAD_BYTES = 1 << 16
_GZIP_MAGIC = b"\x1f\x8b"
_BZIP2_MAGIC = re.compile(rb"BZh\d1AY&SY")
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


def is_paths(value: Any) -> bool:
    """Whether ``value`` is a path, an open file or a file's bytes, or a list or tuple of such."""
    several = value if isinstance(value, list | tuple) and value else [value]
    return all(isinstance(item, str | os.PathLike) or is_buffer(item) for item in several)


def is_frame(value: Any) -> bool:
    """Whether ``value`` is a pandas DataFrame, without the cost of importing pandas."""
    return isinstance(value, getattr(sys.modules.get("pandas"), "DataFrame", ()))


def expand_paths(paths: Paths) -> list[Path]:
    """The files named by paths, patterns and folders (searched in depth), each once, in order.

    A buffer or a web address gives a `MemoryFile`.
    """
    found: dict[Path | int, Path] = {}
    names = loaded(paths)
    for name in [names] if isinstance(names, str | os.PathLike) else loaded(list(names)):
        if isinstance(name, MemoryFile):
            found[id(name)] = name
            continue
        path = Path(name).expanduser()
        matches = [path] if os.path.exists(path) else sorted(map(Path, glob(str(path))))
        if not matches:
            raise InputError(f"{name}: no such file or folder")
        for match in matches:
            for file in _files_in(match) if match.is_dir() else [match]:
                found.setdefault(file.resolve(), file)
    return list(found.values())


def _files_in(folder: Path) -> list[Path]:
    files = [
        path
        for path in sorted(folder.rglob("*"))
        if path.is_file() and not any(p.startswith(".") for p in path.relative_to(folder).parts)
    ]
    if not files:
        raise InputError(f"{folder}: the folder holds no files")
    return files


@contextmanager
def open_binary(source: PathName | Buffer, *, is_input: bool = True) -> Iterator[IO[bytes]]:
    """A file's bytes, unpacked if they are gzip or bzip2, whatever its name.

    A file that is opened only to see what it is, and may be passed over, is no input yet.
    """
    path = loaded(source)
    note_inputs([path] * is_input)
    try:
        in_memory = isinstance(path, MemoryFile)
        raw = io.BufferedReader(io.BytesIO(path.content)) if in_memory else open(path, "rb")  # noqa: SIM115
    except OSError as error:
        raise InputError(f"{path}: {error.strerror}") from error
    with raw:
        start = raw.peek(10)
        if _BZIP2_MAGIC.match(start):
            # Unpacked whole: its errors are plain OSErrors, which the caller's could be taken for.
            try:
                content = bz2.decompress(raw.read())
            except (OSError, ValueError) as error:
                raise InputError(f"{path}: the bzip2 data is cut short or damaged") from error
            yield io.BufferedReader(io.BytesIO(content))
        elif start.startswith(_GZIP_MAGIC):
            try:
                with gzip.open(raw) as unpacked:
                    yield unpacked  # type: ignore[misc]
            except (EOFError, zlib.error, gzip.BadGzipFile) as error:
                problem = f"the gzip data is cut short or damaged ({error})"
                raise InputError(f"{path}: {problem}") from error
        else:
            yield raw


def marked_encoding(head: bytes) -> str | None:
    """The encoding that a byte-order mark, or the zero bytes of UTF-16, give away."""
    for mark, encoding in _MARKS:
        if head.startswith(mark):
            return encoding
    sample = head[:200]
    for zeros, other, encoding in ((1, 0, "utf-16-le"), (0, 1, "utf-16-be")):
        if sample[zeros::2].count(0) > len(sample) / 4 and not sample[other::2].count(0):
            return encoding
    return None


def decode(content: bytes, name: PathName, note: Callable[[str], None] | None = None) -> str:
    """Text with ``\\n`` line ends.

    What is neither marked nor UTF-8 is read as Windows-1252, which ``note`` or a warning tells.
    """
    encoding = marked_encoding(content)
    try:
        text = content.decode(encoding or "utf-8")
    except UnicodeDecodeError as error:
        if encoding is not None:
            raise InputError(f"{name}: not valid {encoding} at byte {error.start}") from error
        message = "not UTF-8, so read as Windows-1252; if names look wrong, save it as UTF-8"
        note(message) if note else warn(f"{name}: {message}")
        text = content.decode("cp1252", errors="replace")
    return _tidy(text)


def head_text(head: bytes) -> str:
    """The first bytes of any file as text, good enough to tell its format."""
    return _tidy(head.decode(marked_encoding(head) or "utf-8", errors="replace"))


def _tidy(text: str) -> str:
    # Joined files carry marks in the middle, and DOS ends a file with Ctrl-Z.
    return text.replace("\r\n", "\n").replace("\r", "\n").replace("\ufeff", "").rstrip("\x1a")


def read_head(path: PathName) -> str:
    """The start of a file, as `head_text` gives it."""
    with open_binary(path, is_input=False) as stream:
        return head_text(stream.read(HEAD_BYTES))


def read_text(path: PathName) -> str:
    """A whole text file, as `decode` gives it."""
    with open_binary(path) as stream:
        return decode(stream.read(), path)


@contextmanager
def open_text(path: PathName) -> Iterator[IO[str]]:
    """A text file too large to hold. Bytes that are not valid become U+FFFD."""
    with open_binary(path) as stream:
        encoding = marked_encoding(stream.peek(200)) or "utf-8"  # type: ignore[attr-defined]
        yield io.TextIOWrapper(stream, encoding=encoding, errors="replace")  # type: ignore[type-var]


def suffix_of(path: PathName) -> str:
    """The lower-case ending that says a file's format, looking past ``.gz``."""
    return Path(Path(path).name.lower().removesuffix(".gz")).suffix


def check_writable(path: PathName) -> None:
    """Refuse an output that cannot be written, before the work and not after it."""
    target = Path(path)
    if target.is_dir():
        raise InputError(f"cannot write {path}: it is a folder")
    if not target.absolute().parent.is_dir():
        raise InputError(f"cannot write {path}: the folder {target.parent} does not exist")


@contextmanager
def atomic_write(path: PathName, *, update_of: PathName | None = None) -> Iterator[IO[bytes]]:
    """A binary stream that replaces ``path`` only once it is complete. ``.gz`` is packed.

    No input is replaced, except the one that the new content is an ``update_of``.
    """
    check_writable(path)
    if update_of is None or identity(update_of) != identity(path):
        refuse_input(path)
    if os.path.exists(path) and not os.path.isfile(path):
        # A pipe or device must be written to, not replaced.
        with open(path, "wb") as device:
            yield device
        return
    target = Path(os.path.realpath(path))
    temporary = target.with_name(f".{target.name[:100]}.{os.urandom(4).hex()}.tmp")
    try:
        with open(temporary, "xb") as stream:
            if str(path).lower().endswith(".gz"):
                with gzip.GzipFile("", "wb", 6, stream, mtime=0) as packed:
                    yield packed  # type: ignore[misc]
            else:
                yield stream
            stream.flush()
            os.fsync(stream.fileno())
        if target.exists():
            shutil.copymode(target, temporary)
        os.replace(temporary, target)
    except OSError as error:
        raise InputError(f"cannot write {path}: {error.strerror or error}") from error
    finally:
        temporary.unlink(missing_ok=True)


@contextmanager
def named_output(output: PathName | IO[Any], ending: str) -> Iterator[PathName]:
    """A path as it is. For an open file or a buffer, a path whose content is then copied there.

    The format is that of the open file's name, or else that of ``ending``.
    """
    if isinstance(output, str | os.PathLike):
        yield output
        return
    if not hasattr(output, "write"):
        raise InputError(f"expected a path or an open file to write, not {type_name(output)}")
    name = getattr(output, "name", "")
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "output" + ((isinstance(name, str) and suffix_of(name)) or ending))
        yield path
        content = path.read_bytes()
    try:
        output.write(content.decode() if isinstance(output, io.TextIOBase) else content)
    except (OSError, ValueError) as error:
        raise InputError(f"cannot write to the open file ({error}); use mode 'wb'") from error


def write_bytes(path: PathName, content: bytes) -> None:
    """`atomic_write` of content that is already whole."""
    with atomic_write(path) as stream:
        stream.write(content)
