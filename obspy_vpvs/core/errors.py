"""The errors and the warning that the package raises."""

import re
import warnings
from collections.abc import Mapping


class VpVsError(Exception):
    """Base of every error raised on purpose. The message names the file, line or value.

    Examples
    --------
    >>> import obspy_vpvs as vpvs
    >>> try:
    ...     vpvs.monitor("data/swarm.csv", seed=-1)
    ... except vpvs.VpVsError as error:
    ...     print(error)
    seed must be a whole number from 0 up, not -1
    """


class InputError(VpVsError, ValueError):
    """A file, object or option cannot be used as given. It is also a ValueError.

    Examples
    --------
    >>> import obspy_vpvs as vpvs
    >>> try:
    ...     vpvs.wadati_joint("absent.xml")
    ... except vpvs.InputError as error:
    ...     print(error)
    absent.xml: no such file or folder
    """


class UnknownFormatError(InputError):
    """A file is no catalog. The message says, if it can, what the file is instead.

    Examples
    --------
    >>> import obspy_vpvs as vpvs
    >>> try:
    ...     vpvs.wadati_joint("data/live_example.mseed")
    ... except vpvs.UnknownFormatError as error:
    ...     print("it looks like miniSEED" in str(error))
    True
    """


class OptionError(InputError):
    """An option has a value that cannot be used, or does not go with another.

    Examples
    --------
    >>> import obspy_vpvs as vpvs
    >>> try:
    ...     vpvs.wadati_joint("data/swarm.csv", p_error_s=-1)
    ... except vpvs.OptionError as error:
    ...     print(error)
    p_error_s must be a number above 0, not -1
    """

    def worded(self, names: Mapping[str, str]) -> str:
        """The message with other names, such as a command's flags, for its `keywords`."""
        return re.sub(r"`(\w+)`", lambda match: names.get(match[1], match[1]), self.args[0])

    def __str__(self) -> str:
        return self.worded({})


class UnknownOptionError(OptionError, TypeError):
    """A function has no such keyword. It is also a TypeError.

    Examples
    --------
    >>> import obspy_vpvs as vpvs
    >>> try:
    ...     vpvs.wadati_joint("data/swarm.csv", metod="robust")
    ... except vpvs.UnknownOptionError as error:
    ...     print(str(error).partition(":")[0])
    unknown option 'metod'
    """


class InsufficientDataError(VpVsError):
    """The input is readable but holds too little to answer.

    Examples
    --------
    >>> import obspy_vpvs as vpvs
    >>> try:
    ...     vpvs.wadati_joint([])
    ... except vpvs.InsufficientDataError as error:
    ...     print(error)
    no Vp/Vs: there are no events (0 events, 0 picks)
    """


class VpVsWarning(UserWarning):
    """Something was skipped or assumed, and the work went on.

    Examples
    --------
    >>> import obspy_vpvs as vpvs, warnings
    >>> with warnings.catch_warnings(action="error", category=vpvs.VpVsWarning):
    ...     result = vpvs.wadati_joint("data/swarm.csv")  # would raise if a line were skipped
    """


def warn(message: str) -> None:
    """Give a `VpVsWarning`."""
    warnings.warn(message, VpVsWarning, stacklevel=2)
