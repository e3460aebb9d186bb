"""Open whatever users name as waveforms."""

from __future__ import annotations

import os
from collections.abc import Iterable
from concurrent.futures import Executor
from pathlib import Path
from typing import TYPE_CHECKING, Any, TypeAlias

from obspy_vpvs.adapters.waveform_index import WaveformIndex
from obspy_vpvs.core.errors import InputError, warn
from obspy_vpvs.core.parallel import map_work
from obspy_vpvs.core.wording import listed, type_name
from obspy_vpvs.io.files import Paths, expand_paths, is_paths
from obspy_vpvs.io.inputs import note_input_folder, note_inputs
from obspy_vpvs.io.waveforms.sources import (
    ArchiveSource,
    ClientSource,
    FileSource,
    Holding,
    MemorySource,
    Source,
    file_holdings,
)

if TYPE_CHECKING:
    from obspy import Stream

# Any client with `get_waveforms` serves too.
WaveformSource: TypeAlias = "Stream | Paths | Any"

_SDS_FILE = "[12][0-9][0-9][0-9]/*/*/*.D/*.D.[12][0-9][0-9][0-9].[0-9][0-9][0-9]"
_FILES_A_TASK = 20


def traces_of(stream: Any) -> list[Any]:
    """The Traces of a Stream, a Trace or a list of Traces."""
    from obspy import Trace

    single = isinstance(stream, Trace | str) or not isinstance(stream, Iterable)
    traces = [stream] if single else list(stream)
    for trace in traces:
        if not isinstance(trace, Trace):
            raise InputError(f"expected a Stream of waveforms, not {type_name(trace)}")
    return traces


def open_waveforms(
    waveforms: Any, executor: Executor | None = None, progress: bool = False
) -> Source:
    """The source for a Stream, files, folders, an SDS archive, an FDSN address or a client."""
    if hasattr(waveforms, "get_waveforms"):
        archive = hasattr(waveforms, "sds_root")
        return ArchiveSource(waveforms) if archive else ClientSource(waveforms)
    if not is_paths(waveforms):
        return MemorySource(WaveformIndex.of(traces_of(waveforms)))
    names = [waveforms] if isinstance(waveforms, str | os.PathLike) else list(waveforms)
    if len(names) == 1 and str(names[0]).startswith(("http://", "https://")):
        return ClientSource(_fdsn_client(str(names[0])))
    root = Path(names[0]).expanduser()
    if len(names) == 1 and os.path.isdir(root) and next(root.glob(_SDS_FILE), None):
        from obspy_vpvs.io.waveforms.sds import LiteralClient

        note_input_folder(root, _SDS_FILE)
        return ArchiveSource(LiteralClient(str(root.absolute())))
    return _index_files(names, executor, progress)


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
