"""``obspy-vpvs invert``."""

import argparse

from obspy_vpvs.cli import options


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("files", nargs="+", metavar="FILE", help="tables of distance and time, or catalogs")
    text = "default: P and S if both are there, where Python's is P; unnamed times are P"
    add("--phase", type=str.upper, choices=("P", "S", "PS"), default="PS", help=text)
    options.numbers(
        parser,
        ("--source-depth=source_depth_km", "KM", "for a table without depths (default 0)"),
        ("--strip-depth=strip_depth_km", "KM", "the reference is known down to here (default 0)"),
        ("--depth-step=depth_step_km", "KM", "default: 50 in the mantle, finer above"),
        ("--reduction-velocity=reduction_velocity_km_s", "KM/S", "the times are reduced by this"),
    )
    text = "a TauP model's name, or a .nd, .tvel or .npz file (default ak135)"
    add("--reference", metavar="MODEL", help=text)
    options.add_stations(parser)
    for unit in ("deg", "km"):
        text = f"distances in {unit} where the curve kinks; P:X or S:X for one phase"
        add(f"--breaks-{unit}", type=_breaks, metavar="X,X", help=text)
        text = f"the distance in {unit} at which a shadow zone starts; P:X or S:X for one phase"
        add(f"--shadow-{unit}", type=_breaks, metavar="X", help=text)
    for name, text in (
        ("breaks", "take no crossover from the phase names or the slope"),
        ("shadow", "use all readings, whatever steps their times have"),
    ):
        add(f"--no-find-{name}", dest=f"find_{name}", action="store_false", help=text)
    add("--resamples", type=int, metavar="N", help="behind the 95%% band (default 200; 0 for none)")
    formats = f"{options.TABLES}, .json, .nd (TauP model) or .xml (the catalog with a comment)"
    options.add_common(parser, formats, seed=True)


def _breaks(text: str) -> dict[str, list[float]]:
    found: dict[str, list[float]] = {"P": [], "S": []}
    for item in text.split(","):
        phase, _, number = item.strip().upper().rpartition(":")
        try:
            for wave in [phase] if phase else found:
                found[wave].append(float(number))
        except (KeyError, ValueError):
            raise argparse.ArgumentTypeError(f"{item!r} is not like 18.5 or S:19.5") from None
    return found


def run(args: argparse.Namespace) -> None:
    from obspy_vpvs.cli.running import call, outputs
    from obspy_vpvs.io.catalogs.sources import CatalogFiles
    from obspy_vpvs.io.files import expand_paths
    from obspy_vpvs.io.tables.travel_times import is_time_table
    from obspy_vpvs.jobs.invert.api import invert_travel_times
    from obspy_vpvs.jobs.invert.result import VelocityProfile

    files = CatalogFiles(args.files)
    catalog = None if is_time_table(expand_paths(files)[0]) else files
    with outputs(args, VelocityProfile.formats, catalog) as deliver:
        deliver(call(invert_travel_times, args, files))
