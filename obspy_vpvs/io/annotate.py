"""Write catalog files again with results as comments, and lose nothing on the way."""

import os
import tempfile
import warnings
from collections.abc import Iterable, Iterator
from contextlib import ExitStack
from pathlib import Path
from typing import Any

from obspy_vpvs.adapters.comment_plan import CommentPlan
from obspy_vpvs.adapters.comment_text import ID_ROOT
from obspy_vpvs.adapters.comments import attach, check_homes, results_on
from obspy_vpvs.adapters.result import Result, all_placements
from obspy_vpvs.core.errors import InputError, VpVsWarning
from obspy_vpvs.core.parallel import progress_bar
from obspy_vpvs.io.catalog_file import CatalogFile
from obspy_vpvs.io.catalogs import CatalogFiles, catalog_files, read_catalog
from obspy_vpvs.io.files import PathName, Paths, atomic_write, check_writable, suffix_of
from obspy_vpvs.io.quakeml.splice import PhaseHints, Splicer
from obspy_vpvs.io.quakeml.stream import XmlBytes
from obspy_vpvs.io.quakeml.writer import write_joined

Results = Result | Iterable[Result]

# Endings that name a format of ObsPy's; every other ending means QuakeML.
_FORMATS = {
    ".scml": "SCML",
    ".sc3ml": "SCML",
    ".nordic": "NORDIC",
    ".nor": "NORDIC",
    ".out": "NORDIC",
    ".sfile": "NORDIC",
    ".pha": "HYPODDPHA",
    ".cnv": "CNV",
    ".zmap": "ZMAP",
    ".kml": "KML",
}


def output_format(output: PathName, format: str | None = None) -> str:
    """The ObsPy format that ``format`` or else the file's ending names."""
    if format is None:
        if suffix_of(output) in (".csv", ".json"):
            raise InputError(f"cannot write {output}: comments need a catalog format, such as .xml")
        return _FORMATS.get(suffix_of(output), "QUAKEML")
    from obspy.core.util.base import ENTRY_POINTS

    if format.upper() not in ENTRY_POINTS["event_write"]:
        known = ", ".join(sorted(ENTRY_POINTS["event_write"]))
        raise InputError(f"ObsPy writes no format {format!r}: choose from {known}")
    return format.upper()


def is_folder(output: PathName) -> bool:
    """Whether the output is a folder: one that exists, or a name that ends in a slash."""
    return os.path.isdir(output) or str(output).endswith(("/", os.sep))


def check_replaceable(files: CatalogFiles, output: PathName, *, as_quakeml: bool) -> None:
    """An input may be replaced only by itself with comments."""
    for file in files.files:
        if os.path.exists(output) and os.path.samefile(file, output):
            if not as_quakeml or file.format != "quakeml":
                raise InputError(
                    f"cannot write {output}: it is an input, and only QuakeML can be replaced "
                    "without loss; choose another name"
                )
            if len(files.files) > 1:
                raise InputError(
                    f"cannot write {output}: it is one of several inputs; "
                    "name their folder to annotate each in place"
                )


def write_annotated(
    paths: Paths | CatalogFiles,
    output: PathName,
    results: Results,
    *,
    phase_hints: PhaseHints | None = None,
    format: str | None = None,
    progress: bool = False,
) -> None:
    """Write the files with the results' comments: joined into one, or each into a folder.

    ``phase_hints`` gives picks, by event and pick id, a new phase hint.
    """
    files = catalog_files(paths)
    files.picks()  # the splice trusts the XML, so it must have been parsed
    format = output_format(output, format)
    if format != "QUAKEML":
        check_replaceable(files, output, as_quakeml=False)
        write_catalog(read_catalog(files), output, results, format, phase_hints)
        return
    plan = CommentPlan.of(all_placements(results))
    splicer = Splicer(plan, phase_hints)
    label = "writing" if progress else None
    with progress_bar(label, files.size(), "B") as advance, ExitStack() as outputs:
        if is_folder(output):
            targets = _names_in(Path(output), files.files)
            for source, target in zip(_sources(files), targets, strict=True):
                with atomic_write(target) as stream:
                    splicer.copy(source, stream, advance)
        else:
            check_replaceable(files, output, as_quakeml=True)
            stream = outputs.enter_context(atomic_write(output))
            for source in _sources(files) if len(files.files) == 1 else _joined(files):
                splicer.copy(source, stream, advance)
        check_homes(plan, str(files.files[0]) if len(files.files) == 1 else "these files")


def write_catalog(
    catalog: Any, output: PathName, results: Results, format: str, hints: PhaseHints | None = None
) -> None:
    """Attach the results and let ObsPy write the Catalog, with a warning if comments get lost."""
    check_writable(output)
    attach(catalog, results)
    wanted = len(results_on(catalog))
    if format == "NORDIC":
        # ObsPy would copy the line break into the fixed columns, and break the file.
        for comment in (comment for event in catalog for comment in event.comments):
            if str(comment.resource_id).startswith(ID_ROOT):
                comment.text = comment.text.partition("\n")[0]
    for event in catalog if hints else ():
        for pick in event.picks:
            keys = ((owner, str(pick.resource_id)) for owner in (str(event.resource_id), None))
            pick.phase_hint = next(
                (hints[k] for k in keys if hints and k in hints), pick.phase_hint
            )
    with tempfile.TemporaryDirectory() as folder:
        scratch = Path(folder, "catalog")
        try:
            catalog.write(str(scratch), format=format)
            content = scratch.read_bytes()
        except Exception as error:  # ObsPy's writers raise every kind
            raise InputError(f"ObsPy cannot write this catalog as {format}: {error!r}") from error
    written = content.count(b"format_version")
    if written < wanted and format != "VPVS":
        warnings.warn(
            f"{format} drops {wanted - written} of the {wanted} result comments from {output}; "
            "QuakeML keeps them all",
            VpVsWarning,
            stacklevel=2,
        )
    with atomic_write(output) as stream:
        stream.write(content)


def _sources(files: CatalogFiles) -> Iterator[XmlBytes]:
    for file in files.files:
        with file.quakeml() as source:
            yield source


def _joined(files: CatalogFiles) -> Iterator[XmlBytes]:
    with tempfile.TemporaryFile() as scratch:
        write_joined(_sources(files), scratch)
        scratch.seek(0)
        yield XmlBytes(scratch, "the joined catalog")


def _names_in(folder: Path, files: list[CatalogFile]) -> list[Path]:
    """A file in ``folder`` for each input, keeping the inputs' own subfolders."""
    base = os.path.commonpath([file.path.absolute().parent for file in files])
    targets = []
    for file in files:
        target = folder / file.path.absolute().relative_to(base)
        if file.format != "quakeml":
            target = target.with_name(target.name.removesuffix(".gz") + ".xml")
        target.parent.mkdir(parents=True, exist_ok=True)
        targets.append(target)
    return targets
