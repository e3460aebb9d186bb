"""Vp/Vs and origin times from P and S picks."""

from typing import TYPE_CHECKING, Any

from obspy_vpvs.adapters.wadati import PairedCatalog, event_result, joint_result, pairing_options
from obspy_vpvs.adapters.wadati_result import JointWadatiResult, WadatiResult
from obspy_vpvs.core.errors import InputError
from obspy_vpvs.io.catalogs import picks_from

if TYPE_CHECKING:
    from concurrent.futures import Executor


def wadati(event: Any, method: str = "robust", **options: Any) -> WadatiResult:
    """One event's Vp/Vs and origin time t0, from the line S − t0 = (Vp/Vs) (P − t0).

    ``event`` is an Event, or a Catalog or file that holds one. ``method`` and ``options`` are
    those of `wadati_joint`.

    >>> from obspy import UTCDateTime
    >>> from obspy.core.event import Event, Pick, WaveformStreamID
    >>> picks = [
    ...     Pick(time=UTCDateTime(2020, 1, 1) + ratio * travel, phase_hint=phase,
    ...          waveform_id=WaveformStreamID("XX", f"S{travel}"))
    ...     for travel in (2, 3, 5, 8, 13) for phase, ratio in (("P", 1), ("S", 1.75))
    ... ]
    >>> result = wadati(Event(picks=picks))
    >>> result.vpvs, str(result.origin_time)
    (1.75, '2020-01-01T00:00:00.000000Z')
    """
    pairing = pairing_options(method, options)
    table = picks_from(event)
    if len(table.events) > 1:
        raise InputError(f"wadati fits one event and got {len(table.events)}: use wadati_joint")
    return event_result(PairedCatalog.of(table, pairing), method)


def wadati_joint(
    catalog: Any,
    method: str = "robust",
    *,
    executor: "Executor | None" = None,
    progress: bool = False,
    **options: Any,
) -> JointWadatiResult:
    """One Vp/Vs for many events, an origin time for each, and each event's own ratio.

    :param catalog: A Catalog, a list of Events, or files and folders. Files are streamed.
    :param method: ``"robust"``, ``"hypoellipse"`` (Lahr) or ``"yoshiyama"`` (1957).
    :param executor: Reads the files side by side.
    :param options: ``max_s_minus_p_s=60`` and ``max_distance_km=None`` limit the pairs.
        ``p_error_s=0.1`` and ``s_error_s=0.2`` (0.1 for HYPOELLIPSE) are the errors of a pick of
        full weight that states none. ``weight_codes`` reads weights as the codes 0 to 4.
        ``include_rejected``, ``include_zero_weight`` and ``include_unassociated`` admit picks
        that stay out by default.
    """
    pairing = pairing_options(method, options)
    table = picks_from(catalog, executor=executor, progress=progress)
    return joint_result(PairedCatalog.of(table, pairing), method)
