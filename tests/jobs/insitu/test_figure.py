import io
from dataclasses import replace

import pytest

import obspy_vpvs as vpvs


@pytest.fixture(scope="module")
def files(example_data):
    return [example_data / "insitu" / name for name in ("dt.cc", "hypoDD.reloc", "station.dat")]


def render(figure):
    figure.savefig(io.BytesIO(), format="png", dpi=30)
    return {axes.get_title(): axes for axes in figure.axes}


def test_the_three_panels_show_the_result(files):
    (result,) = vpvs.in_situ(*files)
    panels = render(replace(result, cluster=r"$\oops$").plot())
    density = panels["Pair offsets removed"]
    assert density.collections[0].get_array().sum() == pytest.approx(result.n_pairs, rel=0.01)
    assert density.lines[0].get_slope() == result.vpvs
    heights = {line.get_ydata()[0] for line in panels["Ratio by separation"].lines}
    assert {part.vpvs for part in result.by_separation} <= heights
    assert len(panels["Resampled ratios"].containers) == 2


def test_a_stored_result_and_one_without_an_estimate_can_be_drawn(files):
    result, empty = vpvs.in_situ(files[0], [range(25), [90]], method="tls", resamples=20)
    for each, note in ((type(result).from_dict(result.to_dict()), "not stored"), (empty, "No est")):
        assert note in each.plot().axes[0].texts[0].get_text()


def test_several_results_get_an_overview(files):
    windows = render(vpvs.in_situ(*files, window_events=12).plot())
    assert any(title.startswith("2 of 2 windows") for title in windows)
    clusters = vpvs.in_situ(files[0], {r"$\a$": range(25), "b": [90]}, method="tls", resamples=20)
    assert any(title.startswith("1 of 2 clusters") for title in render(clusters.plot()))
