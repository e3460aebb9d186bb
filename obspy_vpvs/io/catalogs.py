"""Catalogs from whatever users name: objects, files, patterns and folders."""

import io
import os
import warnings
from typing import TYPE_CHECKING, Any

from obspy_vpvs.adapters.catalog import pick_table
from obspy_vpvs.core.errors import InputError, VpVsWarning
from obspy_vpvs.core.parallel import map_work, progress_bar
from obspy_vpvs.core.picks import PickTable, concatenate
from obspy_vpvs.io.catalog_file import CatalogFile
from obspy_vpvs.io.files import Paths, expand_paths, is_paths
from obspy_vpvs.io.obspy_formats import UnknownFormatError

if TYPE_CHECKING:
    from concurrent.futures import Executor


class CatalogFiles:
    """The catalog files that some paths name. Pass it on in their place to read each file once."""

    def __init__(self, paths: Paths) -> None:
        names = [paths] if isinstance(paths, str | os.PathLike) else list(paths)
        self.files = [CatalogFile(path) for path in expand_paths(names)]
        self._named = {os.path.abspath(name) for name in names}
        self._table: PickTable | None = None

    def picks(self, executor: "Executor | None" = None, progress: bool = False) -> PickTable:
        """The picks of all files. What a folder holds besides catalogs is skipped, with a note."""
        if self._table is not None:
            return self._table
        label = "reading" if progress else None
        if len(self.files) == 1:
            with progress_bar(label, self.size(), "B") as advance:
                outcomes: list[PickTable | InputError] = [self.files[0].picks(advance)]
        elif executor is None:
            outcomes = map_work(_picks_or_refusal, self.files, None, label)
        else:
            # A worker's folder may not be ours.
            paths = [(file.path.absolute(), str(file)) for file in self.files]
            outcomes = map_work(_picks_on_worker, paths, executor, label)
        kept, tables, skipped = [], [], []
        for file, outcome in zip(self.files, outcomes, strict=True):
            if isinstance(outcome, PickTable):
                kept.append(file)
                tables.append(outcome)
            elif self.was_named(file):
                raise outcome
            else:
                skipped.append(file)
        if not tables:
            raise InputError(f"none of the {len(skipped)} files is a catalog; {outcomes[0]}")
        self.files, self._table = kept, concatenate(tables)
        if skipped:
            more = f" and {len(skipped) - 3} more" if len(skipped) > 3 else ""
            self._table.notes.append(
                f"skipped, as no catalog: {', '.join(map(str, skipped[:3]))}{more}"
            )
        return _warn(self._table)

    def was_named(self, file: CatalogFile) -> bool:
        """Whether the user asked for this very file, and not just for its folder."""
        return len(self.files) == 1 or os.path.abspath(file) in self._named

    def size(self) -> int | None:
        """The bytes to read, if the files are plain QuakeML."""
        plain = all(f.format == "quakeml" and f.path.suffix != ".gz" for f in self.files)
        return sum(file.path.stat().st_size for file in self.files) if plain else None


def _picks_or_refusal(file: CatalogFile) -> PickTable | InputError:
    try:
        return file.picks()
    except UnknownFormatError as error:
        return error


def _picks_on_worker(names: tuple[Any, str]) -> PickTable | InputError:
    path, shown = names
    outcome = _picks_or_refusal(CatalogFile(path))
    if isinstance(outcome, PickTable):
        outcome.notes[:] = [note.replace(str(path), shown, 1) for note in outcome.notes]
    return outcome


def _warn(table: PickTable) -> PickTable:
    for note in table.notes:
        warnings.warn(note, VpVsWarning, stacklevel=4)
    return table


def catalog_files(paths: Paths | CatalogFiles) -> CatalogFiles:
    """``paths`` as `CatalogFiles`."""
    return paths if isinstance(paths, CatalogFiles) else CatalogFiles(paths)


def read_picks(
    paths: Paths | CatalogFiles, *, executor: "Executor | None" = None, progress: bool = False
) -> PickTable:
    """The pick table of files in any format."""
    return catalog_files(paths).picks(executor, progress)


def picks_from(
    source: Any, *, executor: "Executor | None" = None, progress: bool = False
) -> PickTable:
    """The pick table of files, a Catalog, an Event or a list of Events."""
    if isinstance(source, CatalogFiles) or is_paths(source):
        return read_picks(source, executor=executor, progress=progress)
    return _warn(pick_table(source))


def read_catalog(paths: Paths | CatalogFiles) -> Any:
    """A Catalog of files in any format, with the ids that `read_picks` gives. Far slower."""
    from lxml import etree
    from obspy import Catalog, read_events

    from obspy_vpvs.io.quakeml.stream import ended_elements

    files = catalog_files(paths)
    files.picks()
    catalogs = []
    for file in files.files:
        with file.quakeml() as source:
            # Parsed here first: ObsPy raises on an XML comment inside an event.
            *_, root = ended_elements(source, ("{*}event",))
        try:
            catalogs.append(read_events(io.BytesIO(etree.tostring(root)), format="QUAKEML"))
        except Exception as error:  # ObsPy's readers raise every kind
            raise InputError(f"{file}: ObsPy cannot read it: {error!r}") from error
    return catalogs[0] if len(catalogs) == 1 else Catalog([e for c in catalogs for e in c])
