"""The least that reads each real file, with none of this package's code.

A reader yields the station, phase and seconds of each used pick, and None between events.
"""

import gzip
import tarfile
from datetime import datetime

import obspy
import pandas as pd


def lines(path):
    data = path.read_bytes()
    return (gzip.decompress(data) if path.suffix == ".gz" else data).decode("latin-1").splitlines()


def clock(hour, minute, second):
    return 3600 * int(hour.strip() or 0) + 60 * int(minute.strip() or 0) + float(second)


def stamp(text):
    return datetime.fromisoformat(text).timestamp()


def cells(line, width):
    return [line[start : start + width] for start in range(0, len(line.rstrip()), width)]


def by_obspy(path):
    for event in obspy.read_events(path):
        if not event.origins:
            continue
        origin = event.preferred_origin() or event.origins[0]
        # ObsPy leaves the weight unset where SeisComP did not use a time.
        weighted = any(arrival.time_weight for arrival in origin.arrivals)
        used = {a.pick_id: a.phase for a in origin.arrivals if a.time_weight or not weighted}
        for pick in (pick for pick in event.picks if pick.resource_id in used):
            phase = used[pick.resource_id] or pick.phase_hint or "?"
            yield pick.waveform_id.station_code, phase, pick.time - origin.time
        yield None


def nordic(path):
    """ObsPy refuses Colombia's file, where one event lacks the header of its phase lines."""
    for line in lines(path):
        if not line.strip():
            yield None
        elif line[79:80] in " 4" and line[10] in "PS" and line[14] in " 0123":
            yield line[1:6], line[10], clock(line[18:20], line[20:22], line[22:28])


def hypodd(path):
    """Also tomoDD's. ObsPy refuses Amatrice's file, whose event lines have an extra column."""
    for row in filter(None, map(str.split, lines(path))):
        if row[0].startswith("#"):
            yield None
        elif float(row[2]):
            yield row[0], row[3], float(row[1])


def hypoinverse(path):
    for line in lines(path):
        if line[:12].isdigit():
            yield None
        elif line[:5].strip() and line[0] != "$":
            for remark, code, seconds in ((14, 16, 29), (47, 49, 41)):
                if line[remark].strip() and line[code] in " 0123":
                    second = int(line[seconds : seconds + 5]) / 100
                    yield line[:7], line[remark], clock(line[25:27], line[27:29], second)


def hypo71(path):
    for line in (line.ljust(40) for line in lines(path)):
        if not line[:4].strip():
            yield None
            continue
        for phase, code, seconds in (("P", 7, line[19:24]), ("S", 39, line[31:36])):
            if seconds.strip() and line[code] in " 0123":
                second = float(seconds) / (1 if "." in seconds else 100)
                yield line[:4], phase, clock(line[15:17], line[17:19], second)


def velest(path):
    for line in lines(path):
        if not line.strip():
            yield None
        elif line[4:5] in ("P", "S"):
            yield from ((c[:4], c[4], float(c[6:])) for c in cells(line, 12) if c[5] in "0123")


def simulps(path):
    p_time = {}
    for line in lines(path):
        if line.strip() == "0":
            p_time = {}
            yield None
        elif line[5:6] in ("P", "S"):
            for cell in cells(line, 14):
                station, time = cell[:4], float(cell[8:])
                if cell[5] == "P":
                    yield station, "P", p_time.setdefault(station, time)
                elif station in p_time:
                    yield station, "S", p_time[station] + time


def nonlinloc(path):
    for row in map(str.split, lines(path)):
        yield (row[0], row[4], clock(row[7][:2], row[7][2:], row[8])) if row else None


def real(path):
    for row in map(str.split, lines(path)):
        yield (row[0] + row[1], row[2], float(row[4])) if row[2] in ("P", "S") else None


def pal(path):
    for row in (line.split(",") for line in lines(path)):
        if row[0][0].isdigit():
            yield None
        else:
            yield from ((row[0], "P", stamp(row[1])), (row[0], "S", stamp(row[2])))


def stp(path):
    for row in map(str.split, lines(path)):
        if len(row) != 12:
            yield None
        elif float(row[9]):
            yield row[0] + row[1], row[6], float(row[11])


def cenc(path):
    station = ""
    for line in filter(str.strip, lines(path)):
        station = line[:8].strip() or station
        if line[7] == "/":
            yield None
        elif line[17:24].strip() in ("Pg", "Sg") and float(line[25:28]):
            yield station, line[17], clock(*line[32:43].split(":"))


def isc(path):
    event = None
    for row in ([cell.strip() for cell in line.split(",")] for line in lines(path)):
        if row[0].isdigit() and row[14] == "True" and row[9].strip("gbn") in ("P", "S"):
            if row[0] != event:
                event = row[0]
                yield None
            yield row[2], row[9], stamp(f"{row[11]} {row[12]}")


def quakemigrate(path):
    for row in (line.split(",") for line in lines(path)[1:]):
        if row[3] != "-1":
            yield row[0], row[1], stamp(row[3])


def excel(path):
    for _, rows in pd.read_excel(path, dtype=str).groupby("source_id"):
        for row in rows.itertuples():
            yield row.station_code, "P", clock(row.hour_p, row.minute_p, row.p_arr_sec)
            yield row.station_code, "S", clock(row.hour_s, row.minute_s, row.s_arr_sec)
        yield None


def snuffler(path):
    for row in map(str.split, lines(path)[1:]):
        phase = "P" if row[8] in "^v" else row[8]
        yield row[4].split(".")[1], phase, clock(*row[2].split(":"))


def sac(path):
    with tarfile.open(path) as archive:
        for member in archive:
            stats = obspy.read(archive.extractfile(member), "SAC")[0].stats
            for phase, key in (("P", "a"), ("S", "t0")):
                if key in stats.sac:
                    time = stats.starttime + float(stats.sac[key] - stats.sac.b)
                    yield stats.station, phase, time.timestamp


READERS = {
    "catalogs/amatrice_ml_pha": hypodd,
    "catalogs/colombia_nordic": nordic,
    "catalogs/sed_scml": by_obspy,
    "catalogs/venezuela_nordic": by_obspy,
    "catalogs/obsplus_crandall": by_obspy,
    "catalogs/ingv_quakeml": by_obspy,
    "formats/hypoinverse": hypoinverse,
    "formats/hypo71": hypo71,
    "formats/velest_cnv": velest,
    "formats/simulps": simulps,
    "formats/nlloc_obs": nonlinloc,
    "formats/tomodd_absolute": hypodd,
    "formats/real_phase_sel": real,
    "formats/pal_pha": pal,
    "formats/scedc_stp": stp,
    "formats/cenc_report": cenc,
    "formats/isc_arrivals_csv": isc,
    "formats/quakemigrate": quakemigrate,
    "formats/excel": excel,
    "formats/snuffler": snuffler,
    "formats/sac_headers": sac,
}
