"""Fit a P/S model to labelled picks."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Sequence
from concurrent.futures import Executor
from functools import partial
from typing import TYPE_CHECKING, Any

import numpy as np

from obspy_vpvs.adapters.channels import ChannelMetadata
from obspy_vpvs.adapters.envelopes import waveform_channels
from obspy_vpvs.adapters.onsets import Onset
from obspy_vpvs.adapters.waveform_index import Sensor
from obspy_vpvs.core.arrays import Bools, Floats, Ints
from obspy_vpvs.core.classify.augment import RECORD_AFTER_S, RECORD_BEFORE_S
from obspy_vpvs.core.classify.discriminant import PUBLISHED, Discriminant
from obspy_vpvs.core.classify.discriminant_fit import confusion_matrix, fit_discriminant
from obspy_vpvs.core.classify.models import PhaseModel
from obspy_vpvs.core.classify.training import Examples, fit_onset_model, make_examples
from obspy_vpvs.core.classify.window import AFTER_S, Window
from obspy_vpvs.core.errors import InsufficientDataError
from obspy_vpvs.core.options import choice, known_keywords, whole
from obspy_vpvs.core.phase_names import wave_type
from obspy_vpvs.io.catalogs.sources import PickSource
from obspy_vpvs.io.files import Paths
from obspy_vpvs.io.phase_models import MODEL_NAMES
from obspy_vpvs.io.waveforms.opening import WaveformSource
from obspy_vpvs.jobs.classify.caller import refuse_unsuitable, sensor_envelopes_at, sensor_window
from obspy_vpvs.jobs.classify.station_days import Visit, open_inputs, read_onsets, visit_onsets
from obspy_vpvs.jobs.classify.trained_model import TrainedModel

if TYPE_CHECKING:
    from obspy import Inventory
    from obspy.core.event import Pick

_MIN_PICKS_EACH = 10
_FOLDS = 5
# Loose picks further apart than this are taken to belong to different events.
_EVENT_GAP_S = 30.0


@known_keywords
def train_classifier(
    stream: WaveformSource,
    picks: PickSource | Iterable[Pick],
    inventory: Inventory | Paths | None = None,
    model: str = "default",
    *,
    units: str | None = None,
    seed: int = 0,
    executor: Executor | None = None,
    progress: bool = False,
) -> TrainedModel:
    """Fit a model to picks labelled P and S, and score it on picks that it has not seen.

    Rejected picks, other labels and picks without usable waveforms are skipped and counted. It
    needs at least 10 P and 10 S picks of several events. The default kind holds about 0.1 MB of
    each pick in memory at 100 Hz.

    Parameters
    ----------
    stream, picks, inventory, units, executor, progress
        As for `classify_picks`.
    model
        The kind to fit: ``"default"`` (its onset model, with no outcome for noise), or one of
        Cua's feature sets (``"cua-a"``, ``"cua-v"``, ``"cua-av"``, ``"cua-avd"``) by linear
        discriminant analysis.
    seed
        Of the default kind's random steps.

    Returns
    -------
    TrainedModel

    Examples
    --------
    >>> import obspy_vpvs as vpvs
    >>> files = ["data/classify/" + n for n in ("waveforms.mseed", "picks.xml", "stations.xml")]
    >>> vpvs.train_classifier(*files, model="cua-av").save("model.json")
    """
    choice("model", model, MODEL_NAMES)
    seed = whole("seed", seed)
    every = read_onsets(picks, progress)
    labelled = [onset for onset in every if wave_type(onset.label) and not onset.rejected]
    rule = PUBLISHED.get(model)
    source, metadata = open_inputs(stream, inventory, units, rule, executor, progress)
    visit: Visit[Any] = partial(sensor_envelopes_at, rule.envelopes) if rule else training_record
    before_s = rule.before_s if rule else RECORD_BEFORE_S
    label = "station-days" if progress else None
    values = [
        o.value for o in visit_onsets(visit, labelled, source, metadata, before_s, executor, label)
    ]
    refuse_unsuitable(model, values, metadata)

    skipped = Counter(value for value in values if isinstance(value, str))
    skipped.update(
        "rejected" if o.rejected else "other_label"
        for o in every
        if o.rejected or not wave_type(o.label)
    )
    used = [o for o, value in zip(labelled, values, strict=True) if not isinstance(value, str)]
    usable: list[Any] = [value for value in values if not isinstance(value, str)]
    is_p = np.array([wave_type(onset.label) == "P" for onset in used], dtype=bool)
    if min(is_p.sum(), (~is_p).sum()) < _MIN_PICKS_EACH:
        why = "".join(f"; {n} skipped as {reason}" for reason, n in skipped.items())
        raise InsufficientDataError(
            f"training needs {_MIN_PICKS_EACH} P and {_MIN_PICKS_EACH} S picks with waveforms, "
            f"but has {is_p.sum()} P and {(~is_p).sum()} S{why}"
        )
    fold, name = time_folds(used, is_p), f"trained-{model}"
    if rule:
        return _train_discriminant(rule, np.array(usable), is_p, fold, name, skipped)
    examples = make_examples(usable, is_p, fold, seed, progress)
    return train_onset_model(examples, name, skipped, seed, progress)


def training_record(
    name: str, sensor: Sensor, time: float, metadata: ChannelMetadata
) -> Window | str:
    """The checked window at a pick, with the longer lead and coda that variations draw on."""
    recording = waveform_channels(sensor)
    if not recording:
        return "needs_waveforms"
    tail_s = RECORD_AFTER_S - AFTER_S
    window = sensor_window(
        recording, time, metadata, RECORD_BEFORE_S, physical=False, tail_s=tail_s
    )
    return "dead_channel" if isinstance(window, Window) and window.dead_row else window


def time_folds(onsets: Sequence[Onset], is_p: Bools) -> Ints:
    """Split picks into consecutive parts without dividing an event, whose records are alike."""
    order = sorted(range(len(onsets)), key=lambda place: onsets[place].time)
    starts: dict[str | float, float] = {}
    event_time = np.empty(len(onsets))
    burst = previous = -np.inf
    for place in order:
        time, event_id = onsets[place].time, onsets[place].event_id
        burst, previous = (time if time - previous > _EVENT_GAP_S else burst), time
        event_time[place] = starts.setdefault(burst if event_id is None else event_id, time)
    earlier = np.searchsorted(np.sort(event_time), event_time)
    fold = np.unique(earlier * _FOLDS // len(onsets), return_inverse=True)[1]
    for number in np.unique(fold):
        rest = is_p[fold != number]
        if min(rest.sum(), (~rest).sum()) < _MIN_PICKS_EACH // 2:
            raise InsufficientDataError(
                "training needs P and S picks spread over several events, to score the model on "
                "events that it has not seen; give an Event or Catalog if loose picks run together"
            )
    return fold


def _train_discriminant(
    like: Discriminant, envelopes: Floats, is_p: Bools, fold: Ints, name: str, skipped: Counter[str]
) -> TrainedModel:
    rule, eigenvalues = fit_discriminant(like, envelopes, is_p, name)
    held_out = np.empty(len(is_p))
    for unseen in (fold == number for number in np.unique(fold)):
        fitted, _ = fit_discriminant(like, envelopes[~unseen], is_p[~unseen], name)
        held_out[unseen] = fitted.envelope_log_odds(envelopes[unseen])
    fitted_log_odds = rule.envelope_log_odds(envelopes)
    return _result(rule, fitted_log_odds, held_out, is_p, skipped, tuple(eigenvalues.tolist()))


def train_onset_model(
    examples: Examples, name: str, skipped: Counter[str], seed: int = 0, progress: bool = False
) -> TrainedModel:
    """Fit the default kind of model, holding out each of the examples' groups in turn."""
    model, held_out = fit_onset_model(examples, name, seed, progress)
    return _result(
        model, model.feature_log_odds(examples.recorded), held_out, examples.is_p, skipped
    )


def _result(
    model: PhaseModel,
    fitted: Floats,
    held_out: Floats,
    is_p: Bools,
    skipped: Counter[str],
    eigenvalues: tuple[float, ...] = (),
) -> TrainedModel:
    return TrainedModel(
        model.name,
        int(is_p.sum()),
        int((~is_p).sum()),
        confusion_matrix(fitted, is_p),
        confusion_matrix(held_out, is_p),
        dict(skipped.most_common()),
        model if isinstance(model, Discriminant) else None,
        eigenvalues,
        model,
        held_out,
        is_p,
    )
