"""``obspy-vpvs train``."""

import argparse

from obspy_vpvs.cli import options


def add_arguments(parser: argparse.ArgumentParser) -> None:
    models = "the kind to fit: default, or the features of cua-a, cua-v, cua-av or cua-avd"
    options.add_waveform_inputs(parser, models)
    options.add_common(parser, "the model as .json, for --model of classify and live", seed=True)


def run(args: argparse.Namespace) -> None:
    from obspy_vpvs.cli.running import call, outputs
    from obspy_vpvs.core.errors import warn
    from obspy_vpvs.jobs.classify.train import train_classifier
    from obspy_vpvs.jobs.classify.trained_model import TrainedModel

    with outputs(args, TrainedModel.formats) as deliver:
        if not args.output:
            warn("without -o the model is scored but not saved")
        deliver(call(train_classifier, args, args.waveforms, args.picks))
