"""Write catalog files again with results as comments, and lose nothing on the way."""

import os
import tempfile
from collections.abc import Iterable, Iterator
from contextlib import ExitStack
from pathlib import Path
from typing import Any

from obspy_vpvs.adapters.comments.objects import comments_on, write_comments
from obspy_vpvs.adapters.comments.plan import plan_for_stream
from obspy_vpvs.adapters.comments.storable import Results
from obspy_vpvs.core.errors import InputError, warn
from obspy_vpvs.core.parallel import progress_bar
from obspy_vpvs.io.catalogs.export import exported
from obspy_vpvs.io.catalogs.file import CatalogFile
from obspy_vpvs.io.catalogs.sources import CatalogFiles, read_catalog
from obspy_vpvs.io.files import atomic_write, check_writable, suffix_of, write_bytes
from obspy_vpvs.io.inputs import PathName, identity, note_inputs, refuse_input
from obspy_vpvs.io.quakeml.splice import Splicer
from obspy_vpvs.io.quakeml.stream import XmlBytes
from obspy_vpvs.io.quakeml.writer import write_joined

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
        return _FORMATS.get(suffix_of(output), "QUAKEML")
    from obspy.core.util.base import ENTRY_POINTS

    if format.upper() not in ENTRY_POINTS["event_write"]:
        known = ", ".join(sorted(ENTRY_POINTS["event_write"]))
        raise InputError(f"ObsPy writes no format {format!r}: choose from {known}")
    return format.upper()


def is_folder(output: PathName) -> bool:
    """Whether the output is a folder: one that exists, or a name that ends in a slash."""
    return os.path.isdir(output) or str(output).endswith(("/", os.sep))


def updated_file(files: CatalogFiles, output: PathName, format: str) -> Path | None:
    """The input that ``output`` annotates in place: one QuakeML file loses nothing by that."""
    first = files.files[0]
    if len(files.files) == 1 and first.is_quakeml and format == "QUAKEML":
        return first.path if identity(first.path) == identity(output) else None
    if identity(output) in {identity(file.path) for file in files.files if file.is_quakeml} - {
        None
    }:
        refuse_input(output, "name the inputs' folder to annotate each QuakeML file in place")
    return None


def write_annotated(
    files: CatalogFiles, output: PathName, results: Results, format: str, progress: bool = False
) -> None:
    """Write the files with the results' comments: joined into one, or each into a folder."""
    if not files.is_read:
        files.picks(progress=progress)  # the splice trusts the XML, so it must have been parsed
    note_inputs(file.path for file in files.files)
    if format != "QUAKEML":
        write_catalog(read_catalog(files), output, results, format)
        return
    plan = plan_for_stream(results)
    splicer = Splicer(plan)
    label = "writing" if progress else None
    with progress_bar(label, files.size(), "B") as advance, ExitStack() as outputs:
        if is_folder(output):
            targets = _names_in(Path(output), files.files)
            for file, source, target in zip(files.files, _sources(files), targets, strict=True):
                with atomic_write(target, update_of=file.path) as stream:
                    splicer.copy(source, stream, advance)
        else:
            updated = updated_file(files, output, format)
            stream = outputs.enter_context(atomic_write(output, update_of=updated))
            for source in _sources(files) if len(files.files) == 1 else _joined(files):
                splicer.copy(source, stream, advance)
        plan.check_homes(str(files.files[0]) if len(files.files) == 1 else "these files")


def write_catalog(catalog: Any, output: PathName, results: Results, format: str) -> None:
    """Attach the results and let ObsPy write the Catalog, with a warning if comments get lost."""
    check_writable(output)
    results = list(results) if isinstance(results, Iterable) else [results]
    write_comments(catalog, results)
    wanted = sum('"format_version"' in text for _, text in comments_on(catalog))
    content = exported(catalog, format, str(output), results[0] if results else None)
    written = content.count(b"format_version")
    if written < wanted and format != "VPVS":
        warn(
            f"{format} drops {wanted - written} of the {wanted} result comments from {output}; "
            "QuakeML keeps them all"
        )
    write_bytes(output, content)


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
        if not file.is_quakeml:
            target = target.with_name(target.name.removesuffix(".gz") + ".xml")
        if identity(target) != identity(file.path):
            refuse_input(target)
        targets.append(target)
    for target in targets:
        target.parent.mkdir(parents=True, exist_ok=True)
    return targets
