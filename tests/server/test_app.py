import queue
import threading
from urllib.error import HTTPError
from urllib.parse import urlsplit
from urllib.request import Request, urlopen
from urllib.robotparser import RobotFileParser

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from werkzeug.test import Client

import publisher
from publisher.operations.options import Options
from publisher.project.paths import open_project
from publisher.server import preview
from tests.support.project import BASE_URL, Project
from tests.support.questions import answer_all
from tests.support.servers import publisher_serve
from tests.support.sources import ead, file, fonds

SOURCE = ead(fonds("F", file("Brücke", id="a"), file("xqsecret", id="b", internal=True)))


def get(url, **headers):
    try:
        reply = urlopen(Request(url, headers=headers))
    except HTTPError as error:
        reply = error
    with reply:
        return reply.status, reply.read().decode(), reply.headers


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    project = Project(tmp_path_factory.mktemp("served")).add(SOURCE)
    project.build()
    return project


@pytest.fixture(scope="module")
def client(built):
    return Client(publisher.create_app(config=built.config))


@pytest.fixture(scope="module")
def staff(built):
    with publisher_serve(built.root, "--staff") as url:
        yield url


def test_pages_are_served_and_revalidated(client):
    assert client.get("/f").headers["Location"] == "/f/"
    page = client.get("/f/")
    assert client.get("/f/", headers={"If-None-Match": page.headers["ETag"]}).status_code == 304
    assert client.get("/assets/site.js").mimetype == "text/javascript"


def test_robots_txt_names_the_sitemap(client):
    robots = RobotFileParser()
    robots.parse(client.get("/robots.txt").text.splitlines())
    assert (robots.site_maps(), robots.can_fetch("*", "/f/a.html")) == ([f"{BASE_URL}sitemap.xml"], True)


def test_only_the_public_server_lets_other_hosts_read_iiif_files(client, staff):
    path, header = "f/iiif/a/manifest.json", "Access-Control-Allow-Origin"
    assert client.get(f"/{path}").headers[header] == "*"
    assert header not in client.get("/f/a.html").headers
    assert header not in get(staff + path)[2]


def test_a_second_server_cannot_have_the_port(built, staff):
    result = built.run("serve", "--no-watch", "--port", urlsplit(staff).port)
    assert (result.returncode, "Choose another --port" in result.stderr) == (1, True)


def test_a_missing_page_links_to_the_site_under_its_prefix(client):
    reply = client.get("/a/b/c", base_url="http://localhost/prefix/")
    assert (reply.status_code, 'href="/prefix/assets/site.css"' in reply.text) == (404, True)


@pytest.mark.parametrize(
    "path",
    [
        "/../../content/aid.xml",
        "/%2e%2e/%2e%2e/content/aid.xml",
        "/..%5c..%5ccontent%5caid.xml",
        "/f/../../search/catalogue.json",
        "/link/aid.xml",
        "/%00",
        "/" + "x" * 5000,
        "/.git/config",
    ],
)
def test_no_path_outside_the_site_is_served(built, client, path):
    if not (built.site / "link").exists():
        (built.site / "link").symlink_to(built.content)
        (built.site / ".git").mkdir()
        (built.site / ".git" / "config").write_text("private")
    assert client.get(path).status_code == 404


pieces = st.sampled_from(
    ['"', "-", "*", ":", "title:", "year:", "OR", "NOT", "(", "Brücke", " ", "12/3", "<b>", "²", "9" * 30]
) | st.text(max_size=3)


@settings(max_examples=200)
@given(
    st.dictionaries(
        st.sampled_from(["q", "q", "in", "level", "from", "to", "sort", "page", "digital"]),
        st.lists(pieces).map("".join),
    )
)
def test_no_query_gives_an_error_page(client, parameters):
    reply = client.get("/search.html", query_string=parameters)
    assert (reply.status_code, "<b><b>" in reply.text) == (200, False)


@pytest.mark.parametrize("damage", [b"", bytes(64) + b"\x81\xa4lots\x80", bytes(64) + b"\xc1" * 50])
def test_a_server_without_a_sound_list_of_files_says_that_nothing_is_built(project, damage):
    project.add(SOURCE).build()
    (project.output / ".publisher-files").write_bytes(damage)
    reply = Client(publisher.create_app(config=project.config)).get("/search.html?q=F")
    assert (reply.status_code, "xqsecret" in reply.text) == (503, False)


