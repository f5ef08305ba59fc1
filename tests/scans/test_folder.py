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
    assert (codes(report := small.build()) + codes(report, "note")).count("stray-file") == 2
    assert small.holding("xqsecret") == []


@pytest.mark.parametrize("folder", ["@eaDir", "#recycle", "$RECYCLE.BIN", ".@__thumb"])
def test_the_folders_of_network_drives_are_skipped(small, folder):
    assert codes(small.add(scan(1), f"scans/A 1_1/{folder}/1.jpg").build()) == []
    assert len(list(small.site.rglob("*.web.jpg"))) == 1
