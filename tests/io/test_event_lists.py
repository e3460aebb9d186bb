import pytest
from obspy import UTCDateTime

from obspy_vpvs.core.errors import InputError
from obspy_vpvs.io.event_lists import read_event_list

RELOC = "77 37.5 -121.25 5.75 1 2 3 ***** 1 1 1984 4 24 21 19 60.00 3.6 1 1 0 0 0.007 -9 {}\n"
GROWCLUST = "1984 4 24 21 20 0.0 {} 37.5 -121.25 5.75 1.0 1 3 {} 6 26 0 0 0 .2 .5 .1 37 -121 9\n"


@pytest.fixture
def saved(tmp_path):
    def save(text):
        (tmp_path / "list").write_text(text, encoding="utf-8", newline="")
        return tmp_path / "list"

    return save


@pytest.mark.parametrize(
    ("text", "cluster"),
    [
        (RELOC.format(3), "3"),
        ("\ufeff\r\n" + RELOC.format(3).replace(" ", "\t").replace("\n", "\r\n") * 2, "3"),
        ("77 37.5 -121.25 5.75 1 2 3 1 1 1 1984 4 24 21 20 0.0 3.6 3\n", "3"),
        (GROWCLUST.format(77, 2) + GROWCLUST.format(78, 1), "3"),
        ("1984 4 24 21 20 0.0 37.5 -121.25 5.75 1.0 0 0 0 77\n", None),
        ("19840424 21200000 37.5 -121.25 5.75 3.6 0.1 0.2 0.04 077\n", None),
        ("840424 21200000 37.5 -121.25 5.75 3.6 0.1 0.2 0.04 77 0\n", None),
        ("          77 1984 04 24 21 20  0.000 le 3.6 l 37.5 -121.25 5.75 20 0.1\n", None),
        ("1984 4 24 21 20 0.0 77 37.5 -121.25 5.75 3.6\n", None),
        ("77 1984 04 24 21 20 0.00 37.5 -121.25 5.75 0.04 1.00 1.13 0.29\n", None),
    ],
    ids=[
        "reloc",
        "reloc from Windows",
        "loc",
        "GrowClust",
        "evlist",
        "event.dat",
        "hypoDD 2",
        *"023",
    ],
)
def test_each_layout_gives_the_id_cluster_place_and_time(saved, text, cluster):
    (member,) = read_event_list(saved(text))
    assert (member.event_id, member.cluster, member.place) == ("77", cluster, (37.5, -121.25, 5.75))
    assert member.time == UTCDateTime(1984, 4, 24, 21, 20).timestamp


def test_event_dat_drops_the_leading_zeros_of_a_time(saved):
    (member,) = read_event_list(saved("19840425 44944 37.5 -121.25 5.75 1.2 0 0 0 1\n"))
    assert UTCDateTime(member.time) == UTCDateTime(1984, 4, 25, 0, 4, 49.44)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("# mine\n1\n\n02\n", [("1", "1"), ("2", "1")]),
        ("1 north\n2 south\n", [("1", "north"), ("2", "south")]),
        ('event_id,cluster\n1,"north"\n2,south\n', [("1", "north"), ("2", "south")]),
        ("1 2 3\n4\n", [(n, "1") for n in "1234"]),
        ("1, 2, 3", [(n, "1") for n in "123"]),
    ],
)
def test_lists_of_ids(saved, text, expected):
    assert [(m.event_id, m.cluster) for m in read_event_list(saved(text))] == expected


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        (RELOC.format(""), "23 values where"),
        (RELOC.format(1).replace("37.5", "37,5"), "decimal point"),
        (RELOC.format(1).replace("37.5", "137.5"), "not on the Earth"),
        (RELOC.format(1).replace("37.5", "37.6"), "listed before"),
        (RELOC.format(1).replace("1984 4", "1984 13"), "month"),
    ],
)
def test_a_malformed_event_is_named(saved, line, cause):
    with pytest.raises(InputError, match=rf"list, line 3 \(read as hypoDD.reloc\): .*{cause}"):
        read_event_list(saved(RELOC.format(1) * 2 + line))
