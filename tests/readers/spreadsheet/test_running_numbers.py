"""Lists that are kept by running numbers: their codes, and the addresses of their pages."""

import pytest

from publisher.basics.problems import SettingsError
from publisher.model.references import full_references
from publisher.model.source import flatten
from publisher.model.spelling import numbered_code_key
from publisher.settings.loading import parse_settings
from tests.support.spreadsheets import read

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
