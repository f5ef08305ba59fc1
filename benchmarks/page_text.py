"""Measures what the text of 20,000 pages costs the search on `cbh`, and what a PDF of 500 pages costs."""

import io
import json
import random
import re
import subprocess
import sys
from collections.abc import Iterator
from pathlib import Path
from statistics import median

import pikepdf
from PIL import Image

from benchmarks import archives, measures, scans
from tests.support.images import pdf
from tests.support.project import Project
from tests.support.sources import ead, file, fonds

_PAGES, _PAGES_A_FILE, _WORDS = 20_000, 50, 300
# Runs a command in Python, and prints how many files it opened in the scans folder.
_COUNTING = """
import atexit, runpy, sys
opened = set()
sys.addaudithook(lambda event, arguments: opened.add(str(arguments[0])) if event == "open" else None)
atexit.register(lambda: print(sum("/content/scans/" in path for path in opened)))
sys.argv = sys.argv[1:]
runpy.run_path(sys.argv[0], run_name="__main__")
"""


def _texts(project: Path) -> Iterator[str]:
    """Yield pages of the archive's own prose, in which one word in twenty is misread, as by OCR."""
    paragraphs = (
        re.findall(r"<p>([^<&]+)</p>", path.read_text("utf-8"))
        for path in sorted(project.glob("content/*.xml"))
    )
    words, chance = (
        " ".join(dict.fromkeys(text for own in paragraphs for text in own)).split(),
        random.Random(1),
    )

    def misread(word: str) -> str:
        at = chance.randrange(len(word))
        return word[:at] + chance.choice("ceilnrtu") + word[at + 1 :] if chance.random() < 0.05 else word

    while True:
        starts = (chance.randrange(len(words) - 10) for _ in range(_WORDS // 10))
        yield "\n".join(" ".join(map(misread, words[start : start + 10])) for start in starts)


def _add_pages(project: Path) -> None:
    volumes = [file(f"Volume {n}", ref=f"T 1/{n}") for n in range(_PAGES // _PAGES_A_FILE)]
    texts, image = _texts(project), io.BytesIO()
    Image.new("L", (300, 400), 230).save(image, "JPEG")
    for number in range(_PAGES):
        folder = project / "content" / "scans" / f"T 1_{number // _PAGES_A_FILE}"
        folder.mkdir(parents=True, exist_ok=True)
        (folder / f"{number}.jpg").write_bytes(image.getvalue())
        (folder / f"{number}.txt").write_text(next(texts), "utf-8")
    (project / "content" / "volumes.xml").write_text(ead(fonds("Volumes", *volumes, ref="T 1")), "utf-8")
    with (project / "publisher.toml").open("a", encoding="utf-8") as settings:
        settings.write('[images]\nfolder = "scans"\ntext = true\n')


def _first_hits(project: Path, words: list[str]) -> list[dict[str, float]]:
    command = [sys.executable, archives.SHARED / "tools" / "slow-search", project / "output" / "site", *words]
    return json.loads(subprocess.run(command, check=True, capture_output=True, text=True).stdout)


def _rebuild(publisher: Path, project: Path, edited: Path) -> str:
    """Edit a title, and count the scans and texts that the next build opens."""
    measures.edit(edited, last=True)
    command = [publisher.with_name("python"), "-c", _COUNTING, publisher, "build", "--jobs", "1"]
    said = subprocess.run(command, cwd=project, check=True, capture_output=True, text=True).stdout
    measures.edit(edited, last=True)
    return f"{measures.build(publisher, project).seconds:.1f} s; {said.split()[-1]} scans or texts opened"


def search_figures(publisher: Path, scratch: Path, language: str) -> Iterator[tuple[str, str]]:
    (scratch / "text").mkdir()
    project = archives.real(scratch / "text", "cbh", language)
    queries = archives.queries(archives.titles(project))
    words = [query["q"] for query in queries if query.keys() == {"q"} and '"' not in query["q"]][:10]
    without = measures.build(publisher, project)
    before = _first_hits(project, words)
    _add_pages(project)
    build = measures.build(publisher, project, watch_memory=True)
    after = _first_hits(project, words)
    yield (
        f"Adding {_PAGES:,} pages of {_WORDS} words to `cbh`",
        f"{build.seconds:.0f} s, where `cbh` took {without.seconds:.0f} s; {build.megabytes:.0f} MB",
    )
    for name, unit in (("seconds", "s"), ("kB", "kB"), ("requests", "requests")):
        ratios = [late[name] / early[name] for early, late in zip(before, after, strict=True)]
        worst = [max(own[name] for own in found) for found in (after, before)]
        yield (
            f"The first hit on a slow line with them, in {name}",
            f"median {median(ratios):.2f} ×, at most {max(ratios):.2f} ×; "
            f"worst of ten {worst[0]} against {worst[1]} {unit}",
        )
    yield (
        "Their rebuild with a title edited",
        _rebuild(publisher, project, project / "content" / "volumes.xml"),
    )


def pdf_figures(publisher: Path, scratch: Path, count: int = 500) -> Iterator[tuple[str, str]]:
    """Each page is a scan of its own at 300 dpi, with a comment embedded, and has a text."""
    photo = io.BytesIO()
    Image.open(io.BytesIO(scans.invented_page())).resize((2480, 3508)).save(
        photo, "JPEG", quality=80, comment="x"
    )

    def vary(document: pikepdf.Pdf) -> None:
        for number, page in enumerate(document.pages):
            page.Contents.write(page.Contents.read_bytes() + b" %d 0 9 9 re f" % number)

    pages = (f"Seite {number}\n" + "Protokoll der Sitzung des Rates\n" * 60 for number in range(count))
    project = Project(scratch / "pdf").configure(images={"folder": "scans", "text": True})
    project.add(ead(fonds("Rat", file("Band", ref="A 1/1"), ref="A 1")))
    project.add(pdf(*pages, size=(595, 842), photo=photo.getvalue(), change=vary), "scans/A 1_1.pdf")
    size = (project.content / "scans" / "A 1_1.pdf").stat().st_size
    build = measures.build(publisher, project.root, watch_memory=True)
    shown = len(list(project.site.rglob("*.web.jpg")))
    yield (
        f"A scanned PDF of {shown} pages and {size / 1e6:.0f} MB",
        f"{build.seconds:.0f} s, {build.megabytes:.0f} MB",
    )
    yield "Its rebuild with a title edited", _rebuild(publisher, project.root, project.content / "aid.xml")
