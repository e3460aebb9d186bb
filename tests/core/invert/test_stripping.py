"""The rays that pass beneath the depth to which the reference is stripped."""

import numpy as np
import pytest

from obspy_vpvs.core.invert.observed import Stripping
from obspy_vpvs.io.earth_models import read_model

SHELLS = read_model("ak135").shells("P")


@pytest.mark.parametrize(("depth_km", "velocity_km_s"), [(10, 5.8), (35, 6.5), (410, 9.03)])
def test_the_limit_is_just_below_the_slowness_that_grazes_the_depth(depth_km, velocity_km_s):
    """The velocities are those of ak135's table, just above each depth."""
    grazing = (6371 - depth_km) / velocity_km_s
    limit = Stripping.to(SHELLS, depth_km).limit
    assert grazing * (1 - 1e-9) < limit < grazing * (1 - 1e-13)
    assert SHELLS.turning_depth(np.array([limit]))[0] >= depth_km


def test_without_stripping_every_ray_passes():
    assert Stripping.to(SHELLS, 0).limit == np.inf
