"""The service with the real client, over a real socket."""

import itertools
import logging
import re
import socket
import threading
from contextlib import ExitStack, closing, contextmanager

import pytest
from support.live_server import Server, wait_until
from support.live_synthetic import START, assert_alike, calls_of, events, miniseed, packets, record

from obspy_vpvs.live.detection.network import Network
from obspy_vpvs.live.detection.settings import Settings
from obspy_vpvs.live.events.finder import EventFinder
from obspy_vpvs.live.resuming import positions
from obspy_vpvs.live.resuming.state_file import StateFile
from obspy_vpvs.live.service import Service
from obspy_vpvs.live.sources import seedlink
from obspy_vpvs.live.sources.patterns import Selection

pytest.importorskip("seedlink_client")

STREAM = record("A", events(6, 19.5, 32), 40) + record("B", events(7, 20, 33), 40, seed=1)
PACKETS = packets(STREAM, 2)
RECORDS = [(trace.id, miniseed(trace)) for trace in PACKETS]
EXPECTED = calls_of(PACKETS)
# Up to here A's second P has been called, and its S has not.
HALF = 11 * 6

protocols = pytest.mark.parametrize("protocol", [3, 4])
kinds = pytest.mark.parametrize("ringserver", [True, False], ids=["one_series", "by_station"])


@pytest.fixture(autouse=True)
def _quick_reconnection(monkeypatch, caplog):
    monkeypatch.setattr(seedlink, "_FIRST_DELAY_S", 0.01)
    monkeypatch.setattr(seedlink, "_LONGEST_DELAY_S", 0.1)
    monkeypatch.setattr(seedlink, "_TICK_S", 0.01)
    caplog.set_level(logging.INFO, "obspy_vpvs.live")


@contextmanager
def serving(**options):
    server = Server(**options)
    try:
        yield server
    finally:
        server.stop()


@contextmanager
def running(
    server,
    streams="XX.*..HH?",
    *,
    protocol=None,
    timeout_s=600,
    state=None,
    silent_s=600,
    finder=None,
):
    """The calls so far, and the service that makes them."""
    calls, selection = [], Selection([streams])
    service = Service(
        seedlink.SeedLinkSource(server.address, selection, protocol=protocol, timeout_s=timeout_s),
        Network(Settings.of()),
        calls.append,
        selection=selection,
        state=state,
        pick_files=None,
        status_every_s=600,
        silent_after_s=silent_s,
        finder=finder,
    )
    thread = threading.Thread(target=service.run, daemon=True)
    thread.start()
    try:
        yield calls, service
    finally:
        service.stop()
        thread.join(120)
    assert not thread.is_alive()


def send(server, service, records, *, taken=None):
    goal = service.packets + (len(records) if taken is None else taken)
    server.publish(records)
    wait_until(lambda: service.packets >= goal, lambda: f"{service.packets} of {goal} packets")


@protocols
@pytest.mark.parametrize("form", [{}, {"reclen": 4096}, {"version": 3}], ids=str)
def test_records_of_every_form_give_the_calls(protocol, form):
    with serving() as server, running(server, protocol=protocol) as (calls, service):
        server.wait_for_session(1)
        send(server, service, [(trace.id, miniseed(trace, **form)) for trace in PACKETS])
    assert calls == EXPECTED and len(calls) == 12


@pytest.mark.parametrize(
    ("offered", "asked"),
    [
        ((3,), ["STATION * XX", "SELECT HH?", "DATA", "END"]),
        ((3, 4), ["STATION XX_*", "SELECT _H_H_?", "DATA", "END"]),
    ],
)
def test_asks_in_the_newest_protocol_offered(offered, asked):
    with serving(protocols=offered) as server, running(server):
        server.wait_for_session(1)
    assert server.commands[-4:] == asked


