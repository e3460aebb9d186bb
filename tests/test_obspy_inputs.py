"""What ObsPy's own functions take, ours take, with the result that a path gives."""

import bz2
import gzip
import io
import pickle
import tarfile
import threading
import zipfile
from functools import partial
from http.server import HTTPServer, SimpleHTTPRequestHandler
from pathlib import Path

import numpy as np
import obspy
import pandas as pd
import pytest
from support.live_synthetic import assert_found, calls_of, events, packets, record

import obspy_vpvs as vpvs
from obspy_vpvs.io.buffers import loaded

DATA = Path(__file__).parents[1] / "data"
QUAKEML = DATA / "yoshiyama1957.xml"
CLUSTER = [DATA / "insitu" / name for name in ("dt.cc", "hypoDD.reloc", "station.dat")]
RECORDS = [DATA / "classify" / name for name in ("waveforms.mseed", "picks.xml", "stations.xml")]


class Pipe(io.RawIOBase):
    """It can be read only once."""

    def __init__(self, content):
        self.read = io.BytesIO(content).read


def just_written(content):
    buffer = io.BytesIO()
    buffer.write(content)
    return buffer


def zipped(content):
    with zipfile.ZipFile(buffer := io.BytesIO(), "w") as archive:
        archive.writestr("folder/events.xml", content)
    return buffer.getvalue()


def tarred(content):
    with tarfile.open(fileobj=(buffer := io.BytesIO()), mode="w:gz") as archive:
        header = tarfile.TarInfo("events.xml")
        header.size = len(content)
        archive.addfile(header, io.BytesIO(content))
    return buffer.getvalue()


def as_text(content):
    return io.StringIO(content.decode().replace("utf-8", "utf-16", 1))


@pytest.mark.parametrize(
    "form",
    [bytes, io.BytesIO, Pipe, just_written, as_text, gzip.compress, bz2.compress, zipped, tarred],
)
def test_a_catalog_in_memory_gives_what_its_file_gives(form):
    assert vpvs.wadati_joint(form(QUAKEML.read_bytes())) == vpvs.wadati_joint(QUAKEML)


@pytest.mark.parametrize("mode", ["r", "rb"])
def test_an_open_file_stays_open_and_where_it_was(mode):
    with open(QUAKEML, mode) as file:
        assert vpvs.wadati_joint(file) == vpvs.wadati_joint(QUAKEML.parent.glob("yoshi*.xml"))
        assert file.tell() == 0
    with pytest.raises(vpvs.InputError, match="yoshiyama1957.xml: cannot be read .*closed"):
        vpvs.wadati_joint(file)


@pytest.mark.parametrize(
    ("job", "files"),
    [
        (vpvs.monitor, [DATA / "swarm.csv"]),
        (vpvs.associate, [DATA / "loose_picks.csv"]),
        (vpvs.in_situ, CLUSTER),
        (partial(vpvs.invert_travel_times, resamples=40), [DATA / "invert" / "crust.csv"]),
        (vpvs.classify_picks, RECORDS),
    ],
)
def test_every_input_of_a_job_may_be_a_pipe(job, files):
    piped, stored = job(*(Pipe(file.read_bytes()) for file in files)), job(*files)
    assert piped.to_dataframe().equals(stored.to_dataframe())


def test_a_buffer_reaches_another_process_with_its_content():
    assert pickle.loads(pickle.dumps(loaded(io.BytesIO(b"picks")))).content == b"picks"


def test_a_buffer_that_is_no_catalog_is_named():
    with pytest.raises(vpvs.UnknownFormatError, match="^the BytesIO: .* looks like miniSEED"):
        vpvs.wadati_joint(io.BytesIO(RECORDS[0].read_bytes()))


