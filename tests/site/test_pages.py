import hashlib
import json

import pytest
from lxml import etree
from pypdf import PdfReader

from publisher.site.pages import sitemaps
from publisher.site.theming.colours import colour_sheet, contrast
from tests.support.project import BASE_URL, SHARED, codes
from tests.support.sources import ead, file, fonds, series

MARKUP = "</script><img src=x onerror=\"alert(1)\"> {{ 7*7 }} #strong[b] $x$ & 'q'"


def test_a_page_has_its_breadcrumb_children_and_neighbours(project):
    units = [
        series("R"),
        series(
            "S",
            file(
                "A", ref="A 1", years=(2020, 2020), retention=30, extra='<container type="box">3</container>'
            ),
        ),
        series("T"),
    ]
    page = project.add(ead(fonds("F", *units))).build() and project.page_of("S")
    assert page.xpath("//nav[@class='breadcrumb']//a/text()") == ["Bestände", "F"]
    assert page.xpath("//a[@rel='prev' or @rel='next']/bdi/text()") == ["R", "T"]
    assert (
        page.xpath("normalize-space(//ol[@data-children]/li)") == "A 1 A Gesperrt Box 3 2020-2020 Bestellen"
    )
    assert page.xpath("//link[@rel='canonical']/@href") == [BASE_URL + project.urls()["S"]]


@pytest.mark.parametrize("count", [2000, pytest.param(13_000, marks=pytest.mark.slow)])
def test_pages_do_not_grow_with_the_number_of_siblings(project, count):
    title = "Schriftwechsel mit dem Regierungspräsidium über die Unterhaltung der Brücken und Stege, Band {}"
    units = [
        file(title.format(n), ref=f"A 1/{n}", years=(1900, 1910), person=f"Name {n % 7}")
        for n in range(count)
    ]
    project.add(ead(fonds("F", series("S", *units, id="s")))).build()
    sizes = {
        path.name: path.stat().st_size for path in project.site.rglob("*.html") if path.name != "print.html"
    }
    assert len(sizes) > count
    assert max(sizes.values()) < 150_000
    assert project.page(f"f/s.{count // 100}.html").xpath("//ol[@data-children]/li[last()]//a/text()") == [
        title.format(count - 1)
    ]


def test_an_archives_text_stays_text(project):
    node = file(MARKUP, ref=MARKUP, id="a", text=MARKUP, person=MARKUP, scan='https://example.org/"><b>.jpg')
    project.configure(site={"title": MARKUP, "pdf": True}).add(
        ead(fonds(MARKUP, node, id="f")), "<b>/aid.xml"
    )
    project.add(f"# {MARKUP}\n\n{MARKUP} [x](javascript:alert(1)) ![y](data:text/html,x)", "page.md").build()
    for path in project.site.rglob("*.html"):
        page = project.page(path)
        assert not page.xpath(
            "//*[@onerror] | //a[starts-with(@href, 'javascript')] | //img[@src='x' or starts-with(@src, "
            "'data')]"
        )
        assert page.findtext(".//title").endswith(MARKUP)
    page = project.page("f/a.html")
    assert (
        page.findtext(".//h1")
        == json.loads(page.findtext(".//script[@type='application/ld+json']"))["name"]
        == MARKUP
    )
    assert "#strong[b] $x$" in " ".join(
        PdfReader(project.site / "f" / "finding-aid.pdf").pages[2].extract_text().split()
    )


def test_the_indexes_gather_terms_across_finding_aids_with_authority_links(project):
    term = (
        '<controlaccess><persname source="gnd" authfilenumber="118540238">Ölmann</persname><geogname>'
        "Ort</geogname></controlaccess>"
    )
    project.add(ead(fonds("F", file("A", extra=term), person="Zeller"))).add(
        ead(fonds("G", extra=term)), "g.xml"
    ).build()
    page = project.page("indexes/persons.html")
    assert [" ".join(part.text_content().split()) for part in page.xpath("//main//dl/*")] == [
        "Ölmann GND",
        "F: A",
        "G",
        "Zeller",
        "F",
    ]
    assert page.xpath("//a[@class='authority']/@href") == ["https://d-nb.info/gnd/118540238"]
    assert project.page("indexes/places.html").xpath("//dt/text()") == ["Ort"]


