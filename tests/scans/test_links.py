"""How the links in a source find their files. Each image is known by its width."""

import pytest

from publisher import SettingsError
from tests.support.images import scan, widths_on
from tests.support.project import Project, codes
from tests.support.sources import ead, file, fonds

FILES = [
    "Bilder/Mühle.jpg",
    "Bilder/Akte 5/2.jpg",
    "Bilder/Akte 5/10.jpg",
    "Bilder/Akte 5/master/10.tif",
    "Bilder/Akte 5/Akte 6/titel.jpg",
    "Bilder/1900/wehr.jpg",
    "Fotos/1900/wehr.jpg",
    "Fotos/zu.jpg",
    "Fotos/Akte 9/zu1.jpg",
    "Fotos/doppelt.jpg",
    "Bilder/doppelt.jpg",
]
# A link, and the files that it shows.
LINKS = {
    "BILDER/MÜHLE.JPG": [0],
    "mu\u0308hle.jpg": [0],
    "\\\\server\\archiv\\Scans\\Mühle.jpg": [0],
    "file:///C:/Scans/M%C3%BChle.jpg": [0],
    "../../Mühle.jpg": [0],
    "D:\\Alt\\Fotos\\1900\\wehr.jpg": [6],
    "Bilder/Akte 5": [1, 3],
    "C:\\Scans\\akte 5\\": [1, 3],
    "wehr.jpg": None,
    "C:\\Scans\\Akte 7\\2.jpg": None,
    "C:\\Scans\\2.jpg": None,
    "Akte 7/titel.jpg": None,
    "fehlt.jpg": None,
    "Fotos/zu.jpg": [],
    "Fotos/Akte 9/zu1.jpg": [],
    "Fotos/doppelt.jpg": [],
}
CLOSED_LINKS = ["E:\\ZU.JPG", "akte 9", "doppelt.jpg"]


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    project = Project(tmp_path_factory.mktemp("links"))
    units = [file(f"Akte {n}", ref=f"A 1/{n}", scan=link) for n, link in enumerate(LINKS)]
    units += [file("Zu", internal=True, scan=link) for link in CLOSED_LINKS]
    project.add(ead(fonds("F", *units, ref="A 1")).replace("<c", "\n<c"))
    for number, name in enumerate(FILES):
        project.add(scan(number, "TIFF" if name.endswith("tif") else "JPEG"), name)
    project.report = project.build()
    project.pages = project.urls()
    return project


def test_a_link_finds_its_file_where_only_one_fits_and_no_closed_unit_may_mean_it(built):
    shown = {link: widths_on(built, built.pages[f"Akte {n}"]) for n, link in enumerate(LINKS)}
    assert shown == {link: [60 + number for number in files or ()] for link, files in LINKS.items()}


def test_each_link_that_finds_nothing_is_named_with_its_unit_and_line(built):
    missing = [problem for problem in built.report.problems if problem.code == "missing-object"]
    lines = (built.content / "aid.xml").read_text("utf-8").split("\n")
    for problem, link in zip(missing, (link for link in LINKS if LINKS[link] is None), strict=True):
        assert repr(link) in problem.message
        assert link in lines[problem.line - 1]
        assert problem.unit.endswith(f"Akte {list(LINKS).index(link)}")
    assert "Bilder/1900/wehr.jpg and Fotos/1900/wehr.jpg" in missing[0].message


def test_a_rebuild_notices_a_file_that_comes_and_one_that_makes_a_link_ambiguous(project):
    project.add(ead(fonds("F", scan="b.jpg", ref="A 1"))).add(scan(), "Bilder/alt/a.jpg")
    assert codes(project.build()) == ["missing-object"]
    assert codes(project.add(scan(1), "Bilder/alt/B.jpg").build()) == []
    assert widths_on(project, "a-1/index.html") == [61]
    assert codes(project.add(scan(2), "Bilder/b.JPG").build()) == ["missing-object"]
    assert widths_on(project, "a-1/index.html") == []


def test_around_a_source_outside_content_nothing_is_searched(project):
    (project.root / "Post" / "privat").mkdir(parents=True)
    (project.root / "Post" / "privat" / "b.jpg").write_bytes(scan())
    (project.root / "Post" / "aid.xml").write_text(ead(fonds("F", scan="b.jpg")), "utf-8")
    assert codes(project.build(project.root / "Post" / "aid.xml")) == ["missing-object"]


def test_a_setting_gives_relative_links_a_web_address(project):
    links = ["Karten\\Blatt 1.jpg", "/oben/2.jpg", "hier.jpg", "C:\\Scans\\3.jpg"]
    units = [file(f"Akte {n}", ref=f"A 1/{n}", scan=link) for n, link in enumerate(links)]
    units.append(file("Gesperrt", ref="A 1/9", scan="xqsecret.jpg", retention=999, years=(2000, 2001)))
    project.add(ead(fonds("F", *units, ref="A 1"))).add(scan(), "hier.jpg")
    report = project.configure(images={"base_url": "https://bilder.example.org/archiv"}).build()
    pages = project.urls()
    found = [project.page(pages[f"Akte {n}"]).xpath("string(//a[@data-preview]/@href)") for n in range(3)]
    assert found[0] == "https://bilder.example.org/archiv/Karten/Blatt%201.jpg"
    assert found[1] == "https://bilder.example.org/oben/2.jpg"
    assert found[2].startswith("media/hier-")
    assert codes(report) == ["missing-object"]
    assert project.holding("xqsecret") == []
    with pytest.raises(SettingsError, match="web address"):
        project.configure(images={"base_url": "C:\\Scans"}).build()
