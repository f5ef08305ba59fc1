import pytest

from publisher.ledger.gaps import gaps_after


@pytest.mark.parametrize(
    ("names", "gaps"),
    [("ac", {1: 1}), ("a", {1: 2}), ("c", {0: 2}), ("", {0: 3}), ("ca", {0: 1})],
)
def test_a_unit_that_goes_leaves_a_gap(names, gaps):
    assert gaps_after(["a", "c"], {1: 1}, list(names)) == gaps


@pytest.mark.parametrize(("names", "gaps"), [("axc", {}), ("axyc", {}), ("xac", {2: 1})])
def test_a_new_unit_fills_the_gap_in_which_it_stands(names, gaps):
    assert gaps_after(["a", "c"], {1: 1}, list(names)) == gaps