def test_a_web_address_is_downloaded(monkeypatch):
    monkeypatch.setenv("no_proxy", "127.0.0.1")
    with HTTPServer(("127.0.0.1", 0), partial(SimpleHTTPRequestHandler, directory=DATA)) as server:
        threading.Thread(target=server.serve_forever, args=(0.01,), daemon=True).start()
        root = f"http://127.0.0.1:{server.server_port}"
        try:
            assert vpvs.wadati_joint(f"{root}/{QUAKEML.name}") == vpvs.wadati_joint(QUAKEML)
            assert len(vpvs.classify_picks(f"{root}/classify/waveforms.mseed", RECORDS[1])) == 36
            with pytest.raises(vpvs.InputError, match="cannot download .*absent.xml.*404"):
                vpvs.wadati_joint(f"{root}/absent.xml")
        finally:
            server.shutdown()


def test_results_go_into_buffers():
    result = vpvs.annotate(obspy.read_events(QUAKEML).events, catalog := io.BytesIO())
    assert vpvs.read_results(catalog)[0] == result
    result.write(table := io.StringIO())
    result.plot(picture := io.BytesIO())
    assert table.getvalue().count("\n") == 10 and picture.getvalue().startswith(b"\x89PNG")


def test_a_list_of_picks_is_one_event():
    catalog = obspy.read_events(QUAKEML)
    event = catalog[0]
    result = vpvs.wadati(event.picks)
    assert result.vpvs == vpvs.wadati(event).vpvs == vpvs.wadati(iter(event.picks)).vpvs
    vpvs.attach(catalog, result)
    assert vpvs.read_results(event)[0].vpvs == result.vpvs and not vpvs.read_results(catalog[1])
    joint = vpvs.wadati_joint(catalog).vpvs
    assert vpvs.wadati_joint([event.picks for event in catalog]).vpvs == joint
    assert vpvs.wadati_joint([catalog[:4], catalog[4:]]).vpvs == joint


def test_picks_of_several_earthquakes_are_not_fitted_as_one():
    picks = [pick for event in obspy.read_events(RECORDS[1]) for pick in event.picks]
    with pytest.raises(vpvs.InputError, match="several earthquakes.*associate"):
        vpvs.wadati_joint(picks)


def test_calls_attach_to_a_list_of_picks():
    picks = obspy.read_events(RECORDS[1])[0].picks
    calls = vpvs.classify_picks(RECORDS[0], picks)
    vpvs.attach(picks, calls)
    assert vpvs.read_results(picks) == calls


def test_networks_serve_as_an_inventory():
    networks = obspy.read_inventory(RECORDS[2]).networks
    calls = vpvs.classify_picks(*RECORDS, model="cua-av")
    assert vpvs.classify_picks(*RECORDS[:2], networks, model="cua-av") == calls


@pytest.mark.parametrize(
    "kind",
    [
        obspy.UTCDateTime,
        lambda t: t.datetime,
        lambda t: np.datetime64(t.datetime),
        lambda t: pd.Timestamp(t.datetime, tz="UTC").tz_convert("Asia/Tokyo"),
    ],
)
def test_times_serve_as_picks_on_one_station(kind):
    stream = record("A", events(10), 20)
    start = stream[0].stats.starttime
    calls = vpvs.classify_picks(stream, [kind(start + 10), kind(start + 12)])
    assert_found(calls, events(10))
    assert calls[0].seed_id == "XX.A..HHZ" and calls[:1] == vpvs.classify_picks(stream, start + 10)


def test_times_on_several_stations_are_refused():
    stream = record("A", [], 5) + record("B", [], 5)
    with pytest.raises(vpvs.InputError, match="names no station, and the waveforms hold A, B"):
        vpvs.classify_picks(stream, [stream[0].stats.starttime])


def test_the_live_classifier_takes_a_stream():
    stream = record("A", events(10, 650), 700)
    calls = vpvs.LiveClassifier().append(stream)
    assert_found(calls, events(10, 650))
    assert calls == calls_of(packets(stream, 10))
