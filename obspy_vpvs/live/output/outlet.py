"""Hands each call and earthquake to the screen and to the QuakeML files."""

from collections.abc import Callable, Sequence

from obspy_vpvs.core.errors import VpVsError
from obspy_vpvs.live.events.earthquake import Given
from obspy_vpvs.live.faults import FaultLog
from obspy_vpvs.live.output.pick_files import PickFiles


class Outlet:
    """A disk that fails is a fault while the calls go on, and an error only in `write`."""

    def __init__(
        self, show: Callable[[Given], None], pick_files: Sequence[PickFiles], faults: FaultLog
    ) -> None:
        self.pick_files = pick_files
        self._show, self._faults = show, faults

    def give(self, given: Given) -> None:
        """Show it, and queue it for the files."""
        for files in self.pick_files:
            files.add([given])
        self._show(given)

    def write_due(self) -> None:
        """Write the files whose turn it is."""
        for files in self.pick_files:
            if files.is_due():
                self.despite_disk(files.write)

    def write(self) -> None:
        """Write all that waits."""
        for files in self.pick_files:
            files.write()

    def despite_disk(self, write: Callable[[], None]) -> None:
        """Call ``write``, and only report its failure."""
        try:
            write()
        except (OSError, VpVsError) as error:
            self._faults.report("output", "write_failed", f"{error}; will try again")
