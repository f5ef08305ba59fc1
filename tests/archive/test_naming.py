import copy
import random

from hypothesis import given, settings
from hypothesis import strategies as st

from tests.support.project import codes, temporary_project
from tests.support.sources import ddb, ead, file, fonds, series, xisadg
from tests.support.strategies import trees


def identities(project):
    project.build()
    ids = project.ddb_ids()
    return {title: (url, ids[title]) for title, url in project.urls().items()}


@settings(max_examples=30)
@given(trees(flags=False), st.sampled_from([ead, xisadg, ddb]), st.integers(0, 10_000), st.booleans())
def test_inserting_reordering_and_withholding_changes_no_other_units_url_or_id(
    tree, write, seed, with_ledger
):
    chance = random.Random(seed)
    nodes = list(tree.walk())
    # Only the ledger can know which of two units with one code had it first.
    spare_codes = [node.ref for node in nodes[1:]] if with_ledger else [""]
    for node in nodes[1:] if with_ledger else ():
        node.ref = chance.choice([node.ref, node.ref, "twin"])
    with temporary_project() as project:
        known = identities(project.add(write(tree)))
        for step in range(3):
            changed = copy.deepcopy(tree)
            for number, node in enumerate(list(changed.walk())):
                if node.level in ("fonds", "series") and chance.random() < 0.6:
                    node.children.append(file(f"New {step} {number}", ref=chance.choice(spare_codes)))
                if node.level == "file" and chance.random() < 0.3:
                    node.flags = [("privacy", "true")]
                chance.shuffle(node.children)
            if not with_ledger:
                project.ledger.unlink()
            now = identities(project.add(write(changed)))
            assert {title: now[title] for title in known if title in now} == {
                t: known[t] for t in known if t in now
            }


def test_a_unit_with_a_code_keeps_its_url_when_it_moves_or_is_edited(project):
    before = project.add(ead(fonds("F", series("S", file("A", ref="1")), series("T"), ref="R"))).urls()["A"]
    assert (
        project.add(ead(fonds("G", series("S"), series("T", file("B", ref="1")), ref="R"))).urls()["B"]
        == before
    )


def test_the_first_owner_of_an_identity_keeps_its_url(project):
    project.add(ead(fonds("Old", file("A"), id="hu")), "z.xml").build()
    report = project.add(ead(fonds("New", file("B"), id="hu")), "a.xml").build()
    urls = project.urls()
    assert (codes(report), urls["Old"]) == (["identity-clash"], "hu/index.html")
    (project.content / "z.xml").unlink()
    project.build()
    assert project.urls()["New"] == urls["New"] != urls["Old"]
    assert project.add(ead(fonds("Old", file("A"), id="hu")), "y.xml").urls() == urls


def test_rivals_are_told_apart_by_their_units_when_both_are_retitled(project):
    for name in "AB":
        project.add(ead(fonds(name, series("S", file(f"in {name}")), id="hu")), f"{name}.xml")
    project.build()
    before = project.urls()
    for name, other in ("AB", "BA"):
        project.add(ead(fonds(f"New {name}", series("S", file(f"in {name}")), id="hu")), f"{other}.xml")
    assert [project.urls()[title] for title in ("in A", "in B")] == [before["in A"], before["in B"]]


def test_a_kept_ddb_id_stays_with_its_first_owner(project):
    project.add(
        ddb(fonds("Old", file("A", id="Shared.1"), file("Bad", id="1st"), id="Old_1")), "z.xml"
    ).build()
    project.add(ddb(fonds("New", file("B", id="Shared.1"), id="New_1")), "a.xml").build()
    ids = project.ddb_ids()
    assert (ids["Old"], ids["A"], ids["New"]) == ("Old_1", "Shared.1", "New_1")
    assert ids["B"].startswith("New_1_")
    assert ids["Bad"].startswith("Old_1_")
    (project.content / "z.xml").unlink()
    project.build()
    assert project.ddb_ids()["B"] == ids["B"]
