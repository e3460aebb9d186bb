"""``obspy-vpvs classify``."""

import argparse
from functools import partial

from obspy_vpvs.cli import options

TIME_SCALE = (
    "--time-scale",
    "N",
    "treat the data as N times slower, for very small events; times stay true (default 1)",
)


def add_arguments(parser: argparse.ArgumentParser) -> None:
    models = "default, cua-a, cua-v, cua-av, cua-avd, or a file made by train"
    options.add_waveform_inputs(parser, models)
    options.numbers(parser, TIME_SCALE)
    text = "in -o, change the phase hints that a call surer than this contradicts, such as 0.95"
    options.numbers(parser, ("--relabel", "PROBABILITY", text))
    options.add_common(
        parser,
        "QuakeML with a comment on each pick (may be the input), a folder/ with one such file "
        f"for each input, {options.TABLES} with a row for each pick, or .json",
    )


def run(args: argparse.Namespace) -> None:
    from obspy_vpvs.cli.running import call, outputs
    from obspy_vpvs.core.errors import InsufficientDataError, OptionError, warn
    from obspy_vpvs.core.options import number
    from obspy_vpvs.io.catalogs.sources import CatalogFiles
    from obspy_vpvs.io.files import suffix_of
    from obspy_vpvs.jobs.associate.events import QUAKEML_ENDINGS, loose_quakeml
    from obspy_vpvs.jobs.classify.api import classify_picks
    from obspy_vpvs.jobs.classify.result import PhaseCalls

    if args.relabel is not None:
        number("relabel", args.relabel, 0.5, 1, closed=True)
        if all(suffix_of(path) in PhaseCalls.formats for path in args.output):
            raise OptionError("`relabel` changes a catalog: name one to write, such as -o out.xml")
    files = CatalogFiles(args.picks)
    formats = dict(PhaseCalls.formats)
    with outputs(args, formats, files) as deliver:
        calls = call(classify_picks, args, args.waveforms, files)
        if not calls:
            raise InsufficientDataError(f"no picks in {', '.join(files)}")
        if {one.reason for one in calls if one.sensor} == {"missing_component"}:
            raise InsufficientDataError("no sensor can be used: each lacks a component")
        if all(one.reason == "no_data" for one in calls):
            example = f"such as {calls[0].seed_id} at {calls[0].time}"
            warn(f"the waveforms hold none of the picks' stations at their times, {example}")
        if len(files.files) == 1 and not any(one.event_id for one in calls):
            # A table's conversion has no place for picks of no event.
            records = [pick for event in files.files[0].records() for pick in event.picks]
            formats |= dict.fromkeys(QUAKEML_ENDINGS, partial(loose_quakeml, records))
        written, text = calls, str(calls)
        if args.relabel:
            written = calls.relabel(args.relabel)
            n_changed = sum(old is not new for old, new in zip(calls, written, strict=True))
            text += f"\nRelabelled {n_changed}; each comment keeps the old label."
        deliver(written, calls, text)