def test_a_server_takes_no_settings_from_a_list_of_files_that_was_altered(project):
    project.add(SOURCE).build()
    listed = project.output / ".publisher-files"
    listed.write_bytes(listed.read_bytes().replace(b"Testarchiv", b"Restarchiv"))
    assert Client(publisher.create_app(config=project.config)).get("/search.html?q=F").status_code == 503


def test_a_running_server_follows_builds_without_failing_a_request(project):
    project.add(SOURCE).build()
    app, done, statuses = publisher.create_app(config=project.config), threading.Event(), set()

    def ask():
        while not done.wait(0.005):
            statuses.update(
                Client(app).get(path).status_code
                for path in ("/search.html?q=F", "/f/a.html", "/oai?verb=ListRecords&metadataPrefix=ead")
            )

    asker = threading.Thread(target=ask)
    asker.start()
    try:
        for word in ("eins", "zwei", "drei", "vier"):
            project.add(SOURCE.replace("Brücke", word)).build()
            assert f"<mark>{word}</mark>" in Client(app).get(f"/search.html?q={word}").text
        assert asker.is_alive()
    finally:
        done.set()
        asker.join()
    assert statuses == {200}


def test_the_staff_view_shows_everything_and_is_never_stored_or_indexed(built, staff):
    for path in ("f/b.html", "search.html?q=xqsecret", "staff/withheld.html"):
        status, text, headers = get(staff + path)
        assert (status, "xqsecret" in text, headers["Cache-Control"]) == (200, True, "no-store")
        assert "noindex" in headers["X-Robots-Tag"]
    assert not built.holding("xqsecret")


@pytest.mark.parametrize(
    "path",
    [
        "oai?verb=ListRecords&metadataPrefix=ead",
        "public/f/index.html",
        "public/f/b.html",
        "public/search.html?q=xq*",
    ],
)
def test_the_public_parts_of_the_staff_server_stay_public(staff, path):
    text = get(staff + path)[1]
    assert "Testarchiv" in text
    assert "xqsecret" not in text


@pytest.mark.parametrize(
    "headers",
    [
        {"Host": "archiv.example.org"},
        {"Host": "localhost.example.org"},
        {"Host": "x@localhost"},
        {"X-Forwarded-For": "192.0.2.1"},
        {"X-Forwarded-Proto": "https"},
        {"X-Forwarded-Server": "archiv.example.org"},
        {"Via": "1.1 proxy"},
        {"X-Original-URL": "/f/b.html"},
    ],
)
def test_the_staff_view_refuses_a_foreign_host_or_a_proxy(staff, headers):
    assert get(f"{staff}f/b.html", **headers)[0] == 403


@pytest.mark.parametrize("host", ["0.0.0.0", "::", "", "archiv.example.org"])
def test_the_staff_view_listens_on_loopback_only(built, host):
    result = built.run("serve", "--staff", "--host", host)
    assert (result.returncode, "only on this computer" in result.stderr) == (2, True)


def test_a_build_error_is_shown_only_to_this_computer(project):
    project.add(SOURCE).build()
    with publisher_serve(project.add("<ead><", "xqsecret.xml").root) as url:
        assert "xqsecret.xml" in get(url)[1]
        status, text, _ = get(url, Host="archiv.example.org")
        assert (status, "xqsecret" in text) == (200, False)


def test_the_preview_follows_an_answer(project):
    project.add(ead(fonds("F", file("Brücke"), file("Personalakte Erwin Xqschulze (*12.03.1981)"))))
    reports = queue.Queue()
    watching = preview.Preview(lambda: open_project(project.config), Options(jobs=1), reports.put)
    watching.start()
    try:
        assert len(reports.get().questions) == 1
        answer_all(project, "publish")
        assert reports.get(timeout=30).questions == ()
    finally:
        watching.stop()
    assert project.holding("Xqschulze")


def test_the_preview_of_a_large_archive_shows_pages_first_and_then_completes_the_indexes(
    project, monkeypatch
):
    monkeypatch.setattr(preview, "LARGE", 1)
    reports = queue.Queue()
    watching = preview.Preview(lambda: open_project(project.config), Options(jobs=2), reports.put)
    project.add(SOURCE.replace("Brücke", "xqgone"))
    watching.start()
    try:
        version = reports.get().ok and watching.state.version
        project.add(SOURCE)
        assert reports.get().ok
    finally:
        watching.stop()
    assert watching.state.version != version
    assert (project.holding("xqgone"), project.search("Brücke").total) == ([], 1)
