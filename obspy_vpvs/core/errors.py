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
    """A file, object or option cannot be used as given."""


class OptionError(InputError):
    """An option cannot be used. Its message has each keyword in backticks, for `worded`."""

    def worded(self, names: Mapping[str, str]) -> str:
        """The message with other names for the keywords, such as a command's flags."""
        return re.sub(r"`(\w+)`", lambda match: names.get(match[1], match[1]), self.args[0])

    def __str__(self) -> str:
        return self.worded({})


class UnknownOptionError(OptionError, TypeError):
    """A function has no such keyword."""


class InsufficientDataError(VpVsError):
    """The input is readable but holds too little to answer."""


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
