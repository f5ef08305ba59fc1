"""Times a build of 500 invented scans of 20 megapixels, and the rebuilds that must decode none of them.

By itself: python -m benchmarks.scans PUBLISHER [COUNT]. It needs about 2.5 GB of disk.
"""

import io
import os
import random
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from pathlib import Path

from PIL import Image, ImageChops, ImageDraw

from tests.support.project import Project
from tests.support.sources import ead, file, fonds

SIZE = (3648, 5472)
_PAGES_A_FILE = 50


def invented_page() -> bytes:
    """Return lines of strokes on grainy paper, which compress about as badly as a real scan."""
    chance = random.Random(1)
    page = Image.new("RGB", SIZE, (226, 214, 186))
    pen = ImageDraw.Draw(page)
    for line in range(400, SIZE[1] - 400, 130):
        strokes = [(x, line + chance.randrange(70)) for x in range(350, SIZE[0] - 350, 18)]
        pen.line(strokes, fill=(60, 45, 35), width=5)
    encoded = io.BytesIO()
    grain = Image.effect_noise(SIZE, 4).convert("RGB")
    ImageChops.add(page, grain, offset=-128).save(encoded, "JPEG", quality=90)
    return encoded.getvalue()


def _project(folder: Path, count: int) -> Project:
    files = [file(f"Band {n}", ref=f"A 1/{n}") for n in range(-(-count // _PAGES_A_FILE))]
    project = Project(folder).configure(images={"folder": "scans"}).add(ead(fonds("Rat", *files, ref="A 1")))
    page = invented_page()
    for number in range(count):
        # The bytes after the image's end make each file a different one for the cache.
        project.add(page + str(number).encode(), f"scans/A 1_{number // _PAGES_A_FILE}/{number}.jpg")
    return project


def _timed_build(publisher: Path, project: Project) -> tuple[float, float, int]:
    """Return seconds, the cores that were busy, and the images decoded, of which each writes a record."""

    def records() -> set[tuple[Path, int]]:
        found = project.root.glob(".publisher/cache/*/images/" + "?" * 32)
        return {(path, path.stat().st_mtime_ns) for path in found}

    known, before, start = records(), os.times(), time.perf_counter()
    subprocess.run([publisher, "build"], cwd=project.root, capture_output=True, check=True)
    seconds, after = time.perf_counter() - start, os.times()
    busy = after.children_user + after.children_system - before.children_user - before.children_system
    return seconds, busy / seconds, len(records() - known)


def scan_figures(publisher: Path, scratch: Path, count: int = 500) -> Iterator[tuple[str, str]]:
    """Yield the name and the figure of each measure."""
    project = _project(scratch / "scans", count)
    seconds, cores, decoded = _timed_build(publisher, project)
    yield (
        f"{count} JPEG scans of 20 megapixels",
        f"{seconds:.1f} s, {cores:.2f} cores busy, {decoded} decoded",
    )

    def retitle() -> None:
        project.add((project.content / "aid.xml").read_text("utf-8").replace("Band", "Protokoll"))

    def change_theme() -> None:
        (project.root / "theme" / "parts").mkdir(parents=True)
        (project.root / "theme" / "parts" / "footer.html").write_text("<footer></footer>")
        project.configure(images={"folder": "scans"}, site={"theme": "theme"})

    edits = {"nothing changed": lambda: None, "titles edited": retitle, "the theme edited": change_theme}
    for name, edit in edits.items():
        edit()
        seconds, _, decoded = _timed_build(publisher, project)
        yield f"Their rebuild with {name}", f"{seconds:.2f} s, {decoded} decoded"


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as temporary:
        command, counts = Path(sys.argv[1]).absolute(), map(int, sys.argv[2:])
        for measure, figure in scan_figures(command, Path(temporary), *counts):
            print(f"| {measure} | {figure} |", flush=True)
