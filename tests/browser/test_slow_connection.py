"""A page shows before its scripts arrive. Nothing that a reader does in between may be lost."""

from contextlib import contextmanager

import pytest
from playwright.sync_api import expect


@contextmanager
def before_the_scripts(page, address):
    held = []
    page.route("**/assets/**/*.js", lambda route: route.continue_() if held is None else held.append(route))
    page.goto(address, wait_until="commit")
    page.wait_for_selector("footer")
    while not held:
        page.wait_for_timeout(10)
    yield
    routes, held = held, None
    for route in routes:
        route.continue_()
    page.wait_for_load_state()


def test_an_order_chosen_early_is_applied_and_can_be_left_again(page, engine):
    with before_the_scripts(page, f"{engine}?q=Mühle OR Brücke&from=1860&to=1869&sort=oldest"):
        page.get_by_label("Sortierung").select_option("newest")
    expect(page.locator("#hits h2")).to_have_text(["Feuerwehrreglement", "Alte Mühle"])
    page.wait_for_load_state()  # or the next page would take this one's place in the history
    page.get_by_label("Sortierung").select_option("title")
    expect(page.locator("#hits h2")).to_have_text(["Alte Mühle", "Feuerwehrreglement"])
    page.go_back()
    expect(page.locator("#hits h2")).to_have_text(["Feuerwehrreglement", "Alte Mühle"])
    expect(page.get_by_label("Sortierung")).to_have_value("newest")


def test_words_typed_early_stay_in_the_search_field(page, engine):
    with before_the_scripts(page, f"{engine}?q=Mühle&to=1900"):
        page.locator("#search [name=q]").fill("Brücke")
    page.wait_for_selector("[data-total]")
    expect(page.locator("#search [name=q]")).to_have_value("Brücke")
    expect(page.locator("#search [name=to]")).to_have_value("1900")


def test_the_keyboard_keeps_its_place_when_the_whole_tree_arrives(page, site):
    with before_the_scripts(page, f"{site}lang/u150.html"):
        page.locator(".tree").get_by_text("Band 151").focus()
    expect(page.get_by_role("tree").locator(":focus")).to_have_text("L 151 Band 151")


@pytest.mark.parametrize("path", ["a-2/wehr.html", "a-2/print.html", "order.html"])
def test_no_button_shows_before_it_works(page, staff, path):
    with before_the_scripts(page, staff + path):
        assert page.locator("button:visible:not(form *)").all_text_contents() == []
