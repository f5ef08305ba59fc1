"""Each row of the decision table, in every format that can express it."""

import re
from datetime import date

import pytest

from tests.support.project import codes, fields
from tests.support.sources import WITH_AUDIENCE, WITH_FLAGS, ead, file, fonds, item, series, xisadg

RECENT = (2010, 2020)
# The units of a fonds, and the decision and rule for each title.
CASES = {
    "no flag": ([file("A")], {"A": "open open"}),
    "undefined": ([file("A", open="undefined")], {"A": "open open"}),
    "public": (
        [file("A", open="public", privacy="false", classification="unclassified")],
        {"A": "open open"},
    ),
    "classified": ([file("A", classification="secret", open="not_public")], {"A": "withheld classified"}),
    "not public": ([file("A", open="not_public", privacy="true")], {"A": "withheld not_public"}),
    "private": ([file("A", privacy="true", open="public")], {"A": "withheld privacy"}),
    "unknown status": ([file("A", open="auf Gesuch")], {"A": "withheld unknown_value"}),
    "unknown privacy": ([file("A", privacy="vielleicht")], {"A": "withheld unknown_value"}),
    "unknown period": ([file("A", retention="lang")], {"A": "withheld unknown_value"}),
    "stated twice": ([file("A", open=["public", "not_public", "public"])], {"A": "withheld not_public"}),
    "beneath a withheld unit": (
        [series("S", file("A"), file("B", open="public"), open="not_public")],
        {"S": "withheld not_public", "A": "withheld ancestor", "B": "withheld ancestor"},
    ),
    "the strictest rises to the file": (
        [file("A", item("X", privacy="false"), item("Y", privacy="true"), privacy="false")],
        {"A": "withheld privacy", "X": "withheld ancestor"},
    ),
    "an item with no file above it": (
        [series("S", item("X"), item("Y", privacy="true"))],
        {"S": "open open", "X": "open open", "Y": "withheld privacy"},
    ),
    "the weakest rises above the file": (
        [series("S", file("A", privacy="true"), file("B"))],
        {"S": "open open"},
    ),
    "announced": (
        [series("S", series("T", file("A", privacy="true")), file("B", privacy="true"))],
        {"S": "restricted announced", "T": "restricted announced", "A": "withheld privacy"},
    ),
    "one flag rose, another is stated": (
        [series("S", file("A", open="not_public"), privacy="true")],
        {"S": "withheld privacy"},
    ),
    "period running": ([file("A", retention=30, years=RECENT)], {"A": "restricted retention"}),
    "period over": ([file("A", retention=30, years=(1950, 1995))], {"A": "open open"}),
    "period in its last year": ([file("A", retention=30, years=(1950, 1996))], {"A": "restricted retention"}),
    "period of zero": ([file("A", retention=0, years=(2020, 2026))], {"A": "open open"}),
    "period with no date": ([file("A", retention=30)], {"A": "restricted retention_undated"}),
    "period with an unreadable date": (
        [file("A", retention=30, years=(1900, "Ostern"))],
        {"A": "restricted retention_undated"},
    ),
    "period but public": ([file("A", retention=30, years=RECENT, open="public")], {"A": "open open"}),
    "period inherited": (
        [series("S", file("A", years=RECENT), file("B", years=(1900, 1901)), retention=30)],
        {"A": "restricted retention", "B": "open open"},
    ),
    "a file and its documents share date and period": (
        [file("A", item("X", years=RECENT), item("Y", years=(1900, 1900), retention=30), years=(1900, 1901))],
        {"A": "restricted retention", "X": "restricted retention", "Y": "restricted retention"},
    ),
}


def decided(project, as_of=date(2026, 12, 20)):
    return {title: f"{unit.decision} {unit.rule}" for title, unit in project.decisions(as_of).items()}


@pytest.mark.parametrize("write", WITH_FLAGS)
@pytest.mark.parametrize("case", CASES)
def test_the_decision_table(project, write, case):
    units, expected = CASES[case]
    assert decided(project.add(write(fonds("F", *units, file("Other"))))).items() >= expected.items()


@pytest.mark.parametrize("text", ["12.5.201", "1980-202"])
def test_a_year_that_lost_a_digit_ends_no_period(project, text):
    source = ead(fonds("F", file("A", years=(1901, 1902), retention=30)))
    assert decided(project.add(source))["A"] == "open open"
    mistyped = re.sub("<unitdate.*?</unitdate>", f"<unitdate>{text}</unitdate>", source)
    assert decided(project.add(mistyped))["A"] == "restricted retention_undated"


@pytest.mark.parametrize("write", WITH_AUDIENCE)
def test_an_internal_unit_is_withheld_with_all_beneath_it_and_never_rises(project, write):
    project.add(write(fonds("F", file("A", item("X"), internal=True), file("B", item("Y", internal=True)))))
    assert decided(project) == {
        "F": "open open",
        "A": "withheld internal",
        "X": "withheld ancestor",
        "B": "open open",
        "Y": "withheld internal",
    }


