"""Catalogs from whatever users name: objects, DataFrames, files, patterns and folders."""

import io
from collections.abc import Callable, Iterable
from concurrent.futures import Executor
from dataclasses import replace
from functools import cached_property, partial
from itertools import chain, islice
from pathlib import Path
from typing import TYPE_CHECKING, Any, TypeAlias, TypeVar

from lxml import etree

from obspy_vpvs.adapters.catalog import catalog_of, pick_table
from obspy_vpvs.core.errors import InputError, UnknownFormatError, warn
from obspy_vpvs.core.parallel import map_work, progress_bar
from obspy_vpvs.core.picks import PickTable, concatenate, from_pieces
from obspy_vpvs.core.wording import listed
from obspy_vpvs.io.buffers import MemoryFile, loaded, size_of
from obspy_vpvs.io.catalogs.file import CatalogFile, catalog_files
from obspy_vpvs.io.files import Paths, expand_paths, is_frame, is_paths, suffix_of
from obspy_vpvs.io.inputs import identity, note_inputs
from obspy_vpvs.io.quakeml.pieces import Span, spans
from obspy_vpvs.io.quakeml.stream import ended_elements

if TYPE_CHECKING:
    from obspy.core.event import Catalog, Event, Pick
    from pandas import DataFrame

PickSource: TypeAlias = (
    "Catalog | Event | Iterable[Catalog | Event | Pick | Iterable[Pick]] | Paths | DataFrame"
)
Part = TypeVar("Part")
_PACKED = (".gz", ".bz2")
# Each task costs a cluster some milliseconds, so very many files go several to a task.
_MOST_TASKS = 500


class CatalogFiles(list[Any]):
    """Paths, or one DataFrame. Pass it on in their place, and each file is parsed once."""

    is_read = False
    _table: PickTable | None = None

    @classmethod
    def of(cls, source: Any) -> "CatalogFiles":
        """``source`` as it is, if it is one already."""
        if isinstance(source, cls):
            return source
        source = loaded(source)
        return cls(source if isinstance(source, list | tuple) else [source])

    def __reduce__(self) -> tuple[type, tuple[list[Any]]]:
        """A pickled copy reads the files anew."""
        return type(self), (list(self),)

    @cached_property
    def files(self) -> list[CatalogFile]:
        """All files; once they are read, only the catalogs."""
        return catalog_files(self if is_frame(self[0]) else expand_paths(self))

    def picks(self, executor: Executor | None = None, progress: bool = False) -> PickTable:
        """The picks of all files."""
        if self._table is None:
            tables, notes = self.read(CatalogFile.picks, executor, progress)
            self._table = replace(concatenate(tables), notes=notes)
        return self._table

    def read(
        self, reader: Callable[..., Part], executor: Executor | None = None, progress: bool = False
    ) -> tuple[list[Part], list[str]]:
        """``reader(file, advance)`` of each catalog, and the notes that were given as warnings.

        What a folder holds besides catalogs is skipped.
        """
        label = "reading" if progress else None
        if executor is not None:
            outcomes = _side_by_side(reader, self.files, executor, label)
        elif len(self.files) == 1:
            with progress_bar(label, self.size(), "B") as advance:
                outcomes = [_read(reader, self.files[0], advance)]
        else:
            outcomes = map_work(partial(_read, reader), self.files, None, label)
        named = set(map(identity, self)) if len(self.files) > 1 else None
        kept, parts, notes, skipped = [], [], [], []
        for file, outcome in zip(self.files, outcomes, strict=True):
            if not isinstance(outcome, InputError):
                kept.append(file)
                parts.append(outcome[0])
                notes += [f"{file}: {note}" for note in outcome[1]]
            elif named is None or identity(file.path) in named:
                raise outcome
            else:
                skipped.append(file)
        if not kept:
            raise InputError(f"none of the {len(skipped)} files is a catalog; {outcomes[0]}")
        self.files, self.is_read = kept, True
        note_inputs(path for file in kept for path in (file.path, *file.companions))
        notes += [f"skipped, as no catalog: {_by_ending(skipped)}"] if skipped else []
        for note in notes:
            warn(note)
        return parts, notes

    def size(self) -> int | None:
        """The bytes to read, if the files are plain QuakeML."""
        return _size(self.files)


