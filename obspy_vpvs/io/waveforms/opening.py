"""Open whatever users name as waveforms."""

from __future__ import annotations

import io
import os
from collections.abc import Iterable, Mapping
from concurrent.futures import Executor
from pathlib import Path
from typing import TYPE_CHECKING, Any, TypeAlias
from urllib.parse import urlsplit

from obspy_vpvs.adapters.waveform_index import WaveformIndex
from obspy_vpvs.core.errors import InputError, warn
from obspy_vpvs.core.parallel import map_work
from obspy_vpvs.core.wording import listed, type_name
from obspy_vpvs.io.buffers import MemoryFile, is_address, loaded
from obspy_vpvs.io.files import Paths, expand_paths, is_paths, open_binary
from obspy_vpvs.io.inputs import PathName, note_input_folder, note_inputs
from obspy_vpvs.io.waveforms.sources import (
    ArchiveSource,
    ClientSource,
    FileSource,
    Holding,
    MemorySource,
    Source,
    file_holdings,
    read_quietly,
)

if TYPE_CHECKING:
    from obspy import Stream, Trace

# Any client with `get_waveforms` serves too.
WaveformSource: TypeAlias = "Stream | Paths | Any"

_SDS_FILE = "[12][0-9][0-9][0-9]/*/*/*.D/*.D.[12][0-9][0-9][0-9].[0-9][0-9][0-9]"
_FILES_A_TASK = 20


def traces_of(stream: Any) -> list[Any]:
    """The Traces of a Stream, a Trace, files or buffers, or a list of any of those."""
    from obspy import Trace

    if isinstance(stream, Trace):
        return [stream]
    if is_paths([stream]):
        return [trace for path in expand_paths(stream) for trace in _read_whole(path)]
    if not isinstance(stream, Iterable) or isinstance(stream, Mapping):
        raise InputError(f"expected a Stream of waveforms, not {type_name(stream)}")
    return [trace for item in stream for trace in traces_of(item)]


def _read_whole(path: Path) -> Any:
    with open_binary(path) as stream:
        content = stream.read()
    try:
        return read_quietly(io.BytesIO(content))
    except Exception as error:  # ObsPy's readers raise every kind
        raise InputError(f"{path}: ObsPy finds no waveforms in it") from error


def in_memory(waveforms: Any) -> Any:
    """A list of Traces, unless ``waveforms`` is read piece by piece: files on disk, or a client."""
    if hasattr(waveforms, "get_waveforms") or _service_address(waveforms):
        return waveforms
    given = loaded(waveforms)
    names = given if isinstance(given, list) else [given]
    on_disk = is_paths(names) and not any(isinstance(name, MemoryFile) for name in names)
    return given if on_disk else traces_of(given)


def _service_address(waveforms: Any) -> str | None:
    """The address of an FDSN service, as against that of one file or one query."""
    is_one = isinstance(waveforms, list | tuple) and len(waveforms) == 1
    address = waveforms[0] if is_one else waveforms
    if not is_address(address):
        return None
    parts = urlsplit(address)
    return None if parts.query or Path(parts.path).suffix else str(address)


def open_waveforms(
    waveforms: Any, executor: Executor | None = None, progress: bool = False
) -> Source:
    """The source for a Stream, files, folders, an SDS archive, an FDSN address or a client."""
    if hasattr(waveforms, "get_waveforms"):
        archive = hasattr(waveforms, "sds_root")
        return ArchiveSource(waveforms) if archive else ClientSource(waveforms)
    if address := _service_address(waveforms):
        return ClientSource(_fdsn_client(address))
    if not is_paths(waveforms := in_memory(waveforms)):
        return memory_source(waveforms)
    names = [waveforms] if isinstance(waveforms, str | os.PathLike) else list(waveforms)
    if root := _archive_root(names):
        from obspy_vpvs.io.waveforms.sds import LiteralClient

        note_input_folder(root, _SDS_FILE)
        return ArchiveSource(LiteralClient(str(root.absolute())))
    return _index_files(names, executor, progress)


def memory_source(traces: Iterable[Trace]) -> Source:
    """The source for Traces that are loaded."""
    return MemorySource(WaveformIndex.of(traces))


def _archive_root(names: list[PathName]) -> Path | None:
    root = Path(names[0]).expanduser()
    is_archive = len(names) == 1 and os.path.isdir(root) and next(root.glob(_SDS_FILE), None)
    return root if is_archive else None


def traces_or_files(waveforms: WaveformSource) -> tuple[list[Trace], list[Path]]:
    """All the data, for work that has no picks to say where to look. One list is empty."""
    waveforms = getattr(waveforms, "sds_root", waveforms)
    if hasattr(waveforms, "get_waveforms") or _service_address(waveforms):
        raise InputError(
            "a server does not say which stations and times are meant; "
            "fetch a Stream with get_waveforms, and give that"
        )
    if not is_paths(given := in_memory(waveforms)):
        return given, []
    names = [given] if isinstance(given, str | os.PathLike) else list(given)
    root = _archive_root(names)
    return [], sorted(root.glob(_SDS_FILE)) if root else expand_paths(names)


def _fdsn_client(address: str) -> Any:
    from obspy.clients.fdsn import Client

    try:
        return Client(address)
    except Exception as error:  # the client raises ValueError, its own errors and urllib's
        raise InputError(f"no FDSN service answers at {address}: {error}") from error


def _holdings_of_each(paths: list[str]) -> list[list[Holding] | str]:
    return [file_holdings(path) for path in paths]


def _index_files(names: list[Any], executor: Executor | None, progress: bool) -> FileSource:
    files = expand_paths(names)
    # A worker's folder may not be ours.
    paths = [str(file.absolute()) for file in files]
    batches = [paths[i : i + _FILES_A_TASK] for i in range(0, len(paths), _FILES_A_TASK)]
    found = map_work(_holdings_of_each, batches, executor, "indexing" if progress else None)
    holdings, skipped = [], []
    for file, outcome in zip(files, (item for batch in found for item in batch), strict=True):
        if isinstance(outcome, str):
            skipped.append(f"{file} ({outcome})")
        else:
            holdings += outcome
            note_inputs([file])
    if not holdings:
        raise InputError(f"no waveforms in {listed(skipped) or files[0]}")
    if skipped:
        warn(f"skipped {listed(skipped)}")
    return FileSource(holdings)
