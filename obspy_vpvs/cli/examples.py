"""``obspy-vpvs examples``."""

import argparse
from pathlib import Path

from obspy_vpvs.core.errors import InputError

# Links to the repository's `data`; a wheel holds the files themselves.
_FILES = Path(__file__).parent.parent / "example_files"


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "folder", nargs="?", default="data", help="where to put them (default data)"
    )


def run(args: argparse.Namespace) -> None:
    sources = [path for pattern in ("*", "*/*") for path in _FILES.glob(pattern) if path.is_file()]
    copies = {Path(args.folder, path.relative_to(_FILES)): path.read_bytes() for path in sources}
    for target, content in copies.items():
        if target.exists() and target.read_bytes() != content:
            raise InputError(f"{target} exists and is not the example; name another folder")
    for target, content in copies.items():
        if not target.exists():
            target.parent.mkdir(parents=True, exist_ok=True)
            target.write_bytes(content)
    print(f"{len(copies)} example files are in {args.folder}")
