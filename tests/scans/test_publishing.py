"""What pages, manifests and the delivery get of local images."""

import json

import jsonschema
import pytest

from tests.support import images
from tests.support.images import COPYRIGHT, decoded, encoded, picture, scan, telling, widths_on
from tests.support.project import BASE_URL, NS, SHARED, Project, codes, independent_check
from tests.support.sources import ead, file, fonds

LICENCE = "https://creativecommons.org/licenses/by-sa/4.0/deed.de"
DRAWING = '<svg xmlns="http://www.w3.org/2000/svg"><metadata>xqsecret</metadata></svg>'
FORMS = """<daogrp><daoloc href="small.jpg" role="image_thumb"/><daoloc href="large.jpg" role="image_full"/>
<daoloc href="https://example.org/viewer" role="externer_viewer"/></daogrp>"""
LINKED = {
    "a.jpg": telling("JPEG", orientation=6),
    "b.png": telling("PNG"),
    "c.tif": telling("TIFF"),
    "d.webp": telling("WEBP"),
    "e.svg": DRAWING.encode(),
    "pages.tif": encoded(kind="TIFF", append_images=[picture((61, 40)), picture((62, 40))]),
    "cut.jpg": encoded(picture((600, 400)))[:2000],
    "empty.tif": b"II*\0",
    "huge.png": images.png_that_claims(70_000, 70_000),
}


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    project = Project(tmp_path_factory.mktemp("images"))
    units = [file(name, ref=f"A 1/{n}", years=(1900, 1901), scan=name) for n, name in enumerate(LINKED)]
    units += [file("Formen", extra=FORMS), file("Fern", scan="https://example.org/fern.jpg")]
    project.add(ead(fonds("F", *units, ref="A 1"))).add(scan(1), "small.jpg").add(scan(2), "large.jpg")
    for name, data in LINKED.items():
        project.add(data, name)
    project.add("![Saal](a.jpg) ![Plan](c.tif)", "index.md")
    project.configure(site={"logo": "content/b.png"}, ddb={"object_licence": LICENCE})
    project.report = project.build()
    project.pages = project.urls()
    return project


def test_nothing_embedded_reaches_the_site_by_any_way_but_the_copyright_line(built):
    assert built.holding("xqsecret") == []
    copies = [*built.site.glob("**/media/[abcd]-*"), built.site / "assets" / "logo.png"]
    assert len(copies) == 4 * 3 + 4 + 1
    assert {images.copyright_of(path.read_bytes()) for path in copies} == {COPYRIGHT}


def test_a_linked_file_is_offered_beside_its_derivatives(built):
    page = built.page(built.pages["a.jpg"])
    (original,) = page.xpath("//figcaption/a/@href")
    assert page.xpath("//a[@data-preview]/@href") == [original.replace(".jpg", ".web.jpg")]
    assert widths_on(built, built.pages["a.jpg"]) == [40]


def test_a_tiff_gives_a_picture_for_each_page_and_the_forms_of_one_object_give_one(built):
    assert widths_on(built, built.pages["pages.tif"]) == [60, 61, 62]
    assert widths_on(built, built.pages["Formen"]) == [62]
    assert "https://example.org/viewer" in built.page(built.pages["Formen"]).xpath("//a/@href")


def test_a_text_page_shows_a_tiff_as_a_jpeg(built):
    sources = built.page("index.html").xpath("//main//img[@alt='Saal' or @alt='Plan']/@src")
    assert [decoded((built.site / source).read_bytes()).format for source in sources] == ["JPEG", "JPEG"]


def test_a_broken_or_huge_image_is_named_and_not_shown(built):
    expected = [
        ("broken-image", "content/cut.jpg"),
        ("broken-image", "content/empty.tif"),
        ("huge-image", "content/huge.png"),
    ]
    for report in (built.report, built.check()):
        assert [(p.code, p.file) for p in report.problems if p.code.endswith("-image")] == expected
    assert any("70,000 × 70,000" in problem.message for problem in built.report.problems)
    for name in ("cut.jpg", "empty.tif", "huge.png"):
        assert built.page(built.pages[name]).xpath("//main//img") == []


def test_a_list_shows_previews_of_local_images_alone(built):
    previews = built.page("a-1/index.html").xpath("//main//li//img/@src")
    assert [name.partition(".")[2] for name in previews] == [
        *["preview.jpg"] * 4,
        "svg",
        *["preview.jpg"] * 2,
    ]


def test_the_ddb_gets_jpeg_as_the_image(built):
    places = built.findbuecher()[0].xpath("//e:daoloc[@x:role='image_full']/@x:href", namespaces=NS)
    local = [built.site / url.removeprefix(BASE_URL) for url in places if url.startswith(BASE_URL)]
    assert [decoded(path.read_bytes()).format for path in local] == ["JPEG"] * 8


def manifests(project):
    return {path: json.loads(path.read_bytes()) for path in project.site.rglob("manifest.json")}


def test_a_manifest_describes_the_unit_and_its_pages(built):
    page = built.pages["pages.tif"]
    (address,) = built.page(page).xpath("//a[@type='application/ld+json']/@href")
    manifest = manifests(built)[built.site / "a-1" / address]
    assert (manifest["id"], manifest["homepage"][0]["id"]) == (f"{BASE_URL}a-1/{address}", BASE_URL + page)
    assert list(manifest["label"].values()) == [["pages.tif"]]
    assert list(manifest["requiredStatement"]["value"].values()) == [["Testarchiv, A 1/5"]]
    assert manifest["rights"] == "http://creativecommons.org/licenses/by-sa/4.0/"
    assert len({canvas["id"] for canvas in manifest["items"]}) == 3
    for canvas in manifest["items"]:
        painting = canvas["items"][0]["items"][0]
        image = decoded((built.site / painting["body"]["id"].removeprefix(BASE_URL)).read_bytes())
        assert (canvas["width"], canvas["height"], canvas["id"]) == (*image.size, painting["target"])


@pytest.mark.shared
def test_the_manifests_the_site_and_the_delivery_are_valid(built):
    validator = jsonschema.Draft7Validator(json.loads((SHARED / "schemas/iiif/iiif_3_0.json").read_bytes()))
    assert len(manifests(built)) == 6
    for manifest in manifests(built).values():
        validator.validate(manifest)
    independent_check("check-site", built.site)
    independent_check("check-delivery", built.output / "ddb")


def test_without_a_web_address_there_are_no_manifests_and_a_note_says_so(project):
    project.add(ead(fonds("F", scan="a.jpg"))).add(scan(), "a.jpg").configure(site={"base_url": None})
    assert "no-manifests" in codes(project.build(strict=True), "note")
    assert project.holding("manifest.json") == []
