"""Decode one miniSEED 2 or 3 record with pymseed, which the ``live`` extra brings."""

from functools import lru_cache

import numpy as np
import pymseed

from obspy_vpvs.live.packets import Corrupt, Packet


@lru_cache(maxsize=100_000)
def _seed_id(source_id: str) -> str:
    return ".".join(pymseed.sourceid2nslc(source_id))


def decode(record: bytes, source: str) -> Packet | Corrupt:
    """The record's samples, or what is wrong with it. ``source`` names where it came from."""
    pymseed.clear_error_messages()
    try:
        parsed = pymseed.MS3Record.parse(record, unpack_data=True)
        seed_id = _seed_id(parsed.sourceid)
        numeric = parsed.sampletype in ("i", "f", "d")
        samples = parsed.np_datasamples.copy() if numeric else np.empty(0)
    except (pymseed.MiniSEEDError, ValueError, BufferError) as error:
        return Corrupt(source, str(error))
    # Damaged Steim frames decode to wrong samples, with no more than this warning.
    if any("integrity" in message for message in pymseed.get_error_messages()):
        return Corrupt(seed_id, "the compressed samples fail their check")
    return Packet(seed_id, parsed.starttime / 1e9, parsed.samprate, samples)
