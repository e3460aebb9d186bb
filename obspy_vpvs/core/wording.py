"""How ratios, counts and lists are worded."""

import math
from collections.abc import Mapping, Sequence


def ratio_text(vpvs: float, std_error: float) -> str:
    """The ratio with as many decimals as its error needs.

    >>> ratio_text(1.76704, 0.0255), ratio_text(1.8451, 0.00042), ratio_text(math.nan, math.nan)
    ('Vp/Vs 1.767 +/- 0.025', 'Vp/Vs 1.8451 +/- 0.0004', 'Vp/Vs not measured')
    """
    if math.isnan(vpvs):
        return "Vp/Vs not measured"
    if math.isnan(std_error):
        return f"Vp/Vs {vpvs:.3f} (no error)"
    digits = 4 if std_error < 0.002 else 3
    return f"Vp/Vs {vpvs:.{digits}f} +/- {std_error:.{digits}f}"


def seconds_text(seconds: float, sign: str = "") -> str:
    """With two decimals, or two digits where those would not show.

    >>> seconds_text(1.234), seconds_text(0.00123, "+"), seconds_text(0)
    ('1.23 s', '+0.0012 s', '0.00 s')
    """
    decimals = 1 - math.floor(math.log10(abs(seconds))) if 1e-6 < abs(seconds) < 0.05 else 2
    return f"{seconds:{sign}.{decimals}f} s"


def counted(count: int, noun: str) -> str:
    """``1 event``, ``2 events``."""
    return f"{count} {noun}{'' if count == 1 else 's'}"


def counts_text(counts: Mapping[str, int]) -> str:
    """``12 no_partner, 3 rejected``, the largest first."""
    return ", ".join(f"{n} {name}" for name, n in sorted(counts.items(), key=lambda c: -c[1]))


def p_text(p_value: float) -> str:
    """A p-value that never rounds to zero."""
    return "p < 0.001" if p_value < 0.001 else f"p = {p_value:.3f}"


def listed(names: Sequence[object], most: int = 3) -> str:
    """The first few, and a count of the rest.

    >>> listed("abcde")
    'a, b, c and 2 more'
    """
    more = f" and {len(names) - most} more" if len(names) > most else ""
    return ", ".join(map(str, names[:most])) + more


def type_name(value: object) -> str:
    """With its package, if that is another's: SeisBench and Pyrocko have a Pick or an Event too.

    >>> from fractions import Fraction
    >>> type_name(3), type_name(Fraction(3))
    ('int', 'fractions.Fraction')
    """
    package, name = type(value).__module__.partition(".")[0], type(value).__name__
    return name if package in ("builtins", "obspy", "obspy_vpvs") else f"{package}.{name}"
