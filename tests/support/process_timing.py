"""Time a whole process."""

import os
import subprocess
import sys
import time

COMMAND = [sys.executable, "-m", "obspy_vpvs"]


def measure(words):
    """Wall seconds, CPU seconds, peak resident GB and standard output of one run."""
    start = time.perf_counter()
    process = subprocess.Popen([str(word) for word in words], stdout=subprocess.PIPE, text=True)
    output = process.stdout.read()
    _, status, usage = os.wait4(process.pid, 0)
    wall = time.perf_counter() - start
    if status:
        sys.exit(f"failed: {words}")
    peak_bytes = usage.ru_maxrss * (1 if sys.platform == "darwin" else 1024)
    return wall, usage.ru_utime + usage.ru_stime, peak_bytes / 1e9, output
