import re
from urllib.parse import parse_qs, urlsplit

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
    expect(tree.get_by_text("<b>Kraut</b>")).to_be_visible()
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


def test_the_order_list_is_kept_sent_and_emptied(page, site):
    for path in ("a-2/wehr.html", "lang/awkward.html", "lang/u1.html"):
        page.goto(site + path)
        page.locator("[data-order]").click()
    expect(page.locator("[data-order]")).to_have_attribute("aria-pressed", "true")
    page.get_by_role("link", name="Bestellliste 3").click()
    page.get_by_role("button", name="Entfernen: Band 1").click()
    expect(page.locator("[data-order-list] li")).to_have_text(
        ["A 2/3, Karton 2Mühlenwehr und MühlgrabenEntfernen", re.compile("<b>Kraut</b>")]
    )
    mail = urlsplit(page.locator("[data-order-mail]").get_attribute("href"))
    assert (mail.path, sorted(parse_qs(mail.query))) == ("archiv@example.org", ["body", "subject"])
    assert all(text in parse_qs(mail.query)["body"][0] for text in ("& Rüben?cc=x", f"{site}a-2/wehr.html"))
    page.get_by_role("button", name="Liste leeren").click()
    expect(page.locator("[data-order-empty]")).to_be_visible()


def test_the_citation_is_copied_with_its_permalink(new_page, site):
    page = new_page(permissions=["clipboard-read", "clipboard-write"])
    page.goto(f"{site}a-2/wehr.html")
    page.get_by_role("button", name="Kopieren").click()
    expect(page.get_by_role("button", name="Kopiert")).to_be_visible()
    assert page.evaluate("navigator.clipboard.readText()") == (
        "Testarchiv, A 2/3, Karton 2, Mühlenwehr und Mühlgraben (1881-1927). "
        "https://findbuch.example.org/output/site/a-2/wehr.html"
    )
