from datetime import date

import pytest
from hypothesis import given
from hypothesis import strategies as st

from publisher.dates import read_date, read_span
from publisher.model.description import Date, first_day, last_day, year_ranges

days = st.dates(date(1000, 1, 1), date(2999, 12, 31))


def cases(table):
    return [tuple(cell.strip() for cell in line.split("|")) for line in table.strip().splitlines()]


@pytest.mark.parametrize(("text", "start", "end"), cases("""
    1990 | 1990 | 1990
    3.5.1921 | 1921-05-03 | 1921-05-03
    3. Mai 1921 | 1921-05-03 | 1921-05-03
    3.-5. Mai 1921 | 1921-05-03 | 1921-05-05
    1.3.-5.4.1921 | 1921-03-01 | 1921-04-05
    Mai 1921 | 1921-05 | 1921-05
    März-Mai 1907 | 1907-03 | 1907-05
    Nov.-Feb. 1921 | 1920-11 | 1921-02
    1er août 1907 | 1907-08-01 | 1907-08-01
    giugno 1944 | 1944-06 | 1944-06
    November 10, 1960 | 1960-11-10 | 1960-11-10
    Jun. 17, 1968 -Dec. 20, 1968 | 1968-06-17 | 1968-12-20
    1978 July 26 | 1978-07-26 | 1978-07-26
    1991 November/December | 1991-11 | 1991-12
    1972, 1978 May 23 | 1972 | 1978-05-23
    1906 (2 novembre-31 décembre) | 1906-11-02 | 1906-12-31
    1914-18 | 1914 | 1918
    1914/15 | 1914 | 1915
    1899/00 | 1899 | 1900
    1914-05 | 1914-05 | 1914-05
    1914 – 1918 | 1914 | 1918
    1855--1924 | 1855 | 1924
    1914 bis 1918 | 1914 | 1918
    1977-09-13 | 1977-09-13 | 1977-09-13
    1967-02-12/1967-02-13 | 1967-02-12 | 1967-02-13
    25/12/1950 | 1950-12-25 | 1950-12-25
    01/02/1950 | 1950 | 1950
    ca. 1900 | 1900 | 1900
    um 1900 | 1900 | 1900
    [1908] | 1908 | 1908
    vor 1850 | | 1850
    bis 1850 | | 1850
    nach 1910 | 1910 |
    1950- | 1950 |
    not before 1983 | 1983 |
    zwischen 1900 und 1910 | 1900 | 1910
    18. Jh. | 1701 | 1800
    17.-18. Jahrhundert | 1601 | 1800
    2. Hälfte 19. Jh. | 1851 | 1900
    2. Hälfte 18. - 1. Hälfte 19. Jh. | 1751 | 1850
    letztes Viertel 18. Jh. | 1776 | 1800
    prima metà del sec. XIX | 1801 | 1850
    second half of the 19th century | 1851 | 1900
    1ère moitié du XXe siècle | 1901 | 1950
    tweede helft 17e eeuw | 1651 | 1700
    secc. XVIII-XIX | 1701 | 1900
    XVIIe-XVIIIe s. | 1601 | 1800
    19. Jh., 2. Hälfte | 1851 | 1900
    sec. XIX (seconda metà) | 1851 | 1900
    20er Jahre des 19. Jh. | 1820 | 1829
    anni Cinquanta del Novecento | 1950 | 1959
    anni '20 del XX secolo | 1920 | 1929
    Ottocento | 1801 | 1900
    18-- | 1800 | 1899
    1800s | 1800 | 1899
    1890s-1900s | 1890 | 1909
    1990s-00s | 1990 | 2009
    jaren 1920 | 1920 | 1929
    28. Dez. 1921 - 3. Jan. | 1921-12-28 | 1922-01-03
    1° maggio 1920 | 1920-05-01 | 1920-05-01
    dal 1950 al 1960 | 1950 | 1960
    dal 1950 | 1950 |
    fino al 1950 | | 1950
    vóór 1850 | | 1850
    1920 t/m 1930 | 1920 | 1930
    1850-vor 1900 | 1850 | 1900
    1922 - nach 1931 | 1922 |
    1950-present | 1950 |
    after 1900, before 1910 | 1900 | 1910
    vers 1876 | 1876 | 1876
    XIXe siècle | 1801 | 1900
    19th century | 1801 | 1900
    1920er Jahre | 1920 | 1929
    1920s | 1920 | 1929
    1940s-1950s | 1940 | 1959
    198-? | 1980 | 1989
    (1942) 1946 - 1956 (-1963) | 1942 | 1963
    1901, 1905-1907 | 1901 | 1907
    1985-1990 and undated | 1985 | 1990
    an XIII (2 ventôse-27 fructidor) | 1804 | 1805
    850 | 0850 | 0850
"""))  # fmt: skip
def test_wording_alone_gives_a_range_and_is_kept(text, start, end):
    found = read_date(text)
    assert (found.text, found.start, found.end, found.unreadable) == (text, start, end, False)


