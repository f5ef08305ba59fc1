"""A project in a temporary folder, and ways to look at what it builds."""

import csv
import gzip
import io
import json
import os
import runpy
import subprocess
import sys
import tempfile
import zipfile
from contextlib import contextmanager, redirect_stdout
from datetime import date
from functools import cache
from pathlib import Path
from unittest.mock import patch

from lxml import etree, html

import publisher
from publisher.operations.build import build_reading_room
from publisher.operations.options import Options
from publisher.project.paths import open_project

CHECKOUT = Path(__file__).resolve().parents[2]
SHARED = CHECKOUT.parent / "shared"
ARCHIVES = SHARED / "archives"
TODAY = date(2026, 12, 20)
BASE_URL = "https://findbuch.example.org/"
NS = {"e": "urn:isbn:1-931666-22-9", "x": "http://www.w3.org/1999/xlink"}
SETTINGS = {
    "site": {"title": "Testarchiv", "base_url": BASE_URL, "pdf": False},
    "archive": {
        "name": "Testarchiv",
        "isil": "DE-Mus1",
        "type": "Kommunale Archive",
        "state": "Hessen",
        "url": "https://archiv.example.org/",
        "address": ["Archivstraße 1"],
        "email": "archiv@example.org",
    },
    "ddb": {"metadata_licence": "https://creativecommons.org/publicdomain/zero/1.0/"},
    "access": {},
}


def _toml(value):
    if isinstance(value, dict):
        return "{" + ", ".join(f"{_toml(key)} = {_toml(inner)}" for key, inner in value.items()) + "}"
    if isinstance(value, list):
        return "[" + ", ".join(map(_toml, value)) + "]"
    return json.dumps(value, ensure_ascii=False)


class Project:
    def __init__(self, root):
        self.root = root
        self.content, self.output, self.config = root / "content", root / "output", root / "publisher.toml"
        self.site, self.ledger = self.output / "site", root / "ledger" / "ledger.json"
        self.staff_site = root / ".publisher" / "staff" / "site"
        self.content.mkdir(parents=True)
        self.configure()

    def configure(self, **tables):
        """Replaces the settings: the usual ones, with these on top. None removes one."""
        lines = []
        for name in SETTINGS | tables:
            merged = SETTINGS.get(name, {}) | tables.get(name, {})
            lines += [
                f"[{name}]",
                *(f"{key} = {_toml(value)}" for key, value in merged.items() if value is not None),
            ]
        self.config.write_text("\n".join(lines), "utf-8")
        return self

    def add(self, text, name="aid.xml"):
        path = self.content / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(text.encode() if isinstance(text, str) else text)
        return self

    def build(self, *sources, as_of=TODAY, **options):
        return publisher.build(sources, config=self.config, as_of=as_of, **options)

    def build_staff(self, *sources, as_of=TODAY):
        return build_reading_room(open_project(self.config, None, sources, as_of), Options())

    def check(self, *sources, as_of=TODAY):
        return publisher.check(sources, config=self.config, as_of=as_of)

    def deliver(self, as_of=TODAY, **options):
        return publisher.deliver(config=self.config, as_of=as_of, **options)

    def search(self, query, limit=100):
        return publisher.search(query, config=self.config, limit=limit)

    def decisions(self, as_of=TODAY):
        return {unit.title: unit for unit in self.check(as_of=as_of).units}

    def urls(self):
        return {unit.title: unit.url for unit in self.check().units if unit.url}

    def page(self, path):
        return html.fromstring((self.site / path).read_bytes())

    def page_of(self, title):
        return self.page(self.urls()[title])

    def findbuecher(self):
        return [etree.parse(path) for path in sorted((self.output / "ddb" / "findbuch").glob("*.xml"))]

    def tektonik(self):
        (path,) = (self.output / "ddb" / "tektonik").glob("*.xml")
        return etree.parse(path)

    def ddb_ids(self):
        units = [unit for tree in self.findbuecher() for unit in tree.iterfind(".//e:c", NS)]
        return {unit.findtext("e:did/e:unittitle", namespaces=NS): unit.get("id") for unit in units}

    def files(self):
        """Everything under the output folder, whatever wrote it."""
        found = (Path(folder, name) for folder, _, names in os.walk(self.output) for name in names)
        return {path.relative_to(self.output).as_posix(): path.read_bytes() for path in found}

    def holding(self, word):
        """The files under the output folder that hold a word in their name or content, packed or not."""
        needle = word.lower().encode()
        return sorted(
            name
            for name, data in self.files().items()
            if any(needle in layer.lower() for layer in (name.encode(), *layers(data)))
        )

    def run(self, *arguments, **options):
        command = [sys.executable, "-m", "publisher", *map(str, arguments)]
        return subprocess.run(
            command, cwd=self.root, capture_output=True, encoding="utf-8", timeout=300, **options
        )


def layers(data):
    yield data
    if data.startswith(b"\x1f\x8b"):
        yield gzip.decompress(data)
    elif data.startswith(b"PK\x03\x04"):
        with zipfile.ZipFile(io.BytesIO(data)) as package:
            yield from map(package.read, package.namelist())
    elif data.startswith(b"%PDF"):
        from pypdf import PdfReader

        yield from (page.extract_text().encode() for page in PdfReader(io.BytesIO(data)).pages)


@contextmanager
def temporary_project():
    with tempfile.TemporaryDirectory() as folder:
        yield Project(Path(folder).resolve())


def real_files(*folders):
    """Name and number of units of the real files. With no shared folder, one entry that is then skipped."""
    if not ARCHIVES.is_dir():
        return [("", 0)]
    with (ARCHIVES / "SOURCES.tsv").open(encoding="utf-8") as table:
        rows = list(csv.DictReader(table, delimiter="\t"))
    return [(row["file"], int(row["units"] or 0)) for row in rows if row["file"].startswith(folders or "")]


@cache
def _tool(name):
    """Loaded once, since compiling the official schemas takes longer than most checks."""
    return runpy.run_path(str(SHARED / "tools" / name))["main"]


def independent_check(tool, *arguments):
    with patch.object(sys, "argv", [tool, *map(str, arguments)]), redirect_stdout(io.StringIO()) as said:
        status = _tool(tool)()
    assert status == 0, said.getvalue()
    return said.getvalue()


def fields(page):
    """A unit page's fields as label and text."""
    terms = page.xpath("//dl[@class='fields']/dt")
    return {
        " ".join(dt.text_content().split()): " ".join(dt.getnext().text_content().split()) for dt in terms
    }


def codes(report, severity="warning"):
    return [problem.code for problem in report.problems if problem.severity == severity]
