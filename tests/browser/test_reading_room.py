import pytest
from playwright.sync_api import expect

from tests.support.servers import publisher_serve
from tests.support.sources import ead, file, fonds


def test_staff_find_a_withheld_unit_with_its_reason_and_the_public_cannot(page, staff):
    page.goto(staff)
    expect(page.locator(".staff-banner")).to_contain_text("nur für Mitarbeitende")
    page.get_by_placeholder("Stichwort").fill("Quandtberg")
    page.keyboard.press("Enter")
    page.locator("#hits h2 a").click()
    expect(page.locator("#decision")).to_have_text("Nicht online")
    expect(page.locator("[data-reason]")).to_have_text("Sie steht unter Datenschutz.")
    address = page.url.replace(staff, f"{staff}public/")

    page.locator("[data-public]").click()
    expect(page.locator("h1")).to_have_text("Einzelfallakten")
    expect(page.locator(".staff-banner")).to_have_count(0)
    page.locator("header input").fill("Quandtberg")
    page.keyboard.press("Enter")
    expect(page.locator("#total")).to_have_text("0 Treffer")
    assert page.goto(address).status == 404


def test_the_overview_leads_to_what_opens_soon(page, staff):
    page.goto(f"{staff}staff/opening.html")
    expect(page.locator(".units li")).to_have_count(1)
    page.get_by_role("link", name="Protokolle des Magistrats").click()
    expect(page.locator(".decision")).to_contain_text("1. Januar 2027")


def test_the_order_slip_prints_alone(page, staff):
    page.goto(f"{staff}a-2/wehr.html")
    page.evaluate("window.print = () => {}; 0")
    page.get_by_role("button", name="Bestellschein drucken").click()
    page.emulate_media(media="print")
    for text in ("A 2/3", "Karton 2", "Magazin 1, Regal 12", "Frei zugänglich"):
        expect(page.locator(".slip").get_by_text(text)).to_be_visible()
    expect(page.locator("h1")).to_be_hidden()


@pytest.mark.parametrize("view", [[], ["--staff"]], ids=["public", "staff"])
def test_the_page_reloads_after_an_edit_and_survives_a_broken_file(page, project, view):
    source = ead(fonds("F", file("Before", id="a")))
    with publisher_serve(project.add(source).root, *view) as url:
        page.goto(f"{url}f/a.html")
        project.add(source.replace("Before", "After"))
        expect(page.locator("h1")).to_have_text("After")

        project.add(source[:-20])
        expect(page.get_by_role("alert")).to_contain_text("content/aid.xml, line")
        expect(page.locator("h1")).to_have_text("After")

        (project.root / "own" / "parts").mkdir(parents=True)
        project.add(source).configure(site={"title": "Renamed", "theme": "own"})
        expect(page.locator(".brand")).to_have_text("Renamed")
        expect(page.get_by_role("alert")).to_have_count(0)

        (project.root / "own" / "parts" / "footer.html").write_text("<footer>Own</footer>")
        expect(page.locator("footer")).to_have_text("Own")
