"""``obspy-vpvs examples``."""

import argparse
from pathlib import Path

from obspy_vpvs.core.errors import InputError

_PACKAGE = Path(__file__).parents[1]
# A built package holds copies (setup.py); an editable one runs in the repository.
_COPIES, _ORIGINALS = _PACKAGE / "example_files", _PACKAGE.parent / "data"


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "folder", nargs="?", default="data", help="where to put them (default data)"
    )


def run(args: argparse.Namespace) -> None:
    folder = _COPIES if _COPIES.is_dir() else _ORIGINALS
    sources = [path for path in folder.rglob("*.*") if path.suffix not in (".py", ".pyc")]
    copies = {Path(args.folder, path.relative_to(folder)): path.read_bytes() for path in sources}
    for target, content in copies.items():
        if target.exists() and target.read_bytes() != content:
            raise InputError(f"{target} exists and is not the example; name another folder")
    for target, content in copies.items():
        if not target.exists():
            target.parent.mkdir(parents=True, exist_ok=True)
            target.write_bytes(content)
    print(f"{len(copies)} example files are in {args.folder}")
