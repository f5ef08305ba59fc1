"""Words such as "nicht veröffentlichen" in titles, notes, comments and the names of files."""

from datetime import date

import pytest

from tests.support.gates import Passed
from tests.support.project import codes
from tests.support.sources import WITH_FLAGS, ead, file, fonds, item, series


@pytest.mark.parametrize("write", WITH_FLAGS)
def test_a_title_withholds_its_unit_and_all_beneath(write):
    closed = series("Tutelles (ne pas publier)", file("A")), file("Tagebücher [gesperrt bis 2060]", item("X"))
    xml = write(fonds("F", *closed, file("Die Brücke war gesperrt")))
    assert [title for title, state in Passed(xml).states.items() if state == "open"] == [
        "F",
        "Die Brücke war gesperrt",
    ]
    assert Passed(xml).gate.clock.until == date(2061, 1, 1)
    assert Passed(xml, date(2061, 1, 1)).states["X"] == "open"


def test_an_english_title_may_tell_readers_of_a_closure_on_purpose():
    passed = Passed(ead(fonds("F", file("Diaries [RESTRICTED until 2060]", item("X")))))
    assert passed.decisions["X"].opens_on == date(2061, 1, 1)
    assert list(passed.doubts("instruction")) == ["Diaries [RESTRICTED until 2060]"]


@pytest.mark.parametrize(
    "note",
    [
        "<odd><p>Bitte nicht online stellen</p></odd>",
        "<!-- do not publish -->",
        "<processinfo><p>Familie hat widersprochen, darf nicht ins Netz.</p></processinfo>",
        '<odd audience="internal"><p>Niet publiceren</p></odd>',
        "<scopecontent><p>Lettere. Da non pubblicare!</p></scopecontent>",
        "<accessrestrict><p>Ne pas mettre en ligne.</p></accessrestrict>",
        "<odd><p>Einband lose; intern: nicht veröffentlichen</p></odd>",
        "<did><physloc>Regal 4 (nur intern)</physloc></did>",
    ],
)
def test_an_order_withholds_wherever_it_stands(note):
    passed = Passed(ead(fonds("F", file("A", extra=note), file("B"))))
    assert passed.states == {"F": "open", "A": "withheld", "B": "open"}
    assert [problem.unit for problem in passed.findings("other-mark")] == ["A"]


@pytest.mark.parametrize(
    ("note", "key"),
    [
        ("<odd><p>DATENSCHUTZ</p></odd>", "datenschutz"),
        ("<odd><p>Unterliegt dem Datenschutz</p></odd>", "datenschutz"),
        ("<userestrict><p>Not for publication.</p></userestrict>", "not for publication"),
        ("<!-- intern -->", "intern"),
        ("<processinfo><p>Contient des données personnelles</p></processinfo>", "donnees personnelles"),
        ("<odd><head>Not for publication</head><p>Letters</p></odd>", "not for publication"),
        ("<odd><p>Schutzfrist bis 2060</p></odd>", None),
        ("<scopecontent><p>Einführung des Datenschutzes; Datenschutz</p></scopecontent>", None),
        ("<bioghist><p>Sie wollte den Roman nicht veröffentlichen.</p></bioghist>", None),
        ("<processinfo><p>Lists were discarded to protect privacy.</p></processinfo>", None),
        ("<!-- <odd><p>intern</p></odd> -->", None),
    ],
)
def test_other_words_may_be_an_instruction(note, key):
    passed = Passed(ead(fonds("F", file("A", extra=note))))
    assert passed.states["A"] != "withheld"
    assert [doubt.subject for doubt in passed.doubts("instruction").get("A", [])] == ([key] if key else [])


@pytest.mark.parametrize(
    "text",
    [
        "<p>Einband lose. Intern: Tochter xqsecret anrufen</p>",
        "<p>Einband lose (interne Notiz: xqsecret)</p><p>Tel. xqsecret</p>",
        "<p>Einband lose</p><p>Note interne : xqsecret</p>",
        "<list><item>Einband lose</item><item>Internal note: xqsecret</item></list>",
    ],
)
def test_what_follows_a_label_for_staff_is_for_staff(text):
    passed = Passed(ead(fonds("F", file("A", extra=f"<odd>{text}</odd>"))))
    assert "Einband lose" in passed.public
    assert "xqsecret" not in passed.public
    assert "xqsecret" in repr(passed.gate.staff_view("aid.xml", str))
    assert not passed.doubts("instruction")


def test_the_name_of_a_file_or_folder_closes_its_units_and_no_others(project):
    project.add(ead(fonds("Amt", file("Brücke", ref="A 1/1"), file("xqsecret Zwei", ref="A 1/2"), ref="A 1")))
    project.add(ead(fonds("Amt", file("xqsecret Zwei", ref="A 1/2"), ref="A 1")), "a1_do-not-publish.xml")
    project.add(ead(fonds("xqsecret Drei", file("xqsecret Vier"), ref="B")), "non communicable/1990/b.xml")
    project.add(ead(fonds("Talsperre", file("Bau"), ref="C")), "Talsperre.xml")
    project.add("# xqsecret", "notes_internal.md").add("# Datenschutzerklärung", "datenschutz.md")
    report = project.build()
    assert codes(report).count("closed-by-name") == 3
    assert not project.holding("xqsecret")
    assert all(map(project.holding, ("Brücke", "Talsperre", "Datenschutzerklärung")))
