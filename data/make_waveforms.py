"""Make the synthetic example for `obspy-vpvs classify` and `train`, in data/classify/.

Six small earthquakes at three stations: a broadband sensor, a borehole geophone with channels
Z, 1 and 2, and an accelerometer. Two faults are planted: the third event's S at BORE is
labelled P, and the fifth event's record at STRG has a gap just after its S.
"""

from pathlib import Path

import numpy as np
from obspy import Catalog, Inventory, Stream, Trace, UTCDateTime
from obspy.core.event import Event, Pick, WaveformStreamID
from obspy.core.inventory import Channel, InstrumentSensitivity, Network, Response, Station
from scipy.signal import butter, sosfilt

RATE = 100.0
LEAD_S, LENGTH_S = 9.0, 19.0
START = UTCDateTime(2024, 3, 1, 12)
# Channels, counts for one unit, and the unit.
SENSORS = {
    "BRDB": (("HHZ", "HHN", "HHE"), 6e7, "M/S"),
    "BORE": (("EHZ", "EH1", "EH2"), 4e7, "M/S"),
    "STRG": (("HNZ", "HNN", "HNE"), 1e6, "M/S**2"),
}


def band_noise(rng, low_hz, high_hz, length):
    """Three independent traces of unit variance."""
    sections = butter(2, (low_hz, high_hz), "bandpass", fs=RATE, output="sos")
    noise = sosfilt(sections, rng.standard_normal((3, length)))
    return noise / noise.std()


def arrival(rng, seconds, direction, centre_hz):
    """A pulse polarised along ``direction``, and the coda scattered from it, from time zero on."""
    age = np.maximum(seconds, 0)
    direct = band_noise(rng, centre_hz / 3, centre_hz * 2, len(age))[0] * np.exp(-age / 0.4)
    coda = band_noise(rng, centre_hz / 3, centre_hz * 2, len(age)) * np.exp(-age / 2.0)
    scattered = (0.08 + 0.25 * np.abs(direction))[:, None] * coda * (1 - np.exp(-age / 0.3))
    return (direction[:, None] * direct + scattered) * (1 - np.exp(-age / 0.02))


def ground_velocity(rng, s_minus_p):
    """Vertical, north and east motion in m/s, with the P at LEAD_S."""
    seconds = np.arange(round(LENGTH_S * RATE)) / RATE - LEAD_S
    incidence, azimuth, twist = np.radians(rng.uniform((5, 0, 0), (30, 360, 360)))
    up, radial = np.array([1.0, 0, 0]), np.array([0, np.cos(azimuth), np.sin(azimuth)])
    ray = np.cos(incidence) * up + np.sin(incidence) * radial
    sv = np.cos(incidence) * radial - np.sin(incidence) * up
    shear = np.cos(twist) * sv + np.sin(twist) * np.cross(ray, sv)
    motion = arrival(rng, seconds, ray, 12.0) + 3 * arrival(rng, seconds - s_minus_p, shear, 7.0)
    return 10 ** rng.uniform(-5.7, -5.0) * motion + 5e-8 * band_noise(rng, 0.3, 30, len(seconds))


def record(rng, station, p_time, s_minus_p):
    """Integer counts with an offset, as a digitiser gives them."""
    channels, gain, units = SENSORS[station]
    motion = ground_velocity(rng, s_minus_p)
    if units == "M/S**2":
        motion = np.diff(motion, prepend=motion[:, :1]) * RATE
    counts = np.round(gain * motion + rng.integers(-3000, 3000, (3, 1))).astype(np.int32)
    header = {"network": "XX", "station": station, "starttime": p_time - LEAD_S, "delta": 1 / RATE}
    return Stream(
        [Trace(c, header | {"channel": n}) for c, n in zip(counts, channels, strict=True)]
    )


def inventory():
    """Sensitivities and dips."""
    stations = []
    for code, (names, gain, units) in SENSORS.items():
        response = Response(instrument_sensitivity=InstrumentSensitivity(gain, 5, units, "COUNTS"))
        channels = [
            Channel(name, "", 0, 0, 0, 0, dip=dip, sample_rate=RATE, response=response)
            for name, dip in zip(names, (-90, 0, 0), strict=True)
        ]
        stations.append(Station(code, 0, 0, 0, channels=channels))
    return Inventory(
        [Network("XX", stations)], "synthetic", created=START, module=None, module_uri=None
    )


def main(folder=Path(__file__).parent / "classify"):
    rng = np.random.default_rng(1)
    stream, catalog = Stream(), Catalog(resource_id="smi:local/classify")
    for number in range(1, 7):
        event = Event(resource_id=f"smi:local/event/{number}")
        for station, (channels, _, _) in SENSORS.items():
            s_minus_p = round(rng.uniform(1.3, 4.0), 2)
            p_time = START + 600 * number + round(s_minus_p / 0.73, 2)
            traces = record(rng, station, p_time, s_minus_p)
            if (number, station) == (5, "STRG"):
                traces.cutout(p_time + s_minus_p + 0.3, p_time + s_minus_p + 0.8)
            stream += traces
            for phase, delay, channel in (("P", 0, channels[0]), ("S", s_minus_p, channels[1])):
                pick = Pick(
                    resource_id=f"{event.resource_id}/{station}/{1 + (phase == 'S')}",
                    time=p_time + delay,
                    waveform_id=WaveformStreamID("XX", station, "", channel),
                    phase_hint="P" if (number, station) == (3, "BORE") else phase,
                )
                event.picks.append(pick)
        catalog.append(event)
    folder.mkdir(exist_ok=True)
    stream.sort().write(str(folder / "waveforms.mseed"), "MSEED", encoding="STEIM2", reclen=512)
    catalog.write(str(folder / "picks.xml"), "QUAKEML")
    inventory().write(str(folder / "stations.xml"), "STATIONXML")


if __name__ == "__main__":
    main()
