"""Vp/Vs with honest error bars, from picks, differential times and travel times."""

from importlib import import_module
from typing import TYPE_CHECKING

from obspy_vpvs.version import __version__ as __version__

__all__ = [
    "Association", "InSituResult", "InSituResults", "InputError", "InsufficientDataError",
    "JointWadatiResult", "LayeredModel", "LiveClassifier", "MonitorResult", "OptionError",
    "PhaseCall", "PhaseCalls", "PickCheck", "Result", "Tomogram", "TrainedModel", "TravelTimes",
    "UnknownFormatError", "UnknownOptionError", "VelocityProfile", "VpVsError", "VpVsWarning",
    "WadatiResult",
    "annotate", "associate", "attach", "check_picks", "classify_picks", "detect_phases",
    "envelopes", "in_situ",
    "invert_travel_times", "layered_model", "monitor", "predict_travel_times", "read_results",
    "tomography", "train_classifier", "wadati", "wadati_joint",
]  # fmt: skip

if TYPE_CHECKING:
    from obspy_vpvs.core.errors import (
        InputError,
        InsufficientDataError,
        OptionError,
        UnknownFormatError,
        UnknownOptionError,
        VpVsError,
        VpVsWarning,
    )
    from obspy_vpvs.jobs.associate.api import associate
    from obspy_vpvs.jobs.associate.result import Association
    from obspy_vpvs.jobs.check.api import check_picks
    from obspy_vpvs.jobs.check.result import PickCheck
    from obspy_vpvs.jobs.classify.api import classify_picks, envelopes
    from obspy_vpvs.jobs.classify.result import PhaseCall, PhaseCalls
    from obspy_vpvs.jobs.classify.train import train_classifier
    from obspy_vpvs.jobs.classify.trained_model import TrainedModel
    from obspy_vpvs.jobs.insitu.api import in_situ
    from obspy_vpvs.jobs.insitu.result import InSituResult, InSituResults
    from obspy_vpvs.jobs.invert.api import invert_travel_times
    from obspy_vpvs.jobs.invert.predict import predict_travel_times
    from obspy_vpvs.jobs.invert.result import TravelTimes, VelocityProfile
    from obspy_vpvs.jobs.model.api import layered_model
    from obspy_vpvs.jobs.model.result import LayeredModel
    from obspy_vpvs.jobs.monitor.api import monitor
    from obspy_vpvs.jobs.monitor.result import MonitorResult
    from obspy_vpvs.jobs.result import Result
    from obspy_vpvs.jobs.tomography.api import tomography
    from obspy_vpvs.jobs.tomography.result import Tomogram
    from obspy_vpvs.jobs.wadati.api import wadati, wadati_joint
    from obspy_vpvs.jobs.wadati.result import JointWadatiResult, WadatiResult
    from obspy_vpvs.live.classifier import LiveClassifier
    from obspy_vpvs.live.stored_data import detect_phases
    from obspy_vpvs.stored import annotate, attach, read_results
else:
    # The same names, loaded on first use: importing the package costs neither NumPy nor ObsPy.
    _NAMES = {
        "core.errors": (
            "InputError InsufficientDataError OptionError UnknownFormatError UnknownOptionError "
            "VpVsError VpVsWarning"
        ),
        "jobs.associate.api": "associate",
        "jobs.associate.result": "Association",
        "jobs.check.api": "check_picks",
        "jobs.check.result": "PickCheck",
        "jobs.classify.api": "classify_picks envelopes",
        "jobs.classify.result": "PhaseCall PhaseCalls",
        "jobs.classify.train": "train_classifier",
        "jobs.classify.trained_model": "TrainedModel",
        "jobs.insitu.api": "in_situ",
        "jobs.insitu.result": "InSituResult InSituResults",
        "jobs.invert.api": "invert_travel_times",
        "jobs.invert.predict": "predict_travel_times",
        "jobs.invert.result": "TravelTimes VelocityProfile",
        "jobs.model.api": "layered_model",
        "jobs.model.result": "LayeredModel",
        "jobs.monitor.api": "monitor",
        "jobs.monitor.result": "MonitorResult",
        "jobs.result": "Result",
        "jobs.tomography.api": "tomography",
        "jobs.tomography.result": "Tomogram",
        "jobs.wadati.api": "wadati wadati_joint",
        "jobs.wadati.result": "JointWadatiResult WadatiResult",
        "live.classifier": "LiveClassifier",
        "live.stored_data": "detect_phases",
        "stored": "annotate attach read_results",
    }

    def __getattr__(name: str) -> object:
        for module, names in _NAMES.items():
            if name in names.split():
                return getattr(import_module(f"{__name__}.{module}"), name)
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")

    def __dir__() -> list[str]:
        return [*__all__, "__version__"]
