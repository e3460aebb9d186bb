"""The one list of the formats of picks that are read whole, each told by its content."""

from collections.abc import Callable
from typing import Any, NamedTuple

from obspy_vpvs.core.errors import UnknownFormatError
from obspy_vpvs.io.catalogs import (
    bulletins,
    cenc,
    hypo71,
    hypoinverse,
    isc,
    nonlinloc_hyp,
    nonlinloc_obs,
    nordic,
    nordic_catalog,
    obspy_formats,
    pal,
    pha,
    phasenet,
    pick_table,
    quakemigrate,
    quakeml_rt,
    real,
    sac,
    scml,
    simulps,
    snuffler,
    stp,
    tomodd,
    velest,
)
from obspy_vpvs.io.catalogs.content import Content, xml_root
from obspy_vpvs.io.files import head_text
from obspy_vpvs.io.tables.parquet import is_parquet
from obspy_vpvs.io.tables.workbooks import is_workbook

# Python's strings and arrays take several times the size of a table, and ObsPy's objects far more.
_TABLE_BYTES, _WHOLE_BYTES = 4_000_000_000, 500_000_000
_STRAY_ZEROS = 20  # more zero bytes than this near the start make a file binary


class Format(NamedTuple):
    """``read`` gives PickColumns, or a Catalog where ObsPy does the reading."""

    title: str
    fits: Callable[[str], bool]  # given the start of the file
    read: Callable[[Content], Any]
    plugin: str = ""  # its name in `obspy.read_events`, where ObsPy has no reader of its own
    catalog: Callable[[Content], Any] | None = None  # slower than ``read``, but keeps more
    max_bytes: int = _WHOLE_BYTES


def _read_archive(file: Content) -> Any:
    if is_workbook(file.data):
        return pick_table.read_workbook(file)
    try:
        return sac.read(file)
    except UnknownFormatError as error:
        if str(error):
            raise
    return obspy_formats.read_other(file)


TABLE = Format("pick tables", pick_table.fits, pick_table.read, "PICKTABLE", None, _TABLE_BYTES)
SAC = Format("SAC headers", lambda head: False, sac.read)
ARCHIVE = Format("Excel workbooks", lambda head: False, _read_archive)
_PARQUET = Format("Parquet", lambda head: False, pick_table.read_parquet)
OTHER = Format("all else that ObsPy reads", lambda head: False, obspy_formats.read_other)

# The first that fits is taken.
_MARKED_UP = (
    Format("QuakeML-RT", quakeml_rt.fits, quakeml_rt.read),
    Format("SeisComP XML", scml.fits, scml.read),
    Format("ISC's arrivals CSV", isc.fits, isc.read, "ISC_ARRIVALS"),
)
FORMATS = (
    *_MARKED_UP,
    Format("NonLinLoc .hyp", nonlinloc_hyp.fits, nonlinloc_hyp.read),
    Format("Nordic", nordic.fits, nordic.read, catalog=nordic_catalog.read),
    Format("ISF and GSE2 bulletins", bulletins.fits, bulletins.read),
    Format("Snuffler markers", snuffler.fits, snuffler.read, "SNUFFLER"),
    Format("QuakeMigrate .picks", quakemigrate.fits, quakemigrate.read, "QUAKEMIGRATE"),
    Format("NonLinLoc .obs", nonlinloc_obs.fits, nonlinloc_obs.read, "NONLINLOC_OBS"),
    Format("PhaseNet's older table", phasenet.fits, phasenet.read),
    TABLE,
    Format("hypoDD .pha", pha.fits, pha.read),
    Format("tomoDD absolute.dat", tomodd.fits, tomodd.read, "TOMODD"),
    Format("Hypoinverse", hypoinverse.fits, hypoinverse.read, "HYPOINVERSE"),
    Format("HYPO71 and HYPOELLIPSE cards", hypo71.fits, hypo71.read, "HYPO71"),
    Format("VELEST .cnv", velest.fits, velest.read, "VELEST"),
    Format("SIMULPS", simulps.fits, simulps.read, "SIMULPS"),
    Format("REAL phase_sel", real.fits, real.read, "REAL"),
    Format("PAL", pal.fits, pal.read, "PAL"),
    Format("SCEDC STP", stp.fits, stp.read, "STP"),
    Format("China Earthquake Networks reports", cenc.fits, cenc.read, "CENC"),
    TABLE._replace(fits=pick_table.fits_without_header),
    ARCHIVE,
    _PARQUET,
    SAC,
    OTHER,
)
WHAT_IS_READ = ", ".join(["QuakeML", *dict.fromkeys(format.title for format in FORMATS)])


def format_of(start: bytes) -> Format | None:
    """The format that a file's first bytes show; None for QuakeML, and for XML of other kinds."""
    if sac.is_archive(start):
        return ARCHIVE
    if is_parquet(start):
        return _PARQUET
    if sac.is_sac(start):
        return SAC
    head = head_text(start)
    if xml_root(head) is not None:
        return next((format for format in _MARKED_UP if format.fits(head)), None)
    if head.count("\0", 0, 1000) > _STRAY_ZEROS or not head.strip("\0 \t\n"):
        return None
    return next((format for format in FORMATS if format.fits(head)), OTHER)
