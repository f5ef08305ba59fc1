"""The template is read as it stands, and so is every word that its lists offer."""

import openpyxl
import pytest

from publisher.model.description import Level
from publisher.project.workbook_template import template_name, write_template
from tests.support.spreadsheets import read


@pytest.mark.parametrize("language", ["de", "fr", "it", "en"])
def test_the_template_needs_no_mapping(tmp_path, language):
    write_template(path := tmp_path / template_name(language), language)
    found = read(path)
    assert [line.count(". ") for line in found.outline()] == [0, 1, 2, 2, 2, 1, 2]
    assert list(found.states().values()) == ["open", "open", "open", "restricted", "withheld", "open", "open"]
    assert found.warnings() == []
    assert not found.aids[0].is_named_after_file

    workbook = openpyxl.load_workbook(path)
    sheet, fonds = workbook.worksheets[:2]
    levels, access = (own.formula1.strip('"').split(",") for own in sheet.data_validations.dataValidation)
    header = [cell.value for cell in sheet[1]]
    assert sheet.column_dimensions["B"].number_format == "@"
    block = [[label, text or "1900"] for label, text in fonds.values]
    rows = [
        [level, f"X{n}", level, 1900, "a", "1", access[n == 4], 1950, "a.jpg", "b"]
        for n, level in enumerate(levels)
    ]
    filled = read([*block, header, *rows])
    assert [own.level for own in filled.descriptions()[1:]] == [
        Level.CLASS,
        Level.SERIES,
        Level.SUBSERIES,
        Level.FILE,
        Level.ITEM,
    ]
    assert [len(own.notes) for own in filled.descriptions()] == [3, 1, 1, 1, 1, 1]
    assert all(own.dates and own.extents and own.objects for own in filled.descriptions()[1:])
    assert filled.descriptions()[0].creators
    assert [unit.flags[0][1] for unit in filled.units[1:]] == ["public"] * 4 + ["not public"]
