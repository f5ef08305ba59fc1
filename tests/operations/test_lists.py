"""The preview of one list, from which a mapping is chosen."""

from publisher.operations.lists import hierarchy_choices, preview_list, role_choices
from publisher.project.paths import open_project
from publisher.settings.spreadsheets import ROLES, Hierarchy, SpreadsheetSettings
from tests.support.spreadsheets import Sheet, as_csv, as_xlsx, ask_for


def preview(project, name, **settings):
    given = SpreadsheetSettings(**settings) if settings else None
    return preview_list(open_project(project.config), project.content / name, given)


def test_a_list_that_is_refused_shows_its_columns_and_then_its_rows_under_a_mapping(project):
    rows = "Bestand B 2: Stadt\nZahl | Worum | Wer | Wer\n1 | Rat | Zwirn | Quendel\n2 | Wahlen | Zwirn"
    project.add(as_xlsx(Sheet(rows, "Akten"), Sheet("leer", "Notizen", hidden=True)), "liste.xlsx")
    refused = preview(project, "liste.xlsx")
    assert ([problem.code for problem in refused.problems], refused.units) == (["unrecognised-table"], ())
    assert [(sheet.name, sheet.is_read, sheet.header_row) for sheet in refused.sheets] == [
        ("Akten", True, 2),
        ("Notizen", False, 0),
    ]
    assert [(column.key, column.samples, column.is_known) for column in refused.sheets[0].columns] == [
        ("Zahl", ("1", "2"), False),
        ("Worum", ("Rat", "Wahlen"), False),
        ("C", ("Zwirn",), False),
        ("D", ("Quendel",), False),
    ]

    columns = {"Zahl": "running_number", "Worum": "title", "C": "person"}
    mapped = preview(project, "liste.xlsx", columns=columns, number_separator="/")
    assert [(unit.depth, unit.reference, unit.title, unit.fields) for unit in mapped.units[:2]] == [
        (0, "B 2", "Stadt", ()),
        (1, "B 2/1", "Rat", (("Persons", "Zwirn"),)),
    ]
    assert not project.ledger.exists()


def test_the_rows_have_the_states_that_a_build_would_give_them(project):
    rows = "Sign. | Titel | gesperrt | Gesperrt bis\nA 1 | Rat\nA 2 | Wahl | x\nA 3 | Bau | | 2090\nA 4 | Weg"
    ask_for(project, access={"withhold": ["A 4"]}).add(as_csv(rows), "liste.csv")
    found = preview(project, "liste.csv")
    assert [unit.state for unit in found.units[1:]] == ["open", "withheld", "restricted", "withheld"]
    assert [column.decides_access for column in found.sheets[0].columns] == [False, False, True, True]


def test_a_broken_file_gives_its_error(project):
    found = preview(project.add(b"PK\x03\x04", "liste.xlsx"), "liste.xlsx")
    assert (found.sheets, [problem.severity for problem in found.problems]) == ((), ["error"])


def test_every_role_and_every_hierarchy_can_be_chosen():
    assert sorted(role for _, choices in role_choices() for role, _ in choices) == sorted(ROLES)
    assert sorted(name for name, _ in hierarchy_choices()) == sorted(Hierarchy.__args__)


def test_what_a_note_keeps_for_staff_is_not_shown_as_public(project):
    ask_for(project).add(as_csv("Sign. | Titel | Enthält\nA 1 | Rat | Pläne. intern: fragen"), "liste.csv")
    assert [text for _, text in preview(project, "liste.csv").units[1].fields] == ["Pläne."]


def test_a_row_that_would_reopen_is_shown_as_waiting(project):
    ask_for(project).add(as_csv("Sign. | Titel | gesperrt\nA 1 | Rat\nA 2 | Wahl | x"), "liste.csv").build()
    project.add(as_csv("Sign. | Titel\nA 1 | Rat\nA 2 | Wahl"), "liste.csv")
    assert [unit.state for unit in preview(project, "liste.csv").units[1:]] == ["open", "held"]
