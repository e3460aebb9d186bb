"""Parse the command line, run one subcommand, and turn mistakes into one message."""

import argparse
import gc
import os
import re
import sys
import warnings
from collections.abc import Sequence
from contextlib import nullcontext
from importlib import import_module

from obspy_vpvs.cli.stdout import reserved_stdout
from obspy_vpvs.core.errors import OptionError, VpVsError, VpVsWarning
from obspy_vpvs.version import __version__

COMMANDS = {
    "wadati": "Vp/Vs and origin times from a catalog's P and S picks",
    "insitu": "Vp/Vs inside earthquake clusters, from differential times",
    "monitor": "Vp/Vs against time, depth, place and station",
    "check": "find faulty picks and station clocks",
    "model": "Vp and Vp/Vs of the rock, layer by layer, from local earthquakes",
    "tomography": "Vp/Vs in three dimensions, with an error at every point",
    "invert": "velocity against depth from travel times (Herglotz-Wiechert)",
    "classify": "tell P from S at picks, from three-component waveforms",
    "train": "fit a P/S model to your own picks",
    "associate": "group loose picks into earthquakes, and fit their Vp/Vs",
    "live": "detect and label P and S on live or replayed streams",
    "show": "print the results stored in a catalog's comments",
    "examples": "copy the manual's example files into a folder",
}
# argparse would take -5,0,3 and -1e-3 for flags; no flag starts so.
_NEGATIVE = re.compile(r"-(\.?\d|inf\b)", re.IGNORECASE)


def _parser(chosen: str | None) -> tuple[argparse.ArgumentParser, dict[str, str]]:
    """The parser, and the flag for each keyword of the chosen command."""
    flags: dict[str, str] = {}
    parser = argparse.ArgumentParser(
        prog="obspy-vpvs", description="Vp/Vs with honest error bars.", allow_abbrev=False
    )
    parser.add_argument("--version", action="version", version=f"%(prog)s {__version__}")
    commands = parser.add_subparsers(dest="command", metavar="COMMAND", required=True)
    for name, summary in COMMANDS.items():
        # No abbreviations: one that works today would break when an option is added.
        command = commands.add_parser(name, help=summary, description=summary, allow_abbrev=False)
        if name == chosen:
            command._negative_number_matcher = _NEGATIVE
            import_module(f"obspy_vpvs.cli.{name}").add_arguments(command)
            flags = {a.dest: a.option_strings[-1] for a in command._actions if a.option_strings}
    return parser, flags


def _print_warning(message: Warning | str, *where: object, **more: object) -> None:
    from tqdm import tqdm

    tqdm.write(f"obspy-vpvs: warning: {message}", file=sys.stderr)  # on a line clear of any bar


def main(argv: Sequence[str] | None = None) -> int:
    """Run the command. The status is 0, 2 for a user's mistake, or 130 after Ctrl-C."""
    words = list(sys.argv[1:] if argv is None else argv)
    parser, flags = _parser(words[0] if words else None)
    args = parser.parse_args(words)
    # Catalogs make millions of objects and no cycles; the default collector would spend a tenth
    # of the run on them.
    gc.set_threshold(100_000)
    stdout = reserved_stdout() if getattr(args, "json", False) else nullcontext(sys.stdout)
    try:
        with warnings.catch_warnings(), stdout as args.stdout:
            warnings.simplefilter("default", VpVsWarning)
            warnings.showwarning = _print_warning
            import_module(f"obspy_vpvs.cli.{args.command}").run(args)
        sys.stdout.flush()
    except BrokenPipeError:
        # The reader, such as `head`, has what it wanted; silence the flush at exit too.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    except (VpVsError, OSError) as error:
        message = error.worded(flags) if isinstance(error, OptionError) else error
        print(f"obspy-vpvs: error: {message}", file=sys.stderr)
        return 2
    except KeyboardInterrupt:
        return 130
    return 0
