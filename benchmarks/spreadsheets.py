"""Builds the same 100,000 units from EAD, xlsx, ods and CSV: python -m benchmarks.spreadsheets"""

import argparse
import os
import random
import re
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Iterator, Sequence
from pathlib import Path
from xml.sax.saxutils import escape

from benchmarks import archives
from tests.support.spreadsheets import as_csv, as_ods, as_xlsx

_WRITERS = {"xlsx": as_xlsx, "ods": as_ods, "csv": as_csv}
_SERIES = 500


def _rows(units: int, texts: list[str]) -> Iterator[list[str | int]]:
    chance = random.Random(1)
    yield ["Level", "Reference code", "Title", "Dates", "Scope and content"]
    yield ["fonds", "", "Generated"]
    for number in range(units):
        if number % _SERIES:
            yield [
                "file",
                f"G {number}",
                chance.choice(texts),
                chance.randint(1800, 2000),
                chance.choice(texts),
            ]
        else:
            yield ["series", "", f"Series {number}"]


def _as_ead(rows: list[list[str | int]]) -> bytes:
    parts = []
    for level, reference, title, *rest in ([escape(str(cell)) for cell in row] for row in rows[2:]):
        if level == "series":
            parts.append(
                f'{"</c>" if parts else ""}<c level="series"><did><unittitle>{title}</unittitle></did>'
            )
        else:
            did = f"<unitid>{reference}</unitid><unittitle>{title}</unittitle><unitdate>{rest[0]}</unitdate>"
            parts.append(
                f'<c level="file"><did>{did}</did><scopecontent><p>{rest[1]}</p></scopecontent></c>\n'
            )
    fonds = '<archdesc level="fonds"><did><unittitle>Generated</unittitle></did>'
    return f"<ead>{fonds}<dsc>{''.join(parts)}</c></dsc></archdesc></ead>".encode()


def processor_seconds(
    command: Sequence[str | Path], scratch: Path, texts: list[str], language: str, units: int = 100_000
) -> dict[str, float]:
    """For each format, what a full build costs in all its processes. `command` starts the publisher."""
    rows = list(_rows(units, [text for text in texts if not text.startswith("=")]))
    seconds, pages = {}, set()
    for name, write in {"xml": _as_ead, **_WRITERS}.items():
        (project := scratch / f"spreadsheet-{name}").mkdir()
        (project / "publisher.toml").write_text(archives.SETTINGS.format(language=language), "utf-8")
        (project / "content").mkdir()
        (source := project / "content" / f"generated.{name}").write_bytes(write(rows))
        before = os.times()
        run = subprocess.run(
            [*command, "build", source], cwd=project, capture_output=True, check=True, text=True
        )
        after = os.times()
        seconds[name] = (
            after.children_user + after.children_system - before.children_user - before.children_system
        )
        pages.add(re.findall(r"([\d,]+) pages", run.stdout)[0])
        shutil.rmtree(project)
    assert len(pages) == 1, f"the formats gave different numbers of pages: {pages}"
    return seconds


def figure(seconds: dict[str, float]) -> str:
    ratios = (f"{name} {seconds[name] / seconds['xml']:.2f} ×" for name in _WRITERS)
    return f"{', '.join(ratios)} the {seconds['xml']:.0f} processor seconds of EAD"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--units", type=int, default=100_000)
    units = parser.parse_args().units
    with tempfile.TemporaryDirectory() as folder:
        texts = archives.titles(archives.real(Path(folder), "cbh", "en"))
        print(
            figure(processor_seconds([sys.executable, "-m", "publisher"], Path(folder), texts, "en", units))
        )


if __name__ == "__main__":
    main()
