import pytest

from publisher.access.periods import UNKNOWN_YEAR, last_year
from publisher.dates import read_date, reread
from publisher.model.description import Description
from publisher.wording import wording_for


def cases(table):
    return [tuple(cell.strip() for cell in line.split("|")) for line in table.strip().splitlines()]


@pytest.mark.parametrize(("text", "shown", "start", "end"), cases("""
    19120626 | 26.06.1912 | 1912-06-26 | 1912-06-26
    19129999 | 1912 | 1912 | 1912
    18961199 | 11.1896 | 1896-11 | 1896-11
    19129999-19140000 | 1912–1914 | 1912 | 1914
    1912-06-99 | 06.1912 | 1912-06 | 1912-06
    00.05.1912 | 05.1912 | 1912-05 | 1912-05
    1895 - 9999 | 1895– | 1895 |
    1985-01-01T00:00:00+00:00 | 01.01.1985 | 1985-01-01 | 1985-01-01
    1985-01-01+01:00 | 01.01.1985 | 1985-01-01 | 1985-01-01
    1985-12-31T23:30:00-05:00 | = | 1985-12-31 | 1985-12-31
    7. VIII. 1899 | = | 1899-08-07 | 1899-08-07
    1899 VIII 7 | = | 1899-08-07 | 1899-08-07
    7.VIII.-9.IX.1899 | = | 1899-08-07 | 1899-09-09
    Mar 23-24 1984 | = | 1984-03-23 | 1984-03-24
    12-Jun-1944 | = | 1944-06-12 | 1944-06-12
    3 de mayo de 1921 | = | 1921-05-03 | 1921-05-03
    siglo XIX | = | 1801 | 1900
    1899/00 | = | 1899 | 1900
"""))  # fmt: skip
def test_another_spelling_gives_a_range_and_may_end_a_period(text, shown, start, end):
    date = reread(read_date(text))
    assert (wording_for("de").date(date), date.start, date.end) == (shown.replace("=", text), start, end)
    assert last_year(Description(dates=(read_date(text),))) == int(end[:4] or UNKNOWN_YEAR)


@pytest.mark.parametrize(("text", "start", "end"), cases("""
    Screened: 1970 | 1970 | 1970
    Begun: 1970 | 1970 | 1970
    Aufnahme: Mai 1921 | 1921-05 | 1921-05
    gedruckt 1890 | 1890 | 1890
    1965, reprinted 1966 | 1965 | 1966
    1970 (1 of 2) | 1970 | 1970
    1970-1975, part 2 | 1970 | 1975
    1960 [copie] | 1960 | 1960
    2. Quartal 1950 | 1950 | 1950
    Created: 1950; Digitized: 2019 | 1950 | 1950
    N/A | |
    various | |
    Various dates | |
    verschiedene | |
    non daté (copie) | |
    sin fecha | |
    October 19, [no year] | |
"""))  # fmt: skip
def test_a_date_among_other_words_gives_a_range_and_ends_no_period(text, start, end):
    date = reread(read_date(text))
    assert (date.text, date.start, date.end, date.unreadable) == (text, start, end, False)
    assert last_year(Description(dates=(read_date(text),))) == UNKNOWN_YEAR


def test_a_label_may_say_that_the_date_is_not_that_of_the_records():
    assert not reread(read_date("Digitalisiert: 2019")).of_records


@pytest.mark.parametrize(("text", "normal"), cases("""
    1440 (AH) |
    1950 (or later) |
    Box 1950 |
    1912 II |
    19995 |
    9999 - 1895 | 9999/1895
    1950-196 | 1950/196
"""))  # fmt: skip
def test_what_may_mean_something_else_gives_no_range(text, normal):
    date = reread(read_date(text, normal))
    assert (date.text, date.unreadable, date.periods) == (text, True, ())


@pytest.mark.parametrize("text", ["-", "–", " - ", "--", "?"])
def test_a_dash_says_that_there_is_no_date(text):
    assert not reread(read_date(text)).unreadable
