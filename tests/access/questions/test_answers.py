"""What is held, what an answer does, how long it lasts, and what the ledger knows of it."""

import json
import re
from datetime import date

import pytest

from publisher import InputError, SettingsError
from publisher.operations import decide
from tests.support.images import scan
from tests.support.project import codes
from tests.support.questions import age, answer, answer_all, kinds, opened, questions, titles
from tests.support.sources import ead, file, fonds, series, tektonik, xisadg

SCAN = "https://example.org/xqscan.jpg"
UNCLEAR = "Nach Rücksprache mit dem Vorstand"
PARTLY = "Einzelne Akten sind gesperrt."


def holding(*units, **given):
    return fonds("Bestand", *units, **{"ref": "B", "id": "b"} | given)


def personnel(name, ref, **given):
    return file(f"Personalakte {name}, Erika, geb. 03.05.1971", ref=ref, years=(1990, 2005), **given)


def with_staff(project, *more, name="aid.xml", write=ead):
    staff = series("Personal", personnel("Xqone", "B 1/1", scan=SCAN), personnel("Xqtwo", "B 1/2"), *more)
    return project.add(write(holding(file("Brücke", ref="B 2/1"), staff)), name)


def online(project):
    project.build()
    return {word for word in ("xqone", "xqtwo", "xqthree", "xqscan") if project.holding(word)}


def test_held_scans_leave_no_notice_and_fail_a_strict_build(project):
    project.add(ead(holding(file("Akte", ref="B 1", scan=SCAN), file("Ohne"), access_note=UNCLEAR)))
    report = project.build()
    (question,) = report.questions
    assert (question.kind, question.holds, titles(question)) == ("access_note", "objects", ["Akte"])
    assert UNCLEAR in question.text
    assert (report.restricted, project.holding("xqscan"), project.holding("ask the archive")) == (0, [], [])
    assert project.build().questions == report.questions  # with nothing to do
    with pytest.raises(InputError, match="--strict"):
        project.build(strict=True)


def test_scans_that_become_doubtful_go_even_though_a_strict_build_fails(project):
    project.add(ead(holding(file("Akte", scan=SCAN)))).build()
    with pytest.raises(InputError, match="--strict"):
        project.add(ead(holding(file("Akte", scan=SCAN, access_note=UNCLEAR)))).build(strict=True)
    assert project.holding("xqscan") == []


def test_a_note_holds_the_scans_that_are_named_after_a_unit_beneath_it(project):
    project.configure(images={"folder": "scans"}).add(scan(), "scans/B 1_1.jpg")
    project.add(ead(holding(file("Akte", ref="B 1/1"), file("Ohne", ref="B 1/2"), access_note=UNCLEAR)))
    (question,) = project.build().questions
    assert (titles(question), [name for name in project.files() if "/media/" in name]) == (["Akte"], [])
    answer(project, question.key, "publish")
    assert project.build().questions == ()
    assert [name for name in project.files() if "/media/" in name]


def test_a_doubt_that_endangers_nothing_is_no_question(project):
    closed = personnel("Xqone", "B 1/1", internal=True)
    elsewhere = personnel("Xqtwo", "B 1/2")
    project.add(ead(holding(file("Akte", access_note=UNCLEAR), closed, elsewhere)))
    entry = file("Bestand", personnel("Xqtwo", "B 1/2", internal=True), ref="B")
    assert project.add(tektonik(fonds("T", entry)), "t.xml").build().questions == ()


@pytest.mark.parametrize(
    ("choice", "shown", "decision"),
    [
        ("publish", {"xqone", "xqtwo", "xqscan"}, "open"),
        ("restrict", {"xqone", "xqtwo"}, "restricted"),
        ("withhold", set(), "withheld"),
    ],
)
def test_each_answer_does_what_it_says_and_can_be_taken_back(project, choice, shown, decision):
    assert online(with_staff(project)) == set()
    (question,) = questions(project)
    assert answer(project, question.key, choice) == ()
    assert online(project) == shown
    assert {unit.decision for title, unit in project.decisions().items() if "Xq" in title} == {decision}
    assert codes(project.build(strict=True, clean=True)) == []
    decide.take_back(opened(project), [question.key])
    assert online(project) == set()
    assert questions(project) == (question,)


def test_a_unit_is_answered_singly_and_the_answer_to_its_series_leaves_that_alone(project):
    (question,) = questions(with_staff(project))
    (rest,) = answer(project, question.units[0].key, "withhold")
    assert (rest.key, rest.units) == (question.key, question.units[1:])
    answer(project, question.key, "publish")
    assert online(project) == {"xqtwo"}
    answer(project, question.units[0].key, "restrict")
    assert online(project) == {"xqone", "xqtwo"}


def test_an_answer_covers_no_unit_that_its_question_did_not_name(project):
    (question,) = questions(with_staff(project))
    with_staff(project, personnel("Xqthree", "B 1/3"))
    with pytest.raises(SettingsError, match="no question"):
        answer(project, question.key, "publish")
    answer(with_staff(project), question.key, "publish")
    with_staff(project, personnel("Xqthree", "B 1/3")).build(release=[question.key])
    assert online(project) == {"xqone", "xqtwo", "xqscan"}


