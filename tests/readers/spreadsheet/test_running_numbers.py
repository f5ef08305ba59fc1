"""Lists that are kept by running numbers: their codes, and the addresses of their pages."""

import pytest

from publisher.basics.problems import SettingsError
from publisher.describe.running_numbers import earlier_pages, number_key
from publisher.model.references import full_references
from publisher.model.source import flatten
from publisher.model.spelling import numbered_code_key
from publisher.settings.loading import parse_settings
from tests.support.project import BASE_URL
from tests.support.spreadsheets import as_csv, ask_for, read

LIST = "Bestand B 2: Stadt\nLfd. Nr. | Titel\n8 | Brücke\n14a | Schule\nNr. 15 | Rat"


@pytest.mark.parametrize(
    ("separator", "codes"),
    [
        ("", ["B 2 8", "B 2 14a"]),
        ("/", ["B 2/8", "B 2/14a"]),
        ("Nr.", ["B 2 Nr. 8", "B 2 Nr. 14a"]),
        (", n° ", ["B 2, n° 8", "B 2, n° 14a"]),
        ("-", ["B 2-8", "B 2-14a"]),
    ],
)
def test_the_archive_chooses_how_a_number_joins_the_code_of_the_fonds(separator, codes):
    found = read(LIST, number_separator=separator)
    parents = flatten(found.aids[0].root)[1]
    assert full_references(found.descriptions(), parents) == ["B 2", *codes, "B 2 Nr. 15"]


@pytest.mark.parametrize("separator", ["", "/", "Nr.", "-"])
def test_withhold_takes_every_spelling_whichever_is_shown(separator):
    found = read(LIST, number_separator=separator)
    for entry in ("B 2/8", "B 2 Nr. 8", "B 2 8", "b2, nr.8", "B 2 lfd. Nr. 008", "B 2 n° 8", "B 2 / 8"):
        states = found.states(withhold=(entry,))
        assert [title for title, state in states.items() if state != "open"] == ["Brücke"]
    assert found.states(withhold=("B 2/15",))["Rat"] == "withheld"


def test_other_codes_are_kept_apart():
    codes = ["B 2/14", "B 21/4", "B 2.14", "B 2-14", "B 2/14a", "Bruno 14", "Bru 14", "14", "Nr. 14"]
    assert len(set(map(numbered_code_key, codes))) == len(codes)


def test_an_example_in_place_of_a_separator_is_refused():
    with pytest.raises(SettingsError, match="a sign or a short word"):
        parse_settings({"spreadsheets": [{"files": "*", "number_separator": "B 2/14"}]})


def built(project, *rows):
    """The URL of each title."""
    project.add(
        as_csv("\n".join(["Bestand B 2: Stadt", "Lfd. Nr. | Titel | Laufzeit", *rows])), "liste.csv"
    ).build()
    return project.urls()


def test_a_page_keeps_its_address_through_corrections_renumbering_and_a_takedown(project):
    url = built(ask_for(project), "1 | Rat | 1900", "2 | Brüke | 1901")["Brüke"]
    assert built(project, "1 | Rat | 1900", "2 | Brücke | 1901")["Brücke"] == url
    assert built(project, "1 | Neu | 1901", "2 | Rat | 1900", "3 | Brücke | 1901")["Brücke"] == url

    rows = "1 | Neu | 1901", "2 | Rat | 1900", "3 | Brücke xqsecret | 1901"
    for entry in (BASE_URL + url, project.ddb_ids()["Brücke"]):
        assert list(built(ask_for(project, access={"withhold": [entry]}), *rows)) == ["Stadt", "Neu", "Rat"]
    assert built(ask_for(project), "1 | Neu | 1901", "2 | Rat | 1900", "3 | Brücke | 1901")["Brücke"] == url


def keys(*rows):
    found = read("\n".join(["Lfd. Nr. | Titel | Laufzeit", *rows]))
    return dict(enumerate(map(number_key, found.descriptions()[1:])))


@pytest.mark.parametrize(
    ("before", "after", "pages"),
    [
        (["1 | Rat | 1900"], ["1 | Rat | 1900-1910"], {0: "0"}),
        (["1 | Rat", "2 | Brüke"], ["1 | Rat", "2 | Brücke"], {0: "0", 1: "1"}),
        (["1 | Rat | 1900", "2 | Rat | 1900"], ["1 | Rat | 1900", "2 | Wahl | 1900"], {0: "0", 1: "1"}),
        (["1 | Rat | 1900"], ["1 | Bau | 1950"], {}),
        (["1 | Rat | 1900"], ["2 | Bau | 1900"], {}),
        (["1 | Rat | 1900", "2 | Weg | 1900"], ["1 | Weg | 1900", "2 | Bau | 1900"], {0: "1"}),
        (["1 | Rat", "2 | Weg"], ["1 | Bau", "3 | Weg"], {1: "1"}),
        (["1 | Rat | 1900", "1 | Weg | 1900"], ["1 | Bau | 1900"], {}),
    ],
    ids=[
        "dates",
        "undated",
        "a twin",
        "replaced",
        "only the dates",
        "moved up",
        "undated, renumbered",
        "ambiguous",
    ],
)
def test_an_address_passes_only_where_two_of_number_title_and_dates_tell(before, after, pages):
    known = {str(position): key for position, key in keys(*before).items()}
    assert earlier_pages(known, keys(*after), published=known) == pages


def test_a_unit_that_was_not_online_passes_its_address_to_no_other():
    assert earlier_pages({"a": keys("1 | Rat | 1900")[0]}, keys("1 | Bau | 1900"), published=()) == {}
