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


def titles(project: Path) -> list[str]:
    return [
        title
        for path in sorted(project.glob("content/*.xml"))
        for title in _TITLE.findall(path.read_text("utf-8"))
    ]


def generated(scratch: Path, units: int, texts: list[str], language: str) -> Path:
    """One finding aid with series of 500 files, whose titles and notes are drawn from real titles."""
    project, chance = _project(scratch / f"generated-{units}", language), random.Random(1)

    def file(number: int) -> str:
        did = (
            f"<unitid>G {number}</unitid><unittitle>{chance.choice(texts)}</unittitle><unitdate>"
            f"{chance.randint(1800, 2000)}</unitdate>"
        )
        return (
            f'<c level="file"><did>{did}</did><scopecontent><p>{chance.choice(texts)}</p></scopecontent></c>'
            "\n"
        )

    series = (
        '<c level="series"><did><unittitle>Series '
        f"{start}</unittitle></did>{''.join(map(file, range(start, start + 499)))}</c>"
        for start in range(0, units, 500)
    )
    (project / "content").mkdir()
    text = (
        f'<ead><archdesc level="fonds"><did><unittitle>Generated</unittitle></did><dsc>{"".join(series)}'
        "</dsc></archdesc></ead>"
    )
    (project / "content" / "generated.xml").write_text(text, "utf-8")
    return project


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
