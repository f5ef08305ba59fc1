import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from publisher.wording import Wording
from publisher.wording.labels import FIELDS
from tests.browser.test_accessibility import WCAG_22_AA
from tests.site.test_reading import ENGLISH, GERMAN
from tests.support.project import Project


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    project = Project(tmp_path_factory.mktemp("texts"))
    linked = GERMAN.replace("</custodhist>", '<p><ref target="a">Tagebuch</ref></p></custodhist>')
    project.add(linked, "nl.xml").add(ENGLISH, "ms.xml").build()
    return project.site.as_uri()


def is_cut(text):
    return text.evaluate("(text) => text.scrollHeight > text.clientHeight")


@pytest.mark.parametrize("has_scripts", [True, False])
def test_a_long_text_unfolds_by_its_button_or_a_link_and_prints_whole(new_page, folder, has_scripts):
    page = new_page(java_script_enabled=has_scripts)
    page.goto(f"{folder}/nl/index.html")
    life, history = page.locator(".folded").all()
    assert (is_cut(life), is_cut(history)) == (True, True)
    page.get_by_text("Weiterlesen").last.click()
    assert (is_cut(life), is_cut(history)) == (True, False)
    page.get_by_text("Weniger zeigen").last.click()
    page.get_by_role("link", name="Jugend & Studium").click()
    expect(page.locator(".subhead")).to_be_in_viewport()
    assert (is_cut(life), is_cut(history)) == (False, True)
    page.emulate_media(media="print")
    assert not is_cut(history)


def test_the_keyboard_unfolds_what_it_reaches(page, folder):
    page.goto(f"{folder}/nl/index.html")
    page.locator(".unfold summary").first.focus()
    page.keyboard.press("Tab")
    expect(page.locator(":focus")).to_have_text("Tagebuch")
    expect(page.locator(".unfold").last).to_have_attribute("open", "")


@pytest.mark.parametrize(("scheme", "width"), [("light", 1280), ("dark", 390)])
def test_folds_rows_and_the_order_form_violate_no_wcag_rule(new_page, folder, scheme, width):
    page = new_page(color_scheme=scheme, viewport={"width": width, "height": 800})
    faults = []
    for path, button in (
        ("nl/index.html", ".unfold summary"),
        ("nl/s.html", "[data-order]"),
        ("ms/s.html", ".tree-switch summary:visible, [data-order]"),
        ("order.html", "textarea"),
    ):
        page.goto(f"{folder}/{path}")
        page.wait_for_selector("[role=tree], [data-order-list] li", state="attached")
        page.locator(button).first.click()
        for violation in Axe().run(page, options=WCAG_22_AA).response["violations"]:
            faults += [(path, violation["id"], node["html"][:120]) for node in violation["nodes"]]
        assert page.evaluate("document.documentElement.scrollWidth") <= width
    assert faults == []


@pytest.mark.parametrize("language", ["de", "fr", "it"])
def test_no_word_of_a_label_is_too_wide_for_its_column(page, folder, language):
    labels = map(Wording(language).field, FIELDS)
    page.goto(f"{folder}/nl/index.html")
    too_wide = page.locator(".fields > dt").first.evaluate(
        """(label, words) => words.filter((word) => {
            label.innerHTML = `<span style="white-space: nowrap">${word}</span>`;
            return label.firstChild.offsetWidth > label.clientWidth;
        })""",
        [word for label in labels for word in label.split()],
    )
    assert too_wide == []