@protocols
def test_only_the_streams_asked_for_are_used(protocol):
    located = [trace.copy() for trace in PACKETS]
    for trace in located:
        trace.stats.location = "10"
    with serving() as server, running(server, "XX.A..HH?", protocol=protocol) as (calls, service):
        server.wait_for_session(1)
        others = [(trace.id, miniseed(trace)) for trace in located[:HALF]]
        send(server, service, others + RECORDS, taken=len(RECORDS) // 2)
    assert calls == [call for call in EXPECTED if call.seed_id == "XX.A..HHZ"]


@protocols
@kinds
def test_a_dropped_connection_loses_and_repeats_nothing(protocol, ringserver, caplog):
    with (
        serving(ringserver=ringserver) as server,
        running(server, protocol=protocol) as (calls, service),
    ):
        server.wait_for_session(1)
        send(server, service, RECORDS[:HALF])
        server.drop()
        send(server, service, RECORDS[HALF:])
    assert calls == EXPECTED and service.packets == len(RECORDS)
    assert "reconnecting" in caplog.text
    assert "2 stations, latency" in caplog.text and "0 gaps, 0 other faults" in caplog.text


def test_protocol_3_resumes_beyond_24_bits():
    with (
        serving(first_sequence=0xFFFFFF - 9) as server,
        running(server, protocol=3) as (calls, service),
    ):
        server.wait_for_session(1)
        send(server, service, RECORDS[:HALF])
        server.drop()
        send(server, service, RECORDS[HALF:])
    assert calls == EXPECTED
    assert f"DATA {HALF - 15:X} 2024,1,1,0,0,20" in server.commands


@pytest.mark.parametrize(("protocol", "last_bytes"), [(4, b""), (4, b"SE2D"), (3, b"SL000099000")])
def test_a_stall_between_or_within_packets_times_out(protocol, last_bytes):
    with serving() as server, running(server, protocol=protocol, timeout_s=0.3) as (calls, service):
        # So short a timeout may end any session, so packets are offered until one has a place.
        filler = ("XX.FILL..HHZ", miniseed(record("FILL", [], 1)[0]))
        wait_until(lambda: service.packets or server.publish([filler]))
        server.publish(RECORDS[:HALF])
        wait_until(lambda: len(calls) >= 6)
        server.stall(last_bytes)
        server.publish(RECORDS[HALF:])
        wait_until(lambda: len(calls) >= len(EXPECTED))
    assert calls == EXPECTED and server.sessions >= 2


@protocols
def test_a_restart_that_keeps_the_ring_loses_nothing(protocol, caplog):
    with serving() as server, running(server, protocol=protocol) as (calls, service):
        server.wait_for_session(1)
        send(server, service, RECORDS[:HALF])
        server.stop()
        server.publish(RECORDS[HALF:])
        wait_until(lambda: "Could not connect" in caplog.text)
        server.start()
        wait_until(lambda: service.packets == len(RECORDS))
    assert calls == EXPECTED


@protocols
def test_a_restart_that_loses_the_ring_is_seen_as_a_gap(protocol, caplog):
    with serving() as server, running(server, protocol=protocol) as (calls, service):
        server.wait_for_session(1)
        send(server, service, RECORDS[: 7 * 6])
        server.stop(lose_ring=True)
        server.start()
        server.wait_for_session(2)
        send(server, service, RECORDS[14 * 6 :])
    assert_alike(calls, [c for c in EXPECTED if not 14 < c.time - START < 28])
    assert "14.00 s missing" in caplog.text and "6 gaps" in caplog.text


@protocols
@kinds
@pytest.mark.parametrize("first_sequence", [1, 30, 5000])
def test_a_rebuilt_ring_loses_and_repeats_nothing(protocol, ringserver, first_sequence, caplog):
    # B runs 8 s behind A, and the new ring holds one station after the other.
    ahead = [r for r in RECORDS[:HALF] if ".A." in r[0]]
    behind = [r for r in RECORDS[: 7 * 6] if ".B." in r[0]]
    with (
        serving(ringserver=ringserver) as server,
        running(server, protocol=protocol) as (calls, service),
    ):
        server.wait_for_session(1)
        send(server, service, behind + ahead)
        server.stop(lose_ring=True, first_sequence=first_sequence)
        server.publish(sorted(RECORDS[5 * 6 :], key=lambda r: ".A." in r[0]))
        server.start()
        wait_until(lambda: service.packets >= len(RECORDS))
    assert sorted(map(str, calls)) == sorted(map(str, EXPECTED))
    assert "0 gaps, 0 other faults" in caplog.text and "no longer has" not in caplog.text


@protocols
@kinds
def test_the_first_record_of_a_rebuilt_ring_is_asked_for(protocol, ringserver, caplog):
    """A server that follows the specification sends it. Ringserver does not: that is a gap."""
    with (
        serving(ringserver=ringserver) as server,
        running(server, protocol=protocol) as (_, service),
    ):
        server.wait_for_session(1)
        send(server, service, RECORDS[:HALF])
        server.stop(lose_ring=True)
        server.publish(RECORDS[HALF:])
        server.start()
        wait_until(lambda: service.packets == len(RECORDS) - ringserver)
    assert ("1 gap, 0 other faults" if ringserver else "0 gaps, 0 other faults") in caplog.text


@protocols
@kinds
@pytest.mark.parametrize("restart", [False, True], ids=["reconnect", "restart"])
def test_an_overwritten_ring_gives_what_it_has_and_the_loss_is_logged(
    protocol, ringserver, restart, tmp_path, caplog
):
    with serving(ringserver=ringserver) as server, ExitStack() as stack:

        def start():
            state = stack.enter_context(closing(StateFile(tmp_path / "state")))
            return stack.enter_context(running(server, protocol=protocol, state=state))

        calls, service = start()
        server.wait_for_session(1)
        send(server, service, RECORDS[: 6 * 6])
        if restart:
            stack.close()
        server.stop()
        server.publish(RECORDS[6 * 6 :])
        server.overwrite(keep=6 * 6 + ringserver)  # which skips its oldest record
        server.start()
        if restart:
            calls, _ = start()
        wait_until(lambda: sum(call.time > START + 28 for call in calls) == 4)
    assert re.search(r"no longer has the data from .* to 2024-01-01T00:00:28", caplog.text)


def test_the_wait_between_attempts_doubles_up_to_a_limit(monkeypatch):
    monkeypatch.undo()
    assert list(itertools.islice(seedlink.back_off(), 8)) == [0.5, 1, 2, 4, 8, 16, 30, 30]


def test_a_server_that_is_down_at_the_start_is_waited_for(caplog):
    with serving() as server:
        server.stop()
        with running(server) as (calls, service):
            wait_until(lambda: "reconnecting in 0.04 s" in caplog.text)
            server.start()
            server.wait_for_session(1)
            send(server, service, RECORDS)
    assert calls == EXPECTED


def _with(content, offset, replacement):
    return content[:offset] + replacement + content[offset + len(replacement) :]


DAMAGE = {
    "samples": lambda trace: _with(miniseed(trace), 150, b"\x5a\xa5\x77\x11"),
    "header": lambda trace: _with(miniseed(trace), 0, b"\xff" * 48),
    "encoding": lambda trace: _with(miniseed(trace), 52, b"\x63"),
    "checksum": lambda trace: _with(miniseed(trace, version=3), 150, b"\x5a\xa5"),
}


@protocols
@pytest.mark.parametrize("damage", DAMAGE)
def test_a_corrupt_record_is_a_gap_at_its_station_alone(protocol, damage, caplog):
    records, broken = list(RECORDS), 7 * 6
    records[broken] = PACKETS[broken].id, DAMAGE[damage](PACKETS[broken])
    with serving() as server, running(server, protocol=protocol) as (calls, service):
        server.wait_for_session(1)
        send(server, service, records, taken=len(records) - 1)
    assert calls == calls_of(PACKETS[:broken] + PACKETS[broken + 1 :]) and len(calls) == 12
    assert "corrupt_record" in caplog.text and server.sessions == 1


@protocols
@kinds
def test_a_restart_resumes_with_warm_buffers_and_repeats_no_call(
    protocol, ringserver, tmp_path, monkeypatch
):
    monkeypatch.setattr(positions, "REWIND_S", 10)
    with serving(ringserver=ringserver) as server:
        with (
            closing(StateFile(tmp_path / "state")) as state,
            running(server, protocol=protocol, state=state) as (first, service),
        ):
            server.wait_for_session(1)
            send(server, service, RECORDS[:HALF])
        server.publish(RECORDS[HALF:])
        with (
            closing(StateFile(tmp_path / "state")) as state,
            running(server, protocol=protocol, state=state) as (second, service),
        ):
            wait_until(lambda: len(first + second) >= len(EXPECTED))
    assert_alike(first + second, EXPECTED)
    assert second[0].s_minus_p_s is not None
    assert service.packets < len(RECORDS) - 6


def test_an_earthquake_comes_though_a_station_has_stopped(monkeypatch):
    monkeypatch.setattr("obspy_vpvs.live.events.finder._ROLL_CALL_S", 0)
    stream = record("STOPPED", [], 4)
    for seed, travel_s in enumerate((2, 3, 4, 5)):
        stream += record(f"S{seed}", events(5 + travel_s, s_minus_p=0.75 * travel_s), 32, seed=seed)
    with serving() as server, running(server, finder=EventFinder(wait=0.5)) as (given, service):
        server.wait_for_session(1)
        send(server, service, [(trace.id, miniseed(trace)) for trace in packets(stream, 2)])
        wait_until(lambda: given[-1].kind == "event")
    assert given[-1].n_stations == 4 and abs(given[-1].origin_time - START - 5) < 0.2


def test_silent_streams_are_reported_and_so_is_their_return(caplog):
    with (
        serving() as server,
        running(server, "XX.A..HH?,XX.NONE..HH?", silent_s=0.2) as (_, service),
    ):
        server.wait_for_session(1)
        send(server, service, RECORDS[:1])
        wait_until(lambda: "XX.A..HHZ: silent" in caplog.text)
        wait_until(lambda: "XX.NONE..HH?: silent: no data at all" in caplog.text)
        send(server, service, RECORDS[6:7])
        wait_until(lambda: "XX.A..HHZ: data again" in caplog.text)


def test_stops_while_the_server_does_not_answer():
    with serving() as server:
        server.mute = True
        with running(server):
            wait_until(lambda: server.commands == ["HELLO"])


def test_something_that_is_no_seedlink_server_is_logged(caplog):
    with socket.create_server(("127.0.0.1", 0)) as listener:

        class Other:
            address = f"127.0.0.1:{listener.getsockname()[1]}"

        with running(Other), listener.accept()[0] as connection:
            connection.sendall(b"\xff\xfe nonsense\r\n")
            wait_until(lambda: "not ASCII" in caplog.text)
