"""The examples in docstrings run in a scratch folder that holds ``data``."""

import shutil
from pathlib import Path

import pytest


@pytest.fixture(autouse=True)
def _example_folder(request):
    if isinstance(request.node, pytest.DoctestItem):
        folder = request.getfixturevalue("tmp_path")
        shutil.copytree(Path(__file__).parent / "data", folder / "data")
        request.getfixturevalue("monkeypatch").chdir(folder)
