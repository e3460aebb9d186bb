"""Two events with a Vp/Vs of 1.75, written as each format's manual or program has it.

The second passes midnight. Station LATE has a late S, marked as unused where the format can.
"""

from obspy import UTCDateTime

ORIGINS = [UTCDateTime(1999, 3, 4, 5, 6, 50), UTCDateTime(2021, 12, 31, 23, 59, 55)]
PLACE = (-16.5, 122.25, 8.0)
# Station, P and S travel times, and the weight code of S.
READINGS = [("AB", 2, 3.5, 0), ("PS1S", 4, 7, 1), ("C03", 8, 14, 0), ("DDDD", 12, 21, 0)]
WITH_LATE = [*READINGS, ("LATE", 16, 30, 4)]


def each_event(lines):
    return "".join(f"{line}\n" for n, t in enumerate(ORIGINS, 1) for line in lines(n, t))


def onsets(readings=WITH_LATE):
    return [
        row for name, p, s, code in readings for row in ((name, "P", p, 0), (name, "S", s, code))
    ]


def in_rows(cells):
    return ["".join(cells[i : i + 6]) for i in range(0, len(cells), 6)]


def hypoinverse(closing=True, summary=True):
    def lines(n, t):
        minute = t.strftime("%Y%m%d%H%M")
        yield from [f"{minute}{100 * t.second:4d}16S3000122E1500  800", "$1 shadow"] * summary
        for name, p, s, code in WITH_LATE:
            yield f"{name:5}XX  HHZ IPU0{minute}{100 * (t.second + p):5.0f}           0   0"
            yield f"{name:5}XX  HHN    4{minute}    0       {100 * (t.second + s):5.0f}es {code}"
        yield from [f"{n:72d}"] * closing

    return each_event(lines)


def old_hypoinverse():
    def lines(n, t):
        minute = t.strftime("%y%m%d%H%M")
        yield f"{minute}{100 * t.second:4d}16S3000122E1500  800".ljust(128) + f"{n:10d}"
        for name, p, s, code in WITH_LATE:
            p_second, s_second = (f"{100 * (t.second + x):5.0f}" for x in (p, s))
            results = "  -3  0100   0   0 103126"
            yield f"{name:4}IPU0V{minute}{p_second}  -1228    0   0{results:54} VHZXX"
            yield f"{name:4}   4N{minute}    0   0  0{s_second}ES {code}{results:54} VHNXX"
        yield f"{n:72d}"

    return each_event(lines)


def eqtransformer():
    def lines(n, t):
        def minute(time):
            return f"{time.year:4d}{time.month:2d}{time.day:2d}{time.hour:2d}{time.minute:2d}"

        yield f"{minute(t)}{t.second:4.2f}35N48.00117W36.00 5.000.00"
        for name, p, s, code in WITH_LATE:
            p_second, s_second = ((t + x).timestamp % 60 for x in (p, s))
            yield f"{name:5}XX  HHE     {minute(t + s)} 0.00       {s_second:5.2f}ES {code}"
            yield f"{name:5}XX  HHZ IP 0{minute(t + p)}{p_second:5.2f}        0.00   0"
        yield f"{n:72d}"

    return each_event(lines)


def hypo71(hypoellipse=False):
    def lines(n, t):
        if hypoellipse:
            yield f"{t.strftime('%Y%m%d%H%M%S')}0016S3000122E1500  800".ljust(82) + "/"
            yield "C* felt"
        for name, p, s, code in WITH_LATE:
            seconds = f"{t.second + p:5.2f}       {100 * (t.second + s):5.0f}"
            yield f"{name:4}IPU0 {t.strftime('%y%m%d%H%M')}{seconds}ES {code}"
        yield "                 10"

    return each_event(lines)


def velest(width=4):
    def lines(n, t):
        day = f"{t.year % 100:2d}{t.month:2d}{t.day:2d} {t.hour:2d}{t.minute:2d}"
        yield f"{day} {t.second:5.2f} 16.5000S 122.2500E   8.00   1.20    120      0.10"
        yield from in_rows([f"{s:{width}}{wave}{code}{x:6.2f}" for s, wave, x, code in onsets()])
        yield ""

    return each_event(lines) + "9999\n"


def simulps():
    def lines(n, t):
        yield f"{t.strftime('%y%m%d %H%M')} {t.second:5.2f} 16S30.00 122E15.00   8.00   1.20"
        s_cells = [f"{name:4}ESp{code}{s - p:6.2f}" for name, p, s, code in WITH_LATE]
        yield from in_rows(s_cells + [f"{name:4}IPU0{p:6.2f}" for name, p, _, _ in WITH_LATE])
        yield "0"

    return each_event(lines)


def nonlinloc():
    def lines(n, t):
        yield from ("# a comment", f"PUBLIC_ID smi:local/event/{n}")
        for name, wave, x, code in onsets():
            time = (t + x).strftime("%Y%m%d %H%M %S.%f")
            yield f"{name} ? Z ? {wave} ? {time} GAU 2.00e-02 -1 -1 -1 {int(code < 4)}"
        yield ""

    return each_event(lines)


def tomodd():
    rows = [f"{name} {x} {1 - code / 4} {wave}" for name, wave, x, code in onsets()]
    return each_event(lambda n, t: [f"# {n}", *rows])


