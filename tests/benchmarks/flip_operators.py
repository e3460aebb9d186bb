"""Flip operators of a job's core at random, one at a time, and see whether its tests notice.

Usage: flip_operators.py JOB [COUNT [SEED]]. It works on a copy of the repository.
"""

import ast
import os
import random
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

ROOT = Path(__file__).parents[2]
FLIPS = {
    ast.Add: "+-",
    ast.Sub: "-+",
    ast.Mult: "*/",
    ast.Div: "/*",
    ast.Lt: "<>",
    ast.LtE: "<>",
    ast.Gt: "><",
    ast.GtE: "><",
}
PATIENCE_S = 150


def flips_of(path):
    """The line and byte of each operator, and the sign that replaces it."""
    lines = path.read_bytes().split(b"\n")
    for node in ast.walk(ast.parse(path.read_text())):
        operator = node.ops[0] if isinstance(node, ast.Compare) else getattr(node, "op", None)
        if isinstance(node, ast.BinOp | ast.Compare) and type(operator) in FLIPS:
            (old, new), row = FLIPS[type(operator)], node.left.end_lineno - 1
            if (byte := lines[row].find(old.encode(), node.left.end_col_offset)) >= 0:
                yield path, row, byte, new.encode()


def is_noticed(copy, job):
    folders = (f"tests/core/{job}", f"tests/jobs/{job}", f"tests/{job}", f"obspy_vpvs/core/{job}")
    words = [sys.executable, "-B", "-m", "pytest", "-qx", "-p", "no:cacheprovider"]
    words += [folder for folder in folders if (copy / folder).is_dir()]
    try:
        where = {"cwd": copy, "env": os.environ | {"PYTHONPATH": str(copy)}}
        return bool(
            subprocess.run(words, capture_output=True, timeout=PATIENCE_S, **where).returncode
        )
    except subprocess.TimeoutExpired:
        return True


def main(job, count=12, seed=0):
    with tempfile.TemporaryDirectory() as folder:
        copy = Path(folder, "copy")
        shutil.copytree(ROOT, copy, ignore=shutil.ignore_patterns(".*", "__pycache__", "build"))
        sources = sorted((copy / "obspy_vpvs" / "core" / job).glob("*.py"))
        every = [flip for path in sources for flip in flips_of(path)]
        for path, row, byte, sign in random.Random(int(seed)).sample(every, int(count)):
            lines = (source := path.read_bytes()).split(b"\n")
            lines[row] = lines[row][:byte] + sign + lines[row][byte + 1 :]
            path.write_bytes(b"\n".join(lines))
            verdict = "noticed" if is_noticed(copy, job) else "MISSED"
            print(
                f"{verdict}: {path.name}:{row + 1}:{byte}: {lines[row].decode().strip()}",
                flush=True,
            )
            path.write_bytes(source)


if __name__ == "__main__":
    main(*sys.argv[1:])
