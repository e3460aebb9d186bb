"""Phase calls from Traces, as they become due."""

from collections.abc import Iterable

from obspy import Inventory, Stream, Trace

from obspy_vpvs.core.options import chosen, known_keywords
from obspy_vpvs.io.files import Paths
from obspy_vpvs.io.waveforms.opening import traces_of
from obspy_vpvs.jobs.classify.result import PhaseCall
from obspy_vpvs.jobs.classify.trained_model import ModelSource
from obspy_vpvs.live.detection.network import MAX_S_MINUS_P_S, VP_KM_S, VPVS, Network
from obspy_vpvs.live.packets import Packet, in_step


class LiveClassifier:
    """Detect onsets on three-component streams and call each P or S, a second after it.

    Faults in the data go to the logger ``obspy_vpvs.live`` and never raise. One instance serves
    any number of stations, from one thread at a time.

    Parameters
    ----------
    inventory, model, units
        As for `classify_picks`, which gives the same calls at the same times.
    threshold
        Find onsets where the energy rises by this factor, and not with the default model's
        picker. Other models have no picker, and take 4.5.
    vp, vpvs, max_s_minus_p_s
        The first S within this many seconds of a P carries the S−P time and the distance
        (tS − tP) vp / (vpvs − 1), in km for ``vp`` in km/s.

    Examples
    --------
    >>> import obspy_vpvs as vpvs, obspy
    >>> live = vpvs.LiveClassifier()
    >>> calls = [c for trace in obspy.read("data/live_example.mseed") for c in live.append(trace)]
    >>> [call.phase for call in calls[:2]]
    ['P', 'S']
    """

    @known_keywords
    def __init__(
        self,
        inventory: Inventory | Paths | None = None,
        model: ModelSource = "default",
        *,
        units: str | None = None,
        threshold: float | None = None,
        vp: float = VP_KM_S,
        vpvs: float = VPVS,
        max_s_minus_p_s: float = MAX_S_MINUS_P_S,
    ) -> None:
        self._network = chosen(Network, locals())

    def append(self, trace: Trace | Stream | Iterable[Trace]) -> list[PhaseCall]:
        """Take the next packet of any channel, of any length; return the calls now due.

        A Stream is taken as the next packet of each of its channels. The traces are neither changed
        nor kept. A sensor's channels may be up to ten minutes out of step. Each call is named by
        the vertical channel. An onset that cannot be labelled has the reason ``clipped`` or
        ``no_response``; one that the model takes for noise is not returned.
        """
        if isinstance(trace, Trace):
            return self._network.add(Packet.of(trace))
        packets = in_step(map(Packet.of, traces_of(trace)))
        calls = [call for packet in packets for call in self._network.add(packet)]
        return sorted(calls, key=lambda call: call.time)
