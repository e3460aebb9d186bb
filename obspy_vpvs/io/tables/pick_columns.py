"""The column names of pick tables, as `tables.column_key` spells them, the best first."""

from collections.abc import Collection, Mapping

EXPECTED = "columns for station, phase and time, or for station, P time and S time"

# What may be said of one pick; a table with a row for each station says it of P and of S.
_OF_A_PICK = {
    "uncertainty": "uncertainty uncertaintys timeuncertainty error errors timeerror pickerror err "
    "sigma unc",
    "weight_code": "weightcode wtcode quality qual",
    "weight": "timeweight weight wt w",
    "probability": "probability prob phasescore phaseprob score peakvalue confidence",
    "method": "methodid method pickmethod picktype",
    "mode": "evaluationmode mode",
    "status": "evaluationstatus status",
}
_TIME = "times time timeutc timesec timeseconds arrivaltime arrivaltimes arrival picktime pick"
_TIME_OF_A_WAVE = (
    f"{_TIME} arrtime arrtimeutc arrivaltimeutc picktimeutc phasetime onsettime traveltime "
    "arr arrsec arrivalsec arrseconds picksec second seconds"
)
# Columns that hold a part of a time, which may also be said of P and of S.
_OF_A_TIME = {"hour": "hour hours hr hh arrhour", "minute": "minute minutes min mn mi arrmin"}
_NAMES = {
    "event": "eventid eventindex eventidx event evid eventno eventnumber eventname eventpublicid "
    "sourceid earthquake earthquakeid eq eqid quake ev",
    "sheet": "sheet",
    "station": "station stationcode stationid stationname sta stn stat traceid seedid waveformid "
    "nslc receiver site",
    "id": "id",
    "network": "network networkcode net stationnetworkcode",
    "location": "locationcode loc stationlocationcode",
    "channel": "channel channelcode cha chan component comp tracechannel",
    "phase": "phase phasetype phasehint phasename phaselabel pha type wave label",
    # After PyOcto's merge of events and picks, the plain "time" is the event's.
    "time": "timepick phasetime peaktime picktime picktimeutc arrivaltime arrivaltimeutc "
    f"{_TIME} timestamp datetime datetimeutc utc onset onsettime seconds sec t "
    "arrtime arrtimeutc arrsec second secs",
    "travel_time": "traveltime traveltimes tt",
    "date": "date pickdate day dateutc",
    "year": "year yr yyyy",
    "month": "month mon mo",
    "day": "day dy dd",
    "day_of_year": "dayofyear doy julianday julday jday",
    "second": "second seconds sec secs",
    "s_minus_p": "sminusps sminusp sp sps sptime sptimes spsec tstp tsp tau",
    "distance_km": "distancekm distkm epicentraldistancekm pathepdistancekm",
    "distance_deg": "distancedeg distdeg",
    "event_type": "eventtype sourcetype",
    "excluded": "excluded rejected",
    "origin_time": "origintime origintimeutc origintimes eventtime sourceorigintime ot",
    "latitude": "eventlatitude sourcelatitudedeg eventlat evla latitude lat",
    "longitude": "eventlongitude sourcelongitudedeg eventlon evlo longitude lon",
    "depth_km": "depthkm eventdepthkm sourcedepthkm depth",
    "magnitude": "magnitude mag sourcemagnitude",
    "detection_probability": "detectionprobability",
    "start_time": "tracestarttime",
    "sampling_rate": "tracesamplingratehz",
    "sample_interval": "tracedts",
    # QuakeMigrate's .amps has these beside its P_time and S_time, which are those of the peaks.
    "of_amplitudes": "ispicked noiseamp pfreq",
    **_OF_A_PICK,
    **_OF_A_TIME,
}
COLUMNS = {name: spellings.split() for name, spellings in _NAMES.items()}
for _wave in "ps":
    COLUMNS[f"{_wave}_time"] = [
        *(_wave + ending for ending in _TIME.split()),
        *(start + _wave for start in ("time", "arrival", "t")),
        *(f"t{_wave}s", f"trace{_wave}arrivaltime", _wave, f"{_wave}sec"),
        *(_wave + ending for ending in _TIME_OF_A_WAVE.split()),
        *(start + _wave for start in ("arrtime", "arrivaltime", "picktime", "sec", "second")),
        *(
            form + unit
            for name in ("traveltime", "tt", "ttime")
            for form in (name + _wave, _wave + name)
            for unit in ("", "s", "sec")
        ),
    ]
    for _name, _spellings in (_OF_A_PICK | _OF_A_TIME).items():
        COLUMNS[f"{_wave}_{_name}"] = [
            form for s in _spellings.split() for form in (_wave + s, s + _wave)
        ]
# "P (s)" and "S (s)"; "errors" is an error in seconds, not the error of S.
COLUMNS["p_time"].append("ps")
COLUMNS["s_time"].append("ss")
for _name in ("time", "uncertainty", "hour", "minute", "method", "mode"):
    COLUMNS[f"s_{_name}"] = [s for s in COLUMNS[f"s_{_name}"] if s not in COLUMNS[_name]]
# Beside a column that is plainly P's, these are not plurals.
COLUMNS["s_hour"].append("hours")
COLUMNS["s_minute"].append("minutes")
COLUMNS["s_time"] += ["arrivaltimes", "seconds", "secs"]
# SeisBench gives each phase its own columns, in whose names the case tells pP from PP.
_SAMPLED_PHASES = "p s P S P1 S1 Pg Sg Pb Sb Pn Sn PmP SmS pP sP sS pwP pwPm PP SS PcP ScS"
_OF_A_SAMPLE = {
    "sample": "arrival_sample",
    "uncertainty": "uncertainty_s arrival_uncertainty_s",
    "weight": "weight",
    "mode": "status",
    "status": "status",
}
for _phase in _SAMPLED_PHASES.split():
    for _name, _spellings in _OF_A_SAMPLE.items():
        _exact = [f"trace_{_phase}_{ending}" for ending in _spellings.split()]
        _loose = [name.replace("_", "") for name in _exact if _phase in "ps"]
        COLUMNS.setdefault(f"{_phase}_{_name}", []).extend(_exact + _loose)


def waves_of(headings: Mapping[str, str]) -> tuple[str, ...]:
    """How the names of each phase's columns start; one empty start where a row is one pick."""
    if has_row_per_station(headings):
        return "p_", "s_"
    if _has_row_per_pick(headings):
        return ("",)
    waves: dict[str, str] = {}  # one column may answer to both p and P
    for name, heading in headings.items():
        if name.endswith("_sample"):
            waves.setdefault(heading, name.removesuffix("sample"))
    return tuple(waves.values())


def _has_row_per_pick(found: Collection[str]) -> bool:
    return "phase" in found and ("time" in found or "travel_time" in found)


def has_row_per_station(found: Collection[str]) -> bool:
    """Whether P and S stand side by side."""
    return "p_time" in found and ("s_time" in found or "s_minus_p" in found)


def is_enough(found: Collection[str]) -> bool:
    """Whether these columns make a pick table."""
    sampled = "start_time" in found and any(name.endswith("_sample") for name in found)
    timed = _has_row_per_pick(found) or has_row_per_station(found) or sampled
    return ("station" in found or "id" in found) and timed
