"""Characters that no font has, and words that are wider than their column."""

import shutil
from pathlib import Path

import playwright
import pypdfium2
import pytest

from publisher import InputError, SettingsError
from tests.support.project import codes
from tests.support.sources import ead, file, fonds

# Playwright brings a font that no computer has installed. Its signs lie in Unicode's private use area.
ICON_FONT = next(Path(playwright.__file__).parent.rglob("codicon*.ttf"))
ICON, IN_NO_FONT = "\uea60", "\U0010fffc"
MM = 72 / 25.4


def test_a_warning_names_the_characters_without_a_font_until_one_is_given(project):
    project.configure(site={"pdf": True}).add(ead(fonds("F", file(f"Łódź Письма {ICON} {IN_NO_FONT}"))))
    for report in (project.build(), project.build()):
        (warning,) = report.problems
        assert (warning.code, f": {ICON} {IN_NO_FONT}." in warning.message) == ("missing-characters", True)
    with pytest.raises(InputError):
        project.build(strict=True)

    shutil.copy(ICON_FONT, project.root / "icons.ttf")
    project.configure(site={"pdf": True, "pdf_fonts": ["icons.ttf"]}).add(ead(fonds("F", file(ICON))))
    assert codes(project.build(strict=True)) == []
    assert b"codicon" in (project.site / "f" / "finding-aid.pdf").read_bytes()

    with pytest.raises(SettingsError, match=r"site\.pdf_fonts: .*lost\.ttf"):
        project.configure(site={"pdf": True, "pdf_fonts": ["lost.ttf"]}).build()


def test_long_words_stay_in_their_columns_and_the_concordance_has_its_own_running_head(project):
    row = "".join(f"<entry>{letter * 7}_{letter * 12}</entry>" for letter in "bdhknpqu")
    table = f'<table><tgroup cols="8"><tbody><row>{row}</row></tbody></tgroup></table>'
    unit = f"""<c level="file"><did><unitid>A 1</unitid><unittitle>T</unittitle></did>
        <scopecontent>{table}<p>{"x_x0" * 60}</p></scopecontent></c>"""
    source = f"<ead><archdesc><did><unittitle>F</unittitle></did><dsc>{unit}</dsc></archdesc></ead>"
    project.configure(site={"pdf": True}).add(source).build()
    *_, entries, concordance = pypdfium2.PdfDocument(project.site / "f" / "finding-aid.pdf")
    text = entries.get_textpage()
    boxes = [(text.get_text_range(n, 1), text.get_charbox(n)) for n in range(text.count_chars())]
    top = max(box[3] for letter, box in boxes if letter == "q")

    def edges(letter):
        found = [box for own, box in boxes if own == letter and box[3] <= top + 4]
        return min(box[0] for box in found), max(box[2] for box in found)

    sides = [side for letter in "bdhknpqu" for side in edges(letter)]
    assert sides == sorted(sides)
    assert max(sides[-1], edges("x")[1]) < 160 * MM
    assert "Verzeichnis" not in concordance.get_textpage().get_text_range()
