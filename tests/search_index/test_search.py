import json
import subprocess
import sys

import pytest
from whoosh import analysis, fields, index
from whoosh.filedb.filestore import RamStorage

from publisher import InputError
from publisher.search_index.stems import closeness
from publisher.search_index.words import words
from tests.support.project import Project
from tests.support.queries import fill
from tests.support.sources import ead, file, fonds


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    project = fill(Project(tmp_path_factory.mktemp("search")))
    project.build()
    return project


def test_a_hit_has_its_place_and_an_excerpt(built):
    (hit,) = built.search("fluss").hits
    assert (hit.reference, [title for title, _ in hit.trail]) == ("A 1/23", ["Stadt", "Bauten"])
    assert hit.excerpt.startswith("Am Fluß")


@pytest.mark.parametrize(
    ("typed", "suggestion"), [("Hopitel", "Hôpital"), ("alte Mülhe", "alte Mühle"), ("zzzzzz", "")]
)
def test_did_you_mean(built, typed, suggestion):
    assert built.search(typed).suggestion == suggestion


@pytest.mark.parametrize(
    ("language", "typed", "written", "matches"),
    [
        ("de", "Haus", "Häuser", True),
        ("de", "Amt", "Bauamt", True),
        ("de", "Turm", "Sturm", False),
        ("de", "Erlaubnis", "Bauerlaubnis", True),
        ("de", "Kindergeld", "Bundeskindergeldgesetz", True),
        ("de", "Ring", "Bundesjugendring", True),
        ("de", "Dung", "Ausbildung", False),
        ("de", "12", "123", False),
        ("en", "company", "companies", True),
        ("en", "port", "transport", False),
        ("en", "Brücke", "Brücken", True),
        ("fr", "hôpital", "hôpitaux", True),
        ("it", "documento", "documenti", True),
    ],
)
def test_which_words_answer_which(language, typed, written, matches):
    assert bool(closeness(*words(typed), *words(written), language)) is matches


WHOOSH_ALONE = """
import json, sys
sys.modules["publisher"] = None
from whoosh.index import open_dir
from whoosh.qparser import QueryParser

opened = open_dir(sys.argv[1])
with opened.searcher() as searcher:
    found = map(searcher.search, map(QueryParser("title", opened.schema).parse, json.load(sys.stdin)))
    print(json.dumps([[[hit["title"], hit["reference"], hit["url"]] for hit in hits] for hits in found]))
"""
FOUND_BY_WHOOSH = {
    "Brücke über die Straße": ["Brücke", "Bruecke", "BRÜCKE", "Straße", "strasse", "Bru\u0308cke", "Brü*"],
    "Michael Bauer, Kor[r]espondenz": ["Michael", "Bauer", "Korrespondenz", "Kor*"],
    "Alte Mühle 007": ["alte Mühle", '"alte Mühle"', "007", "7", "Mühle NOT Brücke"],
    "Œuvres de l'Hôpital, Łódź": ["œuvres", "l'hôpital", "Lodz"],
    "東京都 Ἀθῆναι Qurʾān": ["東京", "Ἀθῆναι", "Qurʾān"],
}


def test_whoosh_searches_the_index_where_our_package_is_not_installed(project):
    project.add(ead(fonds("F", *(file(title, ref="A 1") for title in FOUND_BY_WHOOSH)))).build()
    asked = {query: title for title, queries in FOUND_BY_WHOOSH.items() for query in queries}
    command = [sys.executable, "-I", "-c", WHOOSH_ALONE, project.output / "search"]
    said = subprocess.run(
        command, input=json.dumps(list(asked)), stdout=subprocess.PIPE, text=True, check=True
    )
    urls = project.urls()
    found = dict(zip(asked, json.loads(said.stdout), strict=True))
    assert found == {query: [[title, "A 1", urls[title]]] for query, title in asked.items()}


def test_our_postings_are_those_that_whooshs_writer_gives(project):
    titles = [" ".join(f"w{'abc'[n * k % 3]}" for k in range(1 + n % 5)) for n in range(400)]
    project.add(ead(fonds(titles[0], *map(file, titles[1:])))).build()
    reference = RamStorage().create_index(
        fields.Schema(title=fields.TEXT(analyzer=analysis.SimpleAnalyzer()))
    )
    with reference.writer() as writer:
        for title in titles:
            writer.add_document(title=title)
    with index.open_dir(project.output / "search").reader() as ours, reference.reader() as theirs:
        assert list(ours.lexicon("title")) == list(theirs.lexicon("title"))
        for term in theirs.lexicon("title"):
            one, other = (
                list(reader.postings("title", term).items_as("positions")) for reader in (ours, theirs)
            )
            assert (one, ours.doc_frequency("title", term)) == (other, len(other))


@pytest.mark.parametrize("name", ["*.seg", "*.table", "catalogue.json"])
def test_a_damaged_index_is_reported_and_clean_mends_it(project, name):
    project.add(ead(fonds("F"))).build()
    next(project.output.glob(f"search/{name}")).write_bytes(b"damaged")
    with pytest.raises(InputError, match="--clean"):
        project.search("F")
    project.build(clean=True)
    assert project.search("F").total == 1
