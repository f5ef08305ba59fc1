"""No influence, takedown, and an incremental build equals a clean one: with derivatives and manifests."""

import os
import random
import shutil

import pytest

from publisher.scans.images import derivatives
from tests.support.images import encoded, pdf, picture, scan, telling, widths_on
from tests.support.project import Project, codes
from tests.support.sources import ead, file, fonds

SCANS = {"folder": "scans"}


def jpegs(project):
    return [name for name in project.files() if name.endswith(".jpg")]


def archive(folder, secret, pages):
    """The public may see the same of it, whatever the secret is and however many pages are closed."""
    tree = fonds(
        "F",
        file(secret, ref="A 1/1", internal=True, scan="withheld.png"),
        file("Gesperrt", ref="A 1/2", retention=999, years=(2000, 2001)),
        file("Offen", ref="A 1/3", scan="open.jpg", staff_note=secret),
        ref="A 1",
    )
    project = Project(folder).configure(images=SCANS).add(ead(tree))
    project.add(telling("JPEG", secret), "open.jpg").add(telling("TIFF", secret), "scans/A 1_3/1.tif")
    project.add(scan(pages, "PNG"), "withheld.png").add(scan(pages), f"scans/{secret}.jpg")
    for number in range(pages):
        project.add(scan(pages), f"scans/A 1_1/{secret} {number}.jpg")
        project.add(scan(pages), f"scans/A 1_2/{number}.jpg")
    project.build()
    return project


def test_closed_scans_and_embedded_text_change_no_byte_of_the_output(tmp_path):
    one, other = archive(tmp_path / "one", "xqsecret", 1), archive(tmp_path / "other", "another secret", 3)
    assert one.files() == other.files()
    assert len(jpegs(one)) == 5
    assert len(list(one.site.rglob("manifest.json"))) == 1


def with_scans(project, **closing):
    unit = file("xqgone", ref="A 1/1", years=(2000, 2001), scan="linked.jpg", **closing)
    project.add(ead(fonds("F", unit, file("Bleibt", ref="A 1/2"), ref="A 1")))
    return project.add(scan(1), "linked.jpg").add(scan(2), "scans/A 1_1/1.jpg")


@pytest.mark.parametrize("how", ["flag", "restriction", "setting", "flag, with the cache lost"])
def test_a_takedown_removes_derivatives_and_manifest(project, how):
    with_scans(project).configure(images=SCANS).build(strict=True)
    assert len(jpegs(project)) == 5
    assert any(name.endswith("manifest.json") for name in project.holding("xqgone"))
    if how == "setting":
        project.configure(images=SCANS, access={"withhold": ["A 1/1"]})
    else:
        with_scans(project, **{"retention": 999} if how == "restriction" else {"internal": True})
    if "lost" in how:
        shutil.rmtree(project.root / ".publisher")
    project.build(strict=True)
    assert jpegs(project) == []
    assert project.holding("manifest.json") == project.holding("preview.jpg") == []
    assert how == "restriction" or project.holding("xqgone") == []


def test_a_scan_named_after_a_closed_unit_is_closed_for_all_who_link_it(project):
    units = [file("Zu", ref="A 1/1", internal=True), file("Offen", scan="scans/A 1_1.jpg")]
    project.add(ead(fonds("F", *units))).add(scan(), "scans/A 1_1.jpg").add(
        "![](scans/A%201_1.jpg)", "index.md"
    )
    assert codes(project.configure(images=SCANS).build()) == ["closed-media", "closed-media"]
    assert jpegs(project) == []


@pytest.mark.parametrize(
    "units",
    [
        [file("Zu", internal=True, scan="scans/A 1_1.tif"), file("Offen", ref="A 1/1")],
        [file("Offen", ref="A 1/1", extra='<dao audience="internal" href="scans/A 1_1.tif"/>')],
    ],
    ids=["by a closed unit", "by an internal link"],
)
def test_a_scan_whose_master_is_closed_is_closed_whatever_its_name(project, units):
    project.add(ead(fonds("F", *units))).add(scan(), "scans/A 1_1.jpg").add(
        scan(0, "TIFF"), "scans/A 1_1.tif"
    )
    assert "scan-closed" in codes(project.configure(images=SCANS).build(), "note")
    assert jpegs(project) == []


@pytest.mark.parametrize("loss", ["deleted", "broken"])
def test_a_scan_that_may_be_a_closed_units_stays_closed_when_that_units_file_is_lost(project, loss):
    project.add(ead(fonds("Geheim", file("", ref="7", internal=True), ref="G 1")), "closed.xml")
    project.add(ead(fonds("F", file("", ref="7"), ref="A 1"))).add(scan(), "scans/7.jpg")
    project.configure(images=SCANS).build()
    if loss == "deleted":
        (project.content / "closed.xml").unlink()
    else:
        project.add("<ead>", "closed.xml")
    shutil.rmtree(project.root / ".publisher")
    project.build(keep_going=True)
    assert jpegs(project) == []


