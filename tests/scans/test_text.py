"""Which text a page gets, and that the text shares the fate of its scan."""

import os
import shutil

import pikepdf
import pytest

from publisher.scans import transcripts
from publisher.scans.images import derivatives, metadata
from tests.support.images import encoded, pdf, picture, scan, texts_on, written_page
from tests.support.project import Project, codes
from tests.support.sources import ead, file, fonds

WITH_TEXT = {"folder": "scans", "text": True}


def alto(text):
    return f'<alto><Page><TextBlock><TextLine><String CONTENT="{text}"/></TextLine></TextBlock></Page></alto>'


TWO_PAGES = encoded(kind="TIFF", append_images=[picture((61, 40))])
FILES = {
    "scans/A 1_1/1.jpg": scan(),
    "scans/A 1_1/1.txt": "xqsecret, since ALTO is more exact",
    "scans/A 1_1/1.alto.xml": alto("eins"),
    "scans/A 1_1/2.jpg": scan(),
    "scans/A 1_1/2.xml": "<exif>xqsecret</exif>",
    "scans/A 1_1/2.jpg.txt": "zwei",
    "scans/A 1_1/3.jpg": scan(),
    "scans/A 1_1/INPUT_0004.jpg": scan(),
    "scans/A 1_1/alto/PAGE_0004_ALTO.xml": alto("vier"),
    "scans/A 1_1/5.txt": "xqsecret of a page that was taken out",
    "scans/A 1_1/Notiz.txt": "xqsecret",
    "scans/A 1_2_001.tif": TWO_PAGES,
    "scans/A 1_2_001.txt": "vorn\fhinten\f",
    "scans/A 1_2_002.jpg": scan(),
    "scans/A 1_2_002.txt": "xqsecret\fof more pages than are left",
    "scans/A 1_2_003.jpg": scan(),
    "scans/A 1_2_003.xml": "<alto>xqsecret",
    "scans/A 1_3.pdf": pdf("Deckblatt", "", "Schluss", author="xqsecret"),
    "scans/A 1_3.jpg": scan(),
    "scans/A 1_4/1_geschwärzt.jpg": scan(),
    "scans/A 1_4/1.txt": "xqsecret, read before the redaction",
    "scans/A 1_4/2_geschwärzt.jpg": scan(),
    "scans/A 1_4/2_geschwärzt.txt": "geprüft",
    "scans/A 1_4/3.jpg": encoded(written_page(covered="black")),
    "scans/A 1_4/3.tif": encoded(written_page(), "TIFF"),
    "scans/A 1_4/3.txt": "xqsecret, perhaps read from the master",
    "scans/A 1_4/4.jpg": scan(),
    "scans/A 1_4/gesperrt/4.jpg": scan(7),
    "scans/A 1_4/4.txt": "xqsecret, perhaps read from the closed one",
    "Bilder/brief.jpg": scan(),
    "Bilder/brief.xml": alto("verlinkt"),
    "Akte 6/1.jpg": scan(),
    "Akte 6/txt/1.txt": "im Ordner",
    "Bilder/liste.jpg": encoded(written_page(covered="black")),
    "Bilder/liste.tif": encoded(written_page(), "TIFF"),
    "Bilder/liste.txt": "xqsecret, perhaps read from the master",
    "scans/A 1_8.pdf": pdf("xqsecret", encryption=pikepdf.Encryption(owner="a", user="a")),
    "scans/A 1_8.txt": "xqsecret of a file that is not shown",
    "scans/A 1_8.mp3": "Ton",
    "scans/A 1_8.mp4": "Film",
    "Satzung.pdf": pdf("Satzung", author="xqsecret"),
    "index.md": "[Satzung](Satzung.pdf)",
}
LINKS = {5: "Bilder/brief.jpg", 6: "Akte 6", 7: "Bilder/liste.jpg"}


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    project = Project(tmp_path_factory.mktemp("text")).configure(images=WITH_TEXT)
    units = [file(f"Akte {n}", ref=f"A 1/{n}", scan=LINKS.get(n, "")) for n in range(1, 9)]
    project.add(ead(fonds("F", *units, ref="A 1")))
    for name, data in FILES.items():
        project.add(data, name)
    project.report = project.build()
    project.pages = project.urls()
    return project


@pytest.mark.parametrize(
    ("unit", "texts"),
    [
        (1, ["eins", "zwei", None, "vier"]),
        (2, ["vorn", "hinten", None, None]),
        (3, [None, "Deckblatt", None, "Schluss"]),
        (4, [None, "geprüft", None, None]),
        (5, ["verlinkt"]),
        (6, ["im Ordner"]),
        (7, [None]),
        (8, []),
    ],
)
def test_each_page_has_its_text(built, unit, texts):
    assert texts_on(built, built.pages[f"Akte {unit}"]) == texts


def test_no_other_text_and_no_author_reaches_the_output(built):
    assert built.holding("xqsecret") == []


