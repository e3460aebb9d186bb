"""Use an installed wheel as a user would, from a folder that holds only the example data."""

import csv
import json
import subprocess
import sys
from pathlib import Path

from obspy import read_events

import obspy_vpvs


def command(line):
    program = Path(sys.executable).with_name("obspy-vpvs")
    return subprocess.run([program, *line.split()], check=True, stdout=subprocess.PIPE).stdout


assert "site-packages" in obspy_vpvs.__file__

fit = json.loads(command("wadati data/yoshiyama1957.xml -o annotated.xml --plot wadati.png --json"))
assert abs(fit["vpvs"] - 1.67) < 0.01
assert obspy_vpvs.read_results(read_events("annotated.xml"))[0].to_dict() == fit
assert Path("wadati.png").read_bytes().startswith(b"\x89PNG")

read_events("data/tables/yoshiyama1957.csv").write("ratios.csv", format="VPVS")
with open("ratios.csv") as table:
    assert [round(float(row["joint_vpvs"]), 2) for row in csv.DictReader(table)] == [1.67] * 9

Path("cards").write_text("AAA IP 0 240314100002.00       03.50ES 1\n")
assert [pick.phase_hint for pick in read_events("cards")[0].picks] == ["P", "S"]

calls = command("classify data/classify/waveforms.mseed --picks data/classify/picks.xml --json")
assert {"P", "S"} <= {call["phase"] for call in json.loads(calls)}
assert b"S-P" in command("live --replay data/live_example.mseed -q")
print("The wheel works outside the checkout.")