def _size(files: list[CatalogFile]) -> int | None:
    plain = all(file.is_quakeml and file.path.suffix not in _PACKED for file in files)
    return sum(size_of(file.path) for file in files) if plain else None


def _by_ending(files: list[CatalogFile]) -> str:
    """The first few names of each kind, since a program's output has many files of few kinds."""
    kinds: dict[str, list[CatalogFile]] = {}
    for file in files:
        kinds.setdefault(suffix_of(file.path), []).append(file)
    return listed([listed(kind) for kind in kinds.values()], 10)


def _side_by_side(
    reader: Callable[..., Part], files: list[CatalogFile], executor: Executor, label: str | None
) -> list[tuple[Part, list[str]] | InputError]:
    """`_read` of each file, by workers. They read the picks of large QuakeML files in pieces."""
    cut = [
        spans(file.path)
        if reader is CatalogFile.picks and file.is_quakeml and not isinstance(file.path, MemoryFile)
        else []
        for file in files
    ]
    if len(files) == 1 and not cut[0]:
        with progress_bar(label, _size(files), "B") as advance:
            return [_read(reader, files[0], advance)]
    # A worker's folder may not be ours.
    tasks: list[Span | CatalogFile | Path] = []
    for file, pieces in zip(files, cut, strict=True):
        tasks += pieces or [file if file.companions else file.path.absolute()]
    n_at_once = len(tasks) // _MOST_TASKS + 1
    batches = [tasks[start : start + n_at_once] for start in range(0, len(tasks), n_at_once)]
    done = chain.from_iterable(map_work(partial(_read_each, reader), batches, executor, label))
    outcomes: list[Any] = []
    for file, pieces in zip(files, cut, strict=True):
        own = list(islice(done, len(pieces) or 1))
        if not pieces:
            outcomes += own
        elif all(own):
            outcomes.append((table := from_pieces(own), table.notes))
        else:
            outcomes.append(_read(reader, file))
    return outcomes


def _read_each(reader: Callable[..., Any], tasks: list[Span | CatalogFile | Path]) -> list[Any]:
    return [task.read() if isinstance(task, Span) else _read(reader, task) for task in tasks]


def _read(
    reader: Callable[..., Part], given: CatalogFile | Path, advance: Any = lambda n: None
) -> tuple[Part, list[str]] | InputError:
    file = CatalogFile(given) if isinstance(given, Path) else given
    try:
        part = reader(file, advance)
    except UnknownFormatError as error:
        return error
    return part, list(dict.fromkeys([*file.notes, *getattr(part, "notes", ())]))


def is_files(source: Any) -> bool:
    """Whether `CatalogFiles` reads it, as against ObsPy's objects."""
    return isinstance(source, CatalogFiles) or is_paths(source) or is_frame(source)


def files_or_catalog(source: PickSource) -> "CatalogFiles | Catalog":
    """A source in a form that can be read more than once, and be written again."""
    given = loaded(source)
    return CatalogFiles.of(given) if is_files(given) else catalog_of(given)


def read_picks(
    source: PickSource, executor: Executor | None = None, progress: bool = False
) -> PickTable:
    """The pick table of files in any format, a DataFrame, or ObsPy's Catalogs, Events or Picks."""
    if is_files(source := loaded(source)):
        return CatalogFiles.of(source).picks(executor, progress)
    table = pick_table(source)
    for note in table.notes:
        warn(note)
    return table


def read_catalog(files: CatalogFiles) -> Any:
    """A Catalog of files in any format, with the ids that `read_picks` gives. Far slower."""
    from obspy import Catalog, read_events

    catalogs = []
    for file in files.files:
        with file.quakeml(valid=False) as source:
            # Parsed here first: ObsPy raises on an XML comment inside an event.
            *_, root = ended_elements(source, ("{*}event",))
        try:
            catalogs.append(read_events(io.BytesIO(etree.tostring(root)), format="QUAKEML"))
        except Exception as error:  # ObsPy's readers raise every kind
            raise InputError(f"{file}: ObsPy cannot read it: {error!r}") from error
    return catalogs[0] if len(catalogs) == 1 else Catalog([e for c in catalogs for e in c])
