"""The eight-step recipe with an ODR library. Usage: insitu_odr_baseline.py DT_CC RELOC"""

import sys

import numpy as np
from odrpack import odr_fit


def read(dt_path, reloc_path):
    with open(reloc_path) as lines:
        members = {line.split()[0] for line in lines if line.strip()}
    times = {}
    with open(dt_path) as lines:
        for words in map(str.split, lines):
            if words[0] == "#":
                pair = tuple(words[1:3])
            elif members.issuperset(pair) and float(words[2]) >= 0.75:
                times.setdefault((pair, words[0]), {})[words[3]] = float(words[1])
    return np.array([(both["P"], both["S"]) for both in times.values() if len(both) == 2]).T


def fit(x, y):
    return odr_fit(lambda x, line: line[0] * x + line[1], x, y, np.polyfit(x, y, 1))


def main(dt_path, reloc_path):
    x, y = read(dt_path, reloc_path)
    x, y = x[np.abs(x) < 0.1], y[np.abs(x) < 0.1]
    y = y - fit(x, y).beta[1]
    second = fit(x, y)
    close = np.hypot(second.delta, second.eps) < 0.005
    x, y = x[close], y[close]
    rng = np.random.default_rng(0)
    draws = (rng.integers(0, len(x), len(x)) for _ in range(2000))
    slopes = [fit(x[draw], y[draw]).beta[0] for draw in draws]
    print(f"{fit(x, y).beta[0]:.4f} +/- {np.std(slopes):.4f} from {len(x)} points")


if __name__ == "__main__":
    main(*sys.argv[1:])
