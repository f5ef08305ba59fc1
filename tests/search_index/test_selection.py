import pytest

from publisher.search_index.engine.index import SearchIndex
from publisher.search_index.engine.search import Engine
from publisher.search_index.engine.selection import Condition, select
from tests.support.project import Project
from tests.support.queries import fill
from tests.support.sources import file, fonds, xisadg


@pytest.fixture(scope="module")
def engine(tmp_path_factory):
    project = fill(Project(tmp_path_factory.mktemp("selection")))
    diary = file("Tagebuch", years=(1700, 1710), person="Zwirn, Ida", extent="3 Hefte")
    project.add(xisadg(fonds("Z", diary)), "z.xml").build()
    return Engine(SearchIndex(project.output / "search"))


@pytest.mark.parametrize(
    ("conditions", "filters", "titles"),
    [
        ([("alte Mühle",)], {}, ["Alte Mühle", "Feuerwehrreglement"]),
        ([("alte Mühle", "", "phrase")], {}, ["Alte Mühle"]),
        ([("Stege Hôpital", "title", "any")], {}, ["Brücken und Stege", "Hôpital"]),
        ([("Stege", "title", "start")], {}, []),
        ([("Brücken und", "title", "start")], {}, ["Brücken und Stege"]),
        ([("Feuer*", "title", "start")], {}, ["Feuerwehrreglement"]),
        ([("A 12", "reference", "start")], {}, ["Brücken und Stege", "Hôpital"]),
        ([("Mühle",), ("Fluss",)], {}, ["Alte Mühle"]),
        ([('Brücken UND -Stege"',)], {}, ["Brücken und Stege"]),
        ([("Mühle Tagebuch",)], {}, []),
        ([("", "", "any")], {}, []),
        ([], {"levels": ["item", "series"]}, ["Bauten", "Plan"]),
        ([("Mühle",)], {"years": [(1800, 1900), (1861, 1870)]}, ["Feuerwehrreglement"]),
    ],
)
def test_all_conditions_must_hold(engine, conditions, filters, titles):
    total, units = select(engine, [Condition(*given) for given in conditions], **filters)
    assert (total, sorted(unit.hit.title for unit in units)) == (len(titles), titles)


def test_a_unit_comes_with_what_a_portal_shows(engine):
    _, (unit,) = select(engine, [Condition("Tagebuch")])
    assert (unit.score, unit.years, unit.has_objects) == (1, (1700, 1710), False)
    assert (unit.creators, unit.extent) == (["Zwirn, Ida"], "3 Hefte")


def test_pages_of_results_follow_one_another(engine):
    pages = [select(engine, [Condition("Brief")], offset=offset, limit=20)[1] for offset in (0, 20, 40)]
    assert [unit for page in pages for unit in page] == select(engine, [Condition("Brief")], limit=99)[1]
