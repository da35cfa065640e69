"""Windows refuses a path of 260 letters or more. Linux and Wine do not, so the refusal is simulated."""

import errno
import io
import os
from pathlib import Path

import pytest

from stabbatch.batch.long_paths import length, unlimited

NAME = "n" * 71


@pytest.fixture
def deep(office, monkeypatch):
    """A reports folder of at least 90 letters, and a name that just fits in it."""
    office.out = office.out.with_name("r" * max(1, 89 - len(str(office.folder))))
    office.name = NAME[: (235 - len(str(office.out))) // 2]

    def limited(function):
        def call(*arguments, **options):
            for path in (str(each) for each in arguments if isinstance(each, str | Path)):
                if len(path.removeprefix("\\\\?\\")) > 259:
                    raise FileNotFoundError(errno.ENOENT, "The system cannot find the path specified", path)
            return function(*arguments, **options)

        return call

    for module, name in [(io, "open"), *((os, name) for name in ("stat", "replace", "mkdir", "unlink"))]:
        monkeypatch.setattr(module, name, limited(getattr(module, name)))
    return office


def test_the_old_report_leaves_though_its_full_name_would_not_fit_under_earlier(deep):
    for gm in (1.0, 0.1):
        deep.put(f"{deep.name}.xlsx", gm)
        assert deep.run().code == 0
    assert (deep.out / deep.name / f"{deep.name} report.pdf").read_text().startswith("fail")
    (earlier,) = deep.earlier(deep.name)
    assert set(earlier) == {"report.pdf", "results.xlsx", "results.json"}
    assert earlier["report.pdf"].startswith(b"pass")


def test_the_notice_on_an_open_file_always_fits(deep, monkeypatch):
    deep.put(f"{deep.name}.xlsx")
    deep.run()
    deep.put(f"{deep.name}.xlsx", 0.1)
    replace = Path.replace

    def held_by_excel(path, target):
        if path.name.endswith("results.xlsx"):
            raise PermissionError(13, "The process cannot access the file")
        return replace(path, target)

    with monkeypatch.context() as patch:
        patch.setattr(Path, "replace", held_by_excel)
        assert deep.run().code == 1
    assert "results.xlsx IS OUT OF DATE.txt" in deep.files(deep.name)
    assert deep.run().code == 0
    assert len(deep.files(deep.name)) == 3


def test_new_folders_are_cut_to_fit_and_stay_apart(deep):
    for ending in "ab":
        deep.put(f"{'n' * 99}{ending}.xlsx")
    assert deep.run().code == 0
    longest = sorted(len(str(path)) for path in deep.out.glob("n*/*results.xlsx"))
    assert longest in ([250, 258], [251, 259])  # the second has " (2)" twice


def test_a_folder_that_exists_keeps_its_name_at_any_depth(office):
    name = "n" * 100
    (office.out / name).mkdir(parents=True)
    for gm in (1.0, 0.1):
        office.put(f"{name}.xlsx", gm)
        assert office.run().code == 0
    assert office.status(name) == "fail"


@pytest.mark.parametrize(
    ("path", "spelt"),
    [
        (r"C:\a\..\b/c.pdf", r"\\?\C:\b\c.pdf"),
        (r"\\server\share\c.pdf", r"\\?\UNC\server\share\c.pdf"),
        (r"\\?\C:\c.pdf", r"\\?\C:\c.pdf"),
    ],
)
def test_the_spelling_that_lifts_the_limit(path, spelt):
    assert unlimited(path) == spelt


def test_letters_are_counted_as_windows_counts_them():
    assert length("ø船𠮷") == 4
