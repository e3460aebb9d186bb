"""Results stored as comments, on objects and in files."""

from typing import Any

from obspy_vpvs.adapters.comment_text import parse_comments
from obspy_vpvs.adapters.comments import results_on
from obspy_vpvs.adapters.result import Result
from obspy_vpvs.api.wadati import wadati_joint
from obspy_vpvs.core.errors import InputError
from obspy_vpvs.io.annotate import Results, output_format, write_annotated, write_catalog
from obspy_vpvs.io.catalogs import CatalogFiles
from obspy_vpvs.io.files import PathName, is_paths
from obspy_vpvs.io.obspy_formats import UnknownFormatError
from obspy_vpvs.io.quakeml.reader import stored_comments


def read_results(target: Any) -> list[Result]:
    """The results on a Catalog, Event or Pick and on all that it holds, its own first.

    ``target`` may also be files or a folder.
    """
    if not is_paths(target):
        return results_on(target)
    files, comments = CatalogFiles(target), []
    for file in files.files:
        try:
            with file.quakeml() as source:
                comments += stored_comments(source)
        except UnknownFormatError:
            if files.was_named(file):
                raise
    # Each file of an annotated folder holds the catalog's result; it counts once.
    once = {text if "/wadati-joint/" in i else n: (i, text) for n, (i, text) in enumerate(comments)}
    return parse_comments(once.values())


def annotate(
    catalog: Any,
    output: PathName,
    result: Results | None = None,
    *,
    format: str | None = None,
    **options: Any,
) -> Any:
    """Write ``catalog`` to ``output`` with a result as comments, and return that result.

    :param catalog: Files, folders, or a Catalog (which is not changed). A QuakeML file is copied
        byte for byte around the comments, and ``output`` may be that file.
    :param output: A file, or a folder that gets one file for each input.
    :param result: Any result or list of results; by default ``wadati_joint(catalog, **options)``.
    :param format: One of ObsPy's, if not QuakeML. One that drops comments warns.
    """
    if result is not None and options:
        raise InputError(f"{', '.join(options)}: options are for a new fit, but a result was given")
    format = output_format(output, format)
    source = CatalogFiles(catalog) if is_paths(catalog) else catalog
    if result is None:
        result = wadati_joint(source, **options)
    if isinstance(source, CatalogFiles):
        write_annotated(
            source, output, result, format=format, progress=options.get("progress", False)
        )
    else:
        write_catalog(source.copy(), output, result, format)
    return result
