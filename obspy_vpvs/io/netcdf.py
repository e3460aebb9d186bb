"""Values on a grid of depth, latitude and longitude, as NetCDF-3.

The names and attributes follow the CF conventions and EarthScope's Earth Model Collaboration.
"""

from collections.abc import Mapping
from io import BytesIO
from typing import Any

import numpy as np

from obspy_vpvs.core.arrays import Array, Floats

# Each axis: its name in the global attributes, its unit, and CF's letter.
_AXES = {
    "depth": ("vertical", "km", "Z"),
    "latitude": ("lat", "degrees_north", "Y"),
    "longitude": ("lon", "degrees_east", "X"),
}


def netcdf_bytes(
    axes: tuple[Floats, Floats, Floats],
    variables: Mapping[str, tuple[str, Array]],
    attributes: Mapping[str, str | float],
) -> bytes:
    """``axes`` are rising depths in km, latitudes and longitudes.

    Each variable has a long name, and values without a unit in the shape of the axes.
    """
    from scipy.io import netcdf_file

    stream = BytesIO()
    with netcdf_file(stream, "w") as file:
        _describe(file, Conventions="CF-1.0", grid_ref="latitude_longitude", data_layout="vertex")
        _describe(file, **attributes, geospatial_vertical_positive="down")
        for (name, (short, unit, letter)), values in zip(_AXES.items(), axes, strict=True):
            file.createDimension(name, len(values))
            axis = _variable(file, name, (name,), values)
            _describe(axis, long_name=name, standard_name=name, units=unit, axis=letter)
            limits = {"min": values[0], "max": values[-1], "units": unit}
            if name != "depth":
                limits["resolution"] = np.diff(values).mean()
            _describe(file, **{f"geospatial_{short}_{key}": v for key, v in limits.items()})
        _describe(file.variables["depth"], long_name="depth below sea level", positive="down")
        for name, (long_name, values) in variables.items():
            variable = _variable(file, name, tuple(_AXES), values)
            _describe(variable, long_name=long_name, display_name=long_name)
            _describe(variable, units="1", source="data-derived")
        file.flush()
        return stream.getvalue()


def _variable(file: Any, name: str, dimensions: tuple[str, ...], values: Array) -> Any:
    values = values.astype(np.int8 if values.dtype == bool else np.float64)
    variable = file.createVariable(name, values.dtype, dimensions)
    variable[:] = values
    # GMT reads from an axis's range that the values lie on the grid's lines, not between them.
    variable.actual_range = np.array([values.min(), values.max()])
    return variable


def _describe(target: Any, **attributes: Any) -> None:
    for name, value in attributes.items():
        # SciPy would store a Python float in single precision, and refuse text beyond ASCII.
        setattr(target, name, value.encode() if isinstance(value, str) else np.float64(value))
