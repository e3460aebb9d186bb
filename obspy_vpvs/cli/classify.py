"""``obspy-vpvs classify``."""

import argparse
import warnings
from typing import Any

from obspy_vpvs.cli import options
from obspy_vpvs.cli.waveform_options import add_waveform_inputs, protect_inputs
from obspy_vpvs.core.errors import InputError, InsufficientDataError, VpVsWarning

_COLUMNS = "time seed_id phase probability reason label old_label method sensor event_id pick_id"


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_waveform_inputs(parser)
    parser.add_argument(
        "--model",
        default="default",
        help="default, cua-a, cua-v, cua-av, cua-avd, or a file made by train",
    )
    parser.add_argument(
        "--relabel",
        type=_probability,
        metavar="PROBABILITY",
        help="in -o, change the phase hints that a call surer than this contradicts, such as 0.95",
    )
    options.add_output(
        parser,
        "QuakeML with a comment on each pick (may be the input), a folder/ with one such file "
        "for each input, .csv with a row for each pick, or .json",
    )
    options.add_plot(parser)
    options.add_json(parser)
    options.add_quiet(parser)
    options.add_parallel(parser)


def _probability(text: str) -> float:
    try:
        if 0.5 <= float(text) <= 1:
            return float(text)
    except ValueError:
        pass
    raise argparse.ArgumentTypeError(f"{text!r} is not a probability from 0.5 to 1, such as 0.95")


def run(args: argparse.Namespace) -> None:
    from obspy_vpvs.adapters.phase_summary import summary
    from obspy_vpvs.api.classify import classify_onsets
    from obspy_vpvs.cli.catalog_output import open_catalogs, write_result
    from obspy_vpvs.io.csv_output import csv_text
    from obspy_vpvs.io.files import suffix_of
    from obspy_vpvs.io.waveforms import read_onsets

    if args.relabel and (not args.output or suffix_of(args.output) in (".csv", ".json")):
        raise InputError("--relabel changes a catalog: name one to write, such as -o out.xml")
    protect_inputs(args, args.model)
    files = open_catalogs(args)
    onsets = read_onsets(files, not args.quiet)
    if not onsets:
        raise InsufficientDataError(f"no picks in {', '.join(args.catalogs)}")
    with options.executor_from(args) as executor:
        calls: Any = classify_onsets(
            args.waveforms, onsets, args.inventory, args.model, args.units, executor, not args.quiet
        )
    if all(call.reason == "no_data" for call in calls):
        warnings.warn(
            f"the waveforms hold none of the picks' stations at their times, such as "
            f"{calls[0].seed_id} at {calls[0].time}",
            VpVsWarning,
            stacklevel=1,
        )
    written, n_relabelled = calls, None
    if args.relabel:
        written, n_relabelled = _write_relabelled(args, files, calls, onsets)
    else:
        rows = (call.to_dict() for call in calls)
        write_result(args, files, calls, lambda: csv_text(rows, _COLUMNS.split()))
    if args.plot:
        from obspy_vpvs.plot.phase import draw_overview
        from obspy_vpvs.plot.style import save_figure

        save_figure(draw_overview(calls), args.plot)
    options.report(args, written if args.json else summary(calls, n_relabelled))


def _write_relabelled(
    args: argparse.Namespace, files: Any, calls: Any, onsets: Any
) -> tuple[Any, int]:
    from obspy_vpvs.adapters.phase_summary import relabel
    from obspy_vpvs.io.annotate import write_annotated

    written = relabel(calls, onsets, args.relabel)
    changed = [
        (o, new) for o, old, new in zip(onsets, calls, written, strict=True) if new is not old
    ]
    hints: Any = {(onset.event_id, onset.pick_id): call.phase for onset, call in changed}
    write_annotated(files, args.output, written, phase_hints=hints, progress=not args.quiet)
    if located := sum(bool(onset.arrival_phase) for onset, _ in changed):
        warnings.warn(
            f"{located} relabelled picks have arrivals, which keep the phase that their origin "
            "was located with; locate those events again",
            VpVsWarning,
            stacklevel=1,
        )
    return written, len(changed)
