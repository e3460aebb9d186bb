"""The one way from a result to a file: the name chooses the format, and no input is replaced."""

import json
from collections.abc import Callable, Mapping
from typing import Any

from obspy_vpvs.core.errors import InputError, OptionError
from obspy_vpvs.io.catalogs.annotate import (
    is_folder,
    output_format,
    updated_file,
    write_annotated,
    write_catalog,
)
from obspy_vpvs.io.catalogs.sources import CatalogFiles
from obspy_vpvs.io.files import atomic_write, check_writable, suffix_of, write_bytes
from obspy_vpvs.io.inputs import PathName, refuse_input
from obspy_vpvs.io.tables.parquet import parquet_bytes
from obspy_vpvs.io.tables.writing import csv_text, workbook

Formats = Mapping[str, Callable[[Any], bytes]]
"""For each ending, what makes a result into such a file."""

_PICTURES = (".png", ".pdf", ".svg", ".eps", ".ps", ".jpg", ".jpeg", ".tif", ".tiff", ".webp")
# Any other ending may name a catalog.
_NEVER_A_CATALOG = (
    *(".csv", ".tsv", ".xlsx", ".parquet", ".json", ".xls", ".ods"),
    *(".npz", ".nd", ".nc"),
)


def json_text(result: Any) -> str:
    """A result, or a list of them, as strict JSON."""
    plain = [one.to_dict() for one in result] if isinstance(result, list) else result.to_dict()
    return json.dumps(plain, allow_nan=False)


TABLE_FORMATS: Formats = {
    ".csv": lambda result: csv_text(*result.table()).encode(errors="replace"),
    ".tsv": lambda result: csv_text(*result.table(), separator="\t").encode(errors="replace"),
    ".xlsx": lambda result: workbook(*result.table()),
    ".parquet": lambda result: parquet_bytes(result.to_dataframe()),
    ".json": lambda result: json_text(result).encode() + b"\n",
}


def writer(
    path: PathName,
    formats: Formats,
    catalog: Any = None,
    format: str | None = None,
    progress: bool = False,
) -> Callable[[Any], None]:
    """What writes a result to ``path``. A name that will not do is refused now, before the work.

    An ending that is not among ``formats``, or a ``format`` of ObsPy's, asks for a copy of
    ``catalog``, which is CatalogFiles or a Catalog, with the result as comments.
    """
    ending = suffix_of(path)
    if format is None and ending in _PICTURES:
        raise OptionError(f"cannot write {path}: that is a picture's name; draw it with `plot`")
    if format is None and ending in formats:
        _check(path)
        return lambda result: write_bytes(path, formats[ending](result))
    if catalog is None or (format is None and ending in _NEVER_A_CATALOG):
        tables = [f"end the name in {', '.join(formats)}"] if formats else []
        comments = "comments need a catalog format, such as .xml"
        others = "there is no catalog to hold comments" if catalog is None else comments
        raise InputError(f"cannot write {path}: {'; '.join([*tables, others])}")
    named = output_format(path, format)
    if not isinstance(catalog, CatalogFiles):
        return lambda result: write_catalog(catalog.copy(), path, result, named)
    if not (named == "QUAKEML" and is_folder(path)) and not updated_file(catalog, path, named):
        _check(path)
    return lambda result: write_annotated(catalog, path, result, named, progress)


def figure_writer(path: PathName) -> Callable[[Any], None]:
    """What saves a Figure at print resolution; as PNG if the name has no ending."""
    _check(path)
    ending = suffix_of(path) or ".png"
    if ending not in _PICTURES:
        raise InputError(f"cannot draw {path}: end the name in .png, .pdf or .svg")

    def save(figure: Any) -> None:
        with atomic_write(path) as stream:
            figure.savefig(stream, format=ending[1:], dpi=200)

    return save


def _check(path: PathName) -> None:
    check_writable(path)
    refuse_input(path)
