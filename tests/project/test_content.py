"""Broken, stray and empty input, and the files that units and pages refer to."""

import pytest

from publisher import InputError
from publisher.project.content_changes import ContentFolder
from tests.support.images import scan
from tests.support.project import codes
from tests.support.sources import ead, file, fonds


def test_all_broken_files_are_listed_and_the_last_output_stays(project):
    project.add(ead(fonds("F"))).build()
    before = project.files()
    project.add(ead(fonds("G"))[:-30], "g.xml").add("", "h.xml").add(ead(fonds("Fine")), "i.xml")
    with pytest.raises(InputError) as caught:
        project.build()
    assert [problem.file for problem in caught.value.problems] == ["content/g.xml", "content/h.xml"]
    assert project.files() == before


def test_keep_going_publishes_the_rest_and_nothing_of_a_broken_file(project):
    project.add(ead(fonds("xqsecret")), "g.xml").build()
    report = project.add(ead(fonds("xqsecret"))[:-30], "g.xml").add(ead(fonds("Fine"))).build(keep_going=True)
    assert (report.ok, report.finding_aids, project.holding("xqsecret")) == (False, 1, [])


def test_strays_are_named_and_passed_over(project):
    project.add(ead(fonds("F")), "export.txt").add(ead(fonds("Old")), "aid.xml.bak").add(
        "<html/>", "page.xml"
    )
    report = project.add("a;b", "list.csv").add("x", "Thumbs.db").add("x", "scan.jpg").build()
    assert list(project.urls()) == ["F"]
    assert sorted(problem.file for problem in report.problems) == [
        f"content/{n}" for n in ("aid.xml.bak", "list.csv", "page.xml", "scan.jpg")
    ]


def test_having_nothing_to_publish_is_an_error(project):
    with pytest.raises(InputError, match="nothing to publish"):
        project.add("<html/>").build()


def test_withholding_the_last_finding_aid_takes_it_down_and_says_so(project):
    project.add(ead(fonds("xqsecret"))).build()
    report = project.add(ead(fonds("xqsecret", internal=True))).build()
    assert (report.ok, codes(report, "note"), project.holding("xqsecret")) == (True, ["all-withheld"], [])
    assert project.search("anything").total == 0


def test_strict_turns_warnings_into_a_failure(project):
    with pytest.raises(InputError, match="--strict"):
        project.add(ead(fonds("F", years=("Ostern",)))).build(strict=True)
    assert not project.output.exists()


def test_a_local_file_is_copied_only_for_an_open_unit_and_from_inside_the_content(project):
    (project.root / "outside.jpg").write_text("xqsecret")
    (project.content / "link.jpg").symlink_to(project.root / "outside.jpg")
    project.add(scan(), "img/open scan.jpg").add("xqsecret", "closed.jpg").add("xqsecret", "restricted.jpg")
    elsewhere = [
        "../outside.jpg",
        str(project.root / "outside.jpg"),
        "link.jpg",
        "aid.xml",
        "file:///outside.jpg",
        "missing.jpg",
    ]
    units = [
        file("Open", scan="img\\open%20scan.jpg"),
        file("xqsecret", scan="closed.jpg", internal=True),
        file("R", scan="restricted.jpg", retention=30),
    ]
    report = project.add(
        ead(fonds("F", *units, *(file(f"U{n}", scan=path) for n, path in enumerate(elsewhere))))
    ).build()
    (source,) = project.page_of("Open").xpath("//figcaption/a/@href")
    assert (project.site / "f" / source).read_bytes() == scan()
    assert not project.holding("xqsecret") + project.holding("outside.jpg")
    assert codes(report) == ["missing-object"] * len(elsewhere)


def test_a_file_that_appears_later_is_picked_up(project):
    project.add(ead(fonds("F", scan="scan.png"))).build()
    project.add("xqshown", "scan.png").build()
    assert project.holding("xqshown")


def test_what_the_workbench_has_removed_is_no_source_even_if_the_whole_project_is(project):
    project.add(ead(fonds("F"))).add(ead(fonds("xqsecret")), "old.xml")
    ContentFolder(project.root).remove("old.xml")
    assert (project.build(project.root).finding_aids, project.holding("xqsecret")) == (1, [])


def test_a_page_shows_no_image_from_a_folder_that_is_called_closed(project):
    project.add(ead(fonds("F"))).add(scan(), "gesperrt/xqsecret.jpg")
    report = project.add("![Bild](gesperrt/xqsecret.jpg)", "index.md").build()
    assert (project.holding("xqsecret"), codes(report)) == ([], ["closed-by-name"])
