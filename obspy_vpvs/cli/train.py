"""``obspy-vpvs train``."""

import argparse

from obspy_vpvs.cli import options
from obspy_vpvs.cli.waveform_options import add_waveform_inputs, protect_inputs


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_waveform_inputs(parser)
    parser.add_argument(
        "--model",
        default="default",
        help="the kind to fit: default, or the features of cua-a, cua-v, cua-av or cua-avd",
    )
    options.add_output(parser, "the model as .json, for --model of classify and live")
    options.add_plot(parser)
    options.add_json(parser)
    options.add_quiet(parser)
    options.add_seed(parser)
    options.add_parallel(parser)


def run(args: argparse.Namespace) -> None:
    import warnings

    from obspy_vpvs.api.train import train_classifier
    from obspy_vpvs.core.errors import VpVsWarning

    options.check_outputs(args, (".json",))
    protect_inputs(args, *args.catalogs)
    if not args.output:
        warnings.warn("without -o the model is scored but not saved", VpVsWarning, stacklevel=1)
    with options.executor_from(args) as executor:
        trained = train_classifier(
            args.waveforms,
            args.catalogs,
            args.inventory,
            args.model,
            units=args.units,
            seed=args.seed,
            executor=executor,
            progress=not args.quiet,
        )
    if args.output:
        trained.save(args.output)
    if args.plot:
        trained.plot(args.plot)
    options.report(args, trained)
