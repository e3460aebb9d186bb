from fnmatch import fnmatchcase

import pytest
from hypothesis import given
from hypothesis import strategies as st

from obspy_vpvs import VpVsError
from obspy_vpvs.live.sources.patterns import Selection, StreamPattern


@pytest.mark.parametrize(
    ("text", "version_3", "version_4"),
    [
        ("CI.*..HH?", "HH?", "_H_H_?"),
        ("ci.clc.--.hh?", "HH?", "_H_H_?"),
        ("IU.ANMO.00.BH?", "00BH?", "00_B_H_?"),
        ("IU.ANMO.*.H*", "H??", "*_H_?_?"),
        ("IU.ANMO.?0.*", "???", "?0_?_?_?"),
        ("IU.ANMO.1.[EH]H[ZNE]", "?H?", "1_?_H_?"),
    ],
)
def test_selectors(text, version_3, version_4):
    pattern = StreamPattern.parse(text)
    assert (pattern.selector(3), pattern.selector(4)) == (version_3, version_4)


@pytest.mark.parametrize(
    "text",
    ["", "CI", "CI.CLC", "CI_CLC:HH?", "CI.CLC..HH", ".CLC..HH?", "CI.CLC..HHZZ*", "CI.É..HH?"],
)
def test_a_bad_pattern_is_refused_with_an_example(text):
    with pytest.raises(VpVsError, match=r"NET\.STA\.LOC\.CHA"):
        Selection([text])


def test_an_empty_location_is_the_blank_one():
    assert Selection(["CI.*..HH?"]).matches("CI.CLC..HHZ")
    assert not Selection(["CI.*..HH?"]).matches("CI.CLC.00.HHZ")
    assert Selection(["CI.*.*.HH?"]).matches("CI.CLC.00.HHZ")


def test_a_request_carries_the_selectors_of_all_patterns_that_share_a_station():
    selection = Selection(["CI.*..HH? CI.CLC..HN?,PB.*..EH?"])
    assert selection.requests(3, known=["CI_WNM", "ZZ_OLD"]) == {
        "CI_WNM": ["HH?"],
        "CI_*": ["HH?", "HN?"],
        "CI_CLC": ["HH?", "HN?"],
        "PB_*": ["EH?"],
    }


@given(
    st.sampled_from(["", "*", "00", "0?", "??", "[01]0"]),
    st.sampled_from(["*", "H*", "*Z", "H*Z", "*N*", "?H?", "HH[ZN]", "HNZ"]),
)
def test_the_server_is_never_asked_for_less_than_is_meant(location, channel):
    pattern = StreamPattern.parse(f"XX.A.{location}.{channel}")
    for code in ("HHZ", "HNZ", "EHN"):
        for place in ("", "00", "10"):
            if pattern.matches(f"XX.A.{place}.{code}"):
                assert fnmatchcase("_".join([place, *code]), pattern.selector(4))
                assert fnmatchcase(f"{place:2}{code}", pattern.selector(3).rjust(5, "?"))
