"""A row stays closed when what closed it is lost by accident, and opens when that is taken out."""

import pytest

from tests.support.questions import answer_all, kinds

OPEN_ROW, CLOSED_ROW = "A 1/1;Wege;1900", "A 1/2;Streit xqsecret;1990"


def _build(project, *lines):
    project.add("\n".join(lines), "a.csv")
    return project.build(project.content / "a.csv")


def _with_column(project, header, cell):
    return _build(project, f"Signatur;Titel;Laufzeit;{header}", f"{OPEN_ROW};", f"{CLOSED_ROW};{cell}")


@pytest.mark.parametrize(("header", "cell"), [("Bemerkungen", "nicht veröffentlichen"), ("DS", "x")])
def test_an_export_without_the_column_opens_nothing(project, header, cell):
    _with_column(project, header, cell)
    assert kinds(_build(project, "Signatur;Titel;Laufzeit", OPEN_ROW, CLOSED_ROW)) == ["reopening"]
    assert not project.holding("xqsecret")


def test_emptying_the_remark_opens_the_row(project):
    _with_column(project, "Bemerkungen", "nicht veröffentlichen")
    assert kinds(_with_column(project, "Bemerkungen", "")) == []
    assert project.holding("xqsecret")


def test_a_deleted_row_that_comes_back_without_its_flag_waits(project):
    project.config.write_text(project.config.read_text() + '\n[[spreadsheets]]\nfiles = "*.csv"')
    _with_column(project, "Gesperrt", "ja")
    _build(project, "Signatur;Titel;Laufzeit;Gesperrt", f"{OPEN_ROW};")
    assert kinds(_with_column(project, "Gesperrt", "")) == ["reopening"]
    assert not project.holding("xqsecret")
    answer_all(project, "publish")
    project.build()
    assert project.holding("xqsecret")
