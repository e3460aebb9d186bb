"""What a Python user meets: names, signatures, docstrings, DataFrames and figures."""

import ast
import inspect
import subprocess
import sys
from pathlib import Path

import pandas as pd
import pytest
from matplotlib.figure import Figure

import obspy_vpvs as vpvs

DATA = Path(__file__).parents[1] / "data"
SWARM, CRUST = DATA / "swarm.csv", DATA / "invert" / "crust.csv"
CLUSTER = [DATA / "insitu" / name for name in ("dt.cc", "hypoDD.reloc", "station.dat")]
RECORDS = [DATA / "classify" / name for name in ("waveforms.mseed", "picks.xml", "stations.xml")]
RESULTS = {
    "WadatiResult": lambda: vpvs.wadati(DATA / "tables" / "hypoellipse_1987_alaska.csv"),
    "JointWadatiResult": lambda: vpvs.wadati_joint(SWARM),
    "MonitorResult": lambda: vpvs.monitor(SWARM),
    "PickCheck": lambda: vpvs.check_picks(SWARM),
    "LayeredModel": lambda: vpvs.layered_model(*sorted((DATA / "model").iterdir()), [0, 4, 11]),
    "Tomogram": lambda: vpvs.tomography(*sorted((DATA / "model").iterdir())),
    "InSituResult": lambda: vpvs.in_situ(*CLUSTER)[0],
    "InSituResults": lambda: vpvs.in_situ(*CLUSTER, window_events=12),
    "VelocityProfile": lambda: vpvs.invert_travel_times(CRUST, resamples=40),
    "TravelTimes": lambda: vpvs.predict_travel_times(([0, 1000], [8, 9]), [10, 20]),
    "PhaseCall": lambda: vpvs.classify_picks(*RECORDS)[0],
    "PhaseCalls": lambda: vpvs.classify_picks(*RECORDS),
    "TrainedModel": lambda: vpvs.train_classifier(*RECORDS, "cua-a"),
}
FUNCTIONS = [name for name in vpvs.__all__ if inspect.isfunction(getattr(vpvs, name))]


def test_editors_and_programs_see_the_same_names():
    tree = ast.parse(Path(vpvs.__file__).read_text())
    (for_editors,) = (node.body for node in tree.body if isinstance(node, ast.If))
    homes = {alias.name: node.module for node in for_editors for alias in node.names}
    assert homes == {name: getattr(vpvs, name).__module__ for name in vpvs.__all__}


def test_importing_the_package_and_asking_for_help_load_nothing_heavy():
    code = "import sys, obspy_vpvs.cli.wadati; print({'numpy', 'obspy'} & set(sys.modules))"
    assert subprocess.check_output([sys.executable, "-c", code]).strip() == b"set()"


def test_only_the_top_and_the_command_import_by_name():
    """The import contracts cannot see such imports."""
    root = Path(vpvs.__file__).parent
    by_name = {p.relative_to(root) for p in root.rglob("*.py") if "import_module" in p.read_text()}
    assert by_name == {Path("__init__.py"), Path("cli/main.py")}


@pytest.mark.parametrize("name", vpvs.__all__)
def test_every_public_name_has_an_example(name):
    assert "Examples\n--------\n>>>" in inspect.getdoc(getattr(vpvs, name))


@pytest.mark.parametrize("name", FUNCTIONS)
def test_every_parameter_is_spelled_out_and_explained(name):
    function = getattr(vpvs, name)
    section = inspect.getdoc(function).split("Parameters\n----------\n")[1].split("\n\n")[0]
    headings = [line for line in section.split("\n") if not line.startswith(" ")]
    assert set(", ".join(headings).split(", ")) == set(inspect.signature(function).parameters)


@pytest.mark.parametrize("name", RESULTS)
def test_a_result_is_a_table_and_a_panel(name, tmp_path):
    result = RESULTS[name]()
    assert type(result) is getattr(vpvs, name)
    table = result.to_dataframe()
    assert len(table) and not any("obspy" in str(type(cell)) for cell in table.iloc[0])
    assert repr(result).startswith(f"<{name}: ") and len(repr(result)) <= 100
    assert "<table" in result._repr_html_()
    figure = Figure()
    mine, other = figure.subplots(2)
    assert result.plot(tmp_path / "mine.png", ax=mine) is figure
    assert mine.has_data() and not other.has_data() and figure.axes == [mine, other]
    assert (tmp_path / "mine.png").read_bytes().startswith(b"\x89PNG")


