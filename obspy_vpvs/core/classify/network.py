"""The onset model: small neural networks on the features of `features`, in plain NumPy.

With x(b) the features of frequency band b, one network gives

    h(b) = max(0, x(b) W₁ + b₁)
    g = max(0, [mean of h over the bands, maximum of h over the bands] W₂ + b₂)
    ln(P(P) / P(S)) = g · w₃ + b₃,

where W and b are the weights and biases that `network_fit` trains. A model averages several.
"""

from dataclasses import dataclass
from functools import cached_property
from typing import ClassVar, NamedTuple

import numpy as np

from obspy_vpvs.core.arrays import Bools, Floats
from obspy_vpvs.core.classify.features import BEFORE_S, onset_features
from obspy_vpvs.core.classify.window import Window

_CLAMP = 5.0


class Activations(NamedTuple):
    """What each layer gave for a batch of picks."""

    bands: Floats
    pooled: Floats
    joint: Floats
    log_odds: Floats


@dataclass(frozen=True, eq=False)
class Network:
    """One layer that reads each band alike, the mean and maximum over bands, and a second layer.

    Sharing the first layer lets one network serve any sampling rate, and carries what it learns
    from small, high-pitched events over to large ones.
    """

    band_weights: Floats
    band_bias: Floats
    joint_weights: Floats
    joint_bias: Floats
    output_weights: Floats
    output_bias: Floats

    def run(self, inputs: Floats, present: Bools) -> Activations:
        """For ``inputs`` shaped (pick, band, feature), of which the ``present`` bands count."""
        rows = inputs.reshape(-1, inputs.shape[2]) @ self.band_weights + self.band_bias
        bands = np.maximum(rows, 0).reshape(*present.shape, -1) * present[..., None]
        count = present.sum(axis=1, keepdims=True, dtype=inputs.dtype)
        pooled = np.concatenate([bands.sum(axis=1) / count, bands.max(axis=1)], axis=1)
        joint = np.maximum(pooled @ self.joint_weights + self.joint_bias, 0)
        return Activations(bands, pooled, joint, joint @ self.output_weights + self.output_bias)


def network_inputs(features: Floats, mean: Floats, scale: Floats) -> tuple[Floats, Bools]:
    """Features in standard deviations, and which bands are present, not NaN.

    Values are clamped, so that one far outside the training data cannot decide alone.
    """
    present = ~np.isnan(features[..., 0])
    inputs = np.clip((features - mean) / scale, -_CLAMP, _CLAMP)
    return np.where(present[..., None], inputs, 0), present


@dataclass(frozen=True, eq=False)
class OnsetModel:
    """ln(P(P) / P(S)) is ``sharpness`` times the mean output of several networks."""

    name: str
    mean: Floats
    scale: Floats
    networks: tuple[Network, ...]
    sharpness: float = 1.0

    needs_units: ClassVar[bool] = False
    before_s: ClassVar[float] = BEFORE_S

    @cached_property
    def _side_by_side(self) -> Network:
        """The networks as one wide network, which gives the sum of their outputs at less cost."""
        from scipy.linalg import block_diag

        networks = self.networks
        of_mean, of_maximum = zip(*(np.split(n.joint_weights, 2) for n in networks), strict=True)
        return Network(
            np.hstack([network.band_weights for network in networks]),
            np.hstack([network.band_bias for network in networks]),
            np.vstack([block_diag(*of_mean), block_diag(*of_maximum)]),
            np.hstack([network.joint_bias for network in networks]),
            np.hstack([network.output_weights for network in networks]),
            np.sum([network.output_bias for network in networks], axis=0),
        )

    def feature_log_odds(self, features: Floats) -> Floats:
        """For features shaped (pick, band, feature)."""
        total = self._side_by_side.run(*network_inputs(features, self.mean, self.scale)).log_odds
        return np.asarray(total * self.sharpness / len(self.networks))

    def log_odds(self, window: Window) -> float:
        """Natural log of the odds of P against S, from motion in any unit."""
        return float(self.feature_log_odds(onset_features(window)[None])[0])
