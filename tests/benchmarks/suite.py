"""Every job on every real network, as one table in Markdown. Refusals go to standard error."""

import argparse
import os
import sys
from pathlib import Path
from string import ascii_lowercase

sys.path.insert(0, str(Path(__file__).parent.parent))
from support.networks import NETWORKS
from support.suite import JOBS, Run


def line(cells):
    return f"| {' | '.join(cells)} |"


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("names", nargs="*", help="only the networks whose names start so")
    parser.add_argument("--jobs", nargs="+", choices=JOBS, default=list(JOBS))
    args = parser.parse_args()
    folder, letters = Path(os.environ["OBSPY_VPVS_REFERENCE_DATA"]), {}

    def shown(cell):
        marks = (letters.setdefault(flag, ascii_lowercase[len(letters)]) for flag in cell.flags)
        flags = f" *{''.join(sorted(set(marks)))}*" if cell.flags else ""
        return cell.text + flags + " **wrong**" * cell.wrong

    print(line(["Network", "Known", *args.jobs]), line(["---"] * (2 + len(args.jobs))), sep="\n")
    chosen = [one for one in NETWORKS if one.name.startswith(tuple(args.names or [""]))]
    for network in chosen:
        cells = Run(network, folder).cells(args.jobs)
        row = (shown(cells[job]) if job in cells else "" for job in args.jobs)
        print(line([network.name, f"{network.known or '':.4}", *row]), flush=True)
    print("\nFlags:", ", ".join(f"*{letter}* `{flag}`" for flag, letter in letters.items()) + ".")
    print("\nOrigins:", *(f"**{one.name}**: {one.origin}." for one in chosen), sep="\n")


if __name__ == "__main__":
    main()
