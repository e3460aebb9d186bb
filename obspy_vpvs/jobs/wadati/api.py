"""Vp/Vs and origin times from P and S picks."""

from concurrent.futures import Executor

from obspy_vpvs.core.errors import InputError
from obspy_vpvs.core.options import choice, known_keywords
from obspy_vpvs.core.scale import P_ERROR_S
from obspy_vpvs.core.wadati.fit import METHODS
from obspy_vpvs.io.catalogs.sources import PickSource, read_picks
from obspy_vpvs.jobs.paired import PairedCatalog, pairing_options
from obspy_vpvs.jobs.wadati.fits import event_result, joint_result
from obspy_vpvs.jobs.wadati.result import JointWadatiResult, WadatiResult


@known_keywords
def wadati(
    event: PickSource,
    method: str = "robust",
    *,
    max_s_minus_p_s: float | None = 60.0,
    max_distance_km: float | None = None,
    p_error_s: float = P_ERROR_S,
    s_error_s: float | None = None,
    weight_codes: bool = False,
    include_rejected: bool = False,
    include_zero_weight: bool = False,
    include_unassociated: bool = False,
) -> WadatiResult:
    """One event's Vp/Vs and origin time t0, from the line S − t0 = (Vp/Vs) (P − t0).

    Parameters
    ----------
    event
        An Event or a list of its Picks; or a Catalog, file or DataFrame that holds one event.
    method, max_s_minus_p_s, max_distance_km, p_error_s, s_error_s, weight_codes
        As for `wadati_joint`.
    include_rejected, include_zero_weight, include_unassociated
        Likewise.

    Returns
    -------
    WadatiResult

    Examples
    --------
    >>> import obspy_vpvs as vpvs
    >>> from pandas import DataFrame
    >>> picks = DataFrame({"station": list("ABCD"), "p_time": [2, 3, 5, 8]})
    >>> vpvs.wadati(picks.assign(s_time=1.75 * picks.p_time)).vpvs
    1.75
    """
    pairing = pairing_options(locals())
    choice("method", method, METHODS)
    table = read_picks(event)
    if len(table.events) > 1:
        raise InputError(f"wadati fits one event and got {len(table.events)}: use wadati_joint")
    return event_result(PairedCatalog.of(table, pairing), method)


@known_keywords
def wadati_joint(
    catalog: PickSource,
    method: str = "robust",
    *,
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
) -> JointWadatiResult:
    """One Vp/Vs for many events, an origin time t0 for each, and each event's own ratio.

    All pairs of picks lie on lines S − t0 = (Vp/Vs) (P − t0) of one slope (Wadati, 1933).

    Parameters
    ----------
    catalog
        A Catalog, a list of Events, a DataFrame of picks, or files and folders.
    method
        ``"robust"``, ``"hypoellipse"`` (Lahr) or ``"yoshiyama"`` (1957).
    max_s_minus_p_s, max_distance_km
        The longest S−P time in s, and the largest epicentral distance in km. None lifts a limit. A
        pair that states no distance is taken to lie 8 km away for each second of S−P.
    p_error_s, s_error_s
        The error in s of a pick of full weight that states none. That of S is by default 0.2, and
        0.1 for ``"hypoellipse"``. It is divided by the root of the weight, whose sign is dropped.
        Weights above 1 count relative to the event's largest. ``"robust"`` takes the defaults to
        hold where S−P is usually 5 s, and scales them to the data; a value that you give stays.
    weight_codes
        Read weights as the codes 0 (best) to 4 (unused). Codes 0 to 3 give 1, 5, 10 and 20 times
        the default error.
    include_rejected, include_zero_weight, include_unassociated
        Admit picks that are rejected, have weight 0, or have no arrival in their origin. One of
        weight 0 gets twice the default error.
    executor
        Reads the files side by side.
    progress
        Show a bar on the terminal during long work.

    Returns
    -------
    JointWadatiResult

    Examples
    --------
    >>> import obspy_vpvs as vpvs
    >>> round(vpvs.wadati_joint("data/yoshiyama1957.xml").vpvs, 2)
    1.67
    """
    pairing = pairing_options(locals())
    choice("method", method, METHODS)
    return joint_result(PairedCatalog.of(read_picks(catalog, executor, progress), pairing), method)
