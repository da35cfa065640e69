import pytest

from stabbatch.writers.pdf.engines import EngineMissingError
from tests.writers.pdf.ships import damaged_barge, wall_sided, worked


@pytest.fixture(scope="session")
def barge_results(tmp_path_factory):
    more = [("Document number", "DOC-42"), ("Revision", "C")]
    return worked(tmp_path_factory.mktemp("barge"), damaged_barge(more=more))


@pytest.fixture(scope="session")
def small_results(tmp_path_factory):
    return worked(tmp_path_factory.mktemp("small"), wall_sided())


@pytest.hookimpl(wrapper=True)
def pytest_runtest_call():
    """WeasyPrint's tests are skipped on a computer without Pango; .ci/run installs it."""
    try:
        return (yield)
    except EngineMissingError as missing:
        pytest.skip(str(missing))


pytest_runtest_setup = pytest_runtest_call