@pytest.mark.parametrize(("note", "is_asked_again"), [(UNCLEAR, False), (PARTLY, True)])
def test_an_answer_about_a_harmless_wording_covers_later_units(project, note, is_asked_again):
    def write(*units):
        return project.add(ead(holding(*(file(t, scan=f"{SCAN}?{t}") for t in units), access_note=note)))

    answer_all(write("Erste"), "publish")
    assert bool(write("Erste", "Zweite").build().questions) is is_asked_again
    assert project.holding("jpg?Erste")
    assert bool(project.holding("jpg?Zweite")) is not is_asked_again


@pytest.mark.parametrize("choice", ["publish", "withhold"])
def test_an_answer_follows_its_units_into_a_renamed_rearranged_export(project, choice):
    answer_all(with_staff(project), choice)
    before = online(project)
    (project.content / "aid.xml").unlink()
    moved = series("Bedienstete", personnel("Xqtwo", "B 7/1"), personnel("Xqone", "B 7/2", scan=SCAN))
    project.add(ead(holding(moved, file("Brücke", ref="B 2/1"))), "export 2027.xml")
    assert (online(project), project.build().questions) == (before, ())


def test_an_answer_lapses_when_the_evidence_changes(project):
    def write(note):
        return project.add(ead(holding(file("Akte", ref="B 1/1", scan=SCAN, access_note=note))))

    answer_all(write(UNCLEAR), "publish")
    assert online(project) == {"xqscan"}
    assert (online(write("Nach Rücksprache mit den Erben")), len(questions(project))) == (set(), 1)
    (lapsed,) = decide.list_answers(opened(project))
    assert (lapsed.choice, lapsed.units) == ("publish", ())


def test_what_an_answer_closed_does_not_open_because_the_evidence_has_gone(project):
    answer_all(with_staff(project), "withhold")
    project.build()
    project.add(ead(holding(series("Personal", file("Xqone", ref="B 1/1"), personnel("Xqtwo", "B 1/2")))))
    assert (online(project), kinds(project.build())) == (set(), ["reopening"])


def test_what_was_only_held_opens_when_its_own_file_is_corrected(project):
    with_staff(project).build()
    project.add(ead(holding(series("Personal", file("Xqone", ref="B 1/1"), personnel("Xqtwo", "B 1/2")))))
    assert (online(project), kinds(project.build())) == ({"xqone"}, ["personal_data"])


def test_what_is_held_is_held_in_other_files_and_after_its_own_has_gone(project):
    project.add(xisadg(holding(file("Xqone", ref="B 1/1", open="vielleicht"), file("Brücke"))))
    project.add(ead(fonds("Auswahl", file("Xqone", ref="B 1/1"), file("A"), file("C"), ref="S")), "s.xml")
    assert (online(project), kinds(project.build())) == (set(), ["flag_value"])
    (project.content / "aid.xml").unlink()
    assert (online(project), kinds(project.build())) == (set(), ["reopening"])


def test_the_ledger_has_day_and_user_and_no_word_of_a_unit(project):
    (question,) = questions(
        with_staff(project).add(ead(fonds("F", file("A", scan=SCAN, access_note=UNCLEAR))), "f.xml")
    )[:1]
    decide.answer(opened(project), {question.key: "withhold"}, user="archiv1")
    answer_all(project, "restrict")
    project.build()
    given = json.loads(project.ledger.read_text())["memory"]["answers"]
    assert (given[0]["user"], given[0]["day"], len(given)) == ("archiv1", str(date.today()), 2)
    assert not re.search("(?i)xq|Erika|1971|Personalakte|Vorstand", project.ledger.read_text())


@pytest.mark.parametrize(("key", "choice"), [("nokey", "publish"), (None, "yes")])
def test_a_wrong_key_or_answer_stores_nothing(project, key, choice):
    (question,) = questions(with_staff(project))
    with pytest.raises(SettingsError):
        decide.answer(opened(project), {question.units[0].key: "publish", key or question.key: choice})
    with pytest.raises(SettingsError, match="no answer"):
        decide.take_back(opened(project), [question.key])
    assert not project.ledger.exists()


def test_a_release_for_a_future_day_is_not_recorded(project):
    (question,) = with_staff(project).build().questions
    project.build(as_of=date(2060, 1, 1), output=project.root / "later", release=[question.key])
    assert online(project) == set()


def test_listing_holds_nothing_new_and_reopens_nothing(project):
    with_staff(project, file("Xqthree", ref="B 1/3", internal=True)).build()
    project.configure(access={"questions": "list"})
    report = project.build(strict=True)
    assert (kinds(report), report.questions[0].is_holding) == (["personal_data"], False)
    (project.content / "aid.xml").unlink()
    with_staff(project, file("Xqthree", ref="B 1/3"), name="new.xml")
    assert online(project) == {"xqone", "xqtwo", "xqscan"}