@pytest.mark.parametrize(
    ("old", "new", "published"),
    [
        ("<ead ", '<ead audience="internal" ', []),
        ("<archdesc ", '<archdesc audience="internal" ', []),
        ("<dsc>", '<dsc audience="internal">', ["F"]),
        ("<eadheader>", '<eadheader audience="internal">', ["F", "A"]),
        ("<c ", '<c audience="Internal " ', ["F"]),
        ("<c ", '<c audience="intern" ', ["F"]),
        ("<c ", '<c AUDIENCE="internal" ', ["F"]),
        ('<c level="file"><did>', '<c level="file"><did audience="internal">', ["F"]),
        ("<c ", '<c audience="external" ', ["F", "A"]),
    ],
)
def test_where_audience_may_stand(project, old, new, published):
    assert list(project.add(ead(fonds("F", file("A"))).replace(old, new)).urls()) == published


def test_an_internal_header_gives_no_name_to_the_folder(project):
    project.add(
        ead(fonds("F", id="xqsecret"))
        .replace("<eadheader>", '<eadheader audience="internal">')
        .replace(' id="xqsecret"', "")
    )
    project.build()
    assert not project.holding("xqsecret")


def test_a_flag_counts_even_inside_an_internal_note(project):
    project.add(
        ead(fonds("F", file("A", privacy="true"), file("B"))).replace(
            "<accessrestrict>", '<accessrestrict audience="internal">'
        )
    )
    assert decided(project)["A"] == "withheld privacy"


def test_a_unit_that_calls_itself_public_beneath_a_withheld_one_gets_a_warning(project):
    project.add(xisadg(fonds("F", series("S", file("A", open="public"), file("B"), open="not_public"))))
    assert codes(project.build()) == ["public-beneath-withheld"]


def test_an_unknown_value_gets_one_warning_that_invents_no_meaning(project):
    for name in "AB":
        project.add(
            xisadg(fonds(name, file("X", open="auf Gesuch"), file("Y", open="auf Gesuch"))), f"{name}.xml"
        )
    (warning,) = project.build().problems
    assert warning.message.startswith('A flag has the value "auf Gesuch"')
    assert "under [access.values.open_to_the_public]. Waiting for an answer: 4 units" in warning.message


def test_a_period_ends_on_31_december(project):
    project.add(
        xisadg(
            fonds(
                "F",
                file("A", retention=30, years=("2010", "2021-01-05"), scan="https://example.org/xqscan.jpg"),
            )
        )
    )
    project.build(as_of=date(2051, 12, 31))
    assert project.page_of("A").xpath("//p[@class='notice']/text()") == ["Gesperrt bis 31. Dezember 2051"]
    assert not project.holding("xqscan")
    project.build(as_of=date(2052, 1, 1))
    assert project.page_of("A").xpath("//img/@src") == ["https://example.org/xqscan.jpg"]


def test_a_restricted_unit_links_to_no_scan_in_its_text(project):
    copies = (
        '<altformavail><p><extref href="https://example.org/xqscan">Scan</extref> at '
        "https://example.org/xqscan2</p></altformavail>"
    )
    project.add(ead(fonds("F", file("A", retention=30, extra=copies)))).build()
    assert fields(project.page_of("A"))["Kopien und Reproduktionen"] == "Scan at"
    assert not project.holding("xqscan")


def test_the_date_of_a_withheld_document_neither_shows_nor_is_ignored(project):
    project.add(
        ead(fonds("F", file("A", item("X", years=RECENT, internal=True), years=(1900, 1901), retention=30)))
    )
    assert decided(project)["A"] == "restricted retention_undated"


def test_an_access_note_is_shown_and_inherited_with_its_closure(project):
    project.add(ead(fonds("F", series("S", file("A"), access_note="gesperrt")))).build()
    assert fields(project.page_of("A"))["Zugangsbestimmungen"].startswith("gesperrt")
    assert decided(project)["A"] == "restricted closing_note"


SPELLINGS = {
    (
        "open",
        "open",
    ): "public, öffentlich, Oeffentlich, other:öffentlich, einsehbar, accessible, PUBLIC, publique, pubblico",
    ("open", "retention"): "undefined, Nicht geprüft, , non vérifié, non verificato",
    (
        "open",
        "not_public",
    ): (
        "not_public, not public, Not-Public, nicht öffentlich, nicht einsehbar, not accessible, non public, "
        "non pubblico"
    ),
    (
        "classification",
        "retention",
    ): "unclassified, nicht klassifiziert, Not categorized, , non classifié, non classificato",
    (
        "classification",
        "classified",
    ): "in_house, confidential, secret, other, other:, intern, vertraulich, geheim, confidentiel, segreto",
    ("privacy", "privacy"): "true, 1, TRUE, ja, oui, sì",
    ("privacy", "retention"): "false, 0, nein, non, no",
}


@pytest.mark.parametrize("write", WITH_FLAGS)
@pytest.mark.parametrize(("flag", "rule"), SPELLINGS)
def test_every_spelling(project, write, flag, rule):
    """Under a running period, a public unit is open, and one that its flag leaves alone is restricted."""
    spellings = SPELLINGS[flag, rule].split(", ")
    project.add(
        write(
            fonds(
                "F", *(file(f"as {word}.", retention=30, years=RECENT, **{flag: word}) for word in spellings)
            )
        )
    )
    assert [unit.rule for unit in project.check().units[1:]] == [rule] * len(spellings)
