"""The three components, the envelopes and the calls around a pick."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from matplotlib.figure import Figure

from obspy_vpvs.adapters.envelopes import COMPONENT_CODES, sensor_envelopes, waveform_channels
from obspy_vpvs.adapters.waveform_index import Sensor, WaveformIndex
from obspy_vpvs.core.arrays import Bools, Floats
from obspy_vpvs.core.classify.envelope import unbroken_runs
from obspy_vpvs.core.classify.filters import HIGHPASS_HZ
from obspy_vpvs.core.classify.window import AFTER_S
from obspy_vpvs.jobs.classify.call import Call, WaveformView, contradictions
from obspy_vpvs.jobs.style import BLUE, GREEN, GREY, PURPLE, RED, new_figure, plain, say, titled

PHASE_COLOURS = {"P": BLUE, "S": RED, None: GREY}

_PANEL_INCHES = (7.0, 7.5)
_MAX_PANELS, _MAX_CALLS = 3, 4
_LEAD_S, _TAIL_S, _NEARBY_S, _SETTLING_S = 4.0, 6.0, 20.0, 30.0
_QUANTITIES = (
    ("acc", "Acceleration", "m/s²"),
    ("vel", "Velocity", "m/s"),
    ("disp", "Displacement", "m"),
)


def draw(ax: Any, calls: Sequence[Call]) -> Figure:
    """Up to three sensors side by side, those with the most firmly contradicted labels first."""
    shown: list[Call] = []
    for call in [*contradictions(calls), *sorted(calls, key=lambda c: (not c.phase, not c.sensor))]:
        if not any(_is_near(call, other) for other in shown) and (call.sensor or not shown):
            shown.append(call)
        if len(shown) == _MAX_PANELS:
            break
    if ax is not None:
        _draw_panel(None, shown[0], ax)
        return titled(ax, "")
    figure = new_figure(_PANEL_INCHES[0] * len(shown), _PANEL_INCHES[1])
    for panel, call in zip(figure.subfigures(1, len(shown), squeeze=False)[0], shown, strict=True):
        _draw_panel(panel, call)
    return figure


def _is_near(call: Call, other: Call) -> bool:
    same = call.sensor is not None and call.sensor == other.sensor
    scale = call.waveforms.metadata.time_scale if call.waveforms else 1
    return same and abs(call.time - other.time) <= _NEARBY_S / scale


def _draw_panel(panel: Any, call: Call, ax: Any = None) -> None:
    """Components and envelopes on a panel; or only the components, stacked, on ``ax``."""
    view: WaveformView | None = call.waveforms
    if view is None or call.sensor is None:
        # A call read from a comment, or a live one, knows no waveforms.
        say(ax or panel.subplots(), f"{plain(call.headline())}\n(no waveforms to show)")
        return
    nearby = [other for other in view.calls[call.sensor] if _is_near(call, other)]
    nearby.sort(key=lambda other: (other != call, abs(other.time - call.time)))
    nearby = sorted(nearby[:_MAX_CALLS], key=lambda other: other.time)
    zero = call.time.timestamp
    scale = view.metadata.time_scale
    start = nearby[0].time.timestamp - _LEAD_S / scale
    end = nearby[-1].time.timestamp + _TAIL_S / scale
    sensor = view.read(call.sensor, start - _SETTLING_S, end + 1)
    axes = [ax] if ax is not None else panel.subplots(6, 1, sharex=True)
    _draw_components(axes[:3], sensor, view, zero, (start, end))
    if ax is None:
        _draw_envelopes(axes[3:], call.sensor, sensor, view, zero, (start, end))
        panel.suptitle(plain(f"{call.sensor}, model {call.method}"))
        panel.align_ylabels(axes)
    axes[-1].set(xlim=(start - zero, end - zero), xlabel=f"Seconds after {call.time}")
    for number, shown in enumerate(nearby):
        _mark(axes, shown, shown.time.timestamp - zero, AFTER_S / scale, row=number)


def _draw_components(
    axes: Any, sensor: Sensor, view: WaveformView, zero: float, span: tuple[float, float]
) -> None:
    channels = waveform_channels(sensor)
    oriented = view.metadata.orient(channels.keys(), zero)
    seed_ids = sorted(channels, reverse=True)[:3] if isinstance(oriented, str) else oriented
    traces = []
    for place, seed_id in enumerate(seed_ids):
        runs = list(unbroken_runs([segment.during(*span) for segment in channels[seed_id]]))
        offset = np.median(np.concatenate([run.samples for run in runs])) if runs else 0.0
        traces += [(place, run, run.samples - offset) for run in runs]
    # One scale, since the ratio of the components is what the eye should judge.
    reach = 1.05 * (max((float(np.abs(motion).max()) for *_, motion in traces), default=0) or 1)
    drop = 2 * reach * (len(axes) == 1)
    for place, run, motion in traces:
        seconds = run.start - zero + np.arange(len(motion)) / run.rate
        axes[place % len(axes)].plot(seconds, motion - place * drop, color="black", linewidth=0.5)
    names = [plain(seed_id.rpartition(".")[2]) for seed_id in seed_ids]
    for row, name in zip(axes, names, strict=False):
        row.set(ylim=(-reach - 2 * drop, reach), ylabel=plain(seed_ids[0][:-1]) if drop else name)
    if drop:
        axes[0].set_yticks(-drop * np.arange(len(names)), names)
    for row in axes[len(seed_ids) :]:
        row.set(yticks=[], ylabel="no data")


def _draw_envelopes(
    axes: Any, name: str, sensor: Sensor, view: WaveformView, zero: float, span: tuple[float, float]
) -> None:
    if channels := waveform_channels(sensor):
        made = sensor_envelopes(name, Sensor(channels), view.metadata, HIGHPASS_HZ)
        index = WaveformIndex.of([] if isinstance(made, str) else made)
        sensor = index.sensors(name.split(".")[1], *span).get(name, Sensor())
    for row, (quantity, title, si_unit) in zip(axes, _QUANTITIES, strict=True):
        for part, direction, colour in (("z", "vertical", GREEN), ("h", "horizontal", PURPLE)):
            seed_id = name + COMPONENT_CODES[f"{quantity}_{part}"]
            for number, run in enumerate(sensor.channels.get(seed_id, [])):
                run = run.during(*span)
                edges = run.start - zero + np.arange(len(run.samples) + 1)
                label = None if number else direction
                row.stairs(run.samples, edges, baseline=None, color=colour, label=label, lw=1.5)
        unit = sensor.units.get(seed_id, "")
        unit = (
            si_unit if unit == si_unit.replace("²", "**2") else unit.replace("counts", "unscaled")
        )
        row.set_ylabel(plain(title) + (f"\n({plain(unit)})" if unit else ""), fontsize="small")
        if row.has_data() and row.dataLim.y1 > 0:
            row.set_yscale("log")
            # A whole decade, so that the axis always has a labelled tick.
            low, high = row.get_ylim()
            row.set_ylim(low, max(high, 10 * low))
            row.tick_params(axis="y", which="minor", labelleft=False)
        else:
            row.set_yticks([])
    if axes[0].has_data():
        axes[0].legend(loc="upper left", fontsize="small", frameon=False)


def _mark(axes: Any, call: Call, seconds: float, seen_s: float, row: int) -> None:
    colour = PHASE_COLOURS[call.phase]
    for each in axes:
        each.axvline(seconds, color=colour, linewidth=1)
        each.axvspan(seconds, seconds + seen_s, color=colour, alpha=0.1, linewidth=0)
    text = f"{call.phase} {call.probability:.2f}" if call.phase else str(call.reason)
    if call.contradicts_label:
        text += f" (labelled {call.label})"
    near_the_end = np.interp(seconds, axes[0].get_xlim(), (0, 1)) > 0.7
    axes[0].annotate(
        plain(text),
        (seconds, 1),
        xycoords=("data", "axes fraction"),
        xytext=(0, 3 + 12 * row),
        textcoords="offset points",
        ha="right" if near_the_end else "left",
        color=colour,
        fontweight="bold" if call.contradicts_label else "normal",
    )


def draw_scores(ax: Any, log_odds: Floats, is_p: Bools, headline: str) -> Figure:
    """Histograms of held-out P and S picks' scores, as in Cua's figures E.1 to E.4."""
    axes = ax or new_figure(7, 4).subplots()
    scores = log_odds / np.log(10)
    bins = np.linspace(-1, 1, 41) * max(np.abs(scores).max(), 1)
    for phase, own in (("P", is_p), ("S", ~is_p)):
        colour = PHASE_COLOURS[phase]
        axes.hist(scores[own], bins.tolist(), color=colour, alpha=0.6, label=f"labelled {phase}")
    axes.axvline(0, color=GREY, linestyle="--", label="boundary")
    axes.set(xlabel="log10 of the odds of P against S", ylabel="Held-out picks")
    axes.margins(y=0.2)
    axes.legend(loc="upper center", ncols=3, frameon=False, fontsize="small")
    return titled(axes, headline)
