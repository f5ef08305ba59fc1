import dataclasses
import json

import pytest
from playwright.sync_api import expect

from publisher.fulltext.query import parse
from publisher.fulltext.words import ENDINGS, stem, words
from tests.support.queries import ANSWERS, fill
from tests.support.servers import plain_file_server


def answer(page, address):
    page.goto(address)
    page.wait_for_selector("[data-total]")
    return page.locator("#hits h2").all_text_contents()


def test_both_engines_give_the_same_answers(page, engine):
    assert {query: answer(page, f"{engine}?{query}") for query in ANSWERS} == ANSWERS
    assert page.get_attribute("#results", "data-engine") == ("pagefind" if "/output/" in engine else "whoosh")


@pytest.mark.parametrize(
    ("query", "total"), [("b*", "47"), ("br*", "46"), ("19*", "47"), ("191*", "11"), ("a*", "5")]
)
def test_a_beginning_finds_words_in_every_chunk_of_the_index(page, engine, query, total):
    answer(page, f"{engine}?q={query}")
    assert page.get_attribute("#total", "data-total") == total


@pytest.mark.parametrize("lost", ["parts.json", "p*/part.bin", "*/index/*", "*/records-0.bin"])
def test_a_file_that_does_not_arrive_is_reported_and_asked_for_again(page, pagefind, lost):
    page.route(f"**/pagefind/{lost}", lambda route: route.abort(), times=1)
    page.goto(f"{pagefind}?q=Fluss")
    expect(page.locator("#total")).to_have_text(json.loads(page.text_content("#search-words"))["failed"])
    page.locator("#search button").click()
    expect(page.locator("#hits h2")).to_have_text(["Alte Mühle"])


def test_a_site_too_large_for_the_browser_says_so(page, project, monkeypatch):
    monkeypatch.setattr("publisher.site.search.browser_search.MOST_UNITS", 1)
    fill(project).build()
    with plain_file_server(project.site) as url:
        page.goto(f"{url}search.html?q=Mühle")
        said = json.loads(page.text_content("#search-words"))["tooLarge"]
        expect(page.locator("#total")).to_have_text(said)


def test_a_hit_is_highlighted_and_shows_its_place(page, engine):
    answer(page, f"{engine}?q=muehle fluss")
    expect(page.locator("#hits mark")).to_have_text(["Mühle", "Fluß"])
    expect(page.locator("#hits .trail a")).to_have_text(["Stadt", "Bauten"])
    page.locator("#hits h2 a").click()
    expect(page.locator("h1")).to_have_text("Alte Mühle")


def test_filters_have_counts_and_stand_in_the_address(page, engine):
    answer(page, f"{engine}?q=Mühle OR Brücke")
    expect(page.locator("#filters a")).to_have_text(
        [
            "Stadt 3",
            "Nachlass 1",
            "Akte 4",
            "1850–1859 1",
            "1860–1869 2",
            "1900–1909 1",
            "1910–1919 1",
            "Mit Digitalisat 1",
        ]
    )
    page.get_by_role("link", name="1860–1869").click()
    expect(page.locator("#total")).to_have_text("2 Treffer")
    page.get_by_label("Sortierung").select_option("newest")
    expect(page.locator("#hits h2")).to_have_text(["Feuerwehrreglement", "Alte Mühle"])
    assert "from=1860&to=1869&sort=newest" in page.url
    page.locator("#filters [aria-current]").click()
    expect(page.locator("#total")).to_have_text("4 Treffer")
    page.go_back()
    expect(page.locator("#total")).to_have_text("2 Treffer")


def test_a_finding_aid_is_searched_from_its_own_pages(page, engine):
    page.goto(engine.replace("search.html", "n/index.html"))
    page.get_by_placeholder("In diesem Findbuch suchen").fill("Brief OR Mühle")
    page.keyboard.press("Enter")
    expect(page.locator("#total")).to_have_text("46 Treffer")
    page.locator("#pager").get_by_role("link", name="3").click()
    expect(page.locator("#hits li")).to_have_count(6)


def test_the_browser_reads_words_and_queries_as_python_does(page, site):
    texts = [
        *(query.removeprefix("q=") for query in ANSWERS),
        "Ærø Łódź İstanbul ΟΔΟΣ ﬁn Œuvre Straße STRASSE uebel Bauer Quelle Zeugnisse hôpitaux companies "
        "amiche",
        "007 a_b ½ m² 東京都 אוֹסֶף Москва l'île",
        "„alte Mühle“ NOT Fluss jahr:1900- year:..1950 year:x foo:bar -a-b a-b* http://x.org ODER",
    ]
    script = """async ([texts, endings]) => {
        const { words, Stemmer } = await import("./assets/search/words.js");
        const { parse } = await import("./assets/search/query.js");
        const stemmers = Object.values(endings).map((own) => new Stemmer({ endings: own }));
        const stems = (text) => stemmers.map((stemmer) => words(text).map((word) => stemmer.stem(word)));
        return texts.map((text) => [stems(text), parse(text)]);
    }"""
    page.goto(f"{site}index.html")
    expected = [
        ([[stem(word, language) for word in words(text)] for language in ENDINGS], parse(text))
        for text in texts
    ]
    assert page.evaluate(script, [texts, ENDINGS]) == json.loads(
        json.dumps(expected, default=dataclasses.asdict)
    )
