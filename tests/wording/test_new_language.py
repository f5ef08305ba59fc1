"""Follows docs/translating.md on a copy of the program."""

import os
import shutil
import subprocess
import sys

from babel.messages.pofile import read_po, write_po

from tests.support.project import CHECKOUT

ROW = '    "nl": SpokenLanguage("Nederlands nld dut dutch", (0x13,), ".", "voorbeeld", "aanvullen"),\n'
DUTCH = {
    "publisher/wording/locales/program.pot": {
        "Finding aids": "Inventarissen",
        "Level of description": "Beschrijvingsniveau",
        "Building of the bridge": "Bouw van de brug",
        ("{count:,} page", "{count:,} pages"): ("{count:,} bladzijde", "{count:,} bladzijden"),
    },
    "themes/default/locales/themes.pot": {"Word, name or reference code": "Woord of naam"},
}


def test_a_new_language_is_two_translation_files_and_one_row(tmp_path):
    for folder in ("publisher", "themes"):
        shutil.copytree(CHECKOUT / folder, tmp_path / folder)
    table = tmp_path / "publisher" / "basics" / "languages.py"
    table.write_text(table.read_text("utf-8").replace("LANGUAGES = {\n", "LANGUAGES = {\n" + ROW), "utf-8")
    for template, words in DUTCH.items():
        with (tmp_path / template).open("rb") as file:
            catalogue = read_po(file, locale="nl")
        for english, dutch in words.items():
            catalogue[english].string = dutch
        with (tmp_path / template).with_name("nl.po").open("wb") as file:
            write_po(file, catalogue)
    project = tmp_path / "archief"
    project.mkdir()

    def publisher(*words):
        environment = {**os.environ, "PYTHONPATH": str(tmp_path), "PUBLISHER_LANG": "nl_BE"}
        command = [sys.executable, "-m", "publisher", *words]
        done = subprocess.run(command, cwd=project, env=environment, capture_output=True, encoding="utf-8")
        assert done.returncode == 0, done.stderr
        return done.stdout

    publisher("init")
    assert "bladzijden" in publisher("build", "--jobs", "1")
    assert "Bouw van de brug" in publisher("search", "brug")
    pages = "".join(path.read_text("utf-8") for path in (project / "output" / "site").rglob("*.html"))
    for words in ('<html lang="nl"', "Inventarissen", "Beschrijvingsniveau", "Woord of naam"):
        assert words in pages
