"""``obspy-vpvs live``: detect and label P and S on a SeedLink server's streams, or on files."""

import argparse
import json
from collections.abc import Callable, Iterator
from concurrent.futures import Executor
from contextlib import ExitStack, closing, contextmanager
from functools import partial
from typing import TYPE_CHECKING, NamedTuple, TextIO

from obspy_vpvs.cli import options
from obspy_vpvs.cli.classify import TIME_SCALE
from obspy_vpvs.core.errors import InputError, warn
from obspy_vpvs.core.options import chosen, number, whole

if TYPE_CHECKING:
    from obspy_vpvs.live.detection.settings import Settings
    from obspy_vpvs.live.events.earthquake import Given
    from obspy_vpvs.live.events.finder import EventFinder
    from obspy_vpvs.live.faults import FaultLog
    from obspy_vpvs.live.output.pick_files import PickFiles
    from obspy_vpvs.live.service import Service
    from obspy_vpvs.live.sources.patterns import Selection
    from obspy_vpvs.live.sources.recordings import Recordings


def add_arguments(parser: argparse.ArgumentParser) -> None:
    """The subcommand's arguments."""
    add = parser.add_argument
    add("server", nargs="?", metavar="HOST:PORT", help="the SeedLink server; there is no default")
    add(
        "--replay", nargs="+", metavar="FILE", help="files, folders or an SDS archive, not a server"
    )
    text = "NET.STA.LOC.CHA with ? and *, as 'CI.*..HH?'; needed with a server"
    add("--streams", nargs="+", action="extend", metavar="PATTERN", help=text)
    add("--state", metavar="FILE", help="resume from this file, and keep it up to date")
    add("--protocol", type=int, choices=(3, 4), help="SeedLink version (default: the newest)")
    options.numbers(
        parser, ("--timeout", "S", "reconnect after this long without data (default 60)")
    )
    options.add_parallel(parser)

    calls = parser.add_argument_group("calls")
    calls.add_argument("--model", default="default", help="a model of `classify`, by name or file")
    calls.add_argument("--inventory", metavar="FILE", help="StationXML, for gains and orientations")
    calls.add_argument("--units", help="the samples are already in these units, such as m/s")
    options.numbers(
        calls,
        TIME_SCALE,
        ("--threshold", "R", "trigger on this rise in energy (default: the picker, or 4.5)"),
        ("--vp", "KM/S", "P velocity for distances (default 6)"),
        ("--vpvs", "R", "Vp/Vs for distances (default 1.73)"),
        ("--max-s-minus-p=max_s_minus_p_s", "S", "longest S-P to pair (default 30 / time scale)"),
    )
    events = parser.add_argument_group("earthquakes")
    text = "also group the calls into earthquakes, and keep a running Vp/Vs"
    events.add_argument("--events", action="store_true", help=text)
    options.numbers(events, ("--window-events", "N", "in the running Vp/Vs (default 50)"), kind=int)
    options.numbers(events, ("--wait", "S", "wait this long for a late station (default 30)"))
    output = parser.add_argument_group("output")
    add = output.add_argument
    add("--json", action="store_true", help="print one JSON object a line")
    text = (
        "also write QuakeML picks: into this folder, or NAME-TIME.xml for NAME.xml; may be repeated"
    )
    add("-o", "--output", action="append", default=[], metavar="PATH", help=text)
    add("--rotate", type=int, metavar="S", help="data time in each QuakeML file (default 3600)")
    options.numbers(
        output,
        ("--status", "S", "print the status line this often (default 60)"),
        ("--silent-after", "S", "report a stream that sends nothing for this long (default 120)"),
    )
    add("-q", "--quiet", action="store_true", help="log only faults")
    parser.set_defaults(timeout=60, rotate=3600, status=60, silent_after=120)


