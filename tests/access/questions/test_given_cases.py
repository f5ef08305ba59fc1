"""The cases of ../shared/faults/questions in which a closed unit would open, or an open one stay closed."""

import re
import shutil

import pytest

import publisher
from publisher import InputError, SettingsError
from tests.support.project import TODAY, codes
from tests.support.questions import answer, given_case, kinds, titles

pytestmark = pytest.mark.shared


def edit(path, old, new):
    assert old in path.read_text("utf-8")
    path.write_text(path.read_text("utf-8").replace(old, new), "utf-8")


def put(project, name, as_name):
    shutil.copyfile(project.root / name, project.content / as_name)


def upload(project):
    """Returns the secret words that are on the host afterwards."""
    publisher.upload(config=project.config, as_of=TODAY, yes=True)
    pages = (path.read_text("utf-8") for path in (project.root / "host").rglob("*.html"))
    return {word for page in pages for word in re.findall(r"xqsecret\w*", page)}


def uploaded_changes(project):
    return {page.change for page in publisher.upload(config=project.config, as_of=TODAY, yes=True).changes}


def test_changing_the_last_yes_to_no_opens_no_blank_row(project):
    assert upload(given_case(project, "03-last-yes-opens-blanks")) == set()
    edit(project.content / "listen/a.csv", "1900;ja", "1900;nein")
    assert upload(project) == set()
    reopening = project.check().questions[0]
    assert (reopening.kind, [unit.reference for unit in reopening.units]) == ("reopening", ["A 1/2", "A 1/3"])


@pytest.mark.parametrize(
    ("case", "name", "old", "new"),
    [
        ("05-old-file-restored", "content/listen/a.csv", "xqsecret;1990;", "xqsecret;1990;ja"),
        ("06-old-settings-restored", "publisher.toml", "[access]", '[access]\nwithhold = ["A 1/2"]'),
    ],
)
def test_a_restored_file_is_a_question_even_after_it_is_edited(project, case, name, old, new):
    path = given_case(project, case).root / name
    project.build()
    shutil.copy2(path, project.root / "backup")
    edit(path, old, new)
    assert upload(project) == set()
    shutil.copy2(project.root / "backup", path)
    assert upload(project) == set()
    path.write_text(path.read_text("utf-8") + "\n", "utf-8")
    (question,) = project.build().questions
    assert ("older" in question.text, titles(question)) == (True, ["Vormundschaft xqsecret"])
    answer(project, question.key, "publish")
    assert upload(project) == {"xqsecret"}


def test_showing_all_rows_is_a_question_about_the_hidden_one(project):
    given_case(project, "08-row-unhidden").build()
    put(project, "unhidden.xlsx", "listen/a.xlsx")
    assert upload(project) == set()
    (question,) = project.check().questions
    assert ("hidden" in question.text, len(question.units)) == (True, 1)


def test_deleting_a_closed_heading_opens_nothing(project):
    given_case(project, "09-closed-heading-deleted").build()
    put(project, "sorted.csv", "listen/a.csv")
    project.build()
    edit(project.content / "listen/a.csv", ";2. Soziales;;ja\n", "")
    with pytest.raises(InputError, match="--strict"):
        project.build(strict=True)
    assert kinds(project.build()) == ["reopening"]
    assert project.holding("xqsecret") == []


@pytest.mark.parametrize("name", ["a - Kopie.csv", "0 Stand Mai.csv"])
def test_a_copy_is_held_and_the_file_keeps_its_address(project, name):
    given_case(project, "10-copy-keeps-deleted-row").build()
    urls = project.urls()
    put(project, "content/listen/a.csv", f"listen/{name}")
    edit(project.content / "listen/a.csv", "A 1/2;Vormundschaft xqsecret;1990;\n", "")
    assert upload(project) == set()
    (question,) = project.check().questions
    assert (question.kind, question.units[0].file) == ("copy", f"content/listen/{name}")
    assert project.urls() == {title: url for title, url in urls.items() if "xqsecret" not in title}


def test_a_key_releases_what_it_names_and_the_build_lists_it(project):
    given_case(project, "11-release-opens-other-fonds").build()
    (project.content / "listen/a.csv").unlink()
    put(project, "new.csv", "listen/a_2027.csv")
    put(project, "b.csv", "listen/b.csv")
    (warning,) = [p for p in project.build().problems if p.code == "kept-closed" and "A 1/2" in p.unit]
    report = project.build(release=re.findall(r"--release (\w+)", warning.message))
    assert [p.unit for p in report.problems if p.code == "released"] == ["A 1/2 Bauakte xqshown2"]
    assert (bool(project.holding("xqshown2")), project.holding("xqsecret")) == (True, [])


@pytest.mark.parametrize("case", ["25-second-list-same-code", "26-item-under-other-heading"])
def test_a_withheld_code_elsewhere_is_held(project, case):
    report = given_case(project, case).build()
    assert "same_code" in kinds(report)
    assert (project.holding("xqsecret"), bool(project.holding("xqshown"))) == ([], True)


def test_a_new_export_that_opens_a_unit_is_one_question_and_a_wrong_key_an_error(project):
    upload(given_case(project, "29-dated-export-opened"))
    (project.content / "a_2026-01.xml").unlink()
    put(project, "new.xml", "a_2026-06.xml")
    (question,) = project.build().questions
    assert (question.units[0].file, titles(question)) == ("content/a_2026-06.xml", ["Bauakte xqshown2"])
    assert question.text.startswith("This file opens")
    assert project.decisions()["Bauakte xqshown2"].decision == "open"
    assert "open" not in uploaded_changes(project)
    with pytest.raises(SettingsError, match="abc123"):
        project.build(release=["abc123"])
    assert project.build(release=[question.key], strict=True).questions == ()


def test_saving_under_next_years_name_names_the_older_file_and_takes_one_answer(project):
    given_case(project, "30-save-as-next-year").build()
    put(project, "new.csv", "listen/a_2027.csv")
    report = project.build()
    assert (report.finding_aids, kinds(report)) == (1, ["copy"])
    assert "The likely copy is content/listen/a.csv" in report.questions[0].text
    (project.content / "listen/a.csv").unlink()
    (question,) = project.build().questions
    assert ("missing" in question.text, project.holding("xqshown2")) == (False, [])
    answer(project, question.key, "publish")
    assert (codes(project.build()), bool(project.holding("xqshown2"))) == ([], True)


def test_a_unit_that_moves_to_another_file_opens_when_its_flag_is_taken_out_there(project):
    given_case(project, "31-split-fonds").build()
    put(project, "a1.csv", "listen/a.csv")
    put(project, "a2.csv", "listen/a2.csv")
    project.build(strict=True)
    edit(project.content / "listen/a2.csv", "1950;ja", "1950;")
    project.build(strict=True)
    assert (bool(project.holding("xqshown4")), project.holding("xqsecret")) == (True, [])


def test_a_new_unit_under_the_old_number_of_a_closed_one_is_published(project):
    given_case(project, "32-renumbered-innocent").build()
    (project.content / "listen/a.csv").unlink()
    put(project, "new.csv", "listen/a_2027.csv")
    assert project.build().questions == ()
    assert (bool(project.holding("xqshown2")), project.holding("xqsecret")) == (True, [])
