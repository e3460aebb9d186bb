import pytest
from support.classify_synthetic import START, channel, inventory_of

from obspy_vpvs.adapters.channels import ChannelMetadata, is_accelerometer, parse_units
from obspy_vpvs.core.errors import InputError


@pytest.mark.parametrize(
    ("text", "per_si_unit", "accelerometer"),
    [
        ("M/S", 1, False),
        ("nm/s", 1e9, False),
        ("µm/s", 1e6, False),
        ("m/sec", 1, False),
        ("M/S**2", 1, True),
        ("m/s/s", 1, True),
        ("cm/s²", 100, True),
        ("M/(S**2)", 1, True),
        ("gal", 100, True),
        ("g", 1 / 9.80665, True),
    ],
)
def test_units_as_inventories_spell_them(text, per_si_unit, accelerometer):
    assert parse_units(text) == (pytest.approx(per_si_unit), accelerometer)


@pytest.mark.parametrize("text", ["PA", "V", "rad/s", "counts", "m", ""])
def test_other_units_are_refused(text):
    with pytest.raises(InputError, match="velocity or acceleration"):
        ChannelMetadata(units=text)


def test_the_epoch_at_the_time_counts_and_the_newer_at_a_change():
    old = channel("HHZ", 100, start=START - 50, end=START)
    new = channel("HHZ", -2, "NM/S**2", start=START)
    metadata = ChannelMetadata(inventory_of([new, old]))
    found = [metadata.calibration("XX.STA..HHZ", START.timestamp + t) for t in (-51, -1, 0, 1e8)]
    assert found == [None, (100, False), *[(pytest.approx(2e9), True)] * 2]


def test_instrument_codes():
    sensors = [f"XX.STA..{code}" for code in ("HN", "HG", "HL", "EL", "HH", "DP")]
    assert list(map(is_accelerometer, sensors)) == [True] * 3 + [False] * 3
