"""Giving the files that match nothing to a unit."""

import pytest

from publisher import InputError
from publisher.operations.scans import assign_scan, unmatched_scans
from publisher.project.paths import open_project
from tests.support.images import scan, texts_on, widths_on
from tests.support.project import codes
from tests.support.sources import ead, file, fonds

FILES = [
    "A 1_1/1.jpg",
    "A 1_1a.jpg",
    "Band Mühle/1.jpg",
    "Band Mühle/2.jpg",
    "A 1_1/A 1_2.jpg",
    "A 1_3 Vormundschaft.jpg",
    "gesperrt/Foto.jpg",
    "1.jpg",
]


@pytest.fixture
def opened(project):
    units = [file("Eins", ref="A 1/1"), file("Zwei", ref="A 1/2"), file("Zu", ref="A 1/3", internal=True)]
    project.configure(images={"folder": "scans", "text": True}).add(ead(fonds("F", *units, ref="A 1")))
    for number, name in enumerate(FILES):
        project.add(scan(number), f"scans/{name}")
    project.add("Text", "scans/A 1_1a.txt")
    return open_project(project.config)


def test_what_is_listed_can_be_given_to_a_unit_and_replaces_nothing(project, opened):
    listed = {entry.path.removeprefix("content/scans/"): entry for entry in unmatched_scans(opened)}
    assert {path: entry.files for path, entry in listed.items()} == {
        "1.jpg": 1,
        "A 1_1/A 1_2.jpg": 1,
        "A 1_1a.jpg": 2,
        "Band Mühle": 2,
    }
    assert listed["A 1_1a.jpg"].suggestions == ("A 1/1",)
    assert listed["A 1_1/A 1_2.jpg"].suggestions == ("A 1/1", "A 1/2")

    assert assign_scan(opened, "content/scans/Band Mühle", "a1-2") == "content/scans/A 1_2/Band Mühle"
    moved = [assign_scan(opened, listed[path].path, "A 1/1") for path in listed if path != "Band Mühle"]
    assert moved == [f"content/scans/A 1_1/{name}.jpg" for name in ("002", "003", "A 1_1a")]
    assert unmatched_scans(opened) == []
    assert "scan-ambiguous" not in codes(project.build())
    pages = project.urls()
    assert (widths_on(project, pages["Eins"]), widths_on(project, pages["Zwei"])) == (
        [60, 67, 64, 61],
        [62, 63],
    )
    assert texts_on(project, pages["Eins"])[-1] == "Text"


@pytest.mark.parametrize(
    ("name", "code"),
    [
        ("A 1_3 Vormundschaft.jpg", "A 1/1"),
        ("gesperrt", "A 1/1"),
        ("../aid.xml", "A 1/1"),
        ("1.jpg", "A 1/9"),
    ],
)
def test_a_file_that_may_be_closed_and_a_wrong_code_are_refused(project, opened, name, code):
    before = set(project.content.rglob("*"))
    with pytest.raises(InputError):
        assign_scan(opened, f"content/scans/{name}", code)
    assert set(project.content.rglob("*")) == before
