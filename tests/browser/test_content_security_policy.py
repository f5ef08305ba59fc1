"""The site works on a host that allows only what comes from the host itself, and nothing inline."""

import shutil

import pytest
from playwright.sync_api import expect

from tests.support.search_page import answer
from tests.support.servers import apache

POLICY = "Header always set Content-Security-Policy \"default-src 'self'\""
WATCH = """document.addEventListener("securitypolicyviolation", (event) =>
    console.error(`refused: ${event.violatedDirective} ${event.blockedURI} in ${location.pathname}`))"""
PAGES = ["index.html", "benutzung.html", "holdings/index.html", "a-2/print.html", "lang/s.2.html"]
PAGES += ["lang/awkward.html", "indexes/persons.html", "ddb/index.html", "404.html"]


@pytest.fixture
def strict_site(sample, tmp_path):
    site = shutil.copytree(sample.site, tmp_path / "root" / "output" / "site")
    (site / ".htaccess").write_text(POLICY)
    (site / "inline.html").write_text('<!doctype html><title>Control</title><p style="color: red">Inline</p>')
    with apache(tmp_path / "root") as address:
        yield f"{address}output/site/"


def test_every_kind_of_page_works_and_nothing_is_refused(page, strict_site):
    refused = []
    page.add_init_script(WATCH)
    page.on("console", lambda said: said.text.startswith("refused") and refused.append(said.text))
    with page.expect_console_message(lambda said: said.text.startswith("refused")):
        page.goto(f"{strict_site}inline.html")
    refused.clear()

    for path in PAGES:
        assert page.goto(strict_site + path).ok
    page.goto(f"{strict_site}a-2/index.html")
    assert max(bar.bounding_box()["height"] for bar in page.locator(".chart rect").all()) > 20

    page.goto(f"{strict_site}a-2/neubau-bruecke.html")
    page.locator("#page-1 > a").click()
    expect(page.locator(".viewer-sheet img")).to_be_visible()
    page.keyboard.press("+")
    page.goto(f"{strict_site}a-2/wehr.html")
    page.locator("[data-order]").click()
    page.goto(f"{strict_site}order.html")
    expect(page.locator("[data-order-list] li")).to_have_count(1)
    assert "Mühlenwehr und Mühlgraben" in answer(page, f"{strict_site}search.html?q=Mühlgraben")
    assert refused == []
