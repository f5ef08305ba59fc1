"""The projects that the benchmark builds."""

import random
import re
import tarfile
from pathlib import Path

SHARED = Path(__file__).resolve().parents[2] / "shared"
SETTINGS = """
[site]
base_url = "https://findbuch.example.org/"
language = "{language}"
pdf = false
[archive]
name = "Benchmark"
isil = "DE-Mus1"
type = "Sonstige"
state = "Hessen"
url = "https://archiv.example.org/"
address = ["Archivstraße 1"]
"""
_TITLE = re.compile(r"<unittitle>([^<&]+)</unittitle>")


def _project(folder: Path, language: str) -> Path:
    folder.mkdir()
    (folder / "publisher.toml").write_text(SETTINGS.format(language=language), "utf-8")
    return folder


def real(scratch: Path, name: str, language: str) -> Path:
    project = _project(scratch / name, language)
    with tarfile.open(SHARED / "scale" / f"{name}.tar.xz") as packed:
        packed.extractall(project, filter="data")
    (project / name).rename(project / "content")
    return project


def million(scratch: Path, language: str) -> Path:
    """`cbh` and `tamwag` three times over, each time under other ids, reference codes and fonds' titles."""
    project = _project(scratch / "million", language)
    (project / "content").mkdir()
    for name in ("cbh", "tamwag"):
        with tarfile.open(SHARED / "scale" / f"{name}.tar.xz") as packed:
            for member in filter(lambda member: member.name.endswith(".xml"), packed):
                data = packed.extractfile(member).read()
                for copy in range(3):
                    renamed = re.sub(rb"<(?:eadid|unitid)\b[^>]*(?<!/)>", rb"\g<0>r%d-" % copy, data)
                    # With one title for all three, two would be held as likely copies.
                    renamed = re.sub(rb"<unittitle\b[^>]*(?<!/)>", rb"\g<0>r%d " % copy, renamed, count=1)
                    (project / "content" / f"{copy}-{Path(member.name).name}").write_bytes(renamed)
    return project


def titles(project: Path) -> list[str]:
    return [
        title
        for path in sorted(project.glob("content/*.xml"))
        for title in _TITLE.findall(path.read_text("utf-8"))
    ]


def queries(texts: list[str]) -> list[dict[str, str]]:
    """100 queries of one to three words from real titles. A quarter have a filter, a tenth are phrases."""
    chance, found = random.Random(1), []
    filters = [{"level": "file"}, {"from": "1900", "to": "1950"}, {"sort": "oldest", "from": "1850"}]
    while len(found) < 100:
        if words := re.findall(r"[^\W\d]{3,}", chance.choice(texts)):
            start = chance.randrange(len(words))
            text = " ".join(words[start : start + chance.choice([1, 1, 2, 2, 3])])
            query = {"q": f'"{text}"' if len(found) % 10 == 1 else text}
            found.append(query | (chance.choice(filters) if len(found) % 4 == 0 else {}))
    return found
