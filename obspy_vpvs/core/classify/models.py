"""The two kinds of model. Both have name, needs_units, before_s and log_odds(window)."""

from obspy_vpvs.core.classify.discriminant import Discriminant
from obspy_vpvs.core.classify.network import OnsetModel

PhaseModel = Discriminant | OnsetModel
