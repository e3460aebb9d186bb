"""Which streams are silent, and how late the others are."""

from statistics import median

from obspy_vpvs.core.classify.decision import MIN_RATE
from obspy_vpvs.core.wording import counted, listed
from obspy_vpvs.live.faults import FaultLog, log
from obspy_vpvs.live.packets import Packet
from obspy_vpvs.live.sources.patterns import Selection

NO_LATENCY = "no latency (replay)"

_FORGET_AFTER_S = 7 * 86400.0
_NAMED_AT_MOST = 12


class Health:
    """Times are on the source's clock: the wall clock for a server, data time for a replay."""

    def __init__(self, selection: Selection | None, silent_after_s: float) -> None:
        self._silent_after_s = silent_after_s
        self._unheard = list(selection.patterns) if selection else []
        self._started: float | None = None
        # For each channel, when its last packet arrived and how old its last sample was then.
        self._heard: dict[str, tuple[float, float]] = {}
        self._silent: set[str] = set()
        self._returned: list[str] = []

    @property
    def unheard(self) -> list[str]:
        """The patterns that no packet has matched."""
        return [str(pattern) for pattern in self._unheard]

    def note(self, packet: Packet, arrival: float) -> None:
        """Take note of a packet."""
        seed_id = packet.seed_id
        if seed_id not in self._heard:
            for pattern in [p for p in self._unheard if p.matches(seed_id)]:
                self._unheard.remove(pattern)
                self._silent.discard(str(pattern))
        elif seed_id in self._silent:
            self._silent.remove(seed_id)
            self._returned.append(seed_id)
        # A slow channel takes minutes to fill a record, and gives no calls.
        if packet.rate >= MIN_RATE:
            self._heard[seed_id] = arrival, arrival - packet.end

    def report_changes(self, now: float) -> None:
        """Log the streams that have fallen silent or come back since the last look."""
        self._started = now if self._started is None else self._started
        limit = now - self._silent_after_s
        quiet = [seed_id for seed_id, (arrival, _) in self._heard.items() if arrival < limit]
        never = self.unheard if self._started < limit else []
        for names, how in ((quiet, "for"), (never, "at all in")):
            if new := [name for name in names if name not in self._silent]:
                log.warning(
                    "%s: silent: no data %s %g s",
                    listed(sorted(new), _NAMED_AT_MOST),
                    how,
                    self._silent_after_s,
                )
                self._silent.update(new)
        if self._returned:
            log.info("%s: data again", listed(sorted(self._returned), _NAMED_AT_MOST))
            self._returned = []
        for seed_id in quiet:
            if self._heard[seed_id][0] < now - _FORGET_AFTER_S:
                del self._heard[seed_id]
                self._silent.remove(seed_id)

    def status(self, faults: FaultLog, calls: int, *, is_live: bool) -> str:
        """One line: stations that deliver, their latency, and the totals since the start."""
        latencies: dict[str, float] = {}
        for seed_id, (_, latency) in self._heard.items():
            if seed_id not in self._silent or not is_live:
                station = seed_id.rsplit(".", 2)[0]
                latencies[station] = max(latency, latencies.get(station, latency))
        if is_live and latencies:
            worst = max(latencies, key=latencies.__getitem__)
            typical = median(latencies.values())
            lateness = f"latency {typical:.1f} s (worst {latencies[worst]:.1f} s, {worst})"
        else:
            lateness = "latency unknown" if is_live else NO_LATENCY
        return status_line(len(latencies), lateness, faults, len(self._silent), calls)


def status_line(stations: int, lateness: str, faults: FaultLog, silent: int, calls: int) -> str:
    """The counts in words."""
    gaps = faults.counts["gap"]
    return ", ".join(
        [
            counted(stations, "station"),
            lateness,
            counted(gaps, "gap"),
            counted(faults.counts.total() - gaps, "other fault"),
            counted(silent, "silent stream"),
            counted(calls, "call"),
        ]
    )
