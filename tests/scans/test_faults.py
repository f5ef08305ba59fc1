"""The rows of ../shared/faults/scans/expected.tsv, and the real texts in ../shared/samples."""

import shutil

import pytest

from tests.support.images import decoded, is_near, widths_on
from tests.support.project import SHARED, codes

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
