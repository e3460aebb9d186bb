"""False alarms and detections of ``monitor`` in catalogs of 2,000 events. Takes the run count."""

import sys
from pathlib import Path

import numpy as np

sys.path.insert(0, str(Path(__file__).parent.parent))
from support.network_simulation import VPVS, network_table, watch


def step(when, east, depth):
    return VPVS + 0.03 * (when > 0.5)


CASES = {
    "constant": ({}, True),
    "constant, sources within 2 km": ({"source_km": 1.0}, True),
    "0.4 s station joins": ({"sediment_s": 0.4}, True),
    "0.4 s station joins, sources within 2 km": ({"sediment_s": 0.4, "source_km": 1.0}, True),
    "0.4 s station joins, no station terms": ({"sediment_s": 0.4}, False),
    "step of 0.03": ({"ratio": step}, True),
    "step of 0.03, picks 4 times noisier": ({"ratio": step, "noise": 4.0}, True),
    "step of 0.03 as the station joins": ({"ratio": step, "sediment_s": 0.4}, True),
}


def main(n_runs):
    for number, (name, (network, terms)) in enumerate(CASES.items()):
        alarms, steps = [], []
        runs = n_runs if "ratio" not in network and terms else max(n_runs // 5, 1)
        for seed in range(runs):
            result = watch(network_table(10_000 * number + seed, **network), station_terms=terms)
            ratios = [window.vpvs for window in result.view("time").bins]
            alarms.append(result.significant)
            steps.append(np.mean(ratios[11:]) - np.mean(ratios[:9]))
        print(
            f"{name}: significant in {sum(alarms)} of {runs}; "
            f"later less earlier {np.mean(steps):+.4f} +/- {np.std(steps):.4f}",
            flush=True,
        )


if __name__ == "__main__":
    main(int(sys.argv[1]) if len(sys.argv) > 1 else 200)
