"""The cases in ../shared/faults/lists."""

import shutil

import openpyxl
import pytest

from publisher.model.description import year_range
from tests.support.project import SHARED, codes, fields, temporary_project
from tests.support.questions import titles
from tests.support.spreadsheets import read

pytestmark = pytest.mark.shared
CASES = SHARED / "faults" / "lists"


def read_case(name, file="l.csv"):
    return read(CASES / name / "content" / file)


def copied(project, name):
    shutil.copytree(CASES / name, project.root, dirs_exist_ok=True, copy_function=shutil.copyfile)
    return project


def test_the_second_row_of_a_parent_is_its_translation():
    found = read_case("atom-translation-of-parent")
    assert found.outline() == ["F1 Mühlenarchiv", ". 1 Rechnungen", ". 2 Streitsache"]
    assert found.notes("Rechnungen") == [
        ("scope_and_content", "Jahresrechnungen"),
        ("other_title", "Comptes"),
        ("scope_and_content", "Comptes annuels"),
    ]
    assert found.states()["Streitsache"] == "withheld"


def test_null_is_dropped_and_a_publication_is_no_provenance():
    found = read_case("atom-null-and-events")
    assert found.notes("Kind zuerst") == [("creator_history", "Gegründet 1890")]
    series = found["Serie"].description
    assert ([creator.text for creator in series.creators], year_range(series.dates)) == (
        ["Gemeinderat"],
        (1900, 1910),
    )
    assert ([term.text for term in series.terms], series.dates[1].text) == (["Druckerei Blatt"], "1955")


def test_omeka_and_wax_need_no_mapping():
    omeka, wax = (read_case("omeka-wax-headers", name) for name in ("omeka.csv", "wax.csv"))
    own = omeka["Brücke"].description
    assert (own.reference, own.objects[0].links[0].url) == ("F 1", "https://example.org/a.jpg")
    assert ([term.text for term in own.terms], own.creators[0].text) == (["Brücken", "a", "b"], "Bauamt")
    assert (omeka.span("Brücke"), omeka.states()["Wehr"]) == ([("1901", "1901")], "withheld")
    assert (wax["Wehr"].source_id, wax.span("Wehr")) == ("obj2", [("1902", "1902")])


def test_lists_without_a_title_column_get_titles():
    letters, charters = (read_case("list-without-title-column", name) for name in ("l.csv", "m.csv"))
    assert letters.outline()[1:] == [". 9.1 Bitte um einen Saal", ". 9.2 Karte von Turnverein an Gemeinderat"]
    own = letters["Bitte um einen Saal"].description
    assert [(code.label, code.text) for code in own.other_codes] == [("Olim", "B 4")]
    assert [(term.kind, term.role, term.text) for term in own.terms] == [
        ("person", "Schreiber", "Gesangverein"),
        ("person", "Empfänger", "Gemeinderat"),
    ]
    assert charters.outline()[1:] == [". 2.1 Urkunde über die Mühle"]


def test_dates_in_lists(project):
    report = copied(project, "dates-in-lists").build()
    pages = [project.page(unit.url) for unit in project.check().units[1:]]
    assert [fields(page)["Laufzeit"] for page in pages[:3]] == ["26.06.1912", "1912", "11.1896"]
    assert (codes(report), {hit.reference for hit in project.search("1899").hits} - {""}) == (
        [],
        {"A 4", "A 5"},
    )


def with_lines(project, spreadsheets="", access=""):
    text = (CASES / "running-numbers" / "publisher.toml").read_text("utf-8")
    project.config.write_text(text.replace("[access]", f"{spreadsheets}\n[access]\n{access}"), "utf-8")
    return project


@pytest.fixture(scope="module")
def numbered():
    with temporary_project() as project:
        yield project, with_lines(copied(project, "running-numbers"), 'number_separator = "/"').build()


def test_personal_data_a_remark_and_a_colour_hold_their_rows(numbered):
    project, report = numbered
    for word, title in (("Schulze", "Personalakte"), ("Peter Lang", "Vormundschaft"), ("Sabine", "Adoption")):
        assert project.holding(word) == []
        assert any(own.startswith(title) and word in own for q in report.questions for own in titles(q))


def test_a_tick_under_sperrfrist_closes_and_no_advice_invents_a_period(numbered):
    project, report = numbered
    assert project.holding("Yilmaz") == project.holding("Maier") == []
    assert not any("Yilmaz" in title for question in report.questions for title in titles(question))
    assert [problem.message for problem in project.check().problems if "= 30" in problem.message] == []


def test_every_spelling_finds_the_unit(numbered):
    project, _ = numbered
    assert fields(project.page_of("Bau der Neckarbrücke"))["Signatur"] == "B 2/8"
    for query in ("B 2/8", "B 2 Nr. 8", "B 2 8"):
        assert project.search(query).hits[0].title == "Bau der Neckarbrücke"


def test_the_pages_of_a_list_with_running_numbers(numbered):
    project, _ = numbered
    titles = ("entfällt", "kassiert", "Mühlgraben")
    assert [bool(project.page_of(title).xpath("//button[@data-order]")) for title in titles] == [
        False,
        False,
        True,
    ]
    assert fields(project.page_of("dto. Bd. 2"))["Behältnis"] == "Karton 1"
    fonds = project.page("b-2/index.html")
    assert len(fonds.xpath("//dt[normalize-space() = 'Form und Inhalt']")) == 1
    assert "mindestens" not in fonds.text_content()


def test_a_corrected_title_keeps_url_and_id_and_withhold_takes_both_spellings(project):
    copied(project, "running-numbers").build()
    before = project.urls()["dto. Bd. 2"], project.ddb_ids()["dto. Bd. 2"]
    path, title = project.content / "listen" / "b2.xlsx", "Gemeinderatsprotokolle Bd. 2"
    workbook = openpyxl.load_workbook(path)
    workbook.active["C9"] = title
    workbook.save(path)
    with_lines(project, access='withhold = ["B 2/8", "B 2 Nr. 9"]').build()
    assert (project.urls()[title], project.ddb_ids()[title]) == before
    assert project.holding("Neckar") == project.holding("Gartenstraße") == []