@pytest.mark.parametrize("job", [vpvs.wadati_joint, vpvs.monitor, vpvs.check_picks, vpvs.in_situ])
def test_a_dataframe_of_picks_gives_what_its_file_gives(job):
    picks = pd.read_csv(SWARM, float_precision="round_trip")
    typed = picks.assign(**{n: pd.to_datetime(picks[n]) for n in picks if n.endswith("time")})
    given = typed.set_index("event")
    assert job(given) == job(picks) == job(SWARM)
    assert given.equals(typed.set_index("event"))


def test_other_tables_as_dataframes(tmp_path):
    by_frame, by_file = (vpvs.invert_travel_times(t) for t in (pd.read_csv(CRUST), CRUST))
    assert by_frame.to_dict() == by_file.to_dict()
    events, stations = (pd.read_csv(path, sep=r"\s+", header=None) for path in CLUSTER[1:])
    expected = vpvs.in_situ(*CLUSTER)[0].vpvs
    assert vpvs.in_situ(CLUSTER[0], events, stations)[0].vpvs == expected
    events = events.iloc[:, :4].set_axis(["id", "lat", "lon", "depth_km"], axis=1)
    stations.columns = ["station", "latitude", "longitude", "elevation"][: stations.shape[1]]
    assert vpvs.in_situ(CLUSTER[0], events, stations)[0].vpvs == pytest.approx(expected)
    result = vpvs.annotate(pd.read_csv(SWARM), tmp_path / "out.xml")
    assert vpvs.read_results(tmp_path / "out.xml")[0] == result


def test_classify_takes_a_dataframe_and_onsets_in_phase_names():
    calls = vpvs.classify_picks(*RECORDS)
    table = calls.to_dataframe()[["time", "seed_id", "label"]].assign(event_id=range(len(calls)))
    table["label"] = table["label"].replace({"P": "iP", "S": "eS"})
    again = vpvs.classify_picks(RECORDS[0], table, RECORDS[2])
    assert [(c.phase, c.contradicts_label) for c in again] == [
        (c.phase, c.contradicts_label) for c in calls
    ]
    assert vpvs.train_classifier(RECORDS[0], table, RECORDS[2], "cua-a").n_p == 19


def test_a_dataframe_without_the_columns_is_named():
    with pytest.raises(vpvs.VpVsError, match="the DataFrame: no header line with columns for"):
        vpvs.wadati_joint(pd.DataFrame({"a": [1], "b": [2]}))


@pytest.mark.parametrize(
    ("job", "source", "options"),
    [
        (vpvs.monitor, SWARM, {"seed": -1}),
        (vpvs.monitor, SWARM, {"grid_km": "5"}),
        (vpvs.monitor, SWARM, {"by": 5}),
        (vpvs.monitor, SWARM, {"error_ratio": 2}),
        (vpvs.check_picks, SWARM, {"sigmas": None}),
        (vpvs.check_picks, SWARM, {"deep_km": "deep"}),
        (vpvs.wadati_joint, SWARM, {"max_distance": 50}),
        (vpvs.wadati_joint, SWARM, {"method": ["robust"]}),
        (vpvs.in_situ, CLUSTER[0], {"seed": 0.5}),
        (vpvs.in_situ, CLUSTER[0], {"executor": 4}),
        (vpvs.invert_travel_times, CRUST, {"seed": -1}),
    ],
)
def test_a_bad_option_is_our_error_and_is_named(job, source, options):
    with pytest.raises(vpvs.VpVsError, match=next(iter(options))):
        job(source, **options)


def test_in_situ_takes_the_pairing_options():
    near, every = (vpvs.in_situ(SWARM, max_s_minus_p_s=limit)[0] for limit in (3, 60))
    assert 0 < near.n_stations < every.n_stations


def test_monitor_gives_its_seed_to_in_situ_estimates():
    options = {"clusters": CLUSTER[1], "method": "tls", "resamples": 50}
    watched = vpvs.monitor(CLUSTER[0], seed=7, **options)
    with_seed, without = (vpvs.in_situ(CLUSTER[0], seed=seed, **options)[0] for seed in (7, 0))
    assert watched.std_error == with_seed.std_error != without.std_error


@pytest.mark.parametrize("job", [vpvs.wadati_joint, vpvs.monitor, vpvs.check_picks])
def test_a_folder_holds_a_catalogs_result_once(job, tmp_path):
    (tmp_path / "in").mkdir()
    picks = pd.read_csv(SWARM)
    for part, rows in picks.groupby(pd.factorize(picks.event)[0] // 50):
        rows.to_csv(tmp_path / "in" / f"{part}.csv", index=False)
    result = vpvs.annotate(tmp_path / "in", f"{tmp_path}/out/", job(tmp_path / "in"))
    assert [r for r in vpvs.read_results(tmp_path / "out") if r.kind == result.kind] == [result]
