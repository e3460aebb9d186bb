"""Stations that one core keeps up with, and memory over a simulated day.

    python tests/benchmarks/live_load.py speed [STATIONS]    through LiveClassifier.append
    python tests/benchmarks/live_load.py command [STATIONS]  through the command and a socket
    python tests/benchmarks/live_load.py day [STATIONS]      resident memory, with faults

Each station has three components at 100 samples a second, and an earthquake every minute.
"""

import logging
import os
import resource
import signal
import subprocess
import sys
import tempfile
import time
from itertools import chain
from pathlib import Path

import numpy as np
from obspy import Trace
from pymseed import DataEncoding, MS3Record, nslc2sourceid

from obspy_vpvs import LiveClassifier

sys.path.insert(0, str(Path(__file__).parents[1]))
from support.live_server import Server
from support.live_synthetic import START, events, record

MINUTES = [record("A", events(10 + 2 * seed), 60, seed=seed) for seed in range(20)]


def traces(stations, second, length_s=1):
    """Every channel's packet that starts at this second."""
    low = second % 60 * 100
    for number in range(stations):
        for trace in MINUTES[number % len(MINUTES)]:
            header = {"network": "XX", "station": f"S{number}", "channel": trace.stats.channel}
            header |= {"sampling_rate": 100.0, "starttime": START + second}
            yield Trace(trace.data[low : low + 100 * length_s], header)


def speed(stations=2000):
    for length_s in (1, 4):
        classifier, calls, cpu, wall = LiveClassifier(), 0, 0.0, 0.0
        classifier.append(MINUTES[0][0])
        for second in range(0, 60, length_s):
            batch = list(traces(stations, second, length_s))
            cpu, wall = cpu - time.process_time(), wall - time.perf_counter()
            calls += sum(len(classifier.append(trace)) for trace in batch)
            cpu, wall = cpu + time.process_time(), wall + time.perf_counter()
        print(
            f"{stations} stations, {length_s} s packets, 60 s of data, {calls} calls: "
            f"CPU {cpu:.1f} s, wall {wall:.1f} s; "
            f"one core keeps up with {stations * 60 / cpu:.0f} stations"
        )


def records(trace):
    """(SEED id, 512-byte miniSEED 2 record) pairs; far faster than ObsPy's writer."""
    template = MS3Record(reclen=512, encoding=DataEncoding.STEIM2)
    template.formatversion, template.sourceid = 2, nslc2sourceid(*trace.id.split("."))
    template.starttime, template.samprate = trace.stats.starttime.ns, 100.0
    return [(trace.id, content) for content in template.generate(trace.data, "i")]


def command(stations=2000):
    for length_s in (1, 4):
        sent = (t for second in range(0, 60, length_s) for t in traces(stations, second, length_s))
        last = record("LAST", events(5), 10)
        ring = [pair for trace in chain(sent, last) for pair in records(trace)]
        calls, cpu, wall = through_the_command(ring)
        print(
            f"{stations} stations, {length_s} s packets, 60 s of data, {calls} calls: "
            f"CPU {cpu:.1f} s with start-up, wall {wall:.1f} s; "
            f"one core keeps up with {stations * 60 / cpu:.0f} stations"
        )


def through_the_command(ring):
    """With a state file and QuakeML, until the call of the station LAST."""
    server, cpu = Server(), sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2])
    with tempfile.TemporaryDirectory() as folder:
        words = [server.address, "--streams", "XX.*..HH?", "--json", "-q", "-o", folder]
        words += ["--state", f"{folder}/state"]
        process = subprocess.Popen(
            [sys.executable, "-m", "obspy_vpvs", "live", *words], stdout=subprocess.PIPE
        )
        server.wait_for_session(1)
        wall = time.perf_counter()
        server.publish(ring)
        calls = next(count for count, line in enumerate(process.stdout) if b"XX.LAST" in line)
        process.send_signal(signal.SIGTERM)
        process.communicate()
    server.stop()
    cpu = sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2]) - cpu
    return calls, cpu, time.perf_counter() - wall


def resident_mb():
    return int(Path("/proc/self/statm").read_text().split()[1]) * os.sysconf("SC_PAGE_SIZE") / 1e6


def day(stations=10):
    logging.disable(logging.WARNING)
    classifier, calls, random = LiveClassifier(), 0, np.random.default_rng(0)
    for second in range(0, 86400, 4):
        for trace in traces(stations, second, 4):
            chance = random.uniform()
            # One packet in 200 is lost, one repeated and one misdated; one component has stopped.
            if chance < 0.005 or (trace.id == "XX.S0..HHE" and second > 100):
                continue
            if chance > 0.995:
                trace.stats.starttime += random.uniform(-1e6, 1e6)
            for _ in range(2 if chance < 0.01 else 1):
                calls += len(classifier.append(trace))
        if (second + 4) % 10800 == 0 or second + 4 == 3600:
            print(f"hour {(second + 4) // 3600:2}: {resident_mb():.1f} MB resident, {calls} calls")


if __name__ == "__main__":
    mode, *count = sys.argv[1:] or ["speed"]
    {"speed": speed, "command": command, "day": day}[mode](*map(int, count))
