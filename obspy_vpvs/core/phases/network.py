"""The default kind of model: a small neural network on onset features, in plain NumPy."""

from __future__ import annotations

from dataclasses import dataclass
from typing import ClassVar

import numpy as np

from obspy_vpvs.core.arrays import Floats
from obspy_vpvs.core.phases.features import BEFORE_S, band_count, onset_features
from obspy_vpvs.core.phases.window import Window

_CLAMP = 5.0


@dataclass(frozen=True, eq=False)
class Network:
    """ln(P(P) / P(S)) = max(0, z W + b) · w + c, for features z in standard deviations."""

    n_bands: int
    mean: Floats
    scale: Floats
    hidden_weights: Floats
    hidden_bias: Floats
    output_weights: Floats
    output_bias: float

    def log_odds(self, features: Floats) -> Floats:
        """For one feature vector or a row for each pick."""
        hidden = standardise(features, self.mean, self.scale) @ self.hidden_weights
        return np.maximum(hidden + self.hidden_bias, 0) @ self.output_weights + self.output_bias


def standardise(features: Floats, mean: Floats, scale: Floats) -> Floats:
    """Clamped, so that one feature far outside the training data cannot decide alone."""
    return np.clip((features - mean) / scale, -_CLAMP, _CLAMP)


@dataclass(frozen=True, eq=False)
class OnsetModel:
    """A network for each number of octave bands, since slow channels lack the upper ones."""

    name: str
    networks: tuple[Network, ...]

    needs_units: ClassVar[bool] = False
    before_s: ClassVar[float] = BEFORE_S

    def network_for(self, rate: float) -> Network:
        """The network that uses the most of what this sampling rate records."""
        available = band_count(rate)
        return max((n for n in self.networks if n.n_bands <= available), key=lambda n: n.n_bands)

    def log_odds(self, window: Window) -> float:
        """Natural log of the odds of P against S, from motion in any unit."""
        network = self.network_for(window.rate)
        return float(network.log_odds(onset_features(window, network.n_bands)))
