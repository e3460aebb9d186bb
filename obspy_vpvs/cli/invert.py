"""``obspy-vpvs invert``."""

import argparse

from obspy_vpvs.cli import options


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("files", nargs="+", metavar="FILE", help="tables of distance and time, or catalogs")
    add(
        "--phase",
        type=str.upper,
        choices=("P", "S", "PS"),
        default="PS",
        help="the phase to invert (default: P and S if both are there; unnamed times are P)",
    )
    add(
        "--source-depth",
        type=float,
        default=0.0,
        metavar="KM",
        help="for a table without depths (default 0)",
    )
    add(
        "--strip-depth",
        type=float,
        default=0.0,
        metavar="KM",
        help="take the reference as known down to here (default 0)",
    )
    add(
        "--reference",
        default="ak135",
        metavar="MODEL",
        help="a TauP model's name, or a .nd, .tvel or .npz file (default ak135)",
    )
    for unit in ("deg", "km"):
        add(
            f"--breaks-{unit}",
            type=_breaks,
            default=(),
            metavar="X,X",
            help=f"distances in {unit} where the curve kinks; P:X or S:X for one phase",
        )
    add("--depth-step", type=float, metavar="KM", help="default: 50 in the mantle, finer above")
    add(
        "--resamples",
        type=int,
        default=200,
        metavar="N",
        help="copies behind the 95%% band (default 200; 0 for none)",
    )
    options.add_seed(parser)
    options.add_output(parser, ".csv, .json, .nd (TauP model) or .xml (the catalog with a comment)")
    options.add_plot(parser)
    options.add_json(parser)
    options.add_quiet(parser)
    options.add_parallel(parser)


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
    from obspy_vpvs.api.invert import invert_travel_times
    from obspy_vpvs.core.errors import InputError
    from obspy_vpvs.io.files import expand_paths, suffix_of
    from obspy_vpvs.io.profile_output import ENDINGS
    from obspy_vpvs.io.travel_time_tables import is_time_table

    options.check_outputs(args, ENDINGS + options.CATALOG_ENDINGS)
    paths = expand_paths(args.files)
    annotate = args.output and suffix_of(args.output) in options.CATALOG_ENDINGS
    if annotate and is_time_table(paths[0]):
        raise InputError(f"cannot write {args.output}: a table has no catalog to hold a comment")
    if args.output and not annotate:
        options.refuse_input(args.output, [*paths, args.reference])
    with options.executor_from(args) as executor:
        profile = invert_travel_times(
            args.files,
            phase=args.phase,
            source_depth_km=args.source_depth,
            strip_depth_km=args.strip_depth,
            reference=args.reference,
            breaks_deg=args.breaks_deg,
            breaks_km=args.breaks_km,
            depth_step_km=args.depth_step,
            resamples=args.resamples,
            seed=args.seed,
            executor=executor,
            progress=not args.quiet,
        )
    if annotate:
        from obspy_vpvs.io.annotate import write_annotated

        write_annotated(args.files, args.output, profile, progress=not args.quiet)
    elif args.output:
        profile.write(args.output)
    if args.plot:
        profile.plot(args.plot)
    options.report(args, profile)
