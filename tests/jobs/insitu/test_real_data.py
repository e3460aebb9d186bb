import pytest

import obspy_vpvs as vpvs
from obspy_vpvs.io.differential_times import read_differential_times

pytestmark = pytest.mark.filterwarnings("ignore:.*stations have no coordinates")

PARKFIELD = ("parkfield", "dt.cc.w1.cc70.n4-40.nn25.gz", "hypoDD.reloc", "station.sel")
CALAVERAS = ("calaveras", "dt.cc.gz", "hypoDD.reloc", "station.sel")
MAMMOTH = ("mammoth", "master_dt_mth_all_7_S.cc.gz", "hypoDD.reloc", "stlist.txt")
GROWCLUST = (*MAMMOTH[:2], "out.growclust_cat", "stlist.txt")


@pytest.fixture
def paths(reference_data):
    return lambda folder, *names: [reference_data / "dtcc" / folder / name for name in names]


def test_duzce_matches_the_original_program(paths):
    (result,) = vpvs.in_situ(*paths("duzce", "dt.cc", "Duzce.reloc"), method="tls")
    assert [result.steps[n].n_pairs for n in (0, 1, 5)] == [21246, 21213, 3695]
    assert result.steps[2].slope == pytest.approx(1.6332, abs=1e-4)
    assert (result.vpvs, result.std_error) == pytest.approx((1.6277, 0.0022), abs=1e-4)


def test_parkfield_is_corrected_for_the_bias_of_its_close_pairs(paths):
    (result,) = vpvs.in_situ(*paths(*PARKFIELD))
    assert 1.69 <= result.vpvs <= 1.75
    assert result.pull_s > 0
    assert result.by_separation[0].vpvs < 1.55
    assert result.flags == ()


def test_no_place_at_parkfield_is_confidently_lower_than_any_common_rock(paths):
    places = vpvs.in_situ(*paths(*PARKFIELD), neighbours=60)
    low = [place for place in places if place.vpvs < 1.48]
    assert len(low) > 3 and all(not place.is_usable and place.ci95[1] > 1.7 for place in low)


def test_parkfield_in_windows_of_four_years(paths):
    results = vpvs.in_situ(*paths(*PARKFIELD), window_days=1461)
    assert [r.window_start.year for r in results] == [1987, 1991, 1995, 1999, 2003]
    (whole,) = vpvs.in_situ(*paths(*PARKFIELD))
    assert all(r.ci95[0] < whole.vpvs < r.ci95[1] for r in results[:4])


@pytest.mark.parametrize("given", [2, 3, 4], ids=["times alone", "events", "events and stations"])
@pytest.mark.parametrize("names", [CALAVERAS, MAMMOTH, GROWCLUST], ids=lambda n: f"{n[0]} {n[2]}")
def test_calaveras_and_mammoth_are_never_confidently_low(paths, names, given):
    fitted = [r for r in vpvs.in_situ(*paths(*names[:given])) if r.fit]
    assert fitted
    for result in fitted:
        assert {"weak_signal", "rises_with_separation"} & set(result.flags)
        assert result.ci95[1] > 1.7


def test_windows_inherit_the_clusters_doubt(paths):
    results = vpvs.in_situ(*paths(*CALAVERAS), window_events=100)
    assert all("rises_with_separation" in result.flags for result in results)


def test_calaveras_catalog_times(paths):
    times = read_differential_times(paths("calaveras", "dt.ct.gz"))
    assert 400 < len(times) <= 543  # The file has 543 S lines.
