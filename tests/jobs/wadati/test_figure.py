import numpy as np
import pytest
from support.catalog_building import make_catalog, make_event
from support.network_simulation import network_table, paired

import obspy_vpvs as vpvs
from obspy_vpvs.jobs.wadati.fits import joint_result


def labels(figure):
    return [text.get_text() for text in figure.axes[0].get_legend().get_texts()]


def test_one_event_shows_the_line_its_band_and_the_rejected_pair():
    figure = vpvs.wadati(make_event(late_s={3: 3.0})).plot()
    assert sorted(labels(figure)) == ["95% band", "rejected (1)", "robust fit", "used (7)"]
    line = next(line for line in figure.axes[0].lines if line.get_label() == "robust fit")
    assert np.polyfit(*line.get_data(), 1) == pytest.approx([0.75, 0], abs=0.01)


def test_users_text_is_not_mathtext(tmp_path):
    event = make_event(r"$\broken{$", late_s={3: 3.0})
    for pick in event.picks[6:8]:
        pick.waveform_id.station_code = r"$\nosuch$"
    figure = vpvs.wadati(event).plot(tmp_path / "a.svg")
    assert r"\$\broken{\$" in figure.axes[0].get_title()


def test_a_large_catalog_is_drawn_as_a_density(tmp_path):
    figure = joint_result(paired(network_table(0, 600)), "robust").plot(tmp_path / "a.pdf")
    assert any("shaded by log count" in label for label in labels(figure))
    assert (tmp_path / "a.pdf").stat().st_size < 500_000


def test_an_event_of_a_joint_fit_shows_the_catalogs_line():
    catalog = make_catalog()
    catalog.append(make_event("fast", vpvs=1.77))
    assert any(
        "the catalog's Vp/Vs" in text
        for text in labels(vpvs.wadati_joint(catalog).events[-1].plot())
    )
