"""The model's lines in hypoDD's control file (Waldhauser, 2001)."""

from obspy_vpvs.core.layers import Layers
from obspy_vpvs.io.models.speeds import Speed, decimals_of_tops, layers_of, leading_numbers

_END_OF_ROW = -9.0


def fits(text: str) -> bool:
    """Whether the text has hypoDD's comments, and a model."""
    return (text.startswith("*") or "\n*" in text) and _speeds(text) is not None


def read(text: str, name: str) -> Layers:
    """The model of a whole control file, or of its lines alone."""
    return layers_of(name, *(_speeds(text) or ([], [])))


def _speeds(text: str) -> tuple[list[Speed], list[Speed]] | None:
    """Tops and speeds follow ``NLAY RATIO``; or else follow an IMOD of 1, and precede ratios."""
    lines = [(n, line) for n, line in enumerate(text.split("\n"), 1) if line.strip()]
    lines = [(number, line) for number, line in lines if not line.startswith("*")]
    rows = [[v for v in leading_numbers(line) if v != _END_OF_ROW] for _, line in lines] + [[]]
    for at in reversed(range(len(lines) - 2)):
        first, tops, vp, ratios = rows[at : at + 4]
        if len(first) == 2 and first[0] == len(tops):
            ratios = first[1:] * len(tops)
        elif first != [1]:
            continue
        if len(tops) == len(vp) == len(ratios) > 0 and min(ratios) > 1 and tops == sorted(tops):
            p = [Speed(lines[at + 2][0], top, speed) for top, speed in zip(tops, vp, strict=True)]
            return p, [v._replace(km_s=v.km_s / r) for v, r in zip(p, ratios, strict=True)]
    return None


def text(layers: Layers) -> str:
    """For hypoDD 2, with a ratio for each layer."""
    decimals = max(3, decimals_of_tops(layers))
    rows = {"TOP": layers.top_km, "VEL": layers.vp, "RATIO": layers.vpvs}
    lines = (
        f"* {name}\n{' '.join(f'{v:.{decimals}f}' for v in row)}\n" for name, row in rows.items()
    )
    return "* IMOD; tops are km below sea level\n1\n" + "".join(lines)
