"""Phase calls from Traces, as they become due."""

from collections.abc import Iterable

from obspy import Inventory, Stream, Trace

from obspy_vpvs.core.options import chosen, known_keywords
from obspy_vpvs.io.files import Paths
from obspy_vpvs.io.waveforms.opening import traces_of
from obspy_vpvs.jobs.classify.caller import require_units
from obspy_vpvs.jobs.classify.result import PhaseCall
from obspy_vpvs.jobs.classify.trained_model import ModelSource
from obspy_vpvs.live.detection.network import Network, in_order
from obspy_vpvs.live.detection.settings import VP_KM_S, VPVS, Settings
from obspy_vpvs.live.packets import BLOCK_S, Packet


class LiveClassifier:
    """Detect onsets on three-component streams and call each P or S, a second after it.

    Faults in the data go to the logger ``obspy_vpvs.live`` and never raise. One instance serves
    any number of stations, from one thread at a time. For stored data, `detect_phases` is faster.

    Parameters
    ----------
    inventory, model, units, time_scale
        As for `classify_picks`, which gives the same calls at the same times.
    threshold
        Find onsets where the energy rises by this factor, and not with the default model's
        picker. Other models have no picker, and take 4.5.
    vp, vpvs, max_s_minus_p_s
        The first S within this many seconds of a P carries the S−P time and the distance
        (tS − tP) vp / (vpvs − 1), in km for ``vp`` in km/s. The default limit is 30 s, divided by
        the time scale.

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
        time_scale: float = 1,
        threshold: float | None = None,
        vp: float = VP_KM_S,
        vpvs: float = VPVS,
        max_s_minus_p_s: float | None = None,
    ) -> None:
        settings = chosen(Settings.of, locals())
        require_units(settings.model, settings.metadata)
        self._network = Network(settings)

    def append(self, trace: Trace | Stream | Iterable[Trace]) -> list[PhaseCall]:
        """Take the next packet of any channel, of any length; return the calls now due.

        A Stream is taken as the next packet of each of its channels. The traces are neither changed
        nor kept. A sensor's channels may be up to ten minutes out of step. Each call is named by
        the vertical channel. An onset that cannot be labelled has the reason ``clipped`` or
        ``no_response``; one that the model takes for noise is not returned.
        """
        if isinstance(trace, Trace):
            return self._network.add(Packet.of(trace))
        blocks = (block for one in traces_of(trace) for block in Packet.of(one).cut(BLOCK_S))
        packets = sorted(blocks, key=lambda packet: packet.start)
        return in_order(call for packet in packets for call in self._network.add(packet))
