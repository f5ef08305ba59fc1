"""No influence, takedown, and an incremental build that equals a clean one, on spreadsheets."""

import shutil
from contextlib import suppress
from dataclasses import dataclass

import pytest
from hypothesis import Phase, example, given, settings
from hypothesis import strategies as st

from publisher.basics.problems import InputError
from publisher.readers.spreadsheet.rows import row as row_reading
from tests.support.project import temporary_project
from tests.support.spreadsheets import WORKBOOKS, Cell, Sheet, as_csv, as_xlsx, ask_for

HEADER = ["Signatur", "Titel", "Laufzeit", "Enthält", "Orte", "Sperrvermerk", "Schenker", "Lagerort", "Darin"]
CLOSURES = ("flag", "unknown value", "hidden", "struck")


@dataclass(frozen=True)
class Findbuch:
    closures: tuple  # for each unit, how it is closed, if at all
    layout: str
    write: object

    def closure(self, number):
        """A CSV file can hide and strike nothing."""
        own = self.closures[number]
        return "flag" if own and self.write is as_csv else own

    def data(self, secret="xqsecret", is_open=False):
        """`secret` is in every text that the public must not get."""
        rows, hidden = [["Bestand A 1: Amt"], [f"Bearbeiter: {secret}"], ["Serie", *HEADER]], []
        for number in range(len(self.closures)):
            closure = "" if is_open else self.closure(number)
            word = f"{secret}{number}n" if closure else f"xqshown{number}n"
            series = f"Teil {number // 2}"
            if self.layout == "headings" and number % 2 == 0:
                rows.append(["", "", f"{number // 2 + 1}. Teil"])
            elif self.layout == "columns" and number == len(self.closures) - 1:
                series = f"Fall {word}"  # a heading that stands in this row alone
            rows.append([
                series if self.layout == "columns" else "",
                f"A 1/{number}" + (word if closure else ""),
                Cell(f"Akte {word}", struck=closure == "struck", comment=secret),
                1800 + len(word),
                f"Liste {word}",
                f"Ort {word}",
                {"flag": "ja", "unknown value": "vielleicht"}.get(closure, ""),
                secret,
                secret,
                "" if self.write is as_csv else secret,
            ])  # fmt: skip
            hidden += [len(rows)] if closure == "hidden" else []
        sheet = Sheet(rows, hidden_rows=tuple(hidden), hidden_columns=(10,))
        other = Sheet([HEADER, ["A 9", secret]], secret, hidden=True)
        return as_csv(sheet) if self.write is as_csv else self.write(sheet, other)


findbuecher = st.builds(
    Findbuch,
    st.lists(st.sampled_from(("", "", *CLOSURES)), min_size=1, max_size=5).map(lambda own: ("", *own)),
    st.sampled_from(["flat", "headings", "columns"]),
    st.sampled_from([as_csv, *WORKBOOKS]),
)
EVERY_CLOSURE = Findbuch(("", *CLOSURES), "columns", as_xlsx)


def differing(one, other):
    files, other_files = one.files(), other.files()
    return [name for name in {*files, *other_files} if files.get(name) != other_files.get(name)]


def no_influence(findbuch):
    with temporary_project() as one, temporary_project() as other:
        ask_for(one).add(findbuch.data(), "liste.xlsx").build()
        ask_for(other).add(findbuch.data("something else"), "renamed.xlsx").build()
        assert differing(one, other) == []
        assert one.holding("xqshown0n")


@settings(max_examples=8)
@given(findbuecher)
@example(EVERY_CLOSURE)
def test_nothing_withheld_or_for_staff_has_any_influence_on_the_output(findbuch):
    no_influence(findbuch)


def test_a_reader_that_is_blind_to_hidden_rows_is_noticed(monkeypatch):
    monkeypatch.setattr(row_reading, "_apply_appearance", lambda *_: None)
    with pytest.raises(AssertionError):
        no_influence(EVERY_CLOSURE)


@settings(max_examples=6, phases=[Phase.explicit, Phase.generate])
@given(findbuecher, st.booleans())
@example(EVERY_CLOSURE, False)
def test_a_takedown_leaves_no_trace(findbuch, forget):
    with temporary_project() as project:
        ask_for(project).add(findbuch.data(is_open=True), "liste.xlsx").build()
        project.deliver()
        numbers = range(len(findbuch.closures))
        assert all(project.holding(f"xqshown{number}n") for number in numbers)

        if forget:
            shutil.rmtree(project.root / ".publisher")
        ask_for(project, access={"withhold": ["A 1/0"]}).add(findbuch.data(), "liste.xlsx").build()
        assert not project.holding("xqsecret")
        for number in numbers:
            is_published = number > 0 and not findbuch.closure(number)
            assert bool(project.holding(f"xqshown{number}n")) == is_published
            assert bool(project.search(f"xqshown{number}n").total) == is_published


def test_an_incremental_build_equals_a_clean_one(project):
    findbuch = Findbuch(("", "hidden", "", "flag"), "headings", as_xlsx)
    steps = [
        lambda: ask_for(project).add(findbuch.data(is_open=True), "liste.xlsx"),
        lambda: project.add(findbuch.data(), "liste.xlsx"),
        lambda: ask_for(project, lines='columns = { "Enthält" = "staff" }\nfonds = { creator = "Rat" }'),
        lambda: project.add(as_csv("Signatur | Titel | Enthält\nB 1 | Noten | Stimmen"), "chor.csv"),
        lambda: ask_for(project, "liste.xlsx", 'hierarchy = "flat"'),
    ]
    before = {}
    for step in steps:
        step().build()
        assert project.files() != before
        before = project.files()
        with temporary_project() as clean:
            shutil.copytree(
                project.root,
                clean.root,
                dirs_exist_ok=True,
                ignore=shutil.ignore_patterns("output", ".publisher"),
            )
            clean.build()
            assert differing(project, clean) == []


CLOSED = "Signatur | Titel | Sperrvermerk\nA 1 | Wahlen\nA 2 | xqsecret | ja"


@pytest.mark.parametrize(
    ("rows", "name"),
    [
        (CLOSED.replace("Sperrvermerk", "Tabu"), "liste.csv"),
        ("Signatur | Titel\nA 1 | Wahlen\nA 2 | xqsecret", "liste.csv"),
        (CLOSED.removesuffix("ja"), "liste - Kopie.csv"),
    ],
    ids=["column renamed", "column deleted", "an older copy"],
)
def test_a_column_that_has_gone_opens_nothing_and_nor_does_a_copy(project, rows, name):
    ask_for(project).add(as_csv(CLOSED), "liste.csv").build()
    with suppress(InputError):
        project.add(as_csv(rows), name).build()
    assert project.holding("Wahlen")
    assert not project.holding("xqsecret")


def test_taking_the_flag_out_of_its_cell_releases_the_unit(project):
    ask_for(project).add(as_csv(CLOSED), "liste.csv").build()
    project.add(as_csv(CLOSED.removesuffix("ja")), "liste.csv").build()
    assert project.holding("xqsecret")
