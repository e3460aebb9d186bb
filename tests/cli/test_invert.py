import csv
import json
import shutil

import numpy as np
import pytest
from support.invert_truth import mantle

import obspy_vpvs as vpvs


def test_p_and_s_to_csv_and_figure(run_cli, example_data, tmp_path):
    table, figure = tmp_path / "profile.csv", tmp_path / "profile.png"
    words = "--strip-depth", 750, "--resamples", 40, "-o", table, "--plot", figure
    status, out, err = run_cli("invert", example_data / "invert" / "mantle.csv", *words)
    assert (status, err) == (0, "")
    assert out.startswith("Vp/Vs 1.7")
    rows = list(csv.DictReader(table.read_text().splitlines()))
    (row,) = [row for row in rows if row["depth_km"] == "1500.0"]
    vp, vs = (np.interp(1500, *mantle("ak135", phase)) for phase in "PS")
    found = [float(row[name]) for name in ("vp_km_s", "vs_km_s", "vpvs")]
    assert found == pytest.approx([vp, vs, vp / vs], rel=0.003)
    assert figure.read_bytes().startswith(b"\x89PNG")


def test_json_is_the_same_on_the_screen_and_in_the_file(run_cli, example_data, tmp_path):
    words = "--breaks-km", "P:130", "--depth-step", 2, "--resamples", 0, "--json"
    path = tmp_path / "crust.json"
    status, out, _ = run_cli("invert", example_data / "invert" / "crust.csv", *words, "-o", path)
    result = json.loads(out)
    assert (status, result) == (0, json.loads(path.read_text()))
    assert result["discontinuities_km"] == pytest.approx([30], abs=1)
    assert result["depth_km"][:3] == [0, 2, 4]


def test_the_figure_shows_times_slowness_and_profile(example_data):
    result = vpvs.invert_travel_times(example_data / "invert" / "crust.csv", resamples=40)
    times, slowness, velocity, _ = result.plot().axes
    readings, *branches = times.lines[:3]
    fit = np.concatenate([line.get_data() for line in branches], axis=1)
    assert np.interp(readings.get_xdata(), *fit) == pytest.approx(readings.get_ydata(), abs=0.15)
    ends = slowness.lines[0].get_ydata()[0], slowness.lines[1].get_ydata()[-1]
    assert ends == pytest.approx([1 / 5.6, 1 / 8.05], rel=0.04)
    assert set(velocity.get_legend_handles_labels()[1]) == {
        "95% band",
        "inverted",
        "reference ak135",
        "discontinuity",
        "its 95% interval",
    }
    assert velocity.yaxis_inverted()


@pytest.mark.parametrize(
    ("words", "message"),
    [
        ((), "giving a strip depth"),
        (("--reference", "nowhere.nd"), "neither a file"),
        (("--breaks-deg", "18;24"), "not like 18.5"),
        (("-o", "out.doc"), ".nd"),
        (("-o", "out.xml"), "no catalog"),
        (("--strip-depth", 750, "-o", "mantle.csv"), "is an input"),
    ],
)
def test_a_mistake_gives_one_message(run_cli, example_data, tmp_path, monkeypatch, words, message):
    source = example_data / "invert" / "mantle.csv"
    shutil.copy(source, tmp_path)
    monkeypatch.chdir(tmp_path)
    status, out, err = run_cli("invert", "mantle.csv", *words)
    assert (status, out) == (2, "")
    assert message in err
    assert [path.read_bytes() for path in tmp_path.iterdir()] == [source.read_bytes()]
