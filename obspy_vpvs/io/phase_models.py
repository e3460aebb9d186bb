"""P/S models by name, and as versioned JSON files."""

import json
import os
from collections.abc import Mapping
from functools import cache
from pathlib import Path
from typing import Any

import numpy as np

from obspy_vpvs.adapters.comments.plain import from_plain, to_plain
from obspy_vpvs.core.classify.default import DefaultModel
from obspy_vpvs.core.classify.discriminant import PUBLISHED, Discriminant
from obspy_vpvs.core.classify.envelope import ENVELOPES
from obspy_vpvs.core.classify.features import FEATURE_SET, N_FEATURES
from obspy_vpvs.core.classify.models import PhaseModel
from obspy_vpvs.core.classify.network import OnsetModel
from obspy_vpvs.core.classify.picker import Picker
from obspy_vpvs.core.errors import InputError, OptionError, warn
from obspy_vpvs.io.buffers import MemoryFile, loaded
from obspy_vpvs.io.files import read_text
from obspy_vpvs.io.inputs import PathName

FORMAT = "obspy-vpvs phase model"
FORMAT_VERSION = 1
MODEL_NAMES = ("default", *PUBLISHED)
DEFAULT_MODEL_PATH = Path(__file__).parent.parent / "models" / "default.json"
PICKER_PATH = DEFAULT_MODEL_PATH.with_name("picker.json")
LOW_RATE_PICKER_PATH = DEFAULT_MODEL_PATH.with_name("low_rate_picker.json")

_ENVELOPE_SET = "envelopes-1"


def load_model(model: object) -> PhaseModel:
    """The model with this name, in this JSON file, or that `train_classifier` returned."""
    model = loaded(getattr(model, "model", model))
    if isinstance(model, PhaseModel):
        return model
    if isinstance(model, MemoryFile):
        return read_model(model)
    if not isinstance(model, str | os.PathLike):
        raise OptionError(f"`model` must be a name, a file or a trained model, not {model!r:.80}")
    if model == "default":
        return _default_model()
    if model == "cua-avd":
        warn(
            "cua-avd, as printed, calls almost everything P; prefer cua-av, or refit it with train"
        )
    if model in PUBLISHED:
        return PUBLISHED[str(model)]
    if not os.path.exists(model):
        raise OptionError(f"unknown `model` {str(model)!r}: use {', '.join(MODEL_NAMES)} or a file")
    return read_model(model)


@cache
def _default_model() -> PhaseModel:
    onset = from_plain(OnsetModel, json.loads(DEFAULT_MODEL_PATH.read_bytes())["model"])
    paths = PICKER_PATH, LOW_RATE_PICKER_PATH
    return DefaultModel(onset, *(from_plain(Picker, json.loads(p.read_bytes())) for p in paths))


def picker_bytes(picker: Picker) -> bytes:
    """The file of a picker of the default model. It ships with the code, so needs no version."""
    return json.dumps(to_plain(picker), separators=(",", ":")).encode() + b"\n"


def model_bytes(model: PhaseModel, training: Mapping[str, Any]) -> bytes:
    """A model's file, with notes on its ``training`` that reading ignores."""
    record = {
        "format": FORMAT,
        "format_version": FORMAT_VERSION,
        "features": _ENVELOPE_SET if isinstance(model, Discriminant) else FEATURE_SET,
        "training": to_plain(training),
        "model": to_plain(model),
    }
    return json.dumps(record, separators=(",", ":"), allow_nan=False).encode() + b"\n"


def read_model(path: PathName) -> PhaseModel:
    """Read and check a file of `model_bytes`."""
    try:
        record = json.loads(read_text(path))
    except (ValueError, RecursionError) as error:
        if isinstance(error, InputError):
            raise
        raise InputError(f"{path}: not a model file, since it is not JSON ({error})") from error
    if not isinstance(record, dict) or record.get("format") != FORMAT:
        raise InputError(
            f"{path}: not a model file of obspy-vpvs; make one with `obspy-vpvs train`"
        )
    version, features = record.get("format_version"), record.get("features")
    if not isinstance(version, int):
        raise InputError(f"{path}: the model is damaged: format_version {version!r} is no number")
    if version != FORMAT_VERSION or features not in (_ENVELOPE_SET, FEATURE_SET):
        raise InputError(
            f"{path}: a model in format {version!r} with features {features!r} "
            "needs a newer obspy-vpvs"
        )
    try:
        model: Discriminant | OnsetModel = from_plain(
            OnsetModel if features == FEATURE_SET else Discriminant, record["model"]
        )
        problem = _problem_with(model)
    except (ValueError, TypeError, LookupError, AttributeError) as error:
        problem = repr(error)
    if problem:
        raise InputError(f"{path}: the model is damaged: {problem}")
    return model


def _problem_with(model: Discriminant | OnsetModel) -> str | None:
    if not isinstance(model.name, str) or not model.name:
        return "it has no name"
    if isinstance(model, OnsetModel):
        return _problem_with_networks(model)
    if not model.envelopes or not set(model.envelopes) <= set(ENVELOPES):
        return f"its envelopes must be among {', '.join(ENVELOPES)}"
    if len(model.coefficients) != len(model.envelopes):
        return "it needs one coefficient for each envelope"
    numbers = [*model.coefficients, model.boundary, model.separation, model.sigma_p, model.sigma_s]
    if not np.isfinite(numbers).all() or min(model.sigma_p, model.sigma_s) <= 0:
        return "a number is missing, or a sigma is not above zero"
    return None


def _problem_with_networks(model: OnsetModel) -> str | None:
    expected: list[tuple[object, str, tuple[int, ...]]] = [
        (model, "mean", (N_FEATURES,)),
        (model, "scale", (N_FEATURES,)),
        (model, "sharpness", ()),
    ]
    for network in model.networks:
        band_units, joint_units = len(network.band_bias), len(network.joint_bias)
        expected += [
            (network, "band_weights", (N_FEATURES, band_units)),
            (network, "band_bias", (band_units,)),
            (network, "joint_weights", (2 * band_units, joint_units)),
            (network, "joint_bias", (joint_units,)),
            (network, "output_weights", (joint_units,)),
            (network, "output_bias", (1,)),
        ]
    for owner, name, shape in expected:
        values = getattr(owner, name)
        if np.shape(values) != shape or not np.isfinite(values).all():
            return f"{name} must be finite numbers of shape {shape}"
    if not model.networks or min(*model.scale, model.sharpness) <= 0:
        return "it has no network, or a scale is not above zero"
    return None
