"""A takedown hardly touches the browser's index, and a unit that was never public does not show in it."""

import random

import pytest
from hypothesis import given
from hypothesis import strategies as st

from publisher.ledger.gaps import gaps_after
from publisher.search_index.browser.numbering import numbers_of
from tests.support.project import Project
from tests.support.queries import finely_divided
from tests.support.sources import ead, file, fonds, series

FOLDER = "site/assets/search/index/"


def invented_aids():
    chance = random.Random(1)

    def files(prefix):
        titles = ("".join(chance.choices("bdklaiu", k=6)) for _ in range(15))
        return [file(f"Akte {title}", id=f"{prefix}{number}") for number, title in enumerate(titles)]

    return {
        name: fonds(name, *(series(f"Reihe {n}", *files(n), id=n) for n in "xy"), id=name) for name in "abcd"
    }


def index_of(project, aids):
    for name, aid in aids.items():
        project.add(ead(aid), f"{name}.xml")
    with finely_divided(units_in_a_part=70, file_size=100):
        project.build()
    return {name: data for name, data in project.files().items() if name.startswith((FOLDER, "search/"))}


def sent(before, after):
    return [name for name in after if name.startswith(FOLDER) and before.get(name) != after[name]]


@pytest.mark.parametrize("way", ["withheld", "deleted"])
def test_a_unit_that_goes_changes_few_files_and_leaves_no_word(project, way):
    aids = invented_aids()
    units = aids["b"].children[0].children
    units[1].title = "Akte xqgone"
    before = index_of(project, aids)
    if way == "withheld":
        units[1].internal = True
    else:
        del units[1]
    assert len(sent(before, index_of(project, aids))) <= 12 < len(before) / 15
    assert project.holding("xqgone") == []


def test_a_finding_aid_that_goes_moves_no_other_and_finds_its_place_again(project):
    aids = invented_aids() | {"xqgone": fonds("xqgone", id="xqgone")}
    before = index_of(project, aids)
    aids["xqgone"].internal = True
    after = index_of(project, aids)
    assert len(sent(before, after)) <= 12
    assert [name for name in project.holding("xqgone") if "search/" in name] == []
    project.add("# Neu", "page.md")
    assert index_of(project, aids) == after
    aids["xqgone"].internal = False
    assert index_of(project, aids) == before


def test_a_unit_that_was_never_public_changes_no_byte(project, tmp_path):
    aids, other = invented_aids(), Project(tmp_path / "other")
    with_secret = invented_aids()
    with_secret["a"].children[0].children.insert(2, file("xqsecret", id="secret", internal=True))
    assert index_of(project, aids) == index_of(other, with_secret)
    for own in (aids, with_secret):
        own["a"].children[0].children[1].internal = True
    assert index_of(project, aids) == index_of(other, with_secret)


@given(st.lists(st.sets(st.sampled_from("abcdefgh")), min_size=1, max_size=5))
def test_units_keep_their_numbers_while_others_go(removals):
    names, gaps = list("abcdefgh"), {}
    for removed in removals:
        left = [name for name in names if name not in removed]
        names, gaps = left, gaps_after(names, gaps, left)
        assert list(numbers_of(len(names), gaps)) == [*map("abcdefgh".index, names), 8]
