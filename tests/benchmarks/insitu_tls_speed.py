"""`--method tls` on Düzce against the ODR baseline, as whole processes. Needs odrpack."""

import os
import sys
from pathlib import Path

sys.path.insert(0, str(Path(__file__).parents[1]))

from support.process_timing import COMMAND, measure


def main():
    if "OBSPY_VPVS_REFERENCE_DATA" not in os.environ:
        sys.exit("needs real data: set OBSPY_VPVS_REFERENCE_DATA to its folder")
    folder = Path(os.environ["OBSPY_VPVS_REFERENCE_DATA"]) / "dtcc" / "duzce"
    dt, reloc = folder / "dt.cc", folder / "Duzce.reloc"
    runs = {
        "obspy-vpvs": [*COMMAND, "insitu", dt, "--clusters", reloc, "--method", "tls"],
        "ODR baseline": [
            sys.executable,
            Path(__file__).with_name("insitu_odr_baseline.py"),
            dt,
            reloc,
        ],
    }
    best = []
    for name, words in runs.items():
        wall, cpu, _, output = min(measure(words) for _ in range(3))
        best.append((wall, cpu))
        print(f"{name}: {wall:.2f} s wall, {cpu:.2f} s CPU (best of 3); {output.splitlines()[0]}")
    (wall, cpu), (slow_wall, slow_cpu) = best
    print(f"{slow_wall / wall:.1f} times faster by wall time, {slow_cpu / cpu:.1f} by CPU time")


if __name__ == "__main__":
    main()
