"""The example ships, worked once for all the tests and all their processes."""

import os
import pickle
from pathlib import Path

from filelock import FileLock

from stabbatch import analyse
from stabbatch.resources import EXAMPLES

FOLDER_VARIABLE = "STABBATCH_TEST_RESULTS"


def example_results(name):
    stored = Path(os.environ[FOLDER_VARIABLE], f"{name}.pickle")
    with FileLock(stored.with_suffix(".lock")):
        if not stored.exists():
            stored.write_bytes(pickle.dumps(analyse(EXAMPLES / f"{name}.xlsx")))
    return pickle.loads(stored.read_bytes())
