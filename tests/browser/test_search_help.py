from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from tests.support.search_page import answer
from tests.support.sources import ead, file, fonds, series


def test_words_are_suggested_while_typing(page, engine):
    page.goto(engine)
    box = page.locator("#search [name=q]")
    box.fill("alte mueh")
    expect(page.get_by_role("listbox").get_by_role("option")).to_have_text(["alte Mühle", "alte Mühlenrecht"])
    box.press("ArrowDown")
    assert Axe().run(page, context="#search").violations_count == 0
    box.press("Enter")
    expect(page.locator("#hits h2")).to_have_text(["Alte Mühle", "Feuerwehrreglement"])
    expect(page.get_by_role("listbox")).to_be_hidden()


def test_no_hits_lead_on(page, engine):
    assert answer(page, f"{engine}?q=alte Mülhe") == ["Alte Mühle", "Feuerwehrreglement"]
    expect(page.locator("#total")).to_contain_text("0 Treffer")
    expect(page.locator("#hits .group")).to_contain_text("kommen am nächsten")
    expect(page.locator("#hits .lacks s")).to_have_text(["Mülhe", "Mülhe"])
    expect(page.locator("#ways-on a")).to_have_text(["alte 2"])
    expect(page.locator("#no-hits").get_by_role("link", name="In den Beständen blättern")).to_be_visible()
    page.locator("#total").get_by_role("link", name="alte Mühle").click()
    expect(page.locator("#hits h2")).to_have_count(2)
    expect(page.locator("#no-hits")).to_be_hidden()
    expect(page.locator("#hits .group")).to_be_hidden()

    assert answer(page, f"{engine}?q=Stege&in=n") == []
    page.get_by_role("link", name="Dieselbe Suche ohne Filter").click()
    expect(page.locator("#hits h2")).to_have_text(["Brücken und Stege"])


def test_the_form_searches_by_field(page, engine):
    page.goto(engine)
    page.get_by_text("In einzelnen Feldern suchen").click()
    page.locator("#by-field").get_by_label("Titel").fill("Mühle -alte")
    page.keyboard.press("Enter")
    expect(page.locator("#hits h2")).to_have_text(["Mühlenrecht"])
    expect(page.locator("#by-field").get_by_label("Titel")).to_be_visible()


def test_on_a_phone_the_filters_are_folded_above_the_hits(new_page, engine):
    page = new_page(viewport={"width": 390, "height": 800})
    answer(page, f"{engine}?q=Stadt")
    summary = page.locator("#results summary")
    assert summary.bounding_box()["y"] < page.locator("#hits").bounding_box()["y"] < 800
    expect(page.locator("#filters")).to_be_hidden()
    summary.click()
    page.locator("#filters").get_by_role("link", name="Wehrle, Konrad").click()
    expect(page.locator("#hits h2")).to_have_text(["Hôpital"])
    expect(summary.get_by_text("aktiv")).to_be_visible()


def test_on_a_phone_the_path_above_a_hit_takes_one_line(new_page, project):
    unit = file("Brief")
    for number in range(6):
        unit = series(f"Allgemeine berufliche und wissenschaftliche Korrespondenz {number}", unit)
    project.add(ead(fonds("Nachlass einer Person mit langem Namen", unit))).build()
    page = new_page(viewport={"width": 390, "height": 800})
    answer(page, f"{project.site.as_uri()}/search.html?q=Korrespondenz&sort=aid")
    expect(page.locator("#hits .group")).to_have_text(["Nachlass einer Person mit langem Namen"])
    assert {trail.bounding_box()["height"] for trail in page.locator("#hits .trail").all()} == {24}
    assert page.evaluate("document.documentElement.scrollWidth") == 390
