"""Fit one network by Adam (Kingma and Ba, 2015).

It minimises the mean of ln(1 + exp(−y z)) and a penalty on the squared weights, where z is the
network's log odds of P against S, and y is 1 for a P and −1 for an S.
"""

from __future__ import annotations

import numpy as np

from obspy_vpvs.core.arrays import Bools, Floats
from obspy_vpvs.core.classify.network import Network

_BAND_UNITS, _JOINT_UNITS = 24, 16
_BATCH = 128
_PASSES, _MIN_STEPS, _MAX_STEPS = 7, 150, 6000
_LEARNING_RATE = 0.01
_WEIGHT_DECAY = 2e-3
_INPUT_NOISE = 0.2
_NOISE_ROWS = 8 * _BATCH
_DECIMALS = 4


def initial_network(n_features: int, rng: np.random.Generator) -> Network:
    """Random weights and zero biases, in single precision for speed."""

    def weights(*shape: int) -> Floats:
        return rng.normal(0, shape[0] ** -0.5, shape)

    arrays = [
        weights(n_features, _BAND_UNITS),
        np.zeros(_BAND_UNITS),
        weights(2 * _BAND_UNITS, _JOINT_UNITS),
        np.zeros(_JOINT_UNITS),
        weights(_JOINT_UNITS),
        np.zeros(1),
    ]
    return Network(*(array.astype(np.float32) for array in arrays))  # type: ignore[arg-type]


def loss_gradients(network: Network, inputs: Floats, present: Bools, is_p: Bools) -> list[Floats]:
    """Gradient of the mean logistic loss, for each of the network's arrays in order."""
    bands, pooled, joint, log_odds = network.run(inputs, present)
    error = (0.5 + 0.5 * np.tanh(log_odds / 2) - is_p) / len(is_p)
    at_joint = np.outer(error, network.output_weights) * (joint > 0)
    at_mean, at_maximum = np.split(at_joint @ network.joint_weights.T, 2, axis=1)
    at_mean = at_mean / present.sum(axis=1, keepdims=True, dtype=inputs.dtype)
    is_maximum = bands == pooled[:, None, bands.shape[2] :]
    at_bands = (at_mean[:, None] + at_maximum[:, None] * is_maximum) * (bands > 0)
    at_bands = at_bands.reshape(-1, bands.shape[2])
    return [
        inputs.reshape(-1, inputs.shape[2]).T @ at_bands,
        at_bands.sum(axis=0),
        pooled.T @ at_joint,
        at_joint.sum(axis=0),
        joint.T @ error,
        error.sum(keepdims=True),
    ]


def fit_network(
    inputs: Floats, present: Bools, is_p: Bools, weights: Floats, rng: np.random.Generator
) -> Network:
    """Train on batches drawn in proportion to ``weights``, with noise added to the inputs."""
    network = initial_network(inputs.shape[2], rng)
    arrays = list(vars(network).values())
    decays = [_WEIGHT_DECAY if name.endswith("weights") else 0.0 for name in vars(network)]
    first_moments, second_moments = ([np.zeros_like(array) for array in arrays] for _ in range(2))
    steps = int(np.clip(_PASSES * len(inputs) / _BATCH, _MIN_STEPS, _MAX_STEPS))
    batches = rng.choice(len(inputs), (steps, _BATCH), p=weights / weights.sum())
    noise = _INPUT_NOISE * rng.standard_normal((_NOISE_ROWS, *inputs.shape[1:]), dtype=np.float32)
    for step, batch in enumerate(batches):
        first = rng.integers(_NOISE_ROWS - _BATCH)
        noisy = inputs[batch] + noise[first : first + _BATCH]
        gradients = loss_gradients(network, noisy, present[batch], is_p[batch])
        rate = _LEARNING_RATE * (1 - step / steps)
        for array, gradient, decay, first_moment, second_moment in zip(
            arrays, gradients, decays, first_moments, second_moments, strict=True
        ):
            gradient += decay * array
            first_moment += 0.1 * (gradient - first_moment)
            second_moment += 0.01 * (gradient**2 - second_moment)
            array -= rate * first_moment / (np.sqrt(second_moment) + 1e-8)
            # Unused weights decay to subnormal numbers, which slow the processor many times over.
            if step % 32 == 0:
                array[np.abs(array) < 1e-10] = 1e-10
    return Network(*(array.astype(np.float64).round(_DECIMALS) + 0.0 for array in arrays))
