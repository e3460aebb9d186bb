"""Vp/Vs with honest error bars, from picks, differential times and travel times."""

from importlib import import_module
from typing import Any

__version__ = "0.1.0"

# Loaded on first use, so that importing the package costs neither NumPy nor ObsPy.
_HOMES = {
    "wadati": "api.wadati",
    "wadati_joint": "api.wadati",
    "monitor": "api.monitor",
    "check_picks": "api.check",
    "in_situ": "api.insitu",
    "invert_travel_times": "api.invert",
    "predict_travel_times": "api.invert",
    "classify_picks": "api.classify",
    "envelopes": "api.classify",
    "train_classifier": "api.classify",
    "LiveClassifier": "live.classifier",
    "PhaseCall": "adapters.phase_call",
    "attach": "adapters.comments",
    "annotate": "api.stored",
    "read_results": "api.stored",
    "VpVsError": "core.errors",
    "VpVsWarning": "core.errors",
}
__all__ = sorted(_HOMES)


def __getattr__(name: str) -> Any:
    if name not in _HOMES:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(import_module(f"{__name__}.{_HOMES[name]}"), name)


def __dir__() -> list[str]:
    return [*__all__, "__version__"]
