import pytest

import publisher
from benchmarks.known_items import KNOWN, REMEMBERED, ranks
from publisher.search_index.engine.index import SearchIndex
from publisher.search_index.engine.search import Engine
from publisher.search_index.results import SearchRequest
from tests.support.project import ARCHIVES, Project
from tests.support.queries import finely_divided
from tests.support.sources import ead, file, fonds, series

LONG = " ".join(f"Im Jahr darauf folgte der Bericht Nummer {number} an die Behörde." for number in range(40))
VOLUMES = [file(f"Bd. {n}", ref=f"K {n}", years=(1950 + n, 1950 + n), extent="1 Bl.") for n in range(1, 13)]
HOLDING = fonds(
    "Ministerium",
    series("Kindergeld", *VOLUMES),
    file(
        "Vermerke",
        ref="Rep. IX 1",
        text=f"Zur Einführung. {LONG} Am Rande geht es ums Kindergeldgesetz. Ende.",
    ),
    file("Protokolle", ref="Rep. V 1", extra="<did><unitdate>1900-1905, 1990-1995</unitdate></did>"),
    file("Register", ref="Rep. X 1", extra="<did><unitdate>nach 1980</unitdate></did>", person="Zwirn, Ida"),
    file("Haushalt 1961", ref="Rep. IV 1", years=(1958, 1959), text="Voranschlag", extent="1 Bl."),
    ref="K",
)


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    project = Project(tmp_path_factory.mktemp("ranking")).add(ead(HOLDING))
    with finely_divided(units_in_a_part=5, file_size=1000, letters=0):  # the series spans three parts
        project.build()
    return project


def codes(project, query):
    return [hit.reference or hit.title for hit in project.search(query).hits]


def test_a_unit_is_found_by_the_titles_above_it_after_all_that_have_the_word(built):
    assert codes(built, "Kindergeld") == ["Kindergeld", "Rep. IX 1", *(volume.ref for volume in VOLUMES)]
    assert codes(built, "title:Kindergeld") == ["Kindergeld"]
    assert codes(built, "Kindergeld Bd. 12") == ["K 12"]
    assert codes(built, "1955 -Kindergeld") == ["K"]


def test_a_bare_year_matches_words_and_dates_and_the_narrowest_first(built):
    assert codes(built, "Kindergeld 1961") == ["Kindergeld", "K 11"]
    assert codes(built, "1961") == ["Rep. IV 1", "K 11", "Kindergeld", "K"]
    assert codes(built, "Bd. 1953-1954") == ["K 3", "K 4"]
    assert codes(built, '"1961"') == ["Rep. IV 1", "K 11"]


@pytest.mark.parametrize("form", ["{}", "year:{}"])
def test_a_gap_is_not_touched_and_an_open_end_is(built, form):
    found = {year: codes(built, f"Rep {form.format(year)}") for year in (1903, 1950, 2010)}
    assert found == {1903: ["Rep. V 1"], 1950: [], 2010: ["Rep. X 1"]}


def test_each_period_counts_what_its_filter_leaves(built):
    engine = Engine(SearchIndex(built.output / "search"))
    periods = engine.search_with_help(SearchRequest("Rep"))[1].periods
    assert periods == [(1900, 1909, 1), (1950, 1959, 1), (1980, 1989, 1), (1990, 1999, 2)]
    assert [engine.search(SearchRequest("Rep", first=a, last=b)).total for a, b, _ in periods] == [1, 1, 1, 2]


def test_codes_with_roman_numerals_are_sorted_by_value(built):
    hits = Engine(SearchIndex(built.output / "search")).search(SearchRequest("Rep", sort="reference")).hits
    assert [hit.reference for hit in hits] == ["Rep. IV 1", "Rep. V 1", "Rep. IX 1", "Rep. X 1"]


@pytest.mark.parametrize(
    ("query", "field", "excerpt"),
    [
        ("Kindergeldgesetz", "Form und Inhalt", "Am Rande geht es ums Kindergeldgesetz."),
        ("Vermerke", "Form und Inhalt", "Zur Einführung."),
        ("Zwirn", "Personen", "Zwirn, Ida"),
        ("Haushalt 1", "Form und Inhalt", "Voranschlag"),
        ("Kindergeld Bd. 1", "", ""),
    ],
)
def test_the_excerpt_is_the_sentence_that_matched_with_its_field(built, query, field, excerpt):
    hit = built.search(query).hits[0]
    assert (hit.excerpt_field, hit.excerpt) == (field, excerpt)


@pytest.mark.shared
@pytest.mark.slow
def test_known_items_are_among_the_first_three(tmp_path):
    found = ranks(KNOWN, ARCHIVES, tmp_path)
    assert len(found) == 100
    assert sum(rank in (1, 2, 3) for rank in found.values()) >= 96
    hits = publisher.search("Kindergeld", config=tmp_path / "de" / "publisher.toml", limit=1000).hits
    assert sum(hit.title.startswith("Gesetz über die Gewährung von Kindergeld") for hit in hits) > 20


@pytest.mark.shared
@pytest.mark.slow
def test_remembered_items_are_among_the_first_three(tmp_path):
    found = ranks(REMEMBERED, ARCHIVES, tmp_path)
    assert len(found) == 100
    assert sum(rank in (1, 2, 3) for rank in found.values()) >= 92
