"""The checks of every function's options."""

import math
from collections.abc import Callable, Collection, Mapping
from functools import wraps
from inspect import signature
from numbers import Real
from typing import Any, ParamSpec, TypeVar

from obspy_vpvs.core.errors import OptionError, UnknownOptionError

Arguments = ParamSpec("Arguments")
Outcome = TypeVar("Outcome")


def number(
    name: str, value: object, low: float = 0, high: float = math.inf, *, closed: bool = False
) -> float:
    """A finite number between the limits, which it may equal if ``closed``."""
    if isinstance(value, Real) and math.isfinite(value):
        given = float(value)
        if low < given < high or (closed and given in (low, high)):
            return given
    words = (" from {:g}", " to {:g}") if closed else (" above {:g}", " and below {:g}")
    limits = (w.format(x) for w, x in zip(words, (low, high), strict=True) if math.isfinite(x))
    raise OptionError(f"`{name}` must be a number{''.join(limits)}, not {value!r}")


def optional(name: str, value: object, low: float = 0, *, closed: bool = False) -> float | None:
    """A `number`, or None."""
    return None if value is None else number(name, value, low, closed=closed)


def whole(name: str, value: object, least: int = 0) -> int:
    """A whole number from ``least`` up."""
    if not isinstance(value, Real) or value % 1 != 0 or float(value) < least:
        raise OptionError(f"`{name}` must be a whole number from {least} up, not {value!r}")
    return int(math.floor(value))


def choice(name: str, value: object, choices: Collection[str]) -> str:
    """One of the choices."""
    if not isinstance(value, str) or value not in choices:
        raise OptionError(f"unknown `{name}` {value!r}: choose from {', '.join(choices)}")
    return value


def refuse_unused(options: object, why: str) -> None:
    """Refuse an option of a dataclass that was set and would be ignored."""
    for name, default in vars(type(options)()).items():
        # Every command takes a seed, also where nothing is random.
        value = getattr(options, name)
        if name != "seed" and (value is not None if default is None else value != default):
            raise OptionError(f"`{name}` {why}")


def chosen(kind: Callable[..., Outcome], keywords: Mapping[str, Any]) -> Outcome:
    """Call ``kind`` with those of ``keywords`` that it takes."""
    return kind(**{n: keywords[n] for n in signature(kind).parameters if n in keywords})


def known_keywords(function: Callable[Arguments, Outcome]) -> Callable[Arguments, Outcome]:
    """Make a misspelt keyword a VpVsError that lists the right ones."""
    known = signature(function).parameters

    @wraps(function)
    def checked(*args: Arguments.args, **keywords: Arguments.kwargs) -> Outcome:
        if unknown := sorted(set(keywords) - set(known)):
            raise UnknownOptionError(f"unknown option {unknown[0]!r}: use {', '.join(known)}")
        return function(*args, **keywords)

    return checked
