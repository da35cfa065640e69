"""What is taken as input, and which folder its reports get."""

import shutil

from hypothesis import HealthCheck, example, given, settings
from hypothesis import strategies as st

from stabbatch.batch.folders import assign, safe_name
from stabbatch.batch.layout import TOP_LEVEL
from tests.batch.office import contents


def test_whatever_is_passed_over_is_said_but_for_lock_files_and_hulls(office):
    office.put("ship.XLSX", beside=["hull.stl"])
    office.put("yard/ship results.xlsx")
    for name in ("~$ship.xlsx", "hull.stl", "spare.stl", "loads.csv", "._ship.xlsx"):
        (office.inbox / name).write_text("x")
    done = office.run()
    assert done.code == 0
    assert office.status("ship") == office.status("ship results") == "pass"
    for told in (done.text, office.page, office.log):
        assert all(name in told for name in ("spare.stl", "loads.csv", "._ship.xlsx"))
        assert not any(name in told for name in ("~$", "hull.stl"))


def test_a_named_path_that_cannot_be_worked_is_an_error_and_the_rest_go_on(office):
    (office.inbox / "loads.csv").write_text("x")
    done = office.run(paths=[office.inbox / "gone.xlsx", office.inbox / "loads.csv", office.put("ship.xlsx")])
    assert done.code == 1
    assert done.text.count("Not worked") == 2
    assert office.status("ship") == "pass"


def test_a_mistyped_path_makes_no_reports_folder(office):
    assert office.run(paths=[office.inbox / "gone.xlsx"]).code == 1
    assert not office.out.exists()


def test_our_own_outputs_are_never_input(office):
    office.out = office.inbox
    office.put("ship.xlsx")
    office.run()
    shutil.copy(office.out / "summary.xlsx", office.inbox / "last week.xlsx")
    done = office.run()
    assert "1 workbook: 1 pass" in done.text
    assert done.text.count("Passed over") == 1
    assert "last week.xlsx. It is a summary" in done.text
    assert "stabbatch's own reports" in office.run(paths=[office.out / "ship"]).text


def test_the_users_own_summary_and_folders_are_left_alone(office):
    office.out = office.inbox
    office.put("summary.xlsx")
    office.put("ship/ship.xlsx")
    before = contents(office.inbox)
    done = office.run()
    assert "summary.xlsx was not written" in done.text
    assert office.status("summary") == office.status("ship (2)") == "pass"
    assert contents(office.inbox).items() >= before.items()


def test_a_results_workbook_that_is_being_worked_where_it_lies_is_not_moved(office):
    office.put("ship.xlsx")
    office.run()
    annotated = shutil.copy(office.put("ship.xlsx", 0.1), office.out / "ship" / "ship results.xlsx")
    office.run(paths=[office.inbox, annotated])
    assert annotated.read_bytes() == (office.inbox / "ship.xlsx").read_bytes()
    assert office.status("ship results") == "fail"


def test_workbooks_with_one_stem_keep_their_own_folders_from_run_to_run(office):
    first, second = office.put("b/Ship.xlsx", 1.0), office.put("b/ship.xlsm", 2.0)
    office.run(paths=[first, second, first])
    office.run(paths=[office.put("a/SHIP.xlsx", 3.0)])
    assert office.run().text.count("unchanged") == 3
    found = [office.results(name)["conditions"][0]["gm_m"] for name in ("Ship", "ship (2)", "SHIP (3)")]
    assert found == [1.0, 2.0, 3.0]


def test_a_workbook_that_takes_the_place_of_another_is_its_next_revision(office):
    old = office.put("ship.xlsm")
    office.run()
    old.unlink()
    office.put("ship.xlsx", 0.1)
    office.run()
    assert office.status("ship") == "fail"
    assert len(office.earlier("ship")) == 1


def test_a_report_folder_that_the_user_renamed_is_the_users(office):
    office.put("ship.xlsx")
    office.run()
    sent = (office.out / "ship").rename(office.out / "sent to class")
    before = contents(sent)
    office.run("--force")
    assert contents(sent) == before
    assert office.status("ship") == "pass"


stems = st.text(st.characters(exclude_characters='<>:"/\\|?*\0'), min_size=1, max_size=120) | st.sampled_from(
    ["CON", "nul.old", "Com1 ", "summary.html", "Summary.XLSX", "stabbatch.log.", "..", "a", "A", "a (2)", "船" * 90]
)


@settings(derandomize=True, max_examples=60, deadline=None, database=None, suppress_health_check=[HealthCheck.too_slow])
@given(st.lists(stems, min_size=1, max_size=6, unique=True))
@example(["a", "A"])
def test_any_names_get_distinct_folders_that_windows_accepts(tmp_path_factory, names):
    out = tmp_path_factory.mktemp("reports")
    workbooks = list(dict.fromkeys(out.parent / f"{name}.xlsx" for name in names))  # on Windows, a and A are one file
    folders = assign(workbooks, out, {}).values()
    assert len({folder.name.casefold() for folder in folders} - set(TOP_LEVEL)) == len(workbooks)
    for folder in folders:
        assert folder.parent == out
        assert folder.name == folder.name.strip(". ")
        assert folder.name.split(".")[0].strip().upper() not in ("CON", "NUL", "COM1")
        assert len(f"{folder.name} results.xlsx IS OUT OF DATE.txt".encode()) <= 255


def test_an_ordinary_name_is_kept():
    assert safe_name("Control & Co. 50% rev.2") == "Control & Co. 50% rev.2"


def test_a_pattern_that_the_shell_left_is_expanded(office):
    office.put("a.xlsx")
    office.put("b.xlsm")
    assert "1 workbook: 1 pass" in office.run(paths=[office.inbox / "*.xlsx"]).text
