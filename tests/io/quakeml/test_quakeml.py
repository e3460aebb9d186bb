import gzip
import re

import pytest
from obspy import UTCDateTime, read_events
from support.quakeml_samples import canonical_without_ours, is_valid_quakeml, write_simulated

import obspy_vpvs as vpvs
from obspy_vpvs.io.catalogs.sources import read_picks
from obspy_vpvs.io.quakeml import stream

BED = "http://quakeml.org/xmlns/bed/1.2"
FIRST_EVENT = '<event publicID="smi:local/event/0">'
FOREIGN = (
    '<x:note xmlns:x="urn:x">one</x:note><x:note xmlns:x="urn:x">two é</x:note>'
    '<x:pick xmlns:x="urn:x" publicID="smi:local/pick/3S"/><event xmlns="urn:x"><event/></event>'
)


@pytest.fixture
def plain(tmp_path):
    return write_simulated(tmp_path / "plain.xml", 6, mispicks=0.15, seed=1)


def prefixed(text):
    text = re.sub(r"<(/?)(?![?/]|q:)", r"<\1bed:", text)
    return text.replace(f'xmlns="{BED}"', f'xmlns:bed="{BED}"')


ODDITIES = {
    "none": lambda t: t,
    "unknown type": lambda t: t.replace(FIRST_EVENT, FIRST_EVENT + "<type>moonquake</type>"),
    "foreign in event": lambda t: t.replace("</event>", FOREIGN + "</event>"),
    "foreign in catalog": lambda t: t.replace(FIRST_EVENT, FOREIGN + FIRST_EVENT),
    "xml comments": lambda t: t.replace("<pick ", '<!-- </event> <pick publicID="x"> --><pick '),
    "comment in a value": lambda t: t.replace("<value>2020", "<value>20<!-- c -->20"),
    "cdata": lambda t: t.replace(
        "</pick>", "<comment><text><![CDATA[</pick></event><!--]]></text></comment></pick>"
    ),
    "instructions": lambda t: t.replace("<event ", "<?tool <event> ?><event "),
    "doctype": lambda t: t.replace("<q:quakeml", "<!DOCTYPE quakeml>\n<q:quakeml"),
    "odd ids": lambda t: t.replace("smi:local/", "a b:c &amp; &#233;%@#&gt;> event /"),
    "one id for all events": lambda t: re.sub(r"event/\d+", "event/1", t),
    "no event ids": lambda t: re.sub(r"<event [^>]*>", "<event>", t),
    "single quotes": lambda t: t.replace('"', "'").replace(" publicID=", "\n publicID = "),
    "prefixes": prefixed,
    "one line": lambda t: re.sub(r">\s+<", "><", t),
    "crlf": lambda t: t.replace("\n", "\r\n"),
    "nan": lambda t: t.replace("0.01</timeResidual>", "NaN</timeResidual>"),
    "time zone": lambda t: t.replace("Z</value>", "+00:00</value>"),
    "empty event": lambda t: t.replace(
        FIRST_EVENT, '<event publicID="smi:local/e"/>' + FIRST_EVENT
    ),
}


@pytest.mark.parametrize("block_bytes", [211, 1 << 18])
@pytest.mark.parametrize("name", ODDITIES)
def test_odd_files_give_the_same_ratio_and_lose_nothing(plain, monkeypatch, name, block_bytes):
    expected = vpvs.wadati_joint(plain)
    monkeypatch.setattr(stream, "BLOCK_BYTES", block_bytes)
    source, output = plain.with_name("odd.xml"), plain.with_name("out.xml")
    source.write_bytes(ODDITIES[name](plain.read_text()).encode())
    result = vpvs.annotate(source, output)
    assert (result.vpvs, result.left_out) == (expected.vpvs, expected.left_out)
    assert canonical_without_ours(output) == canonical_without_ours(source)
    stored = vpvs.read_results(output)
    assert stored[0] == result
    assert sum(r.kind == "wadati-pair" for r in stored) == 2 * len(result.rejected) > 0
    once = output.read_bytes()
    vpvs.annotate(output, output)
    assert output.read_bytes() == once


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-be", "iso-8859-1"])
def test_the_files_encoding_is_kept(plain, encoding):
    declared = encoding.removesuffix("-sig").removesuffix("-be")
    text = plain.read_text().replace("utf-8", declared).replace("smi:local/", "smi:löcal/")
    plain.write_bytes(text.encode(encoding))
    result = vpvs.annotate(plain, plain)
    ours = re.compile(r'<comment id="smi:obspy_vpvs.*?</comment>', re.DOTALL)
    assert ours.sub("", plain.read_bytes().decode(encoding)) == text
    assert vpvs.read_results(plain)[0] == result


def test_both_routes_write_the_same_comments_and_valid_quakeml(plain, tmp_path):
    catalog = read_events(plain)
    vpvs.attach(catalog, vpvs.wadati_joint(catalog))
    vpvs.annotate(plain, tmp_path / "out.xml")
    assert read_events(tmp_path / "out.xml") == catalog
    assert is_valid_quakeml(tmp_path / "out.xml")


