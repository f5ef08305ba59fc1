"""Which files are one page, in which order pages come, and what they are called."""

import pytest
from PIL import ImageEnhance, ImageFilter

from publisher.scans.images.likeness import are_alike, outline
from publisher.scans.matching.names import labels, without_code
from tests.support.images import decoded, encoded, scan, widths_on, written_page
from tests.support.project import Project
from tests.support.sources import ead, file, fonds

PAGE = written_page()


def copy(width, kind="JPEG", **options):
    return encoded(written_page(size=(width, width * 7 // 5), **options), kind)


FILES = {
    "A 1_1/master/1.tif": copy(600, "TIFF"),
    "A 1_1/jpg/001.jpg": copy(400),
    "A 1_1/thumbs/1_thumb.jpg": copy(100),
    "A 1_1/master/2.tif": copy(610, "TIFF", seed=2),
    "A 1_1/jpg/003.jpg": copy(410, seed=3),
    "TIFF 600dpi/A 1_2_001.tif": copy(300, "TIFF"),
    "Web/A 1_2_001_web.jpg": copy(500),
    "A 1_3/1.jpg": copy(400, covered="black"),
    "A 1_3/master/1.tif": copy(600, "TIFF"),
    "A 1_3/2.jpg": b"broken, and perhaps the redacted one",
    "A 1_3/2.tif": copy(600, "TIFF", seed=2),
    "A 1_3/3.jpg": copy(300, seed=3),
    "A 1_3/3.tif": b"broken",
    "Lieferung 1/A 1_4/1.jpg": scan(1),
    "Lieferung 2/A 1_4/1.jpg": scan(2),
    **{f"A 1_5_{page}.jpg": scan(n) for n, page in enumerate(["II", "V", "IX", "2r", "2v", "10r"])},
    **{f"A 1_6/{page}.jpg": scan(n) for n, page in enumerate(["Foto Vorderseite", "Foto Rückseite"])},
}


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    project = Project(tmp_path_factory.mktemp("pages")).configure(images={"folder": "scans"})
    project.add(ead(fonds("F", *(file(f"Akte {n}", ref=f"A 1/{n}") for n in range(1, 7)), ref="A 1")))
    for name, data in FILES.items():
        project.add(data, f"scans/{name}")
    project.report = project.build()
    project.pages = project.urls()
    return project


@pytest.mark.parametrize(
    ("unit", "widths"),
    [
        pytest.param(1, [600, 610, 410], id="master, copy and thumbnail are one page"),
        pytest.param(2, [500], id="the largest is the best"),
        pytest.param(3, [400, 300], id="a master that may show more is not used"),
        pytest.param(4, [61, 62], id="other folders hold other pages"),
        pytest.param(5, [60, 61, 62, 63, 64, 65], id="Roman numerals, recto and verso"),
        pytest.param(6, [60, 61], id="the front comes first"),
    ],
)
def test_the_pages_of_a_unit(built, unit, widths):
    assert widths_on(built, built.pages[f"Akte {unit}"]) == widths


def test_a_folio_is_shown_on_the_page_and_in_the_manifest(built):
    captions = [own.text_content().strip() for own in built.page(built.pages["Akte 5"]).iter("figcaption")]
    assert captions == ["II", "V", "IX", "2r", "2v", "10r"]
    assert '"label":{"none":["10r"]}' in next(built.site.glob("a-1/iiif/a-1-5*/manifest.json")).read_text(
        "utf-8"
    )


@pytest.mark.parametrize(
    ("names", "expected"),
    [
        (["A 1_2_001", "a1-2 (2)"], ["", ""]),
        (["A 1_2r", "A 1_2_v_master"], ["recto", "verso"]),
        (["0012r", "0012v", "fol. 013"], ["12r", "12v", "fol. 13"]),
        (["IMG_4711", "DSC04712", "3f2a9c0e-77b1-4c1d-9e55-0a1b2c3d4e5f"], ["", "", ""]),
        (["FRAN_0011_11086_L", "FRAN_0011_11087_L"], ["", ""]),
        (["Seite 1", "Seite 17"], ["", "Seite 17"]),
        (["00_Umschlag", "Brief vom 01.05.1920", "3"], ["0 Umschlag", "Brief vom 01.05.1920", ""]),
        (["Großes Siegel", "Siegel klein", "Max Weber"], ["Großes Siegel", "Siegel klein", "Max Weber"]),
    ],
)
def test_a_label_says_more_than_a_count(names, expected):
    assert labels([without_code(name, ["A 1/2"]) for name in names]) == expected


@pytest.mark.parametrize("width", [600, 200])
@pytest.mark.parametrize(
    ("other", "is_alike"),
    [
        pytest.param(PAGE.convert("L"), True, id="grey"),
        pytest.param(PAGE.filter(ImageFilter.UnsharpMask()), True, id="sharpened"),
        pytest.param(
            ImageEnhance.Contrast(ImageEnhance.Brightness(PAGE).enhance(1.06)).enhance(1.1), True, id="levels"
        ),
        pytest.param(written_page(covered="black"), False, id="a black bar"),
        pytest.param(written_page(covered="white"), False, id="a white bar"),
        pytest.param(written_page(covered=(235, 228, 210)), False, id="a word erased"),
        pytest.param(written_page(seed=1), False, id="another page"),
    ],
)
def test_copies_are_alike_unless_a_word_is_covered(other, is_alike, width):
    smaller = decoded(encoded(other.resize((width, width * 7 // 5)), quality=70))
    assert are_alike(outline(smaller), outline(PAGE)) == is_alike