def test_an_answer_to_a_reopening_does_not_outlast_the_next_closure(project):
    def write(is_closed, is_restored=False):
        project.add(ead(holding(file("Xqone", ref="B 1/1", internal=is_closed))))
        if is_restored:
            age(project.content / "aid.xml")
        return online(project)

    assert (write(True), write(False, is_restored=True)) == (set(), set())
    answer_all(project, "publish")
    assert (online(project), write(True), write(False, is_restored=True)) == ({"xqone"}, set(), set())


@pytest.mark.parametrize(
    ("closing", "opening"),
    [
        ({"unflagged": "withhold"}, {"unflagged": "open"}),
        ({"hidden_fields": ["acquisition"]}, {"hidden_fields": []}),
    ],
)
def test_older_settings_do_not_lift_what_newer_ones_closed(project, closing, opening):
    project.add(xisadg(holding(file("Akte", donor="Xqone"), file("Frei", open="public"))))
    project.configure(access=closing).build()
    age(project.configure(access=opening).config)
    assert online(project) == set()
    assert online(project.configure(access=opening)) == {"xqone"}


def test_an_entry_that_is_taken_out_while_its_file_is_away_is_a_question(project):
    text = ead(holding(file("Xqone", ref="B 1/1")))
    project.add(text).add(ead(fonds("Other")), "o.xml").configure(access={"withhold": ["B 1/1"]}).build()
    (project.content / "aid.xml").unlink()
    assert "outdated-entry" in codes(project.build(strict=True), "note")
    project.configure().build()
    assert (online(project.add(text)), kinds(project.build())) == (set(), ["reopening"])


def test_a_unit_is_taken_down_and_put_back_through_the_settings(project):
    project.add(ead(holding(file("Xqone", ref="B 1/1"))))
    decide.take_down(opened(project), "B 1/1")
    assert online(project) == set()
    decide.put_back(opened(project), "b1/1")
    assert online(project) == {"xqone"}


def test_the_ledger_lists_what_was_closed_and_has_opened(project):
    def reopened():
        project.build()
        return set(json.loads(project.ledger.read_text()).get("reopened", {}).items())

    with_staff(project, file("Xqthree", id="three", access_note="Gesperrt"))
    assert reopened() == set()
    with_staff(project, file("Xqthree", id="three"))
    answer(project, questions(project)[0].units[1].key, "publish")
    expected = {("b/three.html", "restricted"), (project.urls()[personnel("Xqtwo", "").title], "withheld")}
    assert reopened() == expected
    project.add(ead(fonds("Other")), "o.xml")
    assert reopened() == expected


def test_an_answer_reads_no_file_again_and_the_build_only_the_one_concerned(project, monkeypatch):
    from publisher.archive import load_file

    with_staff(project).add(ead(fonds("Other")), "o.xml").build()
    project.check()
    read, real = [], load_file.read_file
    monkeypatch.setattr(
        load_file, "read_file", lambda path, *rest: read.append(path.name) or real(path, *rest)
    )
    before = project.files(), project.ledger.read_bytes()
    assert project.check().questions == questions(project)
    assert (project.files(), project.ledger.read_bytes()) == before
    answer(project, questions(project)[0].units[0].key, "publish")
    assert read == []
    project.build()
    assert read == ["aid.xml"]


def test_an_answer_that_settles_another_question_leaves_its_key_valid(project):
    staff = series("Personal", personnel("Xqone", "B 1/1", scan=SCAN, access_note=UNCLEAR))
    first, second = questions(project.add(ead(holding(staff))))
    assert answer(project, first.key, "withhold") == answer(project, second.key, "publish") == ()


def test_a_running_number_is_named_with_the_code_of_its_fonds(project):
    report = project.add(ead(holding(personnel("Xqone", "13"), ref="B 2"))).check()
    assert report.questions[0].units[0].reference == report.units[1].full_reference == "B 2 13"


@pytest.mark.parametrize(("choice", "shown"), [("publish", {"xqone", "xqtwo"}), ("withhold", set())])
def test_an_answer_about_a_column_follows_a_list_that_is_renamed_and_renumbered(project, choice, shown):
    def write(name, *rows):
        numbered = [f"{number};{row}" for number, row in enumerate(rows, 1)]
        return project.add("\n".join(["Nr;Titel;Laufzeit;DS", *numbered]), name)

    rows = ["Brücke;1900;", "Xqone;1950;x", "Mühle;1901;", "Xqtwo;1951;x", "Schule;1902;"]
    project.config.write_text('[[spreadsheets]]\nfiles = "*.csv"\n')
    assert kinds(write("liste.csv", *rows).build()) == ["column"]
    answer_all(project, choice)
    project.build()
    (project.content / "liste.csv").unlink()
    assert (online(write("neu.csv", "Rathaus;1903;", *rows)), project.build().questions) == (shown, ())
