"""What may end a retention period: a nearer "public", and a date that is surely the last."""

import pytest

from tests.support.gates import Passed
from tests.support.sources import WITH_FLAGS, ead, file, fonds, item, series, xisadg

RECENT = (2010, 2020)


@pytest.mark.parametrize("write", WITH_FLAGS)
def test_public_lifts_only_a_period_that_is_stated_no_nearer(write):
    tree = fonds(
        "F",
        series("public above", file("A", years=RECENT, retention=80), open="public"),
        series("period above", file("B", years=RECENT, open="public"), retention=80),
        file("C", item("X", years=RECENT, retention=80), item("Y"), open="public"),
        file("D", item("Z", years=RECENT, retention=80, open="public"), open="public"),
    )
    restricted = [title for title, state in Passed(write(tree)).states.items() if state == "restricted"]
    assert restricted == ["A", "C", "X", "Y"]


def aggregated(tree):
    xml = xisadg(tree)
    for name in ("openToThePublic", "retentionPeriod"):
        before, found, after = xml.rpartition(f"<{name}>")
        xml = f'{before}<{name} obligation="aggregated">{after}' if found else xml
    return xml


def test_an_aggregated_value_opens_nothing_beneath():
    shorter = fonds("F", series("S", file("A", years=(1960, 1970)), retention=10), retention=80)
    assert Passed(aggregated(shorter)).states["A"] == "restricted"
    public = fonds("F", series("S", file("A"), open="public"))
    assert Passed(aggregated(public), unflagged="withhold").states["A"] == "withheld"


@pytest.mark.parametrize(
    ("dates", "state"),
    [
        ('<unitdate type="bulk">1950-1960</unitdate>', "restricted"),
        ('<unitdate type="bulk">1950-1960</unitdate><unitdate>1940-1970</unitdate>', "open"),
        ('<unitdate label="Date opened">1950</unitdate>', "restricted"),
        ('<unitdate calendar="persian">1398</unitdate>', "restricted"),
        ('<unitdate calendar="gregorian" era="ce">1950</unitdate>', "open"),
    ],
)
def test_a_date_opens_only_if_it_is_surely_the_last(dates, state):
    assert Passed(ead(fonds("F", file("A", retention=30, extra=f"<did>{dates}</did>")))).states["A"] == state
