"""What else lies in the scans folder."""

import pytest

from tests.support.images import scan
from tests.support.project import codes
from tests.support.sources import ead, file, fonds


@pytest.fixture
def small(project):
    tree = fonds("F", file("Akte", ref="A 1/1"), ref="A 1")
    return project.configure(images={"folder": "scans"}).add(ead(tree)).add(scan(), "scans/A 1_1/1.jpg")


def test_nothing_in_the_scans_folder_becomes_a_finding_aid_or_a_page(small):
    small.add(ead(fonds("xqsecret", ref="B 1")), "scans/A 1_1/export.xml").add("# xqsecret", "scans/notiz.md")
    report = small.add("xqsecret", "scans/A 1_1/1.txt").add("<alto>xqsecret", "scans/A 1_1/1.xml").build()
    said = [(own.severity, own.code, own.file) for own in report.problems if own.file]
    assert said == [
        ("warning", "stray-file", "content/scans/A 1_1/export.xml"),
        ("note", "stray-file", "content/scans/notiz.md"),
        ("note", "unused-text", "content/scans"),
    ]
    assert small.holding("xqsecret") == []


@pytest.mark.parametrize("folder", ["@eaDir", "#recycle", "$RECYCLE.BIN", ".@__thumb"])
def test_the_folders_of_network_drives_are_skipped(small, folder):
    assert codes(small.add(scan(1), f"scans/A 1_1/{folder}/1.jpg").build()) == []
    assert len(list(small.site.rglob("*.web.jpg"))) == 1


def test_an_image_of_another_format_is_called_unsupported(small):
    assert codes(small.add(b"\0\0\0\x18ftypheic", "scans/A 1_1/2.HEIC").build()) == ["unsupported-image"]


def test_a_folder_of_scans_that_no_setting_names_is_pointed_out(small):
    small.add(scan(1), "Bilder/saal.jpg").add("![Saal](Bilder/saal.jpg)", "index.md").configure()
    for report in (small.build(strict=True), small.check()):
        (note,) = [problem for problem in report.problems if problem.code == "scans-folder-not-set"]
        assert note.file == "content/scans"
        assert note.message.endswith('folder = "scans"')