def test_a_scan_stays_closed_when_its_code_passes_to_another_unit_until_it_is_released(project):
    project.add(ead(fonds("F", file("Zu", ref="A 1/1", internal=True), ref="A 1"))).add(
        scan(), "scans/A 1_1/1.jpg"
    )
    project.configure(images=SCANS).build()
    project.add(ead(fonds("F", file("Neu", ref="A 1/1"), file("Zu", ref="A 1/2", internal=True), ref="A 1")))
    project.build()
    (kept,) = [own for own in project.build().questions if own.units[0].file == "content/scans/A 1_1/1.jpg"]
    assert jpegs(project) == []
    project.build(release=[kept.key])
    assert "kept-closed" not in codes(project.build())
    assert widths_on(project, project.urls()["Neu"]) == [60]


def test_scans_appear_when_their_unit_is_opened(project):
    with_scans(project, internal=True).configure(images=SCANS).build()
    with_scans(project).build(strict=True)
    assert widths_on(project, project.urls()["xqgone"]) == [61, 62]


@pytest.mark.parametrize("seed", [1, *(pytest.param(n, marks=pytest.mark.slow) for n in range(2, 5))])
def test_an_incremental_build_equals_a_clean_one(project, seed):
    chance = random.Random(seed)
    units = [file(f"Akte {n}", ref=f"A 1/{n}") for n in range(3)]
    settings = {"images": SCANS | {"text": True}, "site": {}}
    scans = project.content / "scans"

    def some_scan():
        return chance.choice(sorted(scans.rglob("*.tif")))

    def new_name():
        return f"scans/A 1_{chance.randrange(4)}/{chance.randrange(1000)}.tif"

    def two_pages():
        return encoded(kind="TIFF", append_images=[picture((chance.randrange(20, 90), 40))])

    edits = [
        lambda: project.add(two_pages(), new_name()),
        lambda: some_scan().write_bytes(two_pages()),
        lambda: some_scan().write_bytes(b"broken"),
        lambda: some_scan().unlink(),
        lambda: os.renames(some_scan(), project.content / new_name()),
        lambda: setattr(chance.choice(units), "scan", some_scan().relative_to(project.content).as_posix()),
        lambda: some_scan().with_suffix(".txt").write_text(f"Wort{chance.randrange(99)}"),
        lambda: project.add(pdf("Deckel", "Inhalt"), f"scans/A 1_{chance.randrange(3)}.pdf"),
        lambda: setattr(chance.choice(units), "internal", True),
        lambda: setattr(chance.choice(units), "title", "Anders"),
        lambda: settings["site"].update(base_url="https://anders.example.org/"),
    ]
    for number in range(6):
        project.add(scan(number, "TIFF"), f"scans/A 1_{number % 3}/{number}.tif")
    for edit in [lambda: None, *chance.sample(edits, len(edits))]:
        edit()
        project.add(ead(fonds("F", *units, ref="A 1"))).configure(**settings).build()
        incremental = project.files()
        # In a copy, so that the next incremental build goes on from this one's cache.
        project.build(output=project.root / "clean", clean=True)
        clean = project.root / "clean"
        assert incremental == {
            path.relative_to(clean).as_posix(): path.read_bytes()
            for path in clean.rglob("*")
            if path.is_file()
        }
        shutil.rmtree(clean)


def test_only_a_new_image_is_decoded(project, monkeypatch):
    decoded, derive = [], derivatives.derivatives
    monkeypatch.setattr(derivatives, "derivatives", lambda path: decoded.append(path) or derive(path))
    with_scans(project).add("broken", "scans/A 1_2.jpg").configure(images=SCANS).build()
    assert len(decoded) == 3
    decoded.clear()

    (project.root / "theme").mkdir()
    (project.root / "theme" / "404.html").write_text("anders")
    project.configure(images=SCANS, site={"theme": "theme"}).build()
    project.add((project.content / "aid.xml").read_text().replace("xqgone", "Anders")).build()
    os.renames(project.content / "scans/A 1_1/1.jpg", project.content / "scans/A 1_2/1.jpg")
    project.build()
    shutil.rmtree(project.output)
    assert codes(project.build()) == codes(project.check()) == ["broken-image"]
    assert decoded == []

    project.add(scan(3), "scans/A 1_2/1.jpg").build()
    assert len(decoded) == 1
    assert widths_on(project, project.urls()["Bleibt"]) == [63]


def test_a_damaged_cache_of_images_is_made_anew(project):
    with_scans(project).configure(images=SCANS).build()
    before = project.files()
    blobs = list(project.root.glob(".publisher/cache/*/images/blobs/*"))
    assert blobs
    for blob in blobs:
        blob.write_bytes(b"damaged")
    shutil.rmtree(project.output)
    project.build()
    assert project.files() == before
