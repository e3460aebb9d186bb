"""ObsPy's client for SDS archives, for a root whose name may hold brackets."""

import glob
from copy import copy
from typing import Any

from obspy.clients.filesystem.sds import Client


class LiteralClient(Client):
    """ObsPy takes the root for a pattern twice: to find a day's files, and to read each."""

    def _get_filenames(self, *args: Any, **options: Any) -> set[str]:
        finder = copy(self)
        finder.sds_root = glob.escape(self.sds_root)
        return set(map(glob.escape, Client._get_filenames(finder, *args, **options)))
