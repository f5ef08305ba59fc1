import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from tests.support.images import encoded, picture, scan
from tests.support.project import Project
from tests.support.servers import plain_file_server, publisher_serve
from tests.support.sources import ead, file, fonds

PHONE = {"viewport": {"width": 390, "height": 760}, "has_touch": True, "is_mobile": True}
CAPTIONED = '<dao href="siegel.jpg" title="Siegel"><daodesc><p>Rot &amp; &lt;rund&gt;</p></daodesc></dao>'


@pytest.fixture(scope="module")
def volume(tmp_path_factory):
    project = Project(tmp_path_factory.mktemp("volume"))
    units = [
        file("Band", ref="A 1/1", id="band"),
        file("Urkunde", id="urkunde", extra=f'{CAPTIONED}<dao href="https://example.org/viewer"/>'),
        file("Fern", id="fern", scan="https://images.example.org/fern.jpg"),
    ]
    project.add(ead(fonds("F", *units, ref="A 1"))).add(encoded(picture((900, 600))), "siegel.jpg")
    for number in range(1, 501):
        project.add(
            encoded(picture((900, 600))) if number < 4 else scan(number % 10), f"scans/A 1_1/{number}.jpg"
        )
    project.add("Erste Seite", "scans/A 1_1/1.txt").add("Die <b>Brücken</b> am Thor", "scans/A 1_1/3.txt")
    project.configure(images={"folder": "scans", "text": True}, site={"language": "en"}).build()
    return project


@pytest.fixture(scope="module")
def aid(volume):
    with plain_file_server(volume.root) as url:
        yield f"{url}output/site/a-1/"


def button(page, name):
    return page.get_by_role("button", name=name)


def expect_page(page, number):
    """The address, the field and the image itself agree."""
    link = page.locator(f"#page-{number} > a").evaluate("link => link.href")
    expect(page.locator(".viewer-sheet img")).to_have_attribute("src", link)
    expect(page.get_by_role("textbox", name="Image")).to_have_value(str(number))
    assert page.url.endswith(f"#page-{number}")


def sheet(page):
    return page.locator(".viewer-sheet").bounding_box()


def test_buttons_keys_and_a_typed_number_turn_the_pages(page, aid):
    page.goto(f"{aid}band.html")
    page.locator("#page-2 a").click()
    expect_page(page, 2)
    for key, number in [("ArrowRight", 3), ("End", 500), ("PageDown", 500), ("PageUp", 499), ("Home", 1)]:
        page.keyboard.press(key)
        expect_page(page, number)
    expect(button(page, "Previous image")).to_be_disabled()
    button(page, "Next image").click()
    expect_page(page, 2)
    for typed, number in [("347", 347), ("nonsense", 347), ("9999", 500)]:
        page.get_by_role("textbox", name="Image").fill(typed)
        page.keyboard.press("Enter")
        expect_page(page, number)


def test_closing_and_going_back_lead_to_the_unit_and_the_last_page_seen(page, aid):
    page.goto(f"{aid}index.html")
    page.goto(f"{aid}band.html")
    for leave in (lambda: page.keyboard.press("Escape"), page.go_back, button(page, "Close").click):
        page.locator("#page-1 a").click()
        page.keyboard.press("ArrowRight")
        leave()
        expect(page).to_have_url(f"{aid}band.html")
        expect(page.locator("#page-2 a")).to_be_focused()
    page.go_forward()
    expect_page(page, 2)
    page.go_back()
    page.go_back()
    expect(page).to_have_url(f"{aid}index.html")


def test_a_volume_of_500_pages_loads_only_what_is_looked_at(page, aid):
    asked = []
    page.on("request", lambda request: asked.append(request.url))
    page.goto(f"{aid}band.html#page-400")
    expect_page(page, 400)
    assert len({url for url in asked if url.endswith(".web.jpg")}) <= 2
    assert len({url for url in asked if url.endswith(".preview.jpg")}) < 20
    page.keyboard.press("Escape")
    expect(page).to_have_url(f"{aid}band.html")
    page.reload()
    page.get_by_text("Further images").click()
    expect(page.locator("#page-13 img")).to_be_visible()


def test_a_pages_address_opens_it_also_from_the_disk(page, aid, volume):
    for address in (f"{aid}band.html", (volume.site / "a-1" / "band.html").as_uri()):
        page.goto(f"{address}#page-250")
        expect_page(page, 250)
        page.keyboard.press("ArrowLeft")
        expect_page(page, 249)
    page.goto(f"{aid}band.html#page-501")
    expect(page.get_by_role("dialog")).to_be_hidden()


def test_zoom_keeps_the_point_under_the_mouse_and_the_image_within_reach(page, aid):
    page.goto(f"{aid}band.html#page-1")
    expect_page(page, 1)
    whole = sheet(page)
    x, y = whole["x"] + whole["width"] * 0.4, whole["y"] + whole["height"] * 0.3
    page.mouse.dblclick(x, y)
    zoomed = sheet(page)
    assert zoomed["width"] == pytest.approx(3 * whole["width"], abs=1)
    assert zoomed["x"] + zoomed["width"] * 0.4 == pytest.approx(x, abs=3)
    page.keyboard.press("ArrowRight")
    assert sheet(page)["x"] == pytest.approx(zoomed["x"] - 80, abs=1)
    page.mouse.down()
    page.mouse.move(x + 3000, y, steps=2)
    page.mouse.up()
    assert sheet(page)["x"] == pytest.approx(0, abs=1)
    expect_page(page, 1)

    page.keyboard.press("0")
    assert sheet(page) == whole
    button(page, "Zoom in").click()
    assert sheet(page)["width"] == pytest.approx(1.5 * whole["width"], abs=1)
    page.keyboard.press("-")
    page.keyboard.press("r")
    assert sheet(page)["height"] / sheet(page)["width"] == pytest.approx(1.5, abs=0.01)
    page.mouse.move(x, y)
    page.mouse.wheel(0, -100)
    expect(page.locator(".viewer-stage.zoomed")).to_be_visible()