@pytest.mark.parametrize(("normal", "text", "start", "end"), cases("""
    1925-01-01 / 1997-12-31 | x | 1925-01-01 | 1997-12-31
    157805 | x | 1578-05 | 1578-05
    19010203 | x | 1901-02-03 | 1901-02-03
    0000/0000 | 1950 | 1950 | 1950
    0/9999 | 1940-1945 | 1940 | 1945
    1928/13302 | 1928-1932 | 1928 | 1932
    | 1950 | 1950 | 1950
    1960/1950 | x | 1950 | 1960
    1960/1950 | 1950-1955 | 1950 | 1955
    1950/ | x | 1950 |
    1950/9999 | x | 1950 |
    1950/.. | 1950 | 1950 |
    1950/ | 1950 | 1950 | 1950
    0850/0900 | x | 0850 | 0900
    1900-1910 | x | 1900 | 1910
    1900-02-30 | 1900 | 1900 | 1900
    1954-01-01/1967-12-31 | | 1954 | 1967
"""))  # fmt: skip
def test_a_useless_normal_form_falls_back_on_the_wording(normal, text, start, end):
    found = read_date(text, normal)
    assert (found.start, found.end) == (start, end)


@pytest.mark.parametrize(
    ("text", "normal", "years"),
    [
        ("1901, 1905-1907", "", [(1901, 1901), (1905, 1907)]),
        ("1901; 1905-1907", "1901/1907", [(1901, 1901), (1905, 1907)]),
        ("May 3, 1921 and June 5, 1930", "", [(1921, 1921), (1930, 1930)]),
        ("Jun. 17, 1960 - Dec. 20, 1968", "", [(1960, 1968)]),
        ("zwischen 1900 und 1910", "", [(1900, 1910)]),
        ("1975-", "1975", [(1975, 9999)]),
        ("1975-", "1975/1990", [(1975, 1990)]),
        ("vor 1850-1900", "", [(1, 1900)]),
        ("300-200 v. Chr.", "0200/0300", []),
        ("", "-0300/-0200", []),
    ],
)
def test_gaps_and_open_ends_survive(text, normal, years):
    assert year_ranges((read_date(text, normal),)) == years


@pytest.mark.parametrize(
    "text", ["o. D.", "o.J.", "s.d.", "undated", "n.d.", "[ohne Datum]", "o. Dat.", "sans date"]
)
def test_undated_is_neither_a_range_nor_a_problem(text):
    found = read_date(text)
    assert (found.text, found.start, found.end, found.unreadable) == (text, "", "", False)


@pytest.mark.parametrize(
    "text", ["Box 1234", "19945", "31.2.1921", "Nov 3", "Ostern", "1899/90", "12", "3.5.21"]
)
def test_an_unreadable_date_is_never_guessed(text):
    found = read_date(text)
    assert (found.text, found.start, found.end, found.unreadable) == (text, "", "", True)


@pytest.mark.parametrize(
    ("text", "circa"), [("ca. 1900", True), ("vers 1876", True), ("1951?", True), ("1900", False)]
)
def test_approximate_dates_are_marked(text, circa):
    assert read_date(text).circa is circa


@pytest.mark.parametrize(("first", "last", "start", "end"), cases("""
    unknown | unknown | |
    19 | 19 | 1900 | 1999
    1950 | unknown | 1950 |
    1950-05 | 1951-06-02 | 1950-05 | 1951-06-02
    2006-12-13T10:15:00 | 2006-12-13T10:15 | 2006-12-13 | 2006-12-13
    2006-12-13+01:00 | 2007Z | 2006-12-13 | 2007
    1960 | 1950 | 1950 | 1960
    13.12.2006 | 2007 | 2006-12-13 | 2007
"""))  # fmt: skip
def test_typed_end_points(first, last, start, end):
    found = read_span(first, last)
    assert (found.start, found.end, found.unreadable) == (start, end, False)


@given(
    days,
    days,
    st.sampled_from(["{:%d.%m.%Y} - {:%d.%m.%Y}", "{:%Y-%m-%d}/{:%Y-%m-%d}", "{:%B %d, %Y} to {:%B %d, %Y}"]),
)
def test_any_two_days_are_read_back(one, other, spelling):
    first, last = sorted((one, other))
    assert read_date(spelling.format(first, last)).normal == f"{first}/{last}"


@given(
    *[
        st.lists(
            st.sampled_from(
                "1900 19 0 31 12 3. Mai - / , ( ) vor nach Jh. 1920s an XI ? 9999 . 19000230".split()
            )
            | st.text(max_size=3)
        ).map(" ".join)
    ]
    * 2
)
def test_no_text_stops_the_reader_or_gives_an_impossible_range(text, normal):
    for found in (read_date(text, normal), read_span(text, normal)):
        ends = [
            date.fromisoformat(day(point))
            for day, point in ((first_day, found.start), (last_day, found.end))
            if point
        ]
        assert ends == sorted(ends)
        assert not (found.unreadable and ends)


@pytest.mark.parametrize(
    "text",
    [
        "12.5.201",
        "2010-202",
        "195-1960",
        "1926-941",
        "1994 April 311",
        "1901, 195",
        "15 ott. 199",
        "vers 198",
    ],
)
def test_a_mistyped_number_is_no_early_year(text):
    assert read_date(text) == Date(text, unreadable=True)
    assert read_date(text, "1990/1994").start == "1990"


@pytest.mark.parametrize(("text", "start", "end"), cases("""
    816 | 0816 | 0816
    742-1803 | 0742 | 1803
    1350 (816) | 0816 | 1350
    150 n. Chr. | 0150 | 0150
    2. Jh. | 0101 | 0200
    195?, 1962 | 1950 | 1962
"""))  # fmt: skip
def test_early_years_and_decades_are_still_read(text, start, end):
    assert (read_date(text).start, read_date(text).end) == (start, end)
