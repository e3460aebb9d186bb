"""Cua's linear P/S discriminants on envelope amplitudes.

A rule's score is Z = Σ uᵢ log10 Eᵢ. The Eᵢ are the peaks of vertical and horizontal acceleration,
velocity and displacement in the second after the pick, in cm/s², cm/s and cm, and the uᵢ are the
rule's coefficients. P lies on one side of a boundary in Z, and S on the other.

Reference: Cua, G. (2005). Creating the Virtual Seismologist. PhD thesis, Caltech, appendix E.
"""

from dataclasses import dataclass
from typing import ClassVar

import numpy as np

from obspy_vpvs.core.arrays import Floats
from obspy_vpvs.core.classify.envelope import ENVELOPES, onset_envelopes
from obspy_vpvs.core.classify.window import Window

_CM_PER_M = 100.0


def log_amplitudes(envelopes_si: Floats, names: tuple[str, ...]) -> Floats:
    """log10 of the named envelopes in cm/s², cm/s and cm, from all six in SI on the last axis."""
    columns = [ENVELOPES.index(name) for name in names]
    with np.errstate(divide="ignore", invalid="ignore"):
        return np.log10(_CM_PER_M * envelopes_si[..., columns])


@dataclass(frozen=True)
class Discriminant:
    """One rule: its coefficients, its boundary, and how the scores of P and S lie about that.

    ``separation`` is the P group's mean Z less the S group's, so it is negative where P lies
    below the boundary. The groups are taken as equally likely normal distributions either side
    of the boundary, with the pooled variance σ² = (σ_P² + σ_S²) / 2, which gives

        ln(P(P) / P(S)) = separation · (Z − boundary) / σ².
    """

    name: str
    envelopes: tuple[str, ...]
    coefficients: tuple[float, ...]
    boundary: float
    separation: float
    sigma_p: float
    sigma_s: float

    needs_units: ClassVar[bool] = True
    before_s: ClassVar[float] = 30.0

    def score(self, envelopes_si: Floats) -> Floats:
        """Z for the six envelopes, in SI on the last axis."""
        with np.errstate(invalid="ignore"):
            return np.asarray(
                log_amplitudes(envelopes_si, self.envelopes) @ np.array(self.coefficients)
            )

    def envelope_log_odds(self, envelopes_si: Floats) -> Floats:
        """Natural log of the odds of P against S."""
        variance = (self.sigma_p**2 + self.sigma_s**2) / 2
        return self.separation * (self.score(envelopes_si) - self.boundary) / variance

    def log_odds(self, window: Window) -> float:
        """Natural log of the odds of P against S, from motion in m/s or m/s²."""
        return float(self.envelope_log_odds(onset_envelopes(window)))


PUBLISHED = {
    rule.name: rule
    for rule in (
        Discriminant("cua-a", ("acc_z", "acc_h"), (0.69, -0.73), 0.01, 0.29, 0.15, 0.13),
        Discriminant("cua-v", ("vel_z", "vel_h"), (0.69, -0.72), 0.0063, 0.304, 0.14, 0.13),
        # The first coefficient is printed as both 0.44 and 0.43; SeisComP uses 0.43.
        Discriminant(
            "cua-av",
            ("acc_z", "vel_z", "acc_h", "vel_h"),
            (0.43, 0.55, -0.46, -0.55),
            -0.01,
            0.424,
            0.183,
            0.162,
        ),
        Discriminant(
            "cua-avd",
            ("acc_z", "acc_h", "vel_z", "vel_h", "disp_z", "disp_h"),
            (-0.64, 0.26, -0.33, 0.35, -0.12, 0.53),
            0.04,
            -0.47,
            0.20,
            0.17,
        ),
    )
}
