"""A spreadsheet is read only when asked for."""

from publisher.settings.spreadsheets import matches
from tests.support.project import codes
from tests.support.spreadsheets import as_csv, as_xlsx, ask_for

LIST = "Signatur | Titel | Bemerkung\nA 1 | Wahlen | feucht"
EAD = '<ead><archdesc level="fonds"><did><unittitle>Amt</unittitle></did></archdesc></ead>'


def titles(report):
    return [unit.title for unit in report.units]


def test_one_that_nobody_names_is_passed_over_with_the_lines_that_would_publish_it(project):
    project.add(EAD).add(as_xlsx(LIST), "listen/spender.xlsx")
    for report in (project.check(), project.check(project.content)):
        (note,) = (problem for problem in report.problems if problem.code == "stray-file")
        assert titles(report) == ["Amt"]
        assert 'files = "listen/spender.xlsx"' in note.message


def test_the_command_line_can_name_one(project):
    project.add(as_xlsx(LIST), "rat.xlsx").add(as_xlsx(LIST), "spender.xlsx")
    assert titles(project.check(project.content / "rat.xlsx")) == ["rat", "Wahlen"]


def test_a_pattern_takes_only_spreadsheets_and_only_in_its_folder(project):
    for name in (
        "listen/Rat.CSV",
        "listen/alt/rat.csv",
        "spender.csv",
        "listen/~$Rat.csv",
        "listen/notiz.txt",
    ):
        project.add(as_csv(LIST), name)
    report = ask_for(project.add(EAD, "listen/amt.xml"), "listen/*").check()
    assert titles(report) == ["Amt", "Rat", "Wahlen"]
    assert codes(report) == ["stray-file"] * 3


def test_patterns():
    assert matches("listen\\*.xlsx", "Listen/Mu\u0308hle [alt].XLSX")
    assert matches("Mühle [alt].xlsx", "Mu\u0308hle [alt].xlsx")
    assert matches("**/*.csv", "a.csv")
    assert matches("**/*.csv", "a/b/c.csv")
    assert not matches("*.csv", "a/b.csv")


def test_a_pattern_that_fits_nothing_is_named(project):
    assert codes(ask_for(project.add(EAD), "listen/*.xlsx").check()) == ["unmatched-pattern"]


def test_a_later_table_adds_to_an_earlier_one(project):
    further = """
        fonds.title = "Amt"
        columns.Bemerkung = "staff"
        [[spreadsheets]]
        files = "b.csv"
        fonds.title = "Chor"
    """
    ask_for(project, "*.csv", further).add(as_csv(LIST), "a.csv").add(as_csv(LIST), "b.csv").build()
    assert titles(project.check()) == ["Amt", "Wahlen", "Chor", "Wahlen"]
    assert not project.holding("feucht")


def test_our_own_report_is_never_read(project):
    report = project.add(EAD).run("check", "--csv").stdout
    assert "Amt" in report
    ask_for(project).add(report, "review.csv")
    assert (
        titles(project.check())
        == titles(project.check(project.content, project.content / "review.csv"))
        == ["Amt"]
    )
