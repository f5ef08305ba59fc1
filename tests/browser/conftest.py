import re
import shutil

import pytest
from playwright.sync_api import expect, sync_playwright

import publisher
from tests.support import queries
from tests.support.chromium import find_chromium, launch
from tests.support.project import CHECKOUT, Project
from tests.support.servers import plain_file_server, publisher_serve, wsgi_server
from tests.support.sources import ead, file, fonds, series

expect.set_options(timeout=30_000)
TABLE = (
    "<table><tgroup><tbody><row>"
    + "<entry>Donaudampfschifffahrt</entry>" * 8
    + "</row></tbody></tgroup></table>"
)


@pytest.fixture(scope="session")
def browser():
    if not find_chromium():
        pytest.skip("needs Chromium on the PATH, or named in CHROMIUM")
    with sync_playwright() as playwright:
        yield launch(playwright)


@pytest.fixture
def new_page(browser):
    """Fails the test on a script error, or on a request to another host, which is never sent."""
    contexts, faults = [], []

    def refuse(route):
        faults.append(route.request.url)
        route.abort()

    def new_page(**options):
        contexts.append(browser.new_context(**options))
        contexts[-1].route(re.compile(r"^(?!http://127\.0\.0\.1:)http"), refuse)
        page = contexts[-1].new_page()
        page.on("pageerror", lambda error: faults.append(str(error)))
        page.on("dialog", lambda dialog: faults.append(dialog.message))
        return page

    yield new_page
    for context in contexts:
        context.close()
    assert faults == []


@pytest.fixture
def page(new_page):
    return new_page()


@pytest.fixture(scope="session")
def sample(tmp_path_factory):
    """The sample archive, and a finding aid with long lists and awkward text."""
    project = Project(tmp_path_factory.mktemp("sample"))
    shutil.copytree(CHECKOUT / "content", project.content, dirs_exist_ok=True)
    files = [file(f"Band {n}", id=f"u{n}", ref=f"L {n}") for n in range(250)]
    awkward = file(
        "<b>Kraut</b> & Rüben?cc=x " + "x" * 90,
        id="awkward",
        extra=f"<odd>{TABLE}</odd>",
        text="אוסף המועצה היהודית",
    )
    project.add(
        ead(fonds("Lang", series("Bände", *files, id="s"), series("Anderes", awkward, id="t"), id="lang"))
    )
    project.configure(
        site={"colour": "#e0b000", "base_url": "https://findbuch.example.org/output/site/"}
    ).build()
    return project


@pytest.fixture(scope="session")
def site(sample):
    with plain_file_server(sample.root) as url:
        yield f"{url}output/site/"


@pytest.fixture(scope="session")
def staff(sample):
    with publisher_serve(sample.root, "--staff", "--as-of", "2026-12-20") as url:
        yield url


@pytest.fixture(scope="session")
def searchable(tmp_path_factory):
    project = queries.fill(Project(tmp_path_factory.mktemp("searchable")))
    with queries.finely_divided(units_in_a_part=25, file_size=40):
        project.build()
    return project


@pytest.fixture(scope="session")
def whoosh(searchable):
    with wsgi_server(publisher.create_app(config=searchable.config)) as url:
        yield f"{url}search.html"


@pytest.fixture(scope="session")
def static_host(searchable):
    with plain_file_server(searchable.root) as url:
        yield f"{url}output/site/search.html"


@pytest.fixture(params=["whoosh", "static_host"])
def engine(request):
    """The address of a search page: on our server, or on a plain file server under a prefix."""
    return request.getfixturevalue(request.param)
