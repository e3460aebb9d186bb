"""The quick part of the suite of real networks; benchmarks/suite.py runs all of it."""

import pytest
from support.networks import NETWORKS
from support.suite import Run

QUICK = [network for network in NETWORKS if network.quick]


@pytest.mark.parametrize("network", QUICK, ids=lambda network: network.name)
def test_defaults_are_right_or_flagged(reference_data, network):
    cells = Run(network, reference_data).cells()
    assert [job for job, cell in cells.items() if cell.wrong] == []
    assert "±" in cells["wadati"].text and not cells["wadati"].flags


def test_the_list_has_every_network(reference_data):
    listed = [
        reference_data / path
        for one in NETWORKS
        for path in (one.picks, one.loose_picks, one.stations, one.locations, one.travel_times)
        + one.differential_times
        if path
    ]
    assert all(path.exists() for path in listed)
    for kind in "catalogs", "formats", "dtcc", "networks":
        for folder in (reference_data / kind).iterdir():
            if folder.is_dir() and folder.name != "station_lists":
                assert any(path.is_relative_to(folder) for path in listed), folder
