"""False alarms and detections of ``monitor``, among 300 events at 15 stations in uneven rock.

Takes the number of runs.
"""

import sys
from pathlib import Path

import numpy as np

sys.path.insert(0, str(Path(__file__).parent.parent))
from support.network_simulation import watch
from support.uneven_network import uneven_table

CASES = {
    "scattered events": {},
    "eight swarms": {"layout": "swarms"},
    "eight swarms, stations come and go": {"layout": "swarms", "come_and_go": True},
    "eight bursts at one place, each with its own errors": {"layout": "bursts", "burst_s": 0.05},
    "a migrating cluster": {"layout": "migrating"},
    "a migrating front": {"layout": "front"},
    "scattered events, stations come and go": {"come_and_go": True},
    "four clusters, stations come and go": {"layout": "clusters", "come_and_go": True},
    "step of 0.02, scattered events": {"step": 0.02},
    "step of 0.02, one cluster": {"layout": "cluster", "step": 0.02},
    "step of 0.02 in one of four clusters": {"layout": "clusters", "step": 0.02, "local": True},
}

if __name__ == "__main__":
    n_runs = int(sys.argv[1]) if len(sys.argv) > 1 else 200
    for number, (name, case) in enumerate(CASES.items(), 1):
        tables = (
            uneven_table(10_000 * number + seed, 15, 300, **case)[0] for seed in range(n_runs)
        )
        views = [watch(table, window_events=60).view("time") for table in tables]
        steps = [view.step.after.vpvs - view.step.before.vpvs for view in views if view.significant]
        print(
            f"{name}: significant {np.mean([view.significant for view in views]):.1%}, "
            f"without regard to place {np.mean([view.raw_p_value <= 0.05 for view in views]):.0%}"
            + (f", step {np.mean(steps):+.3f}" if "step" in case else ""),
            flush=True,
        )
