"""The layers of SEISAN's STATION0.HYP and of HYPO71's input, which follow the stations."""

from itertools import takewhile

from obspy_vpvs.core.layers import Layers
from obspy_vpvs.core.records import number_or_nan
from obspy_vpvs.io.models.speeds import Speed, layers_of, leading_numbers
from obspy_vpvs.io.stations import hypo71

_RATIO = slice(15, 20)  # on the control line

fits = hypo71.fits


def read(text: str, name: str) -> Layers:
    """A layer is Vp, depth and perhaps Vs. Without Vs, the control line's ratio gives it."""
    rest = hypo71.sections(text)[1]
    lines = list(takewhile(lambda numbered: numbered[1].strip(), rest))
    control = next((line for _, line in rest[len(lines) :] if line.strip()), "")
    ratio = number_or_nan(control[_RATIO])
    if not ratio > 1:  # typed without regard to the columns
        ratio = [*leading_numbers(control), 0, 0, 0, 0][3]
    p, s = [], []
    for number, line in lines:
        vp, top, vs, *_ = *leading_numbers(line.upper().rstrip(" BN")), 0.0, 0.0, 0.0
        p.append(Speed(number, top, vp))
        s.append(Speed(number, top, vs or (vp / ratio if ratio > 1 else 0.0)))
    return layers_of(name, p, s if any(speed.km_s for speed in s) else [])
