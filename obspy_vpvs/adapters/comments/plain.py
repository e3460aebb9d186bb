"""Dataclasses to and from the plain values that JSON holds, by their field types."""

import dataclasses
import math
import types
import typing
from collections.abc import Callable, Mapping, Sequence
from datetime import datetime, timedelta
from functools import cache
from typing import Any

import numpy as np

_EPOCH = datetime(1970, 1, 1)
_UNCHANGED = frozenset([str, int, bool, type(None)])


def transient(default: Any = None) -> Any:
    """A field that is neither stored, printed nor compared, such as a figure's data."""
    return dataclasses.field(
        default=default, repr=False, compare=False, metadata={"transient": True}
    )


@cache
def stored_fields(cls: type) -> tuple[str, ...]:
    """Names of the fields that are not transient."""
    return tuple(f.name for f in dataclasses.fields(cls) if not f.metadata.get("transient"))


def to_plain(value: Any) -> Any:
    """Lists, dicts, strings and numbers. NaN and infinity become None, times ISO 8601."""
    if type(value) in _UNCHANGED:
        return value
    return _converter(type(value))(value)  # type: ignore[arg-type]


@cache
def _converter(cls: type) -> Callable[[Any], Any]:
    """Chosen once for each type, since a large catalog's comments hold millions of values."""
    if issubclass(cls, float):
        return lambda value: float(value) if math.isfinite(value) else None
    if issubclass(cls, Sequence) and not issubclass(cls, str):
        return lambda value: list(map(to_plain, value))
    if issubclass(cls, np.ndarray | np.generic):
        return lambda value: to_plain(value.tolist())
    if issubclass(cls, Mapping):
        return lambda value: {
            str(k): v if type(v) in _UNCHANGED else to_plain(v) for k, v in value.items()
        }
    if dataclasses.is_dataclass(cls):
        names = stored_fields(cls)
        return lambda value: {name: to_plain(getattr(value, name)) for name in names}
    return _time_text if cls.__name__ == "UTCDateTime" else str


def _time_text(time: Any) -> str:
    """``str(time)``, at a fifth of the cost for the usual microseconds."""
    if time.precision != 6 or time.ns % 1000:
        return str(time)
    return (_EPOCH + timedelta(microseconds=time.ns // 1000)).isoformat("T", "microseconds") + "Z"


@cache
def _field_types(cls: type) -> dict[str, Any]:
    from obspy import UTCDateTime

    # Result modules name UTCDateTime for the type checker only, to start without ObsPy.
    return typing.get_type_hints(cls, localns={"UTCDateTime": UTCDateTime})


def from_plain(kind: Any, value: Any) -> Any:
    """The inverse of `to_plain` for a value of type ``kind``. Unknown keys are ignored."""
    origin, arguments = typing.get_origin(kind), typing.get_args(kind)
    if origin in (typing.Union, types.UnionType):
        choices = [choice for choice in arguments if choice is not type(None)]
        return from_plain(choices[0], value) if value is not None and len(choices) == 1 else value
    if kind is float:
        return math.nan if value is None else float(value)
    if value is None:
        return None
    if hasattr(kind, "from_plain"):
        return kind.from_plain(value)
    if dataclasses.is_dataclass(kind) and isinstance(kind, type):
        hints = _field_types(kind)
        names = [name for name in stored_fields(kind) if name in value]
        return kind(**{name: from_plain(hints[name], value[name]) for name in names})
    if origin is tuple and arguments[-1] is not Ellipsis:
        return tuple(from_plain(*typed) for typed in zip(arguments, value, strict=True))
    if origin in (tuple, list, Sequence):
        return (list if origin is list else tuple)(from_plain(arguments[0], item) for item in value)
    if origin in (dict, Mapping):
        return {key: from_plain(arguments[1], item) for key, item in value.items()}
    if np.ndarray in (kind, origin):
        array = np.array(value)
        return array.astype(float) if array.dtype == object else array
    if getattr(kind, "__name__", "") == "UTCDateTime":
        return kind(value)
    return value
