"""Time and memory of ``wadati IN -o OUT`` as a whole process, beside ObsPy's read and write."""

import sys
import tempfile
from pathlib import Path

sys.path.insert(0, str(Path(__file__).parent.parent))
from support.process_timing import COMMAND, measure
from support.quakeml_samples import write_simulated

ROUND_TRIP = "import sys, obspy; obspy.read_events(sys.argv[1]).write(sys.argv[2], 'QUAKEML')"


def timed(label, *words):
    """The best of three runs."""
    wall, cpu, peak_gb, _ = min(measure(words) for _ in range(3))
    print(f"{label}: {wall:.2f} s ({cpu:.2f} s CPU), {1000 * peak_gb:.0f} MB", flush=True)
    return wall


def main():
    with tempfile.TemporaryDirectory() as folder:
        source, output = Path(folder, "in.xml"), Path(folder, "out.xml")
        for n_picks in (50_000, 500_000):
            write_simulated(source, n_picks // 20)
            label = f"{n_picks:,} picks, {source.stat().st_size / 1e6:.0f} MB"
            ours = timed(label, *COMMAND, "wadati", source, "-o", output, "-q")
            if n_picks == 50_000:
                theirs = timed(
                    "  read_events and write", sys.executable, "-c", ROUND_TRIP, source, output
                )
                print(f"  {theirs / ours:.1f} times faster")


if __name__ == "__main__":
    main()