def real(newer=False):
    def lines(n, t):
        second = t.timestamp % 86400
        event = f"{n} {t.strftime('%Y %m %d %H:%M:%S')}.000 {second} 0.1 -16.5 122.25 8.0"
        yield event + " -inf nan 4 4 8 4 120.0" * newer
        for name, wave, x, _ in onsets(READINGS):
            yield f"8D {name} {wave} {second + x} {x} 1.0e-02 0.01" + " 0.9 120.0" * newer

    return each_event(lines)


def pal():
    def lines(n, t):
        yield f"{t},-16.5,122.25,8,1.2,0.3"
        yield from (f"XX.{name},{t + p},{t + s},1e-07,9.0" for name, p, s, _ in READINGS)
        yield f"XX.ONLY,{t + 3},-1,1e-07,9.0"

    return each_event(lines)


def stp(newer=False):
    def lines(n, t):
        kind, location = ("eq l", "--") if newer else ("le", "")
        yield f"  {n} {kind} {t.strftime('%Y/%m/%d,%H:%M:%S')}.000 -16.5 122.25 8.00 1.2 l 1.0"
        for name, wave, x, code in onsets():
            yield f"\tCI {name} HHZ {location} 33.4 -116.6 1164.0 {wave} c. i {1 - code / 4} 12 {x}"

    return each_event(lines)


def cenc():
    def lines(n, t):
        t += 8 * 3600
        yield f"GS {t.strftime('%Y/%m/%d %H:%M:%S')}.0 -16.500  122.250   8  2.1  eq 62 甘肃"
        for name, p, s, code in WITH_LATE:
            p_time, s_time = ((t + x).strftime("%H:%M:%S.%f")[:11] for x in (p, s))
            yield f"GS {name:5} BHZ   U Pg      1.0 V  {p_time} -999.00   12.0 330.8"
            yield f"         BHN     Sg      {1 - code / 4:.1f} V  {s_time} -999.00"
            yield f"         BHN     SMN     1.0 D  {p_time}  -0.51                  473.2   0.13"

    return each_event(lines)


def isc():
    def lines(n, t):
        origin = f"ISC,{t.strftime('%Y-%m-%d,%H:%M:%S')}.00,-16.5,122.25,8.0,ISC,mb,3.5"
        for name, wave, x, code in onsets():
            time = (t + x).strftime("%Y-%m-%d,%H:%M:%S.%f")
            defining = "True" if code < 4 else "    "
            yield f"{n},,{name},38,141,58,???,0.1,3,{wave}n,{wave},{time},0,{defining},,,{origin}"

    header = (
        "EVENTID  ,REPORTER ,STA  ,LAT ,LON ,ELEV ,CHN,DIST ,BAZ ,ISCPHASE,REPPHASE,DATE ,TIME ,"
        "RES,TDEF,AMPLITUDE,PER ,AUTHOR ,DATE ,TIME ,LAT ,LON ,DEPTH,AUTHOR ,TYPE ,MAG \n"
    )
    return f"<html><body><pre>\n{header}{each_event(lines)}\nSTOP\n</pre></body></html>\n"


def snuffler():
    def lines(n, t):
        def spelled(time):
            return time.strftime("%Y-%m-%d %H:%M:%S.%f")

        for name, wave, x, _ in onsets(READINGS):
            span = f"{spelled(t + x - 0.1)} {spelled(t + x + 0.1)} 0.2"
            time = span if wave == "S" else spelled(t + x)
            yield f"phase: {time}  0 XX.{name}..HHZ hash{n} {spelled(t)} {wave} None False"
        yield f"event: {spelled(t)}  0 hash{n} -16.5 122.25 8000.0 1.2 None 'event {n}' None"

    return "# Snuffler Markers File Version 0.2\n" + each_event(lines)


# Each name starts with the format's name in ObsPy.
SAMPLES = {
    "HYPOINVERSE": hypoinverse,
    "HYPOINVERSE without closing lines": lambda: hypoinverse(closing=False),
    "HYPOINVERSE without summaries": lambda: hypoinverse(summary=False),
    "HYPOINVERSE before Y2000": old_hypoinverse,
    "HYPOINVERSE of EQTransformer": eqtransformer,
    "HYPO71": hypo71,
    "HYPO71 with question marks": lambda: hypo71().replace("IPU", "?P?").replace("ES ", "?S?"),
    "HYPO71 of HYPOELLIPSE": lambda: hypo71(hypoellipse=True),
    "VELEST": velest,
    "VELEST with blank codes": lambda: velest().replace("P0", "P "),
    "VELEST with six letters": lambda: velest(6),
    "SIMULPS": simulps,
    "NONLINLOC_OBS": nonlinloc,
    "NONLINLOC_OBS with codes": lambda: nonlinloc().replace("GAU 2.00e-02", "QUAL 1"),
    "TOMODD": tomodd,
    "REAL": real,
    "REAL newer": lambda: real(newer=True),
    "PAL": pal,
    "STP": stp,
    "STP newer": lambda: stp(newer=True),
    "CENC": cenc,
    "ISC_ARRIVALS": isc,
    "SNUFFLER": snuffler,
}
