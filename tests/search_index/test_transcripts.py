"""The text of scans is searched below the description, and shares the fate of its scan."""

import pytest
from whoosh.index import open_dir
from whoosh.qparser import QueryParser

from tests.support.project import Project
from tests.support.queries import fill_with_scans, finely_divided


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    project = Project(tmp_path_factory.mktemp("transcripts"))
    with finely_divided(units_in_a_part=25, file_size=300):
        fill_with_scans(project).build()
        assert project.search("xqsecret").total == 1
        fill_with_scans(project, withheld=True).build()
    return project


def test_a_hit_shows_the_sentence_and_leads_to_its_page(built):
    (hit,) = built.search("Rat beschliesst").hits
    assert (hit.url, hit.excerpt_field) == ("r/protokoll.html#page-2", "Text von Seite 2")
    assert hit.excerpt == "Der Rath beschließt den Bau der alten Mühle."


@pytest.mark.parametrize(
    ("query", "urls"),
    [
        ("Sitzungen Mühle", ["r/plan.html", "r/prozess.html#page-2", "r/protokoll.html#page-2"]),
        ("Protokoll Zwirn", ["r/protokoll.html#page-3"]),
        ("Zwirn Quendel", ["r/prozess.html#page-72"]),
        ('"der alten Mühle"', ["r/protokoll.html#page-2"]),
        ('"Satz Zwirn"', []),
        ("Zwirn -Quendel", ["r/protokoll.html#page-3"]),
        ("title:Zwirn", []),
        ("Protokoll", ["r/protokoll.html"]),
    ],
)
def test_the_text_makes_up_for_what_the_description_lacks(built, query, urls):
    assert [hit.url for hit in built.search(query).hits] == urls


def test_hits_in_the_text_come_after_all_others(built):
    assert ["#" in hit.url for hit in built.search("Mühle").hits] == [False] * 4 + [True] * 2


def test_the_text_of_a_withheld_unit_leaves_no_word(built):
    assert built.holding("xqsecret") == []


def test_whoosh_finds_the_page_too(built):
    opened = open_dir(built.output / "search")
    with opened.searcher() as searcher:
        hits = searcher.search(QueryParser("transcript", opened.schema).parse("beschließt"))
        assert [hit["url"] for hit in hits] == ["r/protokoll.html#page-2"]


def test_a_rebuild_follows_a_changed_text_and_units_that_move(project):
    fill_with_scans(project).build()
    source = (
        (project.content / "r.xml")
        .read_text()
        .replace("<dsc>", "<dsc><c><did><unitid>R 0</unitid></did></c>")
    )
    project.add(source, "r.xml").build()
    assert [hit.url for hit in project.search("Deckblatt").hits] == ["r/protokoll.html#page-1"]
    project.add("Titelblatt", "scans/R 1/1.txt").build()
    assert (project.holding("Deckblatt"), project.search("Titelblatt").total) == ([], 1)
    assert project.build(clean=True).files_written == 0
