"""Both engines agree on an index with the text of scans and with gaps, under a strict security policy."""

import pytest
from playwright.sync_api import expect

import publisher
from tests.support.project import Project
from tests.support.queries import ANSWERS, fill_with_scans, finely_divided
from tests.support.search_page import answer, shown
from tests.support.servers import Files, plain_file_server, wsgi_server

QUERIES = [
    "Mühle",
    "Rat beschliesst",
    "Zwirn Quendel",
    "Protokoll Zwirn",
    '"der alten Mühle"',
    "Zwirn -Quendel",
]
QUERIES += [
    "Zwirn Zeppelin",
    "Quendle",
    "Mühle&sort=aid",
    "Mühle&in=r",
    "Zwirn OR Stege",
    "Quen*",
    "Sitzungen",
]
QUERIES += ["Nachlass", "Nachlass&page=2", "Nachlass&in=n&sort=title", "-Brief", "Mühle OR Brief&page=3"]


class StrictPolicy(Files):
    def end_headers(self):
        self.send_header("Content-Security-Policy", "default-src 'self'")
        super().end_headers()


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    project = Project(tmp_path_factory.mktemp("scanned"))
    with finely_divided(units_in_a_part=25, file_size=300):
        fill_with_scans(project).build()
        source = (fill_with_scans(project, withheld=True).content / "n.xml").read_text()
        for number in (0, 3, 4, 5, 6, 7, 22, 23, 44):
            start = f"><did><unittitle>Brief {number}<"
            source = source.replace(start, f' audience="internal"{start}')
        assert project.add(source, "n.xml").build().withheld == 10
    return project


def test_both_engines_show_the_same(built, new_page):
    one, other, refused = new_page(), new_page(), []
    other.on("console", lambda message: "Security Policy" in message.text and refused.append(message.text))
    with (
        wsgi_server(publisher.create_app(config=built.config)) as server,
        plain_file_server(built.site, StrictPolicy) as host,
    ):
        answer(one, f"{server}search.html?q=Plan")
        answer(other, f"{host}search.html?q=Plan")
        for query in [*(f"q={query}" for query in QUERIES), *list(ANSWERS)[::4]]:
            assert shown(other, query) == shown(one, query), query
        other.locator("#search [name=q]").fill("Mue")
        expect(other.get_by_role("listbox").get_by_role("option").first).to_have_text("Mühle")
    assert refused == []


def test_a_hit_opens_the_viewer_at_its_page_also_from_a_disk(built, page):
    answer(page, f"{built.site.as_uri()}/search.html?q=beschliesst")
    expect(page.locator("#hits .excerpt")).to_have_text(
        "Text von Seite 2: Der Rath beschließt den Bau der alten Mühle."
    )
    page.locator("#hits h2 a").click()
    assert page.url.endswith("r/protokoll.html?q=beschliesst#page-2")
    expect(page.locator("dialog[open]")).to_contain_text("Letzter Satz.")


def test_hits_in_the_description_do_not_wait_for_the_text(built, page):
    page.route("**/index/pages/*", lambda route: None)
    with plain_file_server(built.site) as host:
        page.goto(f"{host}search.html?q=Mühle", wait_until="commit")
        expect(page.locator("#hits li")).to_have_count(4)
