"""No influence and takedown, for apeEAD, its packages and its harvest, for METS and for SRU."""

import copy

import pytest
from hypothesis import given, settings
from werkzeug.test import Client

import publisher
from publisher.server import datestamps
from tests.support.images import encoded, scan
from tests.support.project import temporary_project
from tests.support.sources import ead
from tests.support.strategies import describe, trees


@pytest.fixture(autouse=True, scope="module")
def no_waiting():
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(datestamps, "await_next_second", lambda: None)
        yield


def token(node):
    return node.title.split()[1]


def publish(project, tree, **access):
    """Every unit links a local scan that is named after its title."""
    tree = copy.deepcopy(tree)
    (project.root / "logo.png").write_bytes(encoded(kind="PNG"))
    for number, node in enumerate(tree.walk()):
        node.scan = f"{token(node)}.jpg"
        project.add(scan(number), node.scan)
    project.configure(portals={"ape": True, "dfg_viewer": True}, site={"logo": "logo.png"}, access=access)
    project.add(ead(tree)).build()
    return list(project.check().units)


def answers(project):
    """All that the server tells the portals, without the moments at which it does."""
    client = Client(publisher.create_app(config=project.config))
    found = client.get(
        "/sru", query_string={"query": 'isad.date within "0 9999"', "maximumRecords": 200}
    ).text
    harvest = client.get("/oai?verb=ListRecords&metadataPrefix=ape_ead").text
    return found, harvest.partition("<metadata>")[2]


@settings(max_examples=4)
@given(trees())
def test_nothing_withheld_has_any_influence(tree):
    with temporary_project() as one, temporary_project() as other:
        changed = copy.deepcopy(tree)
        for number, (node, unit) in enumerate(zip(changed.walk(), publish(one, tree), strict=True)):
            node.staff_note = "something else"
            if unit.decision == "withheld":
                describe(node, f"different{number}")
        publish(other, changed)
        assert one.files() == other.files()
        assert answers(one) == answers(other)


@settings(max_examples=4)
@given(trees(flags=False))
def test_a_takedown_leaves_no_trace_in_a_file_a_package_or_an_answer(tree):
    with temporary_project() as project:
        publish(project, tree)
        package = project.deliver(portal="ape").package.relative_to(project.output).as_posix()
        for node in tree.walk():
            assert package in project.holding(token(node))
            assert any("/mets/" in name for name in project.holding(token(node)))
            assert all(token(node) in answer for answer in answers(project))

        units = publish(project, tree, withhold=[[node.ref for node in tree.walk() if node.ref][-1]])
        assert any(unit.decision == "withheld" for unit in units)
        for node, unit in zip(tree.walk(), units, strict=True):
            is_public = unit.decision != "withheld"
            assert bool(project.holding(token(node))) == is_public
            assert [token(node) in answer for answer in answers(project)] == [is_public] * 2
