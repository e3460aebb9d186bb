"""The examples in docstrings run in a scratch folder that holds ``data``."""

from pathlib import Path

import pytest


@pytest.fixture(autouse=True)
def _example_folder(request):
    if isinstance(request.node, pytest.DoctestItem):
        folder = request.getfixturevalue("tmp_path")
        (folder / "data").symlink_to(Path(__file__).parent / "data")
        request.getfixturevalue("monkeypatch").chdir(folder)
