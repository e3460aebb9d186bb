"""Many calls at once: the summary that the command prints, and relabelling."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace

from obspy_vpvs.adapters.onsets import Onset
from obspy_vpvs.adapters.phase_call import PhaseCall, wave_type

_UNLABELLED = (None, "?")


def relabel(calls: Sequence[PhaseCall], onsets: Sequence[Onset], above: float) -> list[PhaseCall]:
    """The calls, with a new label where one surer than ``above`` meets a wrong or absent label.

    Amplitude picks and the like keep theirs. A pick relabelled before keeps its first old label.
    """
    changed = []
    for call, onset in zip(calls, onsets, strict=True):
        wrong = call.contradicts_label or call.label in _UNLABELLED
        # A hint that agrees already, against its arrival, may be more exact than plain P or S.
        if wrong and (call.probability or 0) > above and wave_type(onset.hint) != call.phase:
            old_label = onset.hint if call.old_label is None else call.old_label
            call = replace(call, label=call.phase, old_label=old_label)
        changed.append(call)
    return changed


def contradictions(calls: Sequence[PhaseCall]) -> list[PhaseCall]:
    """The calls that contradict their pick's label, the surest first."""
    return sorted((c for c in calls if c.contradicts_label), key=lambda c: -(c.probability or 0))


def summary(calls: Sequence[PhaseCall], n_relabelled: int | None = None) -> str:
    """Counts of calls and reasons, and a line for each pick whose label is contradicted."""
    phases = Counter(call.phase for call in calls)
    lines = [
        f"{len(calls)} picks, model {calls[0].method}: "
        f"{phases['P']} P, {phases['S']} S, {phases[None]} without a phase"
    ]
    if reasons := Counter(call.reason for call in calls if call.reason):
        lines.append("Without a phase: " + ", ".join(f"{n} {r}" for r, n in reasons.most_common()))
    compared = sum(bool(call.phase and wave_type(call.label)) for call in calls)
    if against := contradictions(calls):
        lines.append(f"The waveforms contradict {len(against)} of {compared} labels:")
        lines += [
            f"  {call.time}  {call.seed_id:<16} labelled {call.label:<3} called {call.phase} "
            f"({call.probability:.2f})  {call.pick_id}"
            for call in against
        ]
    elif compared:
        lines.append(f"The waveforms contradict none of {compared} labels.")
    if n_relabelled is not None:
        lines.append(f"Relabelled {n_relabelled}; each comment keeps the old label.")
    return "\n".join(lines)
