"""A velocity profile as a table, as JSON or as a TauP model."""

from obspy_vpvs.adapters.profile_result import VelocityProfile
from obspy_vpvs.core.errors import InputError
from obspy_vpvs.io.csv_output import write_csv, write_json
from obspy_vpvs.io.earth_models import nd_text
from obspy_vpvs.io.files import PathName, atomic_write, suffix_of

ENDINGS = (".csv", ".json", ".nd")


def write_profile(path: PathName, profile: VelocityProfile) -> None:
    """Write the format that the name's ending asks for."""
    ending = suffix_of(path)
    if ending == ".csv":
        write_csv(path, profile.rows())
    elif ending == ".json":
        write_json(path, profile)
    elif ending != ".nd":
        raise InputError(f"cannot write {path}: end the name in {', '.join(ENDINGS)}")
    elif profile._model is None:
        raise InputError(
            f"cannot write {path}: a stored profile holds only its table; invert the times again"
        )
    else:
        title = f"{profile.headline()}; elsewhere completed from {profile.parameters['reference']}"
        with atomic_write(path) as stream:
            stream.write(nd_text(profile._model, title).encode())
