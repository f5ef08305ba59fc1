import socket
from urllib.error import HTTPError
from urllib.parse import urljoin, urlsplit
from urllib.request import HTTPCookieProcessor, ProxyHandler, build_opener

import pytest
from werkzeug.test import Client

from tests.support.sources import file, fonds, xisadg
from tests.support.workbench import ORIGIN, Visitor, publisher_workbench

TAKEDOWN = {"entry": "A 1/1"}


def addresses(visitor):
    """Every route, with a word in place of each variable part."""
    for rule in visitor.guard._app.mounts[visitor.guard.root].url_map.iter_rules():
        yield visitor.guard.root + rule.rule.split("<")[0] + ("test" if "<" in rule.rule else "")


def test_without_the_token_every_address_is_refused(visitor, project):
    visitor.client = Client(visitor.guard)
    other_start = Visitor(project.root).guard.token
    for address in [*addresses(visitor), "/", "/?token=", f"/?token={other_start}", "/?token=ü"]:
        assert visitor.request(address).status_code == 403
        assert visitor.request(address, TAKEDOWN).status_code == 403
    visitor.client.set_cookie("workbench", other_start, domain="127.0.0.1")
    assert visitor.request(f"{visitor.guard.root}/").status_code == 403


def test_the_token_is_sent_only_beneath_the_secret_path(visitor):
    entry = visitor.request(f"/?token={visitor.guard.token}")
    assert f"Path={visitor.guard.root}/" in entry.headers["Set-Cookie"]
    assert "HttpOnly" in entry.headers["Set-Cookie"]


@pytest.mark.parametrize(
    "headers",
    [
        {"Origin": None},
        {"Origin": "null"},
        {"Origin": "http://127.0.0.1:8001"},
        {"Origin": "http://elsewhere.test"},
        {"Host": "elsewhere.test:8000", "Origin": "http://elsewhere.test:8000"},
        {"X-Forwarded-For": "192.0.2.1"},
    ],
)
def test_a_change_from_another_origin_or_host_is_refused(visitor, project, headers):
    address = f"{visitor.guard.root}/units/take-down"
    visitor.client.set_cookie("workbench", visitor.guard.token, domain="elsewhere.test")
    assert visitor.request(address, TAKEDOWN, **headers).status_code == 403
    assert "withhold" not in project.config.read_text("utf-8")
    assert visitor.request(address, TAKEDOWN).status_code == 303
    assert "withhold" in project.config.read_text("utf-8")


def test_another_computer_is_refused_even_with_the_token(visitor):
    address = f"{ORIGIN}/?token={visitor.guard.token}"
    assert visitor.client.get(address, environ_base={"REMOTE_ADDR": "192.0.2.1"}).status_code == 403


@pytest.mark.parametrize(
    ("page", "name", "fields"),
    [
        ("finding-aids", "../outside.xml", {}),
        ("finding-aids", "/tmp/../outside.xml", {}),
        ("finding-aids", "a.xml", {"replaces": "../outside.xml"}),
        ("finding-aids", "../outside.csv", {}),
        ("finding-aids", "outside.html", {}),
        ("scans", "../outside.jpg", {}),
        ("scans", "a/../../../outside.jpg", {}),
    ],
)
def test_a_dropped_file_cannot_land_elsewhere(visitor, tmp_path, page, name, fields):
    visitor.drop(page, {name: "x"}, **fields)
    assert visitor.page.find_class("notice error")
    assert list(tmp_path.rglob("outside*")) == []


def test_no_other_file_can_be_read_or_removed(visitor, project):
    for path in ("texts/edit", "finding-aids/list"):
        assert visitor.request(f"{visitor.guard.root}/{path}?file=../publisher.toml").status_code == 404
    visitor.request(f"{visitor.guard.root}/finding-aids/remove", {"file": "../publisher.toml"})
    assert project.config.is_file()


def test_nothing_from_the_content_becomes_markup(visitor, project):
    markup = "<img src=x onerror=alert(1)><script>alert(1)</script>"
    project.add(xisadg(fonds(markup.replace("<", "&lt;"), file("Akte"), ref="B")), "b.xml")
    project.add(f"# {markup}\n\n{markup}\n\n[a](javascript:alert(1))</textarea>{markup}", "index.md")
    project.add(f"Signatur;Titel;{markup}\nC 1;{markup};{markup}\n", "c.csv")
    for path in ("finding-aids", "units", "texts/edit?file=index.md", "finding-aids/list?file=c.csv"):
        assert "<script>" in visitor.go(path).text
        assert visitor.page.xpath("//main//script | //main//img | //a[contains(@href, 'javascript')]") == []
    assert "script-src 'self';" in visitor.request(visitor.url).headers["Content-Security-Policy"]


def test_the_command_listens_on_loopback_and_shows_the_site_in_another_origin(project, source):
    browser = build_opener(ProxyHandler({}), HTTPCookieProcessor())
    with publisher_workbench(project.add(source).root, "en") as address:
        ours = urlsplit(address)
        # The address is taken for 127.0.0.1 alone, and not for all of this computer's.
        with socket.create_server(("127.0.0.2", ours.port)):
            assert ours.hostname == "127.0.0.1"
        view = urljoin(browser.open(address).url, "units/view/staff/index.html")
        while urlsplit(shown := browser.open(view).url).port == ours.port:
            pass  # the view is still being built
        assert ours.query.removeprefix("token=") not in shown
        for refused in (
            urljoin(shown, "/index.html"),
            urljoin(address, urlsplit(shown).path),
            urljoin(address, "/"),
        ):
            with pytest.raises(HTTPError, match="403"):
                browser.open(refused)
