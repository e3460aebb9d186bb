"""Dataclasses to and from the plain values that JSON holds, by their field types."""

import dataclasses
import math
import types
import typing
from collections.abc import Mapping, Sequence
from functools import cache
from typing import Any

import numpy as np

_UNCHANGED = (str, int, bool, type(None))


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
    if type(value) is dict:
        return {str(k): v if type(v) in _UNCHANGED else to_plain(v) for k, v in value.items()}
    if isinstance(value, float):
        return float(value) if math.isfinite(value) else None
    if isinstance(value, Sequence) and not isinstance(value, str):
        return [to_plain(item) for item in value]
    if isinstance(value, np.ndarray | np.generic):
        return to_plain(value.tolist())
    if isinstance(value, Mapping):
        return {str(key): to_plain(item) for key, item in value.items()}
    if dataclasses.is_dataclass(value) and not isinstance(value, type):
        cls: type = type(value)
        return {name: to_plain(getattr(value, name)) for name in stored_fields(cls)}
    return str(value)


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