def test_what_cannot_be_used_is_named_by_build_and_check(built):
    expected = {
        ("broken-text", "content/scans/A 1_2_002.txt"),
        ("broken-text", "content/scans/A 1_2_003.xml"),
        ("encrypted-pdf", "content/scans/A 1_8.pdf"),
    }
    for report in (built.report, built.check()):
        assert {
            (p.code, p.file) for p in report.problems if p.code.startswith(("broken", "encr"))
        } == expected
        assert "content/scans/A 1_1/Notiz.txt" in [p.file for p in report.problems if p.code == "unused-text"]


def test_a_pdf_is_offered_beside_its_pages_and_a_text_page_gets_only_the_file(built):
    (address,) = built.page(built.pages["Akte 3"]).xpath("//figcaption/a/@href")
    assert address == "media/a-1-3-wgqfdemm.pdf"  # as released
    assert (built.site / "a-1" / address).read_bytes().startswith(b"%PDF")
    assert [path.suffix for path in (built.site / "media").iterdir()] == [".pdf"]


def test_sound_and_video_get_a_player(built):
    players = built.page(built.pages["Akte 8"]).xpath("//audio[@controls] | //video[@controls]")
    assert {own.tag: (built.site / "a-1" / own.get("src")).read_text() for own in players} == {
        "audio": "Ton",
        "video": "Film",
    }


def with_texts(project, word="xqgone", **closing):
    unit = file("Akte", ref="A 1/1", years=(2000, 2001), scan="brief.pdf", **closing)
    project.add(ead(fonds("F", unit, file("Bleibt", ref="A 1/2"), ref="A 1")))
    if not (project.content / "brief.pdf").exists():
        project.add(pdf(f"{word}verlinkt"), "brief.pdf").add(pdf("", f"{word}pdf"), "scans/A 1_1.pdf")
        project.add(scan(len(word)), "scans/A 1_1/1.jpg").add(alto(f"{word}alto"), "scans/A 1_1/1.xml")
        project.add(encoded(written_page(size=(60, 84))), "scans/A 1_2.jpg").add("xqshown", "scans/A 1_2.txt")
    return project


def test_without_the_setting_no_text_is_read_out(project):
    with_texts(project).configure(images=WITH_TEXT).build()
    assert len(list(project.site.rglob("*.text.js"))) == 4
    project.configure(images={"folder": "scans"}).build(strict=True)
    assert {name.rpartition(".")[2] for name in project.holding("xqgone") + project.holding("xqshown")} == {
        "pdf"
    }


@pytest.mark.parametrize("closing", [{"internal": True}, {"retention": 999}], ids=["withheld", "restricted"])
def test_the_text_of_a_closed_unit_changes_no_byte_of_the_output(tmp_path, closing):
    one, other = (with_texts(Project(tmp_path / word), word, **closing) for word in ("xqsecret", "anders"))
    for project in (one, other):
        project.configure(images=WITH_TEXT).build(strict=True)
    assert one.files() == other.files()
    assert one.holding("xqshown")


@pytest.mark.parametrize("how", ["flag", "restriction", "setting, with the cache lost"])
def test_a_takedown_removes_text_and_pages(project, how):
    with_texts(project).configure(images=WITH_TEXT).build(strict=True)
    assert len(list(project.site.rglob("*.web.jpg"))) == 5
    words = [f"xqgone{kind}" for kind in ("verlinkt", "pdf", "alto")]
    assert [project.search(word).total for word in words] == [1, 1, 1]
    if "setting" in how:
        shutil.rmtree(project.root / ".publisher")
        project.configure(images=WITH_TEXT, access={"withhold": ["A 1/1"]})
    else:
        with_texts(project, **{"retention": 999} if how == "restriction" else {"internal": True})
    project.build(strict=True)
    assert project.holding("xqgone") == []
    assert [project.search(word).total for word in words] == [0, 0, 0]
    assert [path.name.partition(".")[2] for path in sorted(project.site.glob("a-1/media/*"))] == [
        "preview.jpg",
        "text.js",
        "web.jpg",
    ]
    assert not any(
        b"xqgone" in blob.read_bytes() for blob in project.root.glob(".publisher/**/images/blobs/*")
    )


def test_a_rebuild_reads_no_unchanged_pdf_or_text_again(project, monkeypatch):
    read = []
    for module, name in (
        (transcripts, "read_pages"),
        (derivatives, "derivatives"),
        (metadata, "write_stripped"),
    ):
        original = getattr(module, name)
        monkeypatch.setattr(
            module, name, lambda path, *more, call=original: read.append(path) or call(path, *more)
        )
    with_texts(project).configure(images=WITH_TEXT).build()
    assert {os.path.basename(path) for path in read} >= {"brief.pdf", "A 1_1.pdf", "1.xml", "A 1_2.txt"}
    read.clear()

    project.add((project.content / "aid.xml").read_text("utf-8").replace("Akte", "Anders")).build()
    assert read == []
    assert codes(project.add("verbessert", "scans/A 1_2.txt").build()) == []
    assert list(map(os.path.basename, read)) == ["A 1_2.txt"]
    assert texts_on(project, project.urls()["Bleibt"]) == ["verbessert"]
    assert project.holding("xqshown") == []