def test_a_pick_that_is_no_longer_rejected_loses_its_comment(plain):
    before = vpvs.annotate(plain, plain)
    after = vpvs.annotate(plain, plain, max_s_minus_p_s=6)
    assert len(after.rejected) < len(before.rejected)
    assert plain.read_text().count("/wadati-pair/") == 2 * len(after.rejected)


def test_several_files_are_joined_or_annotated_each(plain, tmp_path):
    folder = tmp_path / "in"
    (folder / "sub").mkdir(parents=True)
    other = write_simulated(tmp_path / "b.xml", 3, seed=2).read_text().replace("local/", "other/")
    (folder / "sub" / "b.xml.gz").write_bytes(gzip.compress(other.encode()))
    (folder / "a.xml").write_text(ODDITIES["foreign in event"](plain.read_text()))
    (folder / "notes.txt").write_text("no catalog\n")
    with pytest.warns(vpvs.VpVsWarning, match="notes.txt"):
        result = vpvs.annotate(folder, tmp_path / "joined.xml")
        vpvs.annotate(folder, folder)
    assert len(result.events) == 9
    assert (tmp_path / "joined.xml").read_text().count("two é") == 6
    assert vpvs.read_results(tmp_path / "joined.xml")[0] == vpvs.read_results(folder)[0] == result


def test_phase_hints_change_and_nothing_else(plain, tmp_path):
    plain.write_text(plain.read_text().replace("<phaseHint>S</phaseHint>", "", 1))
    calls = vpvs.PhaseCalls(
        vpvs.PhaseCall(UTCDateTime(0), "X.A..Z", phase, 1.0, label=label, event_id=e, pick_id=p)
        for phase, label, e, p in (
            ("S", "P", None, "smi:local/pick/0P"),
            ("P", None, "smi:local/event/0", "smi:local/pick/0S"),
        )
    )
    vpvs.annotate(plain, tmp_path / "out.xml", calls.relabel())
    written, attached = read_events(tmp_path / "out.xml"), read_events(plain)
    vpvs.attach(attached, calls.relabel())
    assert attached == written
    for pick in written[0].picks[:2]:
        del pick.comments[0]
    expected = read_events(plain)
    expected[0].picks[0].phase_hint, expected[0].picks[1].phase_hint = "S", "P"
    assert written == expected


def test_a_second_of_60_and_a_broken_time(plain):
    text = re.sub(
        r"(pick/0P\">\s*<time>\s*<value>)[^<]*", r"\g<1>2020-01-01T00:00:60.5Z", plain.read_text()
    )
    plain.write_text(re.sub(r"(pick/0S\">\s*<time>\s*<value>)[^<]*", r"\g<1>soon", text))
    assert read_picks(plain).time[0] == 1577836860.5
    assert vpvs.wadati_joint(plain).left_out["no_time"] == 1


def with_entity(declaration):
    head = f"<!DOCTYPE q [{declaration}]><q:quakeml"
    return lambda t: t.replace("<q:quakeml", head).replace("<phaseHint>P", "<phaseHint>&a;")


REFUSED = {
    r"line 200: broken XML: the file ends too soon": lambda t: "\n".join(t.split("\n")[:200]),
    r"line 4: broken XML": lambda t: t.replace(FIRST_EVENT, FIRST_EVENT + "</pick>"),
    r"line 4: broken XML.*nbsp": lambda t: t.replace(FIRST_EVENT, FIRST_EVENT + "&nbsp;"),
    r"entities, which": with_entity('<!ENTITY a "P">'),
    r"declares XML entities": with_entity('<!ENTITY a SYSTEM "secret.txt">'),
    r"deeper than the limit": lambda t: t.replace(
        FIRST_EVENT, FIRST_EVENT + "<a>" * 300 + "</a>" * 300
    ),
    r"longer than the limit": lambda t: t.replace(
        FIRST_EVENT, f"{FIRST_EVENT}<a>{'x' * 11_000_000}</a>"
    ),
    r"no eventParameters": lambda t: t.replace("eventParameters", "parameters"),
    r"not a catalog": lambda t: "<html><body>Error 500</body></html>",
}


@pytest.mark.parametrize("message", REFUSED)
def test_bad_xml_is_refused_and_the_output_stays(plain, tmp_path, message):
    output = tmp_path / "out.xml"
    output.write_text("earlier work")
    plain.write_text(REFUSED[message](plain.read_text()))
    with pytest.raises(vpvs.VpVsError, match=message):
        vpvs.annotate(plain, output)
    assert output.read_text() == "earlier work"
    assert sorted(path.name for path in tmp_path.iterdir()) == ["out.xml", "plain.xml"]


def test_an_event_beyond_the_size_limit_is_refused(plain, monkeypatch):
    monkeypatch.setattr(stream, "BLOCK_BYTES", 1000)
    monkeypatch.setattr(stream, "MAX_EVENT_BYTES", 5000)
    with pytest.raises(vpvs.VpVsError, match="more than the limit"):
        vpvs.wadati_joint(plain)


def test_cut_gzip_is_named(plain):
    plain.write_bytes(gzip.compress(plain.read_bytes())[:-200])
    with pytest.raises(vpvs.VpVsError, match="gzip data is cut short"):
        vpvs.wadati_joint(plain)
