import os
from functools import partial
from tempfile import TemporaryDirectory

import pytest

from stabbatch.batch import run
from tests.batch import stand_in
from tests.batch.office import AWKWARD, Office
from tests.reader.books import clean, read_sheets
from tests.worked import FOLDER_VARIABLE


def pytest_configure(config):
    if not hasattr(config, "workerinput"):  # pytest-xdist's workers inherit the folder
        folder = TemporaryDirectory(ignore_cleanup_errors=True)
        config.add_cleanup(folder.cleanup)
        os.environ[FOLDER_VARIABLE] = folder.name


@pytest.fixture
def real_office(tmp_path, capsys):
    office = Office(tmp_path.resolve() / AWKWARD, capsys)
    yield office
    for process in office.processes:
        process.kill()
        process.wait()


@pytest.fixture
def office(real_office, monkeypatch):
    """Real worker processes, with the stand-in for the calculation."""
    monkeypatch.setattr(run, "work", stand_in.task)
    return real_office


@pytest.fixture
def read(tmp_path):
    return partial(read_sheets, tmp_path)


@pytest.fixture(scope="session")
def plain(tmp_path_factory):
    """The test ship in the manual's plain layout, which every other layout must equal."""
    return read_sheets(tmp_path_factory.mktemp("plain"), clean())
