"""QuakeML of any size with a known Vp/Vs, as verbose as an agency's, and ways to compare XML."""

import numpy as np
from lxml import etree
from support.wadati_simulation import simulated_pairs

HEAD = """<?xml version='1.0' encoding='utf-8'?>
<q:quakeml xmlns="http://quakeml.org/xmlns/bed/1.2" xmlns:q="http://quakeml.org/xmlns/quakeml/1.2">
  <eventParameters publicID="smi:local/simulated">
"""
TAIL = "  </eventParameters>\n</q:quakeml>\n"
EVENT = """    <event publicID="smi:local/event/{e}">
      <preferredOriginID>smi:local/origin/{e}</preferredOriginID>
      <origin publicID="smi:local/origin/{e}">
        <time>
          <value>{time}Z</value>
        </time>
        <latitude>
          <value>46.0</value>
        </latitude>
        <longitude>
          <value>8.0</value>
        </longitude>
{arrivals}      </origin>
{picks}    </event>
"""
ARRIVAL = """        <arrival publicID="smi:local/arrival/{n}">
          <pickID>smi:local/pick/{n}</pickID>
          <phase>{phase}</phase>
          <distance>{distance:.4f}</distance>
          <timeResidual>0.01</timeResidual>
          <timeWeight>1.0</timeWeight>
        </arrival>
"""
PICK = """      <pick publicID="smi:local/pick/{n}">
        <time>
          <value>{time}Z</value>
          <uncertainty>{error}</uncertainty>
        </time>
        <waveformID networkCode="XX" stationCode="S{station}" locationCode="" channelCode="HHZ"/>
        <phaseHint>{phase}</phaseHint>
        <evaluationMode>manual</evaluationMode>
      </pick>
"""


def iso(seconds):
    return np.datetime64(round(seconds * 1e6), "us")


def write_simulated(path, n_events, n_stations=10, mispicks=0.05, seed=0):
    rng = np.random.default_rng(seed)
    pairs, origin = simulated_pairs(rng, n_events, n_stations, mispicks=mispicks)
    edges = np.searchsorted(pairs.event, np.arange(n_events + 1))
    with open(path, "w") as file:
        file.write(HEAD)
        for event in range(n_events):
            readings = [
                {
                    "n": f"{row}{phase}",
                    "phase": phase,
                    "station": pairs.station[row],
                    "time": iso(times[row]),
                    "error": errors[row],
                    "distance": abs(pairs.p_time[row] - origin[event]) * 6 / 111.2,
                }
                for row in range(edges[event], edges[event + 1])
                for phase, times, errors in (
                    ("P", pairs.p_time, pairs.p_error),
                    ("S", pairs.s_time, pairs.s_error),
                )
            ]
            arrivals, picks = ("".join(t.format(**r) for r in readings) for t in (ARRIVAL, PICK))
            file.write(
                EVENT.format(e=event, time=iso(origin[event]), arrivals=arrivals, picks=picks)
            )
        file.write(TAIL)
    return path


def canonical_without_ours(path):
    tree = etree.parse(str(path))
    for comment in tree.xpath("//*[local-name()='comment'][starts-with(@id, 'smi:obspy_vpvs/')]"):
        comment.tag = "ours"
    etree.strip_elements(tree, "ours", with_tail=False)
    return etree.tostring(tree, method="c14n")


def is_valid_quakeml(path):
    """By both of the standard's schemas, as ObsPy ships them."""
    from pathlib import Path

    import obspy.io.quakeml

    folder, tree = Path(obspy.io.quakeml.__file__).parent / "data", etree.parse(str(path))
    by_xsd = etree.XMLSchema(file=str(folder / "QuakeML-1.2.xsd")).validate(tree)
    return by_xsd and etree.RelaxNG(file=str(folder / "QuakeML-1.2.rng")).validate(tree)
