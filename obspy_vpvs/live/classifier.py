"""Phase calls from Traces, as they become due."""

from __future__ import annotations

from typing import Any

from obspy import Inventory, Trace

from obspy_vpvs.adapters.phase_call import PhaseCall
from obspy_vpvs.core.errors import InputError
from obspy_vpvs.core.trigger import THRESHOLD
from obspy_vpvs.live.network import MAX_S_MINUS_P_S, VP_KM_S, VPVS, Network
from obspy_vpvs.live.packets import Packet


class LiveClassifier:
    """Detect onsets on three-component streams and call each P or S, a second after it.

    ``inventory``, ``model`` and ``units`` are those of `classify_picks`, which gives the same
    calls at the same times. ``threshold`` is the rise in energy that makes an onset. The first S
    within ``max_s_minus_p_s`` seconds of a P carries the S-P time and the hypocentral distance

        d = (tS - tP) * vp / (vpvs - 1),

    in km for ``vp`` in km/s. Faults in the data go to the logger ``obspy_vpvs.live`` and never
    raise. One instance serves any number of stations, from one thread at a time.
    """

    def __init__(
        self,
        inventory: Inventory | None = None,
        model: Any = "default",
        *,
        units: str | None = None,
        threshold: float = THRESHOLD,
        vp: float = VP_KM_S,
        vpvs: float = VPVS,
        max_s_minus_p_s: float = MAX_S_MINUS_P_S,
    ) -> None:
        self._network = Network(
            inventory,
            model,
            units=units,
            threshold=threshold,
            vp=vp,
            vpvs=vpvs,
            max_s_minus_p_s=max_s_minus_p_s,
        )

    def append(self, trace: Trace) -> list[PhaseCall]:
        """Take the next packet of any channel, of any length; return the calls now due.

        The trace is neither changed nor kept.
        """
        if not isinstance(trace, Trace):
            raise InputError(f"append takes one Trace at a time, not a {type(trace).__name__}")
        return self._network.add(Packet.of(trace))
