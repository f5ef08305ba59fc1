"""The cases about spreadsheets in ../shared/faults/questions, and their relatives, through whole builds."""

import re
import shutil

import pytest

from tests.support.project import codes
from tests.support.questions import answer, answer_all, given_case, kinds, titles
from tests.support.spreadsheets import Cell, Sheet, as_csv, as_ods, as_xlsx, ask_for


def shown(project):
    """The marked words anywhere in the output's pages and deliveries."""
    texts = (data.decode() for name, data in project.files().items() if name.endswith((".html", ".xml")))
    return {word for text in texts for word in re.findall(r"xq(?:shown|secret)[A-Z]?\w*", text)}


@pytest.mark.shared
def test_17_sheets_are_closed_by_their_names_and_so_is_what_they_list(project):
    report = given_case(project, "17-sheet-names").build()
    assert (shown(project), project.holding("xqsecret")) == ({"xqshown"}, [])
    assert [titles(question)[0] for question in report.questions] == ["Akte xqsecret6", "Akte xqsecret7"]
    assert codes(report).count("unread-sheet") == 4


@pytest.mark.shared
def test_21_lines_above_the_header_withhold(project):
    report = given_case(project, "21-lines-above-header").build()
    assert (project.holding("xqsecret"), codes(report).count("guessed-flag"), report.questions) == ([], 3, ())


@pytest.mark.shared
def test_22_each_unknown_column_of_ticks_is_one_question(project):
    report = given_case(project, "22-unknown-tick-columns").build()
    assert (project.holding("xqsecret"), kinds(report)) == ([], ["column"] * 5)
    answer(project, report.questions[0].key, "publish")
    project.build()
    assert len(shown(project)) == 1


@pytest.mark.shared
def test_23_each_colour_is_one_question(project):
    report = given_case(project, "23-red-and-blacked-rows").build()
    assert (shown(project), project.holding("xqsecret"), kinds(report)) == ({"xqshown"}, [], ["colour"] * 2)


@pytest.mark.shared
def test_33_a_filter_left_on_takes_nothing_down_and_is_not_remembered(project):
    lists = project.content / "listen"
    pages = given_case(project, "33-autofilter-left-on").build().pages
    shutil.copy(project.root / "filtered.xlsx", lists / "a.xlsx")
    report = project.build()
    assert (report.pages, kinds(report), "filter is on" in report.questions[0].text) == (
        pages,
        ["filter"],
        True,
    )
    (lists / "a.xlsx").unlink()
    shutil.copy(project.root / "all.xlsx", lists / "a_2027.xlsx")
    report = project.build()
    assert (report.pages, report.questions) == (pages, ())


@pytest.mark.shared
def test_34_only_whole_words_set_a_sheet_aside(project):
    report = given_case(project, "34-sheets-wrongly-skipped").build()
    assert (shown(project), codes(report)) == ({"xqshown", *(f"xqshown{n}" for n in range(10, 16))}, [])


@pytest.mark.shared
def test_35_plainly_open_values_open_and_the_rest_is_asked_once(project):
    report = given_case(project, "35-plainly-open-values").build()
    assert shown(project) == {f"xqshown{number}" for number in range(1, 5)}
    assert sorted(len(question.units) for question in report.questions) == [1, 1, 2]
    answer_all(project, "publish")
    project.build()
    assert shown(project) >= {"xqshownB1", "xqshownB2", "xqshownC"}
    assert project.holding("Vertrauliche Ratsprotokolle")
    assert project.holding("Schenkung Meier") == []


@pytest.mark.shared
@pytest.mark.parametrize(("case", "open_units"), [("atom-translation-of-draft", 2), ("atom-parent-slug", 1)])
def test_a_draft_in_atom_closes_its_translation_and_what_names_its_slug(project, case, open_units):
    given_case(project, case).build()
    assert (project.holding("xqsecret"), len(project.urls())) == ([], open_units)


def test_a_new_row_that_a_filter_hides_waits_until_it_is_seen(project):
    rows = "Bestand A 1: Amt\nSignatur | Titel\nA 1/1 | Rat\nA 1/2 | xqshown"
    ask_for(project).add(as_ods(rows), "liste.ods").build()
    rows += "\nA 1/3 | xqsecret"
    project.add(as_ods(Sheet(rows, filtered_rows=(4, 5))), "liste.ods").build()
    assert shown(project) == {"xqshown"}
    project.add(as_ods(rows), "liste.ods").build()
    assert shown(project) == {"xqshown", "xqsecret"}


def test_saving_as_csv_does_not_open_the_rows_that_a_colour_held(project):
    rows = [
        ["Bestand A 1: Amt"],
        ["Signatur", "Titel"],
        ["A 1/1", "xqshown"],
        ["A 1/2", Cell("xqsecret", fill="red")],
    ]
    ask_for(project).add(as_xlsx(rows), "liste.xlsx").build()
    (project.content / "liste.xlsx").unlink()
    project.add(as_csv(rows), "liste.csv").build()
    assert shown(project) == {"xqshown"}


def test_remarks_comments_and_cells_for_staff_close_in_other_languages_too(project):
    rows = [
        ["Cote", "Intitulé", "Observations", "Divers"],
        ["A 1", "xqshown", "intern: xqsecret", "Reliure à refaire"],
        ["A 2", "xqsecret", "Ne pas mettre en ligne"],
        ["A 3", "xqsecret", "", "per favore non pubblicare"],
        ["A 4", Cell("xqsecret", comment="Zwirn:\nplease do not publish this one")],
        ["A 5", "xqsecret", "", "Datenschutz!"],
    ]
    report = ask_for(project).add(as_xlsx(rows), "liste.xlsx").build()
    assert (shown(project), kinds(report)) == ({"xqshown"}, ["instruction"])


@pytest.mark.parametrize("mode", ["hold", "list"])
def test_free_text_under_zugang_keeps_the_meaning_that_the_settings_give_it(project, mode):
    meanings = {"open_to_the_public": {"Zugang: Kauf": "public", "Zugang: Depot": "not public"}}
    rows = "Sign. | Titel | Zugang\nA 1 | xqshown | Kauf\nA 2 | xqsecret2 | Depot\nA 3 | xqsecret3 | Tausch"
    report = (
        ask_for(project, access={"values": meanings, "questions": mode})
        .add(as_csv(rows), "liste.csv")
        .build()
    )
    assert (shown(project), [titles(question) for question in report.questions]) == (
        {"xqshown"},
        [["xqsecret3"]],
    )
