"""Calls on the records of Iceland and Rutford, which no training saw; and the speed on files."""

import logging
import os
import sys
import warnings
from pathlib import Path

sys.path.insert(0, str(Path(__file__).parents[1]))
from support.blind_records import at_rate, iceland, ratio_moved, with_calls
from support.process_timing import COMMAND, measure

import obspy_vpvs as vpvs

DATA = Path(os.environ["OBSPY_VPVS_REFERENCE_DATA"])


def with_dead_horizontal(stream):
    stream = stream.copy()
    for trace in stream.select(component="E"):
        trace.data[:] = 0
    return stream


def blind():
    stream, picks = iceland(DATA)
    cases = {f"{stream[0].stats.sampling_rate:g} Hz": stream}
    cases |= {f"{rate} Hz": at_rate(stream, rate) for rate in (40, 25, 20)}
    cases["one dead horizontal"] = with_dead_horizontal(stream)
    for name, records in cases.items():
        called = with_calls(picks, calls := vpvs.detect_phases(records))
        late = (called.called - called.time).groupby(called.phase)
        cells = (f"{phase} {s.count()} of {len(s)}, {s.median():+.3f} s" for phase, s in late)
        moved = f"the ratio moves by {ratio_moved(called, 'called', 'time'):+.4f}"
        print(f"Iceland, {name}", *cells, moved, vpvs.associate(calls).headline(), sep="; ")
    for scale in 4, 8:
        calls = vpvs.detect_phases(DATA / "networks/rutford/icequakes.mseed", time_scale=scale)
        result = vpvs.associate(calls)
        print(f"Rutford, time scale {scale}: {len(calls)} calls; {result.headline()}", result.ci95)


def speed():
    folders = DATA / "waveforms/ridgecrest/continuous", DATA / "network"
    files = [path for folder in folders for path in folder.glob("*.mseed")]
    for jobs in 1, 2:
        wall, _, peak_gb, _ = measure([*COMMAND, "live", "--replay", *files, "-q", "--jobs", jobs])
        print(f"Ridgecrest, --jobs {jobs}: {wall:.1f} s, {1000 * peak_gb:.0f} MB")


if __name__ == "__main__":
    logging.disable(logging.WARNING)
    warnings.simplefilter("ignore", vpvs.VpVsWarning)
    speed() if "speed" in sys.argv else blind()
