"""How far apart a trained model puts held-out P and S picks."""

import numpy as np
from matplotlib.figure import Figure

from obspy_vpvs.core.errors import InputError
from obspy_vpvs.io.trained_model import TrainedModel
from obspy_vpvs.plot.phase import PHASE_COLOURS
from obspy_vpvs.plot.style import GREY, new_figure, plain


def draw(trained: TrainedModel) -> Figure:
    """Histograms of the two groups' scores, as in Cua's figures E.1 to E.4."""
    if trained.held_out_log_odds is None:
        raise InputError("this summary was rebuilt from a dict, and holds no scores to draw")
    figure = new_figure(7, 4)
    axes = figure.subplots()
    scores = trained.held_out_log_odds / np.log(10)
    bins = np.linspace(-1, 1, 41) * max(np.abs(scores).max(), 1)
    for phase, own in (("P", trained.is_p), ("S", ~trained.is_p)):
        colour = PHASE_COLOURS[phase]
        axes.hist(scores[own], bins.tolist(), color=colour, alpha=0.6, label=f"labelled {phase}")
    axes.axvline(0, color=GREY, linestyle="--", label="boundary")
    axes.set(xlabel="log10 of the odds of P against S", ylabel="Held-out picks")
    axes.set_title(plain(trained.headline()), fontsize="medium")
    figure.legend(loc="outside lower center", ncols=3, frameon=False)
    return figure