def run(args: argparse.Namespace) -> None:
    """Run until the replay ends, or until Ctrl-C or SIGTERM."""
    if (args.server is None) == (args.replay is None):
        raise InputError("give either a server (HOST:PORT, before --streams) or --replay FILES")
    if args.server is not None and not args.streams:
        raise InputError("say which streams to ask for, as in --streams 'CI.*..HH?'")
    if not args.events and (args.wait, args.window_events) != (None, None):
        raise InputError("--wait and --window-events go with --events")
    is_split = args.replay is not None and args.state is None
    if not is_split and (args.jobs != 1 or args.scheduler):
        raise InputError("--jobs and --scheduler go with --replay, and not with --state")
    whole("rotate", args.rotate, 1)
    for name in ("timeout", "status", "silent_after"):
        number(name, getattr(args, name), 0, 1e9)
    with ExitStack() as stack:
        stack.enter_context(_log_to_stderr(args.quiet))
        if is_split:
            return _replay_by_station(args)
        try:
            stack.enter_context(_on_signal(_abandon))
            service = _service(args, stack)
            stack.enter_context(_on_signal(service.stop))
        except _Abandoned:
            return
        service.run()


class _Abandoned(BaseException):
    """A signal came during start-up, when there is nothing to finish."""


def _abandon() -> None:
    raise _Abandoned


class _Chosen(NamedTuple):
    """What both ways of running need."""

    settings: "Settings"
    selection: "Selection | None"
    finder: "EventFinder | None"
    show: Callable[["Given"], None]
    pick_files: list["PickFiles"]


def _chosen(args: argparse.Namespace) -> _Chosen:
    from obspy_vpvs.jobs.classify.caller import require_units
    from obspy_vpvs.live.detection.settings import Settings
    from obspy_vpvs.live.events.finder import EventFinder
    from obspy_vpvs.live.output.pick_files import PickFiles
    from obspy_vpvs.live.sources.patterns import Selection

    given = {name: value for name, value in vars(args).items() if value is not None}
    selection = Selection(args.streams) if args.streams else None
    settings = chosen(Settings.of, given)
    require_units(settings.model, settings.metadata)
    given["max_s_minus_p_s"] = settings.max_s_minus_p_s
    return _Chosen(
        settings,
        selection,
        chosen(EventFinder, given) if args.events else None,
        partial(_print_json, args.stdout) if args.json else _print_line,
        [PickFiles(path, args.rotate) for path in dict.fromkeys(args.output)],
    )


def _recordings(
    args: argparse.Namespace,
    selection: "Selection | None",
    faults: "FaultLog",
    executor: Executor | None = None,
) -> "Recordings":
    """The streams of ``--replay`` that ``--streams`` asks for."""
    from obspy_vpvs.io.waveforms.opening import traces_or_files
    from obspy_vpvs.live.sources.recordings import Recordings

    given = traces_or_files(args.replay)
    recordings = Recordings.of_either(*given, faults, executor, not args.quiet)
    if selection is None:
        return recordings
    held = {trace.seed_id for trace in recordings.traces}
    unmatched = [str(p) for p in selection.patterns if not any(map(p.matches, held))]
    if len(unmatched) == len(selection.patterns):
        raise InputError(f"no stream in the files matches {', '.join(unmatched)}")
    if unmatched:
        warn(f"no stream in the files matches {', '.join(unmatched)}")
    return recordings.selected(selection.matches)


def _replay_by_station(args: argparse.Namespace) -> None:
    """Make all calls as `detect_phases` does, and then give them in order of time."""
    from obspy_vpvs.cli.running import executor_for
    from obspy_vpvs.live.faults import FaultLog, log
    from obspy_vpvs.live.output.outlet import Outlet
    from obspy_vpvs.live.output.status import NO_LATENCY, status_line
    from obspy_vpvs.live.stored_data import calls_in

    settings, selection, finder, show, pick_files = _chosen(args)
    faults = FaultLog()
    with executor_for(args) as executor:
        recordings = _recordings(args, selection, faults, executor)
        calls = calls_in(recordings, settings, faults, executor, not args.quiet)
    outlet = Outlet(show, pick_files, faults)
    try:
        for given in finder.among(calls) if finder else calls:
            outlet.give(given)
            outlet.write_due()
    finally:
        outlet.write()
    stations = {trace.seed_id.rsplit(".", 2)[0] for trace in recordings.traces}
    log.info("status: %s", status_line(len(stations), NO_LATENCY, faults, 0, len(calls)))


