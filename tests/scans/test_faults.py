"""The rows of ../shared/faults/scans/expected.tsv, and the real texts in ../shared/samples."""

import shutil

import pytest

from tests.support.images import decoded, is_near, scan, widths_on
from tests.support.project import SHARED, codes
from tests.support.sources import ead, file, fonds

pytestmark = pytest.mark.shared


@pytest.fixture
def case(project):
    def build(name):
        shutil.copytree(SHARED / "faults" / "scans" / name, project.root, dirs_exist_ok=True)
        report = project.build()
        units = [unit for unit in project.check().units if unit.url and unit.reference]
        return report, {unit.reference: unit.url for unit in units}

    return build


def images_on(project, page):
    addresses = project.page(page).xpath("//a[@data-preview]/@href")
    return [decoded(((project.site / page).parent / address).read_bytes()) for address in addresses]


def test_linked_file_names(project, case):
    report, pages = case("linked-file-names")
    assert codes(report) == []
    assert [len(widths_on(project, pages[f"A {n}"])) for n in range(1, 6)] == [1] * 5

    shutil.rmtree(project.content / "Bilder")
    missing = [problem.line for problem in project.build().problems if problem.code == "missing-object"]
    assert missing == [2, 3, 4, 6]


def test_jpeg2000(project, case):
    report, pages = case("jpeg2000")
    assert codes(report) == []
    assert [widths_on(project, pages[f"A 1/{n}"]) for n in (1, 2, 3)] == [[400]] * 3


def test_page_suffixes(project, case):
    report, pages = case("page-suffixes")
    assert codes(report) == []
    assert len(widths_on(project, pages["A 1/1"])) == 2
    captions = project.page(pages["A 1/2"]).iter("figcaption")
    assert [caption.text_content().strip() for caption in captions] == ["recto", "verso"]


def test_master_and_copies(project, case):
    report, pages = case("master-and-copies")
    assert codes(report) == []
    assert [widths_on(project, pages[f"A 1/{n}"]) for n in (1, 2)] == [[900], [2000]]


def test_tiff_silently_wrong(project, case):
    report, pages = case("tiff-silently-wrong")
    (planar,), (fax,), (pyramid,) = (images_on(project, pages[f"A 1/{n}"]) for n in (1, 2, 3))
    assert codes(report) == []
    assert planar.size == fax.size == pyramid.size == (400, 300)
    assert all(is_near(planar.getpixel(spot), (0, 0, 255)) for spot in ((5, 5), (90, 90)))
    assert all(is_near(planar.getpixel(spot), (204, 51, 25)) for spot in ((110, 5), (5, 110), (390, 290)))


def test_tiff_called_damaged(case):
    report, _ = case("tiff-called-damaged")
    assert codes(report) == ["unsupported-image"] * 4
    assert not any("damaged" in problem.message for problem in report.problems)


def test_real_transcripts_are_found_by_their_modern_spelling(project):
    samples = SHARED / "samples"
    texts = {
        "A 1_1/PAGE_0020_ALTO.xml": "ocr-fraktur-kant/PAGE_0020_ALTO.xml",
        "A 1_2/page/PAGE_0020_PAGE.xml": "ocr-fraktur-kant/PAGE_0020_PAGE.xml",
        "A 1_3/00000005.xml": "htr-kurrent/00000005.xml",
        "A 1_4/FRAN_0011_11086_L-medium.xml": "ocr-typescript-an/FRAN_0011_11086_L-medium.xml",
        "A 1_1/INPUT_0020.jp2": "ocr-fraktur-kant/INPUT_0020.jp2",
    }
    for name, sample in texts.items():
        project.add((samples / sample).read_bytes(), f"scans/{name}")
    for name in ("A 1_2/INPUT_0020", "A 1_3/00000005", "A 1_4/FRAN_0011_11086_L-medium"):
        project.add(scan(), f"scans/{name}.jpg")
    project.add(ead(fonds("F", *(file(f"Akte {n}", ref=f"A 1/{n}") for n in range(1, 5)), ref="A 1")))
    project.configure(images={"folder": "scans", "text": True}).build(strict=True)
    expected = {
        **dict.fromkeys(["Aufklärung", "schädlich", "Vorurteile", "Denkungsart", "Offizier"], (1, 2)),
        **dict.fromkeys(["Versammlung", "Kommunion", "heutige", "Josef", "gesalbte Rede"], (3,)),
        **dict.fromkeys(["mardi gras", "derriere capitaine"], (4,)),
    }
    found = {
        word: tuple(sorted(int(hit.title[-1]) for hit in project.search(word).hits)) for word in expected
    }
    assert found == expected
