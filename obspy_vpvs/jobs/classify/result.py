"""The results of classifying picks and live triggers."""

import re
from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, ClassVar

from obspy_vpvs.adapters.comments.plain import transient
from obspy_vpvs.adapters.comments.storable import Placement
from obspy_vpvs.adapters.comments.text import ID_ROOT, comment_id, comment_text
from obspy_vpvs.adapters.onsets import Onset
from obspy_vpvs.core.errors import InsufficientDataError, warn
from obspy_vpvs.core.options import number
from obspy_vpvs.core.phase_names import wave_type
from obspy_vpvs.core.wording import counts_text
from obspy_vpvs.jobs.classify.call import Call, contradictions
from obspy_vpvs.jobs.result import Result, ResultList

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure
    from obspy.core.event import Pick

_UNSAFE_IN_ID = re.compile(r"[^A-Za-z0-9._-]")
_UNLABELLED = (None, "?")


@dataclass(frozen=True)
class PhaseCall(Call, Result):
    """P or S at one time on one sensor. Its table is one row.

    Attributes
    ----------
    time : UTCDateTime
        Of the pick, or of the onset that was found.
    seed_id : str
        Its channel.
    phase : str
        ``"P"``, ``"S"``, or None.
    probability : float
        Of that phase, so at least 0.5.
    reason : str
        Without a phase, a code that says why; see :doc:`/classify`.
    method : str
        The model's name.
    sensor : str
        The sensor whose channels were used.
    label : str
        The pick's own phase name, or "" for none.
    old_label : str
        The name that it had before it was relabelled.
    event_id : str
        The id of the pick's event.
    pick_id : str
        The pick's id.
    s_minus_p_s : float
        Of a detected S that follows a P: the time between them, in s.
    distance_km : float
        The distance that follows from that.

    Examples
    --------
    >>> import obspy_vpvs as vpvs
    >>> call = vpvs.classify_picks("data/classify/waveforms.mseed", "data/classify/picks.xml")[0]
    >>> call.phase, call.contradicts_label
    ('P', False)
    """

    kind: ClassVar[str] = "phase"
    columns: ClassVar[Sequence[str]] = (
        *("time", "seed_id", "phase", "probability", "reason", "label", "old_label"),
        *("method", "sensor", "event_id", "pick_id"),
    )

    _onset: Onset | None = transient()
    _new_hint: str | None = transient()

    def _draw(self, ax: "Axes | None") -> "Figure":
        return PhaseCalls([self])._draw(ax)

    def to_pick(self) -> "Pick":
        """The call as an automatic ObsPy Pick, with the whole call in a comment."""
        from obspy.core.event import Comment, Pick, WaveformStreamID

        name = self.pick_id or self.own_pick_id()
        return Pick(
            resource_id=name,
            time=self.time,
            waveform_id=WaveformStreamID(*self.seed_id.split(".", 3)),
            method_id=f"{ID_ROOT}{'classify' if self.pick_id else 'live'}",
            phase_hint=self.phase,
            evaluation_mode="automatic",
            comments=[Comment(resource_id=comment_id(self, name), text=comment_text(self))],
        )

    def own_pick_id(self) -> str:
        """An id from the channel and the time, so that a repeated call gets the same one."""
        moment = self.time.strftime("%Y%m%dT%H%M%S.%f")
        return f"{ID_ROOT}live/pick/{_UNSAFE_IN_ID.sub('_', self.seed_id)}/{moment}"

    def placements(self) -> Iterable[Placement]:
        return [Placement(self, self.event_id, self.pick_id, phase_hint=self._new_hint)]


class PhaseCalls(ResultList[PhaseCall]):
    """A list of `PhaseCall`, which also makes one summary, table, figure or file.

    Examples
    --------
    >>> import obspy_vpvs as vpvs
    >>> calls = vpvs.classify_picks("data/classify/waveforms.mseed", "data/classify/picks.xml")
    >>> [sum(call.contradicts_label for call in c) for c in (calls, calls.relabel(0.9))]
    [1, 0]
    """

    columns = PhaseCall.columns

    def to_picks(self) -> list["Pick"]:
        """An ObsPy Pick for each call, as from `PhaseCall.to_pick`."""
        return [call.to_pick() for call in self]

    def relabel(self, above: float = 0.95) -> "PhaseCalls":
        """The calls with wrong and absent labels mended. `attach` and `annotate` write those.

        They become the picks' phase hints, and each comment keeps the first old one. Amplitude
        picks and the like keep theirs, and arrivals are never changed.

        Parameters
        ----------
        above
            Only a call of a higher probability, from 0.5 to 1, changes a label.
        """
        number("above", above, 0.5, 1, closed=True)
        calls, n_located = PhaseCalls(), 0
        for call in self:
            hint = call._new_hint or (call._onset.hint if call._onset else call.label or "")
            wrong = call.contradicts_label or call.label in _UNLABELLED
            # A hint that agrees already, against its arrival, may be more exact than P or S.
            if wrong and (call.probability or 0) > above and wave_type(hint) != call.phase:
                old = hint if call.old_label is None else call.old_label
                call = replace(call, label=call.phase, old_label=old, _new_hint=call.phase)
                n_located += bool(call._onset and call._onset.arrival_phase)
            calls.append(call)
        if n_located:
            warn(
                f"{n_located} relabelled picks have arrivals, which keep the phase that their "
                "origin was located with; locate those events again"
            )
        return calls

    def _gist(self) -> str:
        phases = Counter(call.phase for call in self)
        return f"{phases['P']} P, {phases['S']} S, {phases[None]} without a phase"

    def __str__(self) -> str:
        lines = [f"{len(self)} picks, model {self[0].method if self else None}: {self._gist()}"]
        if reasons := Counter(call.reason for call in self if call.reason):
            lines.append(f"Without a phase: {counts_text(reasons)}")
        compared = sum(bool(call.phase and wave_type(call.label)) for call in self)
        if against := contradictions(self):
            lines.append(f"The waveforms contradict {len(against)} of {compared} labels:")
            lines += [
                f"  {call.time}  {call.seed_id:<16} labelled {call.label:<3} called {call.phase} "
                f"({call.probability:.2f})  {call.pick_id}"
                for call in against
            ]
        elif compared:
            lines.append(f"The waveforms contradict none of {compared} labels.")
        return "\n".join(lines)

    def _draw(self, ax: "Axes | None") -> "Figure":
        from obspy_vpvs.jobs.classify.figure import draw

        if not self:
            raise InsufficientDataError("nothing to draw: the list is empty")
        return draw(ax, self)
