import dataclasses
import json

import msgspec
import pytest
from playwright.sync_api import expect

from publisher.search_index.browser.contents import rules
from publisher.search_index.query import parse
from publisher.search_index.stems import stem, tails
from publisher.search_index.synonyms import Synonyms, synonym_groups
from publisher.search_index.words import words
from tests.support.queries import ANSWERS
from tests.support.search_page import answer, shown, titles

LANGUAGES = ("de", "en", "fr", "it", "nl")


def test_both_engines_give_the_same_answers(page, engine):
    answer(page, f"{engine}?q=Plan")
    assert {query: titles(shown(page, query)) for query in ANSWERS} == ANSWERS
    assert page.get_attribute("#results", "data-engine") == ("browser" if "/output/" in engine else "whoosh")


def test_a_beginning_finds_words_in_every_file_of_the_index(page, engine):
    totals = {"b*": "50", "br*": "46", "19*": "47", "191*": "11", "a*": "5"}
    answer(page, f"{engine}?q=Plan")
    assert {query: shown(page, f"q={query}")["total"] for query in totals} == totals


@pytest.mark.parametrize("lost", ["current.js*", "words/*.js", "p*/*-*.js*"])
def test_a_file_that_does_not_arrive_is_reported_and_asked_for_again(page, static_host, lost):
    page.route(f"**/search/index/{lost}", lambda route: route.abort(), times=1)
    page.goto(f"{static_host}?q=Fluss")
    expect(page.locator("#total")).to_have_text(json.loads(page.text_content("#search-words"))["failed"])
    page.locator("#search button").click()
    expect(page.locator("#hits h2")).to_have_text(["Alte Mühle"])


def test_a_hit_is_highlighted_and_shows_its_place(page, engine):
    answer(page, f"{engine}?q=muehle fluss")
    expect(page.locator("#hits mark")).to_have_text(["Mühle", "Fluß"])
    expect(page.locator("#hits .excerpt .field")).to_have_text("Form und Inhalt:")
    expect(page.locator("#hits .trail a")).to_have_text(["Stadt", "Bauten"])
    answer(page, f"{engine}?q=Bauten Fluss")
    expect(page.locator("#hits .trail mark")).to_have_text(["Bauten"])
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


def test_the_browser_reads_words_and_queries_as_python_does(page, static_host):
    texts = [
        *(query.removeprefix("q=") for query in ANSWERS),
        "Ærø Łódź İstanbul ΟΔΟΣ ﬁn Œuvre Straße STRASSE uebel Bauer Quelle Zeugnisse hôpitaux companies "
        "amiche",
        "007 a_b ½ m² 東京都 אוֹסֶף Москва l'île",
        "„alte Mühle“ NOT Fluss jahr:1900- year:..1950 year:x foo:bar -a-b a-b* http://x.org ODER",
        "l'écurie dell'acquedotto Koch's O'Quendel al-Qurʾān Igorʹ S.B.B. z.B.",
        "Kor[r]espondenz Wasser\u00adwerk",
        "バス パス ﾊﾟｽ 서울 東京* 1961 (1914–1918) 1918-1914 -1961 von der Mühle",
        "DE 12 Bundeskindergeldgesetzgebung",
        "der die das",
    ]
    script = """async ([texts, allRules]) => {
        await siteSearch.need("words", "query");
        return allRules.map((rules) => new siteSearch.Language(rules)).map((language) => texts.map((text) => {
            const stems = language.words(text).map((word) => language.stem(word));
            return [stems, stems.map((stem) => language.tails(stem)), siteSearch.query.parse(language, text)];
        }));
    }"""

    def read(text, language):
        stems = [stem(word, language) for word in words(text)]
        synonyms = Synonyms(synonym_groups(language, ()), language)
        return stems, [tails(own, language) for own in stems], parse(text, synonyms)

    page.goto(static_host)
    all_rules = [rules(language, synonym_groups(language, ())) for language in LANGUAGES]
    found = page.evaluate(script, [texts, json.loads(msgspec.json.encode(all_rules))])
    expected = [[read(text, language) for text in texts] for language in LANGUAGES]
    assert found == json.loads(json.dumps(expected, default=dataclasses.asdict))
