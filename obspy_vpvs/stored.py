"""Results stored as comments, on objects and in files."""

from collections.abc import Iterable, Sequence
from concurrent.futures import Executor
from typing import IO, Any, TypeAlias

from obspy.core.event import Catalog, Event, Pick

from obspy_vpvs.adapters.comments.objects import comments_on, write_comments
from obspy_vpvs.adapters.comments.text import parse_comments
from obspy_vpvs.core.errors import OptionError
from obspy_vpvs.core.options import chosen, known_keywords, refuse_unused
from obspy_vpvs.core.scale import P_ERROR_S
from obspy_vpvs.io.buffers import loaded
from obspy_vpvs.io.catalogs.file import CatalogFile, Comments
from obspy_vpvs.io.catalogs.sources import CatalogFiles, PickSource, files_or_catalog
from obspy_vpvs.io.files import Paths, is_paths, named_output
from obspy_vpvs.io.inputs import PathName, guarding_inputs
from obspy_vpvs.io.output import writer
from obspy_vpvs.io.quakeml.reader import stored_comments
from obspy_vpvs.jobs.check.result import Finding, PickCheck
from obspy_vpvs.jobs.classify.result import PhaseCall
from obspy_vpvs.jobs.insitu.result import InSituResult
from obspy_vpvs.jobs.invert.result import VelocityProfile
from obspy_vpvs.jobs.model.parts import RelocatedEvent
from obspy_vpvs.jobs.model.result import LayeredModel
from obspy_vpvs.jobs.monitor.result import MonitorResult
from obspy_vpvs.jobs.paired import pairing_options
from obspy_vpvs.jobs.result import Result
from obspy_vpvs.jobs.tomography.result import Tomogram
from obspy_vpvs.jobs.wadati.api import wadati_joint
from obspy_vpvs.jobs.wadati.result import JointWadatiResult, RejectedPair, WadatiResult

# Every kind of result that a comment can hold.
KINDS: tuple[type[Result], ...] = (
    *(WadatiResult, JointWadatiResult, RejectedPair, MonitorResult, PickCheck, Finding),
    *(InSituResult, VelocityProfile, PhaseCall, LayeredModel, RelocatedEvent, Tomogram),
)


Target: TypeAlias = Catalog | Event | Pick | Sequence[Event | Pick]


def attach(target: Target, result: Result | Iterable[Result]) -> None:
    """Write a result, or a list of them, as comments on ObsPy's objects.

    A comment of the same kind and method is replaced, and no other is touched.

    Parameters
    ----------
    target
        A Catalog, an Event, a Pick, or a list of Events or Picks. It is changed in place.
    result
        Each part goes where it belongs: a joint fit on the Catalog, the events' fits on the
        Events, rejected pairs on their Picks. Relabelled calls also change phase hints.

    Examples
    --------
    >>> import obspy_vpvs as vpvs
    >>> from obspy import read_events
    >>> event = read_events("data/yoshiyama1957.xml")[0]
    >>> vpvs.attach(event, vpvs.wadati(event))
    >>> event.comments[-1].text[:5]
    'Vp/Vs'
    """
    write_comments(target, result)


def read_results(target: Target | Paths) -> list[Result]:
    """The results that comments hold.

    Parameters
    ----------
    target
        A Catalog, Events or Picks, or files and folders.

    Returns
    -------
    list of Result
        The target's own first, then those on all that it holds.

    Examples
    --------
    >>> import obspy_vpvs as vpvs
    >>> _ = vpvs.annotate("data/yoshiyama1957.xml", "annotated.xml")
    >>> [result.kind for result in vpvs.read_results("annotated.xml")[:2]]
    ['wadati-joint', 'wadati']
    """
    if not is_paths(target := loaded(target)):
        return parse_comments(comments_on(target), *KINDS)
    comments: Comments = []
    seen: set[str] = set()
    for on_catalog, below in CatalogFiles.of(target).read(_comments_in)[0]:
        # Each file of an annotated folder holds the catalog's results; they count once.
        comments += [comment for comment in on_catalog if comment[1] not in seen] + below
        seen.update(text for _, text in on_catalog)
    return parse_comments(comments, *KINDS)


def _comments_in(file: CatalogFile, advance: object) -> tuple[Comments, Comments]:
    with file.quakeml() as source:
        return stored_comments(source)


@known_keywords
def annotate(
    catalog: PickSource,
    output: PathName | IO[Any],
    result: Result | Iterable[Result] | None = None,
    *,
    format: str | None = None,
    method: str = "robust",
    max_s_minus_p_s: float | None = 60.0,
    max_distance_km: float | None = None,
    p_error_s: float = P_ERROR_S,
    s_error_s: float | None = None,
    weight_codes: bool = False,
    include_rejected: bool = False,
    include_zero_weight: bool = False,
    include_unassociated: bool = False,
    executor: Executor | None = None,
    progress: bool = False,
) -> Any:
    """Write a copy of a catalog with a result as comments.

    Parameters
    ----------
    catalog
        Files, folders, a DataFrame, or a Catalog, which is not changed. A QuakeML file is copied
        byte for byte around the comments.
    output
        A path, an open file, or a folder that gets one file for each input. Of the inputs, only
        QuakeML can be replaced.
    result
        Any result or list of results; by default that of `wadati_joint`.
    format
        One of ObsPy's, if not QuakeML. One that drops comments warns. Unused picks get weight 0,
        errors become weights where the format has only those, and station codes are shortened to
        fit.
    method, max_s_minus_p_s, max_distance_km, p_error_s, s_error_s, weight_codes
        As for `wadati_joint`.
    include_rejected, include_zero_weight, include_unassociated, executor, progress
        Likewise.

    Returns
    -------
    Result or list of Result
        What was written.

    Examples
    --------
    >>> import obspy_vpvs as vpvs
    >>> vpvs.annotate("data/yoshiyama1957.xml", "annotated.xml", method="yoshiyama").n_events
    9
    """
    keywords = locals()
    if result is not None:
        why = "is an option for a new fit, but a result was given"
        refuse_unused(pairing_options(keywords), why)
        if method != "robust":
            raise OptionError(f"`method` {why}")
    source = files_or_catalog(catalog)
    with guarding_inputs(), named_output(output, ".xml") as path:
        write = writer(path, {}, source, format, progress)
        if result is None:
            result = chosen(wadati_joint, keywords | {"catalog": source})
        write(result)
    return result
