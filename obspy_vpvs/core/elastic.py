"""What a velocity ratio says about an isotropic solid."""

import math

# Below this Poisson's ratio is negative, which no bulk rock shows.
MIN_PHYSICAL_VPVS = math.sqrt(2)
# Loose wet sediment can exceed this; rock in which earthquakes occur does not.
MAX_PHYSICAL_VPVS = 3.0


def poisson_ratio(vpvs: float) -> float:
    """Poisson's ratio (r² − 2) / (2 r² − 2) for r = Vp/Vs; NaN where r ≤ 1.

    >>> round(poisson_ratio(3**0.5), 12)
    0.25
    """
    if not vpvs > 1:
        return math.nan
    return (vpvs**2 - 2) / (2 * vpvs**2 - 2)
