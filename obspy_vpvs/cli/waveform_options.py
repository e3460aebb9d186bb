"""The inputs that ``classify`` and ``train`` share."""

import argparse
import os

from obspy_vpvs.cli.options import refuse_input
from obspy_vpvs.core.errors import InputError


def add_waveform_inputs(parser: argparse.ArgumentParser) -> None:
    """Waveforms, ``--picks``, ``--inventory`` and ``--units``."""
    parser.add_argument(
        "waveforms",
        nargs="+",
        metavar="WAVEFORMS",
        help="files, folders, the root of an SDS archive, or the URL of an FDSN service",
    )
    parser.add_argument(
        "--picks",
        dest="catalogs",
        action="append",
        required=True,
        metavar="FILE",
        help="a catalog in any format, a folder of them or a quoted pattern; may be repeated",
    )
    parser.add_argument(
        "--inventory", metavar="FILE", help="StationXML, for gains and orientations"
    )
    parser.add_argument(
        "--units", help="of samples that are already corrected, such as m/s or nm/s"
    )


def protect_inputs(args: argparse.Namespace, *more_inputs: str) -> None:
    """Refuse an output that would replace a waveform file, the inventory or another input."""
    from obspy_vpvs.io.waveform_sources import file_holdings

    inputs = [name for name in (*args.waveforms, args.inventory, *more_inputs) if name]
    for output in filter(os.path.isfile, filter(None, (args.output, args.plot))):
        refuse_input(output, inputs)
        # It may have come in with a folder or a pattern.
        if not isinstance(file_holdings(output), str):
            raise InputError(f"cannot write {output}: it holds waveforms; choose another name")
