"""The errors and the warning that the package raises."""


class VpVsError(Exception):
    """Base of every error raised on purpose. The message names the file, line or value."""


class InputError(VpVsError, ValueError):
    """A file, object or option cannot be used as given."""


class InsufficientDataError(VpVsError):
    """The input is readable but holds too little to answer."""


class VpVsWarning(UserWarning):
    """Something was skipped or assumed, and the work went on."""
