import warnings
from functools import cache

import pytest
from obspy import read_events
from support.quakeml_samples import canonical_without_ours

import obspy_vpvs as vpvs

pytestmark = pytest.mark.filterwarnings("ignore::UserWarning")
QUAKEML = [
    "anss_quakeml",
    "avo_redoubt_quakeml",
    "ingv_quakeml",
    "ipgp_cdsa_quakeml",
    "obsplus_crandall",
    "oklahoma_quakeml",
]


@cache
def fit(folder):
    return vpvs.wadati_joint(folder)


def data_files(folder):
    return sorted(path for path in folder.iterdir() if path.suffix != ".md")


@pytest.mark.parametrize(
    ("name", "independent"),
    [
        ("sed_scml", 1.701),
        ("venezuela_nordic", 1.737),
        ("obsplus_crandall", 1.732),
        ("colombia_nordic", 1.760),
        ("amatrice_ml_pha", 1.839),
        ("ingv_quakeml", 1.815),
    ],
)
def test_ratio_is_near_an_independent_robust_fit(reference_data, name, independent):
    """From benchmarks/independent_ratios.py."""
    result = fit(reference_data / "catalogs" / name)
    assert result.vpvs == pytest.approx(independent, abs=0.02)
    assert result.n_picks == 2 * result.n_pairs + sum(result.left_out.values())


def test_ingvs_interval_holds_the_independent_ratio(reference_data):
    # Eight events with ratios from 1.67 to 1.89, of which two hold most of the information.
    result = fit(reference_data / "catalogs" / "ingv_quakeml")
    # The script gives 1.815; 1.80 is near the plain mean of the events.
    assert result.ci95[0] < 1.80 < 1.815 < result.ci95[1] < result.ci95[0] + 0.12


@pytest.mark.parametrize(
    ("name", "n_events", "note"),
    [
        ("geonet_scml", 3, "read as 0.7"),
        ("vinti_nlloc", 5, "5 SCATTER blocks"),
        ("sed_scml", 41, "3 origins and no events"),
        ("ncsn_pha", 825, "SOURCE.md"),
        ("colombia_nordic", 1095, "no STAT header"),
    ],
)
def test_files_that_obspy_refuses_are_read_whole(reference_data, name, n_events, note):
    result = fit(reference_data / "catalogs" / name)
    assert len(result.events) == n_events
    assert 1.6 < result.vpvs < 1.95
    assert note in " ".join(result.notes)


def test_a_catalog_of_lone_pairs_says_so(reference_data):
    with pytest.raises(vpvs.VpVsError, match="no event has more than one P-S pair"):
        fit(reference_data / "catalogs" / "mammoth_eqcorrscan_quakeml")


@pytest.mark.parametrize("name", QUAKEML)
def test_streaming_and_obspy_give_the_same_result(reference_data, name):
    files = data_files(reference_data / "catalogs" / name)
    events = [event for path in files for event in read_events(path)]
    streamed, whole = (vpvs.wadati_joint(source).to_dict() for source in (files, events))
    assert streamed | {"notes": []} == whole | {"notes": []}


@pytest.mark.parametrize("name", ["ncsn_pha/Calaveras.pha", "venezuela_nordic/select.out"])
def test_other_formats_give_what_obspys_catalog_gives(reference_data, name):
    path = reference_data / "catalogs" / name
    with warnings.catch_warnings(action="ignore"):
        ours, theirs = vpvs.wadati_joint(path), vpvs.wadati_joint(read_events(path))
    assert ours.vpvs == pytest.approx(theirs.vpvs, abs=1e-6)
    assert ours.left_out == theirs.left_out


def test_scml_gives_what_obspys_catalog_gives_but_for_unused_times(reference_data):
    path = reference_data / "catalogs" / "sed_scml" / "catalog.scml.gz"
    with warnings.catch_warnings(action="ignore"):
        catalog = read_events(path)
    # In this file, ObsPy leaves the weight unset just where timeUsed is false.
    for arrival in (a for event in catalog for o in event.origins for a in o.arrivals):
        arrival.time_weight = arrival.time_weight or 0.0
    ours, theirs = vpvs.wadati_joint(path), vpvs.wadati_joint(catalog)
    assert ours.vpvs == pytest.approx(theirs.vpvs, abs=1e-6)
    assert ours.left_out == theirs.left_out


@pytest.mark.parametrize("name", QUAKEML)
def test_annotating_loses_nothing(reference_data, tmp_path, name):
    files = data_files(reference_data / "catalogs" / name)
    result = vpvs.annotate(files, f"{tmp_path}/")
    for path in files:
        assert canonical_without_ours(tmp_path / path.name) == canonical_without_ours(path)
    assert vpvs.read_results(tmp_path)[0] == result