def test_fingers_turn_the_page_and_zoom(new_page, aid):
    page = new_page(**PHONE)
    page.goto(f"{aid}band.html")
    page.locator("#page-1 a").tap()
    screen = page.context.new_cdp_session(page)

    def touch(starts, ends):
        for kind, places in (("touchStart", starts), ("touchMove", ends), ("touchEnd", [])):
            points = [{"x": x, "y": 350, "id": number} for number, x in enumerate(places)]
            screen.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": points})

    touch([300], [100])
    expect_page(page, 2)
    touch([150, 250], [100, 300])
    assert sheet(page)["width"] == pytest.approx(2 * 390, abs=2)
    before = sheet(page)["x"]
    touch([300], [200])
    assert sheet(page)["x"] == pytest.approx(before - 100, abs=2)
    expect_page(page, 2)


def test_full_screen_shows_the_viewer_and_ends_with_it(page, aid):
    page.goto(f"{aid}band.html#page-1")
    button(page, "Full screen").click()
    expect(button(page, "Full screen")).to_have_attribute("aria-pressed", "true")
    button(page, "Next image").click()
    expect_page(page, 2)
    button(page, "Close").click()
    page.wait_for_function("!document.fullscreenElement")


def test_a_single_picture_has_its_caption_and_no_paging(page, aid):
    page.goto(f"{aid}urkunde.html#page-1")
    expect(page.locator(".viewer-caption")).to_contain_text("Siegel Rot & <rund>")
    expect(button(page, "Next image")).to_be_hidden()


def test_an_image_that_does_not_load_is_said_to(page, aid):
    page.route("https://images.example.org/**", lambda route: route.fulfill(status=404))
    page.goto(f"{aid}fern.html#page-1")
    expect(page.get_by_text("The image could not be loaded.")).to_be_visible()


def test_without_javascript_links_lead_to_every_page(new_page, aid):
    page = new_page(java_script_enabled=False)
    page.goto(f"{aid}band.html")
    assert page.locator("main img").count() == 12
    page.get_by_text("Further images").click()
    page.get_by_role("link", name="Image 500").click()
    assert page.url.endswith(".web.jpg")
    page.goto(f"{aid}band.html#page-300")
    expect(page.get_by_role("link", name="Image 300")).to_be_in_viewport()


@pytest.mark.parametrize(
    ("scheme", "width"), [("dark", 320), pytest.param("light", 1280, marks=pytest.mark.slow)]
)
def test_neither_previews_nor_viewer_violate_wcag_or_scroll_sideways(new_page, aid, scheme, width):
    page = new_page(color_scheme=scheme, viewport={"width": width, "height": 700})
    faults = []
    for path in ("index.html", "band.html", "urkunde.html#page-1", "band.html#page-1"):
        page.goto(aid + path)
        expect(page.get_by_role("dialog")).to_have_count(path.count("#"))
        for violation in Axe().run(page).response["violations"]:
            faults += [(path, violation["id"], node["html"][:120]) for node in violation["nodes"][:2]]
        if (
            page.evaluate(
                "Math.max(...[...document.querySelectorAll('html, dialog')].map(e => e.scrollWidth))"
            )
            > width
        ):
            faults.append((path, "scrolls sideways"))
    assert faults == []


def test_a_search_hit_shows_the_first_preview(page, aid, volume):
    first = volume.page("a-1/band.html").xpath("//a/@data-preview")[0]
    with publisher_serve(volume.root, "--no-watch") as server:
        for root in (aid.removesuffix("a-1/"), server):
            page.goto(f"{root}search.html?q=Band")
            expect(page.locator(".hits img")).to_have_js_property("src", f"{root}a-1/{first}")
            expect(page.locator(".hits img")).to_have_js_property("naturalWidth", 400)


def test_the_transcript_follows_the_pages_under_a_strict_policy(page, aid):
    def with_policy(route):
        reply = route.fetch()
        route.fulfill(
            response=reply, headers=reply.headers | {"content-security-policy": "default-src 'self'"}
        )

    refusals = []
    page.on(
        "console", lambda message: "Content Security Policy" in message.text and refusals.append(message.text)
    )
    page.route("**/band.html", with_policy)
    page.goto(f"{aid}band.html")
    page.get_by_role("link", name="Read the transcript").click()
    text = page.get_by_role("region", name="Transcript")
    expect(text).to_have_text("Erste Seite")
    expect(page.get_by_text("may have errors")).to_be_visible()
    assert Axe().run(page, context="dialog").violations_count == 0
    page.keyboard.press("ArrowRight")
    expect(text).to_have_text("This page has no transcript.")
    page.keyboard.press("t")
    expect(text).to_be_hidden()
    assert refusals == []


def test_a_hit_opens_its_page_with_the_words_marked_also_from_the_disk(page, volume):
    page.goto(f"{(volume.site / 'a-1' / 'band.html').as_uri()}?q=bruecke+Tor#page-3")
    expect_page(page, 3)
    expect(page.get_by_role("region", name="Transcript")).to_have_text("Die <b>Brücken</b> am Thor")
    expect(page.locator("dialog mark")).to_have_text(["Brücken", "Thor"])
