"""The joint interval where stations keep their delays and rock is uneven."""

from dataclasses import replace

import numpy as np
import pytest
from support.station_halves import halves_agreeing
from support.uneven_network import VPVS, uneven_table

from obspy_vpvs.core.pairing import PairingOptions, pair_picks
from obspy_vpvs.core.wadati.classic import yoshiyama
from obspy_vpvs.core.wadati.estimate import joint_estimate
from obspy_vpvs.core.wadati.fit import fit_joint, wadati_points
from obspy_vpvs.core.wadati.jackknife import neighbour_groups, over_events, over_stations
from obspy_vpvs.io.catalogs.sources import read_picks
from obspy_vpvs.jobs.paired import PairedCatalog
from obspy_vpvs.jobs.wadati.fits import joint_result


def pairs_of(*arguments, **case):
    return pair_picks(uneven_table(*arguments, **case)[0])[0]


@pytest.mark.parametrize(
    ("n_stations", "case", "least"),
    [(6, {"rock": 0}, 0.9), (20, {"rock": 0}, 0.9), (20, {"layout": "swarms"}, 0.85)],
)
def test_intervals_cover_without_being_inflated(n_stations, case, least):
    fits = [joint_estimate(pairs_of(seed, n_stations, 40, **case)) for seed in range(200, 300)]
    error, half = np.array([(fit.vpvs - VPVS, fit.half_width) for fit in fits]).T
    assert np.mean(np.abs(error) <= half) >= least
    assert np.median(half) < 3 * np.sqrt(np.mean(error**2))


def test_independent_errors_hardly_widen_it():
    fits = [joint_estimate(pairs_of(seed, 15, 40, delays_s=0, rock=0)) for seed in range(30)]
    assert np.median([fit.half_width / (2.03 * fit.std_error_events) for fit in fits]) < 4 / 3
    one = fits[0]
    assert np.hypot(one.std_error_events, one.std_error_stations) == pytest.approx(one.std_error)


def test_the_change_without_a_station_is_that_of_fitting_again():
    pairs = pairs_of(1, 8, 60, rock=0)
    points, _ = wadati_points(pairs, 60)
    solution = yoshiyama(points)
    change = over_stations(points, pairs.station, solution.lines, 1.0)[1].change
    again = [fit_joint(pairs.take(pairs.station != k), 60, "yoshiyama").vpvs[0] for k in range(8)]
    assert change == pytest.approx(again - solution.lines.slope, abs=0.1 * np.abs(change).max())


def test_neighbours_are_found_from_their_times_alone():
    rng = np.random.default_rng(0)
    sites = np.repeat(60 * np.exp(2j * np.pi * np.arange(8) / 8), 3) + rng.normal(0, 1, 24)
    event, station = np.nonzero(rng.random((200, 24)) < 0.7)
    time = np.abs(sites[station] - (rng.uniform(-30, 30, (200, 2)) @ [1, 1j])[event]) / 6 - 10
    group = neighbour_groups(event, station, time, np.ones(24)).reshape(8, 3)
    assert (group == group[:, :1]).all() and len(set(group[:, 0])) == 8


def test_a_station_that_sways_the_ratio_is_named():
    table = uneven_table(3, 12, 150, delays_s=0, rock=0)[0]
    station, is_s = np.array(table.station), np.array(table.phase) == "S"
    travel = table.time - table.events.time[table.event]
    farthest = max(set(station), key=lambda name: travel[station == name].mean())
    late = replace(table, time=table.time + 0.3 * (is_s & (station == farthest)))
    result = joint_result(PairedCatalog.of(late, PairingOptions()), "robust")
    assert result.without_station == {f"XX.{farthest}": pytest.approx(VPVS, abs=0.004)}
    assert "the stations dominate" in str(result) and f"station XX.{farthest} alone" in str(result)


@pytest.mark.parametrize(("n_stations", "flagged"), [(2, True), (4, True), (5, False)])
def test_too_few_stations_are_flagged(n_stations, flagged):
    assert ("few_stations" in joint_estimate(pairs_of(0, n_stations)).flags) == flagged


@pytest.mark.filterwarnings("ignore::UserWarning")
@pytest.mark.parametrize(
    "name",
    [
        "catalogs/oklahoma_quakeml",
        "catalogs/venezuela_nordic",
        "catalogs/ncsn_pha/pkf*",
        "waveforms/ridgecrest/continuous/all_picks.csv",
    ],
)
def test_halves_of_a_real_network_agree(reference_data, name):
    assert halves_agreeing(pair_picks(read_picks(reference_data / name))[0], 16) >= 0.75


def test_sound_networks_seldom_have_a_station_named():
    fits = (fit_joint(pairs_of(seed, 12, 60, delays_s=0, rock=0), 60) for seed in range(20))
    assert sum(fit.swaying_station is not None for fit in fits) <= 5


def test_large_events_set_the_degrees_of_freedom_the_more_as_their_ratios_differ():
    information = np.r_[[10.0] * 4, np.ones(60)]
    score = np.sqrt(information) * np.resize([1, -1], len(information))
    error, of_picks = over_events(score, information, np.inf)
    leverage = information / information.sum()
    of_ratios = np.sum(leverage**2) ** 2 / np.sum(leverage**4)  # Satterthwaite's
    assert of_ratios < 0.5 * of_picks
    assert over_events(score, information, 0)[1] == pytest.approx(of_ratios)
    assert over_events(score, information, 2 * error)[1] == of_picks
    half = over_events(score, information, error / 2**0.5)[1]
    assert 1 / half == pytest.approx((1 / of_picks + 1 / of_ratios) / 2)