def _service(args: argparse.Namespace, stack: ExitStack) -> "Service":
    from obspy_vpvs.jobs.classify.caller import NEEDS_COMPONENTS
    from obspy_vpvs.live.detection.network import Network
    from obspy_vpvs.live.resuming.state_file import StateFile
    from obspy_vpvs.live.service import Service, Source
    from obspy_vpvs.live.sources.replay import ReplaySource
    from obspy_vpvs.live.sources.seedlink import SeedLinkSource

    settings, selection, finder, show, pick_files = _chosen(args)
    network, state = Network(settings), None
    source: Source
    if args.server is not None and selection:
        if all(pattern.channel.endswith("Z") for pattern in selection.patterns):
            raise InputError(f"--streams asks for vertical channels only, but {NEEDS_COMPONENTS}")
        source = SeedLinkSource(
            args.server, selection, protocol=args.protocol, timeout_s=args.timeout
        )
    else:
        source = ReplaySource(_recordings(args, selection, network.faults), network.faults)
    if args.state:
        state = stack.enter_context(closing(StateFile(args.state, finder, settings.time_scale)))
    return Service(
        source,
        network,
        show,
        selection=selection,
        state=state,
        pick_files=pick_files,
        status_every_s=args.status,
        silent_after_s=args.silent_after,
        finder=finder,
    )


def _print_json(stdout: TextIO, call: "Given") -> None:
    # One write, so that a kill cannot leave a line without its end.
    print(json.dumps(call.to_dict()) + "\n", end="", file=stdout, flush=True)


def _print_line(call: "Given") -> None:
    from obspy_vpvs.live.events.earthquake import Earthquake
    from obspy_vpvs.live.faults import utc_text

    if isinstance(call, Earthquake):
        print(call.headline() + "\n", end="", flush=True)
        return
    verdict = f"{call.phase} {call.probability:.2f}" if call.phase else f"? {call.reason}"
    line = f"{utc_text(call.time.timestamp)}  {call.seed_id:<15}  {verdict}"
    if call.s_minus_p_s is not None:
        line += f"  S-P {call.s_minus_p_s:.2f} s  {call.distance_km:.1f} km"
    print(line + "\n", end="", flush=True)


@contextmanager
def _log_to_stderr(quiet: bool) -> Iterator[None]:
    import logging
    import time

    formatter = logging.Formatter("%(asctime)s %(message)s", "%Y-%m-%dT%H:%M:%SZ")
    formatter.converter = time.gmtime
    handler = logging.StreamHandler()
    handler.setFormatter(formatter)
    ours, client = logging.getLogger("obspy_vpvs.live"), logging.getLogger("seedlink_client")
    level = ours.level
    ours.setLevel(logging.WARNING if quiet else logging.INFO)
    for logger in (ours, client):
        logger.addHandler(handler)
    try:
        yield
    finally:
        ours.setLevel(level)
        for logger in (ours, client):
            logger.removeHandler(handler)


@contextmanager
def _on_signal(stop: Callable[[], None]) -> Iterator[None]:
    """Stop between two packets; at a second signal, also out of a write that blocks."""
    import signal
    import threading

    received = []

    def handle(number: int, frame: object) -> None:
        received.append(number)
        if len(received) == 2:
            raise KeyboardInterrupt
        stop()

    in_main = threading.current_thread() is threading.main_thread()
    numbers = (signal.SIGINT, signal.SIGTERM) if in_main else ()
    before = {number: signal.signal(number, handle) for number in numbers}
    try:
        yield
    finally:
        for caught, handler in before.items():
            signal.signal(caught, handler)
