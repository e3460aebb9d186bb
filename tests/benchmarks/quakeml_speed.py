"""Time and memory of ``wadati IN -o OUT`` as a whole process, beside ObsPy's read and write."""

import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path

sys.path.insert(0, str(Path(__file__).parent.parent))
from support.quakeml_samples import write_simulated

ROUND_TRIP = "import sys, obspy; obspy.read_events(sys.argv[1]).write(sys.argv[2], 'QUAKEML')"


def measure(label, *words):
    start = time.perf_counter()
    process = subprocess.Popen([sys.executable, *map(str, words)], stdout=subprocess.DEVNULL)
    _, status, usage = os.wait4(process.pid, 0)
    if status:
        sys.exit(f"{label} failed")
    wall, cpu = time.perf_counter() - start, usage.ru_utime + usage.ru_stime
    print(f"{label}: {wall:.2f} s ({cpu:.2f} s CPU), {usage.ru_maxrss / 1024:.0f} MB", flush=True)
    return wall


def main():
    with tempfile.TemporaryDirectory() as folder:
        source, output = Path(folder, "in.xml"), Path(folder, "out.xml")
        for n_picks in (50_000, 500_000):
            write_simulated(source, n_picks // 20)
            label = f"{n_picks:,} picks, {source.stat().st_size / 1e6:.0f} MB"
            ours = measure(label, "-m", "obspy_vpvs", "wadati", source, "-o", output, "-q")
            if n_picks == 50_000:
                theirs = measure("  read_events and write", "-c", ROUND_TRIP, source, output)
                print(f"  {theirs / ours:.1f} times faster")


if __name__ == "__main__":
    main()