def test_the_chart_counts_units_in_every_decade_that_they_touch(project):
    project.add(
        ead(
            fonds(
                "F",
                file("A", years=(1901, 1915)),
                file("B", years=(1919, 1919)),
                file("C", years=(1930, 1930)),
            )
        )
    ).build()
    assert project.page_of("F").xpath("//figure[@class='chart']//li/text()") == [
        "1900–1909: 1",
        "1910–1919: 2",
        "1920–1929: 0",
        "1930–1939: 1",
    ]


def test_a_gallery_has_captions_rights_and_links_to_viewers(project):
    objects = """<daogrp><daodesc><p>Caption</p></daodesc><daoloc href="https://example.org/a.jpg"/>
<daoloc role="METS" href="https://example.org/m"/><daoloc href="https://example.org/iiif/1/manifest"/></daogrp>"""
    project.configure(ddb={"object_licence": "https://creativecommons.org/licenses/by/4.0/"}).add(
        ead(fonds("F", extra=objects))
    ).build()
    page = project.page_of("F")
    assert page.xpath("normalize-space(//figcaption)") == "Caption METS IIIF"
    assert page.xpath("//p[@class='rights']/a/text()") == ["CC BY 4.0"]


def test_right_to_left_text_is_marked_even_after_a_latin_code(project):
    project.add(ead(fonds("M.19 אוסף המועצה היהודית", id="f", text="M.19 אוסף המועצה"))).build()
    assert project.page("f/index.html").xpath("//h1/@dir | //dd/p/@dir") == ["rtl", "rtl"]


def test_markdown_pages_link_to_each_other_to_finding_aids_and_to_images(project):
    project.add(ead(fonds("F"))).add("<svg/>", "img/a.svg").add(
        "# Öffnungszeiten\n\n# Second".encode("cp1252"), "02 zeiten.md"
    )
    report = project.add(
        "[a](02%20zeiten.md#x) [b](aid.xml) [c](nowhere.md) ![d](img/a.svg) <!-- xqsecret -->", "index.md"
    ).build()
    start = project.page("index.html")
    assert start.xpath("//div[@class='prose']//a/@href") == ["zeiten.html#x", "f/index.html"]
    assert (project.site / start.xpath("//main//img/@src")[0]).read_text() == "<svg/>"
    assert project.page("zeiten.html").xpath("//h1/text()") == ["Öffnungszeiten"]
    assert (codes(report), project.holding("xqsecret")) == (["broken-link"], [])


def test_the_site_lists_the_delivery_with_dates_and_checksums(project):
    project.add(ead(fonds("F"))).build()
    files = project.files()
    entries = json.loads(files["site/ddb/index.json"])["files"]
    assert [(entry["url"], entry["changed"]) for entry in entries] == [
        ("holdings/ead.xml", "2026-12-20"),
        ("f/ead.xml", "2026-12-20"),
    ]
    for entry in entries:
        data = files[f"site/{entry['url']}"]
        assert (data, hashlib.sha256(data).hexdigest()) == (
            files[f"ddb/{entry['kind']}/{entry['id']}.xml"],
            entry["sha256"],
        )


@pytest.mark.shared
def test_sitemaps_are_split_and_valid(project, monkeypatch):
    monkeypatch.setattr(sitemaps, "MOST_URLS", 10)
    project.add(ead(fonds("F", *(file(f"U{n}") for n in range(20))))).build()
    schema = etree.XMLSchema(file=str(SHARED / "schemas" / "sitemap.xsd"))
    parts = [
        etree.parse(project.site / url.text.removeprefix(BASE_URL))
        for url in etree.parse(project.site / "sitemap.xml").iter("{*}loc")
    ]
    assert all(map(schema.validate, parts))
    assert sum(len(part.getroot()) for part in parts) == 27
    assert len(parts) > 2
    assert {BASE_URL + url for url in project.urls().values()} <= {
        url.text for part in parts for url in part.iter("{*}loc")
    }


def test_a_page_that_goes_changes_one_sitemap():
    paths = [f"{folder}/{number}.html" for folder in range(90) for number in range(100)]
    before, after = (dict(sitemaps.sitemaps(BASE_URL, own)) for own in (paths, paths[1:]))
    assert sum(after[name] != before[name] for name in before) == 1 < len(before) - 4


@pytest.mark.parametrize("colour", ["#ff0", "#000000", "#ffffff", "#1f4e6b"])
def test_any_colour_is_made_readable(colour):
    light, dark = (tuple(bytes.fromhex(part[:6])) for part in colour_sheet(colour).decode().split("#")[1:])
    assert min(contrast(light, (0xFC, 0xFB, 0xF8)), contrast(dark, (0x18, 0x1B, 0x1E))) >= 4.5
