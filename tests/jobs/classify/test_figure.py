import numpy as np
from support.classify_synthetic import EXAMPLE, P_S, S_S, START, both_picks, counts, pick

import obspy_vpvs as vpvs

FILES = [EXAMPLE / name for name in ("waveforms.mseed", "picks.xml", "stations.xml")]


def test_the_figure_shows_components_envelopes_and_calls():
    calls = vpvs.classify_picks(counts(), [pick(P_S), pick(S_S, hint="P")], units="nm/s")
    axes = calls[0].plot().axes
    assert [a.get_ylabel() for a in axes[:4]] == ["HHZ", "HHE", "HHN", "Acceleration\n(m/s²)"]
    assert [(text.xy[0], text.get_text()) for text in axes[0].texts] == [
        (0, f"P {calls[0].probability:.2f}"),
        (S_S - P_S, f"S {calls[1].probability:.2f} (labelled P)"),
    ]
    horizontal_velocity = vpvs.envelopes(counts(), units="nm/s").select(channel="HH8")[0]
    values, edges, _ = axes[4].patches[1].get_data()
    assert np.array_equal(values[:10], horizontal_velocity.data[round(P_S + edges[0]) :][:10])


def test_faulty_data_envelopes_and_stored_calls_can_be_drawn():
    gapped = counts().cutout(START + 12.3, START + 12.6)
    (faulty,) = vpvs.classify_picks(gapped, pick(P_S))
    assert faulty.plot().axes[0].texts[0].get_text() == "gap"
    made = vpvs.envelopes(counts(), units="nm/s")
    call = vpvs.classify_picks(made, both_picks(), model="cua-a")[0]
    assert [a.get_yscale() for a in call.plot().axes] == ["linear"] * 3 + ["log"] * 3
    stored = vpvs.PhaseCall.from_dict(call.to_dict())
    assert "no waveforms" in stored.plot().axes[0].texts[0].get_text()


def test_the_overview_starts_with_the_contradicted_label():
    panels = vpvs.classify_picks(*FILES).plot().subfigs
    assert len(panels) == 3
    assert "(labelled P)" in panels[0].axes[0].texts[1].get_text()


def test_the_training_figure_counts_every_held_out_pick(tmp_path):
    figure = vpvs.train_classifier(*FILES, "cua-a").plot(tmp_path / "scores.png")
    assert [sum(bars.datavalues) for bars in figure.axes[0].containers] == [19, 16]
    assert (tmp_path / "scores.png").read_bytes().startswith(b"\x89PNG")
