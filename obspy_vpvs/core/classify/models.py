"""The kinds of model. All have name, needs_units, before_s and log_odds(window)."""

from obspy_vpvs.core.classify.default import DefaultModel
from obspy_vpvs.core.classify.discriminant import Discriminant
from obspy_vpvs.core.classify.network import OnsetModel

PhaseModel = DefaultModel | Discriminant | OnsetModel
