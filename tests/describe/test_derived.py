"""What is derived from the units beneath is true of them."""

from decimal import Decimal

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from msgspec.structs import replace

from publisher.dates import read_date
from publisher.describe.aggregation import aggregate
from publisher.describe.inheritance import inherit
from publisher.describe.tidying import tidied
from publisher.model.description import OPEN_END, OPEN_START, Description, Term, year_ranges
from publisher.readers.extents import read_extent
from publisher.wording import wording_for

years = st.integers(1500, 2020)


@st.composite
def worded_dates(draw):
    """A wording, and the years that it touches: None if nobody can tell."""
    one, two, three = sorted(draw(st.tuples(years, years, years)))
    return draw(
        st.sampled_from(
            [
                (f"{one}", [(one, one)]),
                (f"ca. {one}-{two}", [(one, two)]),
                (f"3. Mai {one}", [(one, one)]),
                (f"{one}, {two}-{three}", [(one, one), (two, three)]),
                (f"vor {one}", [(OPEN_START, one)]),
                (f"bis {one}", [(OPEN_START, one)]),
                (f"seit {one}", [(one, OPEN_END)]),
                (f"{one}-{two}, nach {three}", [(one, two), (three, OPEN_END)]),
                ("o. D.", []),
                (f"Ostern {one}", None),
                ("300 v. Chr.", None),
            ]
        )
    )


counted = st.tuples(st.integers(1, 99), st.sampled_from(["Bl.", "Fotos"]))
uncounted = st.sampled_from([None, "ca. 400 Bl.", "1.200 Bl.", "16 mm Film", "einige", "12"])


@st.composite
def trees(draw, values):
    """The units in document order: each one's parent, and its value."""
    parents, path = [-1], [0]
    for position in range(1, draw(st.integers(2, 12))):
        del path[draw(st.integers(1, len(path))) :]
        parents.append(path[-1])
        path.append(position)
    return parents, [draw(values) for _ in parents]


def beneath(parents, position):
    children = [child for child, parent in enumerate(parents) if parent == position]
    return [found for child in children for found in (child, *beneath(parents, child))]


@settings(max_examples=200, derandomize=True)
@given(trees(st.just([]) | st.lists(worded_dates(), max_size=2)))
def test_a_derived_span_covers_every_date_beneath_it_and_no_other_year(tree):
    parents, dates = tree
    descriptions = [Description(dates=tuple(read_date(text) for text, _ in own)) for own in dates]
    aggregate(descriptions, parents)
    for position in (position for position, own in enumerate(dates) if not own):
        stated = [touched for below in beneath(parents, position) for _, touched in dates[below]]
        wanted = [span for touched in stated for span in touched or ()]
        derived = descriptions[position].dates
        assert years_in(year_ranges(derived)) == years_in(wanted)
        shown = [(int(d.start or OPEN_START), int(d.end or OPEN_END)) for d in derived]
        assert years_in(shown) >= years_in(wanted)
        assert all(date.partial == (None in stated) for date in derived)


def years_in(spans):
    return {year for first, last in spans for year in range(max(first, 1499), min(last, 2021) + 1)}


@settings(max_examples=200, derandomize=True)
@given(trees(st.none() | counted | counted | uncounted))
def test_no_total_is_stated_unless_every_unit_beneath_was_counted(tree):
    parents, extents = tree
    texts = ["{} {}".format(*own) if isinstance(own, tuple) else own for own in extents]
    descriptions = [Description(extents=(read_extent(text),) if text else ()) for text in texts]
    aggregate(descriptions, parents)

    def count(position):
        children = [child for child, parent in enumerate(parents) if parent == position]
        return [extents[position]] if extents[position] or not children else sum(map(count, children), [])  # noqa: RUF017

    for position in (position for position, own in enumerate(extents) if not own):
        parts = count(position)
        sums = {}
        for quantity, measure in (part for part in parts if isinstance(part, tuple)):
            sums[measure] = sums.get(measure, Decimal(0)) + quantity
        derived = descriptions[position].extents
        is_complete = all(isinstance(part, tuple) for part in parts)
        assert not is_complete or {extent.measure: extent.quantity for extent in derived} == sums
        assert all(e.at_least != is_complete and e.quantity <= sums[e.measure] for e in derived)


def derived(*children):
    descriptions = [Description(), *children]
    aggregate(descriptions, [-1, *[0] * len(children)])
    return descriptions[0]


@pytest.mark.parametrize(
    ("units", "total"),
    [
        (["1 Band", "1 Band"], "2 Bände"),
        (["1 Bd.", "2 Bände"], "3 Bände"),
        (["1 box", "1 box"], "2 boxes"),
        (["1 linear foot", "2 linear feet"], "3 linear feet"),
        (["2 boxes; 1 lfm", "3 boxes"], "5 boxes; mindestens 1 lfm"),
        (["3 Bände; davon 2 Fotos"], "3 Bände"),
        (["10 boxes; 2 boxes"], "mindestens 10 boxes"),
        (["78 rpm", "7 inch reel", "30 cm", "4 x 5 negatives"], ""),
    ],
)
def test_totals(units, total):
    own = derived(*(Description(extents=tuple(map(read_extent, unit.split("; ")))) for unit in units))
    assert wording_for("de").extents(own.extents) == total


@pytest.mark.parametrize(
    ("units", "span"),
    [
        (["1901", "1950"], "1901–1950"),
        (["1900-1905, 1990-1995", "1903"], "1900–1905, 1990–1995"),
        (["1900-1905, 1990-1995", "1904-1991"], "1900–1995"),
        (["um 1900", "1950"], "ca. 1900–1950"),
        (["1900", "um 1950"], "1900–ca. 1950"),
        (["um 1900"], "ca. 1900"),
        (["vor 1850"], "vor 1850"),
        (["vor 1950", "1900"], "–1950"),
        (["vor 1850", "nach 1950"], "vor 1850–nach 1950"),
        (["bis 1850", "seit 1950"], "1850 oder früher–1950 oder später"),
        (["Ostern"], ""),
    ],
)
def test_spans(units, span):
    own = derived(*(Description(dates=(read_date(unit),)) for unit in units))
    assert wording_for("de").dates(own) == span


def test_one_unit_that_names_no_carrier_leaves_it_unsaid():
    digital = Description(carrier="digital")
    assert [derived(digital, other).carrier for other in (digital, replace(digital, carrier=""))] == [
        "digital",
        "",
    ]


@pytest.mark.parametrize(
    ("role", "source"), [("Autor", 0), ("pre", 0), ("Schenker", 0), ("", 1), ("final", 1)]
)
def test_only_a_provenance_takes_the_place_of_the_creator_above(role, source):
    creators = [(Term("Rat"),), (Term("Meier", role=role),), ()]
    assert inherit([Description(creators=own) for own in creators], [-1, 0, 1])[2].creators == source


@pytest.mark.parametrize("step", [1, -1])
def test_a_term_that_is_given_twice_keeps_both_its_kind_and_its_number(step):
    terms = (Term("Quendel", authority="GND", number="1"), Term("Quendel", "person"))[::step]
    assert tidied(Description(terms=terms)).terms == (Term("Quendel", "person", authority="GND", number="1"),)
