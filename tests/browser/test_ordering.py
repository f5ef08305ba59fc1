import re
from urllib.parse import parse_qs, urlsplit

import pytest
from playwright.sync_api import expect


@pytest.fixture(params=["host", "folder"])
def anywhere(request, site, sample):
    return site if request.param == "host" else sample.site.as_uri() + "/"


def mail_of(page):
    address = page.locator("[data-order-mail]").get_attribute("href")
    assert len(address) < 2000
    return {name: values[0] for name, values in parse_qs(urlsplit(address).query).items()}


def test_the_order_list_is_kept_sent_emptied_and_brought_back(page, site):
    for path in ("a-2/wehr.html", "lang/awkward.html", "lang/u1.html"):
        page.goto(site + path)
        page.locator("[data-order]").click()
    expect(page.locator("[data-order]")).to_have_attribute("aria-pressed", "true")
    page.get_by_role("link", name="Bestellliste 3").click()
    page.get_by_role("button", name="Entfernen: Lang: Bände: Band 1").click()
    expect(page.locator("[data-order-list] .name")).to_have_text(
        ["Mühlenwehr und Mühlgraben", re.compile("Kraut")]
    )
    page.get_by_label("Ihr Name").fill("Erika Muster")
    page.get_by_label("Tag des Besuchs").fill("2027-03-02")
    page.get_by_label("Mitteilung an das Archiv").fill("Ab 10 Uhr &\nmit Kamera")
    page.reload()
    expect(page.locator("[data-order-list] li")).to_have_count(2)
    mail = mail_of(page)
    assert (sorted(mail), mail["subject"]) == (["body", "subject"], "Bestellliste: Erika Muster")
    assert mail["body"].splitlines()[:8] == [
        "Ihr Name: Erika Muster",
        "Tag des Besuchs: Dienstag, 2. März 2027",
        "Mitteilung an das Archiv: Ab 10 Uhr &",
        "mit Kamera",
        "",
        "A 2/3, Karton 2",
        "Mühlenwehr und Mühlgraben (1881-1927)",
        f"{site}a-2/wehr.html",
    ]
    assert "& Rüben?cc=x" in mail["body"]
    page.get_by_role("button", name="Liste leeren").click()
    expect(page.locator("[data-order-empty]")).to_be_visible()
    page.get_by_role("button", name="Liste wiederherstellen").click()
    expect(page.locator("[data-order-list] li")).to_have_count(2)


def test_a_row_orders_the_unit_that_its_own_page_would(page, anywhere):
    page.goto(f"{anywhere}lang/s.2.html")
    page.get_by_role("button", name="Bestellen: L 150 Lang: Bände: Band 150").click()
    page.locator("main").get_by_role("link", name="Band 150", exact=True).click()
    expect(page.locator("[data-order]")).to_have_attribute("aria-pressed", "true")
    page.get_by_role("link", name="Bestellliste 1").click()
    expect(page.locator("[data-order-list] :is(.code, .name)")).to_have_text(
        ["L 150", "Lang: Bände: Band 150"]
    )


def test_a_whole_series_is_ordered_and_taken_back_across_its_pages(page, anywhere):
    page.goto(f"{anywhere}lang/s.2.html")
    page.get_by_role("button", name="Bestellen: L 101 ").click()
    page.get_by_role("button", name="Alle 250 bestellen").click()
    expect(page.locator("[data-order-link] b")).to_have_text("250")
    expect(page.locator(".units [aria-pressed=true]")).to_have_count(100)
    page.goto(f"{anywhere}lang/index.html")
    page.get_by_role("button", name="Alle 250: ", pressed=True).click()
    expect(page.locator("[data-order-link] b")).to_have_text("")


def test_a_series_whose_pages_cannot_be_read_is_ordered_as_one_line(page, site):
    page.route("**/s.3.html", lambda route: route.abort())
    page.goto(f"{site}lang/s.html")
    page.get_by_role("button", name="Alle 250 bestellen").click()
    page.get_by_role("link", name="Bestellliste 1").click()
    expect(page.locator("[data-order-list] .name > *")).to_have_text(["Lang: Bände", "Alle 250 bestellen"])


def test_a_long_list_reaches_the_archive_whole(new_page, site):
    page = new_page(permissions=["clipboard-read", "clipboard-write"])
    page.goto(f"{site}lang/s.html")
    page.get_by_role("button", name="Alle 250 bestellen").click()
    page.get_by_role("link", name="Bestellliste 250").click()
    expect(page.locator("[data-order-long]")).to_be_visible()
    assert "fügen Sie die Liste hier ein" in mail_of(page)["body"]
    page.evaluate("addEventListener('click', (event) => event.preventDefault(), {once: true})")  # no mailer
    page.get_by_role("link", name="Per E-Mail senden").click()
    codes = [f"L {n}" for n in range(250)]
    assert re.findall(r"L \d+", page.evaluate("navigator.clipboard.readText()")) == codes
    with page.expect_download() as download:
        page.get_by_role("button", name="Als Datei speichern").click()
    assert re.findall(r"L \d+", download.value.path().read_text("utf-8-sig")) == codes

    for count, has_titles in ((100, False), (23, True)):
        page.evaluate(f"orderList.save(orderList.load().slice(0, {count}))")
        body = mail_of(page)["body"]
        assert (re.findall(r"L \d+", body), "Band 7" in body) == (codes[:count], has_titles)
        expect(page.locator("[data-order-long]")).to_be_hidden()


def test_a_themes_own_head_that_loads_the_script_as_a_module_still_orders(page, site):
    def as_released(route):
        text = re.sub(r"<script defer.*(helpers|order)\.js.*", "", route.fetch().text())
        route.fulfill(body=text.replace("<script defer", '<script type="module"'), content_type="text/html")

    page.route("**/u1.html", as_released)
    page.goto(f"{site}lang/u1.html")
    page.locator("[data-order]").click()
    expect(page.locator("[data-order-link] b")).to_have_text("1")
    expect(page.get_by_role("tree")).to_be_visible()


def test_a_search_hit_orders_the_unit_that_its_own_page_would(page, site):
    page.goto(f"{site}search.html?q=Mühlenwehr")
    page.get_by_role("button", name="Bestellen: A 2/3, Karton 2 Mühlenwehr").click()
    page.goto(f"{site}a-2/wehr.html")
    expect(page.locator("[data-order]")).to_have_attribute("aria-pressed", "true")
