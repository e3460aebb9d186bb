"""Train the default kind of model, and calibrate it on groups of picks that it has not seen."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from obspy_vpvs.core.arrays import Bools, Floats, Ints
from obspy_vpvs.core.classify.augment import Variations, around
from obspy_vpvs.core.classify.features import MAX_BANDS, N_FEATURES, onset_features
from obspy_vpvs.core.classify.network import OnsetModel, network_inputs
from obspy_vpvs.core.classify.network_fit import fit_network
from obspy_vpvs.core.classify.window import Window
from obspy_vpvs.core.parallel import map_work, progress_bar

_NETWORKS = 6
_MAX_VARIATIONS_EACH = 80
_ENOUGH_VARIATIONS = 100_000
_SHARPNESS_LIMITS = (0.05, 1.5)


@dataclass(frozen=True)
class Examples:
    """Labelled picks: features as recorded (pick, band, feature), and varied (pick, draw, ...)."""

    recorded: Floats
    varied: Floats
    is_p: Bools
    group: Ints

    def subset(self, keep: Bools) -> Examples:
        """The chosen picks alone."""
        return Examples(self.recorded[keep], self.varied[keep], self.is_p[keep], self.group[keep])


def padded_features(window: Window) -> Floats:
    """`onset_features`, with NaN for the bands that the sampling rate lacks."""
    padded = np.full((MAX_BANDS, N_FEATURES), np.nan, dtype=np.float32)
    features = onset_features(window)
    padded[: len(features)] = features
    return padded  # type: ignore[return-value]


def make_examples(
    records: Sequence[Window], is_p: Bools, group: Ints, seed: int = 0, progress: bool = False
) -> Examples:
    """Features of each record and of its variations, which borrow only within their group."""
    draws = int(np.clip(_ENOUGH_VARIATIONS // len(records), 2, _MAX_VARIATIONS_EACH))
    varied = np.empty((len(records), draws, MAX_BANDS, N_FEATURES), dtype=np.float32)
    with progress_bar("Varying records" if progress else None, len(records)) as advance:
        for number in np.unique(group):
            inside = np.flatnonzero(group == number).tolist()
            rng = np.random.default_rng([seed, number])
            variations = Variations([records[i] for i in inside], is_p[inside], rng)
            for place, index in enumerate(inside):
                varied[index] = [padded_features(variations.draw(place)) for _ in range(draws)]
                advance(1)
    recorded = np.array([padded_features(around(record)) for record in records])
    return Examples(recorded, varied, is_p, group)  # type: ignore[arg-type]


def balancing_weights(is_p: Bools, group: Ints) -> Floats:
    """Weights under which P and S count alike, and a group by the square root of its size."""
    weights = np.bincount(group)[group] ** -0.5
    return weights / np.where(is_p, weights[is_p].sum(), weights[~is_p].sum()) / 2


def _fit_ensemble(examples: Examples, name: str, seed: int) -> OnsetModel:
    draws = examples.varied.shape[1]
    features = examples.varied.reshape(-1, MAX_BANDS, N_FEATURES)
    mean = np.asarray(np.nanmean(features, axis=(0, 1), dtype=np.float64)).round(4)
    scale = np.maximum(np.nanstd(features, axis=(0, 1), dtype=np.float64).round(4), 0.01)
    inputs, present = network_inputs(features, *(v.astype(features.dtype) for v in (mean, scale)))
    is_p = examples.is_p.repeat(draws)
    weights = balancing_weights(examples.is_p, examples.group).repeat(draws)
    rng = np.random.default_rng(seed)
    networks = [fit_network(inputs, present, is_p, weights, rng) for _ in range(_NETWORKS)]
    return OnsetModel(name, mean, scale, tuple(networks))


def fit_sharpness(log_odds: Floats, is_p: Bools, weights: Floats) -> float:
    """The factor on held-out log odds that minimises their logistic loss.

    As in Platt scaling, each label is doubted by 1 / (n + 2), so that a small set without an
    error does not claim certainty.
    """
    from scipy.optimize import minimize_scalar

    margin, doubt = np.where(is_p, log_odds, -log_odds), 1 / (len(is_p) / 2 + 2)

    def loss(factor: float) -> float:
        return float(weights @ (np.logaddexp(0, -factor * margin) + doubt * factor * margin))

    return round(float(minimize_scalar(loss, bounds=_SHARPNESS_LIMITS, method="bounded").x), 3)


def fit_onset_model(
    examples: Examples, name: str, seed: int = 0, progress: bool = False
) -> tuple[OnsetModel, Floats]:
    """The calibrated model, and each pick's log odds from a model trained without its group."""
    left_out = [examples.group == number for number in np.unique(examples.group)]
    *partial, model = map_work(
        lambda unseen: _fit_ensemble(examples.subset(~unseen), name, seed),
        [*left_out, np.zeros(len(examples.group), dtype=bool)],
        progress="Training" if progress else None,
    )
    held_out = np.empty(len(examples.group))
    for unseen, fitted in zip(left_out, partial, strict=True):
        held_out[unseen] = fitted.feature_log_odds(examples.recorded[unseen])
    weights = balancing_weights(examples.is_p, examples.group)
    sharpness = fit_sharpness(held_out, examples.is_p, weights)
    return replace(model, sharpness=sharpness), sharpness * held_out
