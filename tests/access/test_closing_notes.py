"""What a closing note decides, in every format, and what is listed for review."""

from datetime import date

import pytest

from tests.support.gates import Passed
from tests.support.sources import WITH_FLAGS, ead, file, fonds, item, series

SCAN = "https://scans.example.org/1.jpg"


@pytest.mark.parametrize("write", WITH_FLAGS)
def test_a_closing_note_restricts_all_beneath_it_until_its_end(write):
    xml = write(
        fonds("F", series("S", file("A", item("X", scan=SCAN)), access_note="Gesperrt bis 2080"), file("B"))
    )
    passed = Passed(xml, date(2080, 12, 31))
    assert passed.states == {
        "F": "open",
        "S": "restricted",
        "A": "restricted",
        "X": "restricted",
        "B": "open",
    }
    assert passed.view.units[3].closed_until == date(2080, 12, 31)
    assert passed.gate.clock.until == date(2081, 1, 1)
    assert SCAN not in passed.public
    assert set(Passed(xml, date(2081, 1, 1)).states.values()) == {"open"}


def test_only_a_nearer_note_that_speaks_of_access_displaces_a_closure():
    notes = {"free": "Frei zugänglich", "over": "Gesperrt bis 2001", "gloves": "Nur mit Handschuhen"}
    files = [file(title, access_note=note) for title, note in notes.items()]
    states = Passed(ead(fonds("F", *files, access_note="Gesperrt"))).states
    assert states == {"F": "restricted", "free": "open", "over": "open", "gloves": "restricted"}


@pytest.mark.parametrize(
    "note",
    [
        "<odd><p>Gesperrt bis 2080</p></odd>",
        "<odd><head>Sperrvermerk</head><p>bis 2080</p></odd>",
        '<odd type="openbaarheid"><p>Deze brieven zijn beperkt openbaar.</p></odd>',
        "<odd><p>Die Personalakte Quendel ist bis 2080 gesperrt.</p></odd>",
        "<userestrict><p>Closed until 2080</p></userestrict>",
        "<accessrestrict><head>Gesperrt</head></accessrestrict>",
        '<accessrestrict audience="internal"><p>Gesperrt</p></accessrestrict>',
        '<odd type="intern"><p>Gesperrt bis 2080</p></odd>',
    ],
)
def test_a_note_closes_wherever_it_stands(note):
    assert Passed(ead(fonds("F", file("A", extra=note)))).states["A"] == "restricted"


def test_years_run_from_each_units_own_last_date():
    files = file("old", years=(1900, 1910)), file("new", years=(2000, 2010)), file("undated")
    decisions = Passed(ead(fonds("F", *files, access_note="Closed for 50 years."))).decisions
    assert [(own.state, own.opens_on) for own in decisions.values()][1:] == [
        ("open", None),
        ("restricted", date(2061, 1, 1)),
        ("restricted", None),
    ]


def test_the_later_of_a_period_and_a_note_counts():
    files = [
        file(str(end), years=(2000, 2010), retention=30, access_note=f"Gesperrt bis {end}")
        for end in (2030, 2080)
    ]
    decisions = Passed(ead(fonds("F", *files))).decisions
    assert (decisions["2030"].opens_on.year, decisions["2080"].opens_on.year) == (2041, 2081)


def test_a_kind_of_records_or_a_box_is_a_part_unless_it_is_all_of_the_unit():
    kind, box = "Personnel files are closed.", "Box 5 is closed."
    in_box = '<did><container type="box">5</container></did>'
    passed = Passed(
        ead(
            fonds(
                "F",
                series("Office", file("A"), access_note=kind),
                series("Personnel", file("B"), access_note=kind),
                file("C", access_note=box),
                file("D", access_note=box, extra=in_box),
            )
        )
    )
    assert [title for title, state in passed.states.items() if state != "open"] == ["Personnel", "B", "D"]
    doubts = passed.doubts("closing_words")
    assert {"Office", "A", "C"} <= doubts.keys()
    assert kind in doubts["A"][0].seen
    assert [problem.unit for problem in passed.findings("closing-note")] == ["Personnel", "D"]
    assert [problem.unit for problem in passed.findings("inherited-closing-note")] == ["B"]


def test_the_setting_withholds_or_ignores():
    xml = ead(
        fonds(
            "F",
            file("A", item("X"), access_note="Gesperrt bis 2080"),
            file("B", access_note="Gesperrt bis 2001"),
        )
    )
    withheld = Passed(xml, closing_notes="withhold")
    assert withheld.states == {"F": "open", "A": "withheld", "X": "withheld", "B": "open"}
    assert withheld.decisions["X"].published_on == date(2081, 1, 1)
    ignored = Passed(xml, closing_notes="ignore")
    assert set(ignored.states.values()) == {"open"}


def test_a_pattern_leaves_the_heading_out_and_says_so():
    note = "<accessrestrict><head>Sperrvermerk</head><p>{}</p></accessrestrict>"
    xml = ead(fonds("F", file("A", extra=note.format("keiner")), file("B", extra=note.format("bis 2080"))))
    passed = Passed(xml, withhold_if_note=("sperrvermerk",))
    assert passed.states == {"F": "open", "A": "open", "B": "withheld"}
    assert [problem.unit for problem in passed.findings("pattern-in-heading")] == ["A"]


def test_the_page_shows_the_end_and_check_gives_the_words(project):
    project.add(ead(fonds("F", file("A", access_note="Closed until 31 May 2080", scan=SCAN)))).build(
        strict=True
    )
    assert "Gesperrt bis 31. Mai 2080" in project.page_of("A").text_content()
    assert not project.holding(SCAN)
    (listed,) = [problem for problem in project.check().problems if problem.code == "closing-note"]
    assert (listed.unit, listed.message) == ("A", 'a note closes it: "Closed until 31 May 2080"')
