import pytest
from playwright.sync_api import expect


def test_all_browsing_works_without_javascript_from_a_folder(new_page, sample):
    page = new_page(java_script_enabled=False)
    page.goto((sample.site / "index.html").as_uri())
    for name in ("Lang", "Bände", "3", "Band 249"):
        page.locator("main").get_by_role("link", name=name, exact=True).click()
    page.locator("[rel=prev]").click()
    expect(page.locator("h1")).to_have_text("Band 248")
    expect(page.locator(".tree [aria-current]")).to_have_text("Band 248")
    page.locator(".breadcrumb").get_by_role("link", name="Lang").click()
    page.get_by_role("link", name="Druckansicht").click()
    expect(page.locator(".record")).to_have_count(251)


def test_the_tree_opens_to_the_current_unit_and_loads_the_rest_as_needed(page, site):
    fetched = []
    page.on(
        "request",
        lambda request: request.resource_type == "fetch" and fetched.append(request.url.rpartition("/")[2]),
    )
    page.goto(f"{site}lang/u150.html")
    tree = page.get_by_role("tree")
    expect(tree.locator("[aria-current]")).to_have_text("L 150 Band 150")
    expect(tree.locator("[aria-current]")).to_be_in_viewport()
    assert sorted(fetched) == ["index.html", "s.2.html"]
    tree.get_by_text("Weitere Einheiten zeigen").click()
    expect(tree.get_by_text("Band 249")).to_be_attached()
    tree.get_by_role("treeitem", name="Anderes").locator(".toggle").click()
    expect(tree.get_by_text("Kraut")).to_be_visible()
    assert page.url.endswith("u150.html")


def test_the_tree_works_by_keyboard(page, site):
    page.goto(f"{site}a-2/wehr.html")
    page.get_by_role("tree").locator("[tabindex='0']").focus()
    for key, name in [
        ("ArrowUp", "Neubau"),
        ("ArrowLeft", "Brücken"),
        ("ArrowLeft", "Brücken"),
        ("ArrowDown", "Hochbau"),
        ("ArrowRight", "Hochbau"),
    ]:
        page.keyboard.press(key)
        expect(page.locator(":focus")).to_contain_text(name)
    expect(page.locator(":focus")).to_have_attribute("aria-expanded", "true")
    page.keyboard.press("ArrowRight")
    page.keyboard.press("Enter")
    expect(page.locator("h1")).to_have_text("Erweiterung des Rathauses")


def test_the_citation_is_copied_with_its_permalink(new_page, site):
    page = new_page(permissions=["clipboard-read", "clipboard-write"])
    page.goto(f"{site}a-2/wehr.html")
    page.get_by_role("button", name="Kopieren").click()
    expect(page.get_by_role("button", name="Kopiert")).to_be_visible()
    assert page.evaluate("navigator.clipboard.readText()") == (
        "Testarchiv, A 2/3, Karton 2, Mühlenwehr und Mühlgraben (1881-1927). "
        "https://findbuch.example.org/output/site/a-2/wehr.html"
    )


def test_the_whole_tree_works_from_a_folder(page, sample):
    page.goto((sample.site / "lang" / "u150.html").as_uri())
    tree = page.get_by_role("tree")
    expect(tree.locator("[aria-current]")).to_have_text("L 150 Band 150")
    tree.get_by_role("treeitem", name="Anderes").locator(".toggle").click()
    expect(tree.get_by_text("Kraut")).to_be_visible()
    expect(page.locator("iframe")).to_have_count(0)


@pytest.mark.parametrize("has_scripts", [True, False])
def test_on_a_phone_search_and_tree_are_at_the_top(new_page, site, has_scripts):
    page = new_page(viewport={"width": 390, "height": 700}, java_script_enabled=has_scripts)
    page.goto(f"{site}lang/s.2.html")
    for part in (page.get_by_placeholder("In diesem Findbuch suchen"), page.locator("h1")):
        expect(part).to_be_in_viewport(ratio=1)
    expect(page.locator(".tree")).to_be_hidden()
    page.locator("summary", has_text="Baumansicht").click()
    expect(page.locator(".tree [aria-current]")).to_be_in_viewport()


def test_the_columns_of_the_start_page_are_aligned(page, site):
    page.goto(f"{site}index.html")
    lefts = page.locator(".units .name").evaluate_all("(all) => all.map((name) => name.offsetLeft)")
    assert (len(lefts) > 3, len(set(lefts))) == (True, 1)
