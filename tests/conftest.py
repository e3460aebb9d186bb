import os
from pathlib import Path

import pytest
from hypothesis import settings

os.environ.setdefault("MPLBACKEND", "Agg")
settings.register_profile("seeded", derandomize=True, deadline=None, database=None, max_examples=50)
settings.load_profile("seeded")


@pytest.fixture(scope="session")
def reference_data():
    folder = os.environ.get("OBSPY_VPVS_REFERENCE_DATA")
    if not folder or not Path(folder).is_dir():
        pytest.skip("needs real data: set OBSPY_VPVS_REFERENCE_DATA to its folder")
    return Path(folder).resolve()


@pytest.fixture(scope="session")
def example_data():
    return Path(__file__).parent.parent / "data"


@pytest.fixture
def run_cli(capsys):
    """Run the command in this process; give its status, standard output and standard error."""
    from obspy_vpvs.cli.main import main

    def run(*words):
        try:
            status = main([str(word) for word in words])
        except SystemExit as stop:
            status = stop.code
        return status, *capsys.readouterr()

    return run


@pytest.fixture
def dask_client():
    """The client of a real two-worker cluster on loopback."""
    distributed = pytest.importorskip("distributed")
    with (
        distributed.LocalCluster(
            n_workers=2,
            threads_per_worker=1,
            host="127.0.0.1",
            dashboard_address="127.0.0.1:0",
            silence_logs=50,
        ) as cluster,
        distributed.Client(cluster) as client,
    ):
        yield client
