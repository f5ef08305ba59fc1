"""The browser's search works wherever the site lies, and whatever a cache remembers."""

import shutil
from contextlib import nullcontext
from functools import partial

import pytest
from playwright.sync_api import expect

from tests.support.project import CHECKOUT, codes
from tests.support.queries import fill
from tests.support.search_page import answer
from tests.support.servers import CachedForAYear, KnownEndingsOnly, apache, nginx, plain_file_server
from tests.support.sources import ead, file, fonds

HOSTS = {
    "Apache with mod_mime_magic": apache,
    "nginx": nginx,
    "known endings only": partial(plain_file_server, handler=KnownEndingsOnly),
    "a disk": lambda site: nullcontext(f"{site.as_uri()}/"),
}
# What a theme needs in a search.html of its own, as the first release had it.
OWN_PAGE = """{% extends "base.html" %}
{% block head %}
<script type="module" src="assets/search/page.js"></script>
<script type="application/json" id="search-words">
{"one": "1", "many": "% Funde", "aids": "A", "level": "L", "period": "P", "levels": {"file": "Akte"}}
</script>
{% endblock %}
{% block main %}
<form id="search"><input type="search" name="q"><select name="sort"><option>relevance</option></select>
{% for name in ("in", "level", "digital", "from", "to") %}<input name="{{ name }}">{% endfor %}</form>
<div id="results" data-engine="pagefind">
<p id="total"></p><ol id="hits"></ol><div id="pager"></div><div id="filters"></div>
</div>
{% endblock %}"""


@pytest.mark.parametrize("host", HOSTS)
def test_it_searches_and_filters(page, searchable, host):
    with HOSTS[host](searchable.site) as url:
        assert answer(page, f"{url}search.html?q=Mühle&sort=title") == [
            "Alte Mühle",
            "Feuerwehrreglement",
            "Mühlenrecht",
        ]
        page.locator("#filters").get_by_role("link", name="Nachlass").click()
        expect(page.locator("#hits h2")).to_have_text(["Mühlenrecht"])
        page.go_back()
        expect(page.locator("#hits h2")).to_have_count(3)


def test_no_cache_and_no_open_page_gives_a_hit_from_before_an_upload(browser, project, tmp_path):
    def publish(*files):
        project.add(ead(fonds("F", *files))).build()

    publish(file("Mühle am Bach", id="a"), file("Mühle xqsecret", id="b"), file("Wehr", id="c"))
    # A context of its own, since the fixture's watch on requests turns the cache off.
    with plain_file_server(project.site, CachedForAYear) as url, browser.new_context() as context:
        page = context.new_page()
        assert len(answer(page, f"{url}search.html?q=Mühle")) == 2
        old = shutil.copytree(project.site / "assets/search/index", tmp_path / "old")

        publish(file("Wehr", id="c"), file("Mühle am Bach", id="a"), file("xqsecret", id="b", internal=True))
        page.locator("#search button").click()
        expect(page.locator("#hits h2")).to_have_text(["Mühle am Bach"])
        assert answer(page, f"{url}search.html?q=Mühle") == ["Mühle am Bach"]

        # A cache on the way that ignores the query string still names the old files, which are gone.
        shutil.copy(old / "current.js", project.site / "assets/search/index")
        other = browser.new_page()
        other.goto(f"{url}search.html?q=Mühle")
        expect(other.locator("#total")).to_contain_text("konnte nicht geladen werden")
        assert other.locator("#hits li").count() == 0
        other.close()


def test_a_search_page_of_a_themes_own_keeps_working(page, project):
    (project.root / "own").mkdir()
    (project.root / "own" / "search.html").write_text(OWN_PAGE, "utf-8")
    fill(project).configure(site={"theme": "own"}).build()
    with plain_file_server(project.site) as url:
        assert answer(page, f"{url}search.html?q=Wehrle") == ["Hôpital"]
        expect(page.locator("#filters a").last).to_have_text("Wehrle, Konrad 1")
        assert answer(page, f"{url}search.html?q=Mülhe") == []
        page.locator("#total a").click()
        expect(page.locator("#total")).to_have_text("3 Funde")


def test_a_themes_copies_of_earlier_scripts_yield_to_ours(project):
    folder = project.root / "own" / "static" / "search"
    folder.mkdir(parents=True)
    ours = CHECKOUT / "themes/default/static/search"
    (folder / "matching.js").write_text("// as released")
    (folder / "hits.js").write_bytes((ours / "hits.js").read_bytes() + b"// changed")
    (folder / "extra.js").write_text("// their own")
    report = project.add(ead(fonds("F"))).configure(site={"theme": "own"}).build(strict=True)
    assert codes(report, "note").count("outdated-script") == 1
    for source, name in ((ours, "matching.js"), (folder, "hits.js"), (folder, "extra.js")):
        assert (project.site / "assets/search" / name).read_bytes() == (source / name).read_bytes()
