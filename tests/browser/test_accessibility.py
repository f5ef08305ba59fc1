import pytest
from axe_playwright_python.sync_playwright import Axe

WCAG_22_AA = {"runOnly": {"type": "tag", "values": ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa", "wcag22aa"]}}
PUBLIC = [
    "index.html",
    "benutzung.html",
    "holdings/index.html",
    "a-2/index.html",
    "a-2/neubau-bruecke.html",
    "a-2/print.html",
    "a-1/index.html",
    "lang/s.2.html",
    "lang/awkward.html",
    "indexes/persons.html",
    "ddb/index.html",
    "search.html?q=Band OR Mühle&level=file",
    "order.html",
    "404.html",
]
STAFF = [
    "a-2/wehr.html",
    "staff/withheld.html",
    "staff/opening.html",
    "search.html?q=Band OR Vormundschaft",
    "search.html?q=Mülhe",
]


@pytest.mark.parametrize(
    ("scheme", "width"),
    [
        ("dark", 360),
        pytest.param("light", 1280, marks=pytest.mark.slow),
        pytest.param("light", 360, marks=pytest.mark.slow),
        pytest.param("dark", 1280, marks=pytest.mark.slow),
    ],
)
def test_no_kind_of_page_violates_wcag_or_scrolls_sideways(new_page, sample, site, staff, scheme, width):
    page = new_page(color_scheme=scheme, viewport={"width": width, "height": 800})
    page.goto(f"{site}lang/awkward.html")
    page.locator("[data-order]").click()
    urls = sample.urls()
    withheld = next(sample.staff_site.glob("a-3/a-3-2-1*")).relative_to(sample.staff_site)
    addresses = [site + path for path in (*PUBLIC, urls["Schulentwicklungsplan"])]
    addresses += [f"{staff}{path}" for path in (*STAFF, withheld, urls["Einzelfallakten"])]
    faults = []
    for address in addresses:
        page.goto(address)
        if page.locator("[data-tree], #total").count():
            page.wait_for_selector("[role=tree], [data-total]", state="attached")
        for violation in Axe().run(page, options=WCAG_22_AA).response["violations"]:
            faults += [(address, violation["id"], node["html"][:120]) for node in violation["nodes"][:2]]
        if page.evaluate("document.documentElement.scrollWidth") > width:
            faults.append((address, "scrolls sideways"))
    assert faults == []
