"""Full reference codes, titles that can stand alone, and the years that dates touch."""

import pytest

from publisher.model.description import Date, Description, Level, Period, year_range, year_ranges
from publisher.model.references import full_references, reference_forms
from publisher.model.view import ViewUnit
from publisher.wording import wording_for
from tests.support.published import Published
from tests.support.sources import ead, file, fonds, series


def chain(*steps):
    descriptions = [Description(code, level=Level(level)) for level, code in (s.split(":") for s in steps)]
    return full_references(descriptions, list(range(-1, len(steps) - 1)))[-1]


@pytest.mark.parametrize(
    ("steps", "full"),
    [
        (["fonds:NL Koch", "class:", "file:192"], "NL Koch 192"),
        (["fonds:NL Koch", "class:2.1", "file:192 a"], "NL Koch 192 a"),
        (["fonds:NL Koch", "file:Nr. 7"], "NL Koch Nr. 7"),
        (["fonds:NL Koch", "file:192", "item:3"], "NL Koch 192/3"),
        (["fonds:NL Koch", "file:192", "item:192.3"], "NL Koch 192.3"),
        (["fonds:NL Koch", "file:NL Koch 192"], "NL Koch 192"),
        (["fonds:NL Koch", "file:"], ""),
        (["file:Koch-Foto", "file:F071"], "Koch-Foto F071"),
        (["fonds:Rep. 5", "series:Rep. 5 A", "file:12"], "Rep. 5 A 12"),
        (["fonds:822", "other:1-14", "file:5"], "822 5"),
        (["fonds:822", "other:46", "file:46A"], "822 46A"),
        (["fonds:822", "file:80A-80D", "item:80C"], "822 80C"),
        (["fonds:2 C 1-1421", "item:2 C"], "2 C"),
        (["fonds:", "file:Koch-Foto", "file:F071"], "Koch-Foto F071"),
        (["fonds:20080324/304", "file:20080324/305"], "20080324/305"),
        (["fonds:12", "file:12"], "12 12"),
        (["fonds:12", "file:12/3"], "12/3"),
        (["fonds:12 Fi 1-37", "file:5"], "12 Fi 5"),
        (["fonds:12 Fi 1-37", "file:12 Fi 5"], "12 Fi 5"),
        (["fonds:2 C 1-1421", "item:2 C 474"], "2 C 474"),
        (["fonds:19900025/1-19900025/125", "other:19900025/44"], "19900025/44"),
        (["fonds:", "series:1.", "file:10"], "10"),
    ],
)
def test_a_mere_number_is_completed_from_above(steps, full):
    assert chain(*steps) == full


def test_numbers_that_begin_anew_in_each_series_take_the_series_too():
    levels = [Level.FONDS, Level.SERIES, Level.FILE, Level.SERIES, Level.FILE]
    descriptions = [
        Description(c, level=v) for c, v in zip(["Pf 3", "A", "1", "B", "1"], levels, strict=True)
    ]
    forms = reference_forms(descriptions, [-1, 0, 1, 0, 3])
    assert (forms[2], forms[4]) == (("Pf 3 A 1", "Pf 3 1"), ("Pf 3 B 1", "Pf 3 1"))


@pytest.mark.parametrize(
    ("titles", "alone"),
    [
        (["Ratsprotokolle", "Bd. 8"], "Ratsprotokolle: Bd. 8"),
        (["Minutes.", "1921", "May-June"], "Minutes: 1921: May-June"),
        (["Registres", "Tome IV, A-K"], "Registres: Tome IV, A-K"),
        (["Ratsprotokolle", "Brand der Mühle, Bd. 2"], "Brand der Mühle, Bd. 2"),
    ],
)
def test_a_title_that_only_counts_gets_its_series(titles, alone):
    units = [ViewUnit(Description(title=(t,)), n - 1) for n, t in enumerate(["Stadt", *titles])]
    assert wording_for("de").standalone_title(units, len(titles)) == alone


def test_years_keep_their_gaps_and_open_ends_and_leave_out_the_digitising():
    dates = (
        Date("", "1900", "", parts=(Period("1900", "1910"), Period("1950", ""))),
        Date("", "1911", "1912-05"),
        Date("", "1930", "1930", of_records=False),
    )
    assert year_ranges(dates) == [(1900, 1912), (1950, 9999)]
    assert year_range(dates) == (1900, 1950)


def test_every_place_knows_the_full_code(project):
    files = (file("Bd. 8", ref="192"), file("Brief", ref="193"))
    project.add(ead(fonds("Koch", series("Tagebücher", *files), ref="NL Koch")))
    site = Published(project.configure(access={"withhold": ["NL Koch 193"]}))
    unit = site.unit("aid", "Bd. 8")
    assert "NL Koch 192, Tagebücher: Bd. 8" in " ".join(
        unit.page.xpath("string(//*[@data-citation])").split()
    )
    assert unit.page.xpath("//main//@data-order") == ["NL Koch 192"]
    assert "NL Koch 192" in unit.page.findtext(".//title")
    assert site.found("aid", '"NL Koch 192"') == {unit.url}
    assert [unit.decision for unit in site.units if unit.title == "Brief"] == ["withheld"]
