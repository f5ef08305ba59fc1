"""No influence and takedown, over everything under the output folder."""

import copy
import re
import shutil

import pytest
from hypothesis import Phase, given, settings
from hypothesis import strategies as st

from publisher.access.gate import Gate
from publisher.access.redaction import fields
from tests.support.project import SHARED, independent_check, temporary_project
from tests.support.sources import ddb, ead, ech0160, xisadg
from tests.support.strategies import access_settings, describe, trees

formats = st.sampled_from([ead, ead, xisadg, ech0160, ddb])


def token(node):
    return node.title.split()[1]


def no_influence(tree, write, access, pdf):
    with temporary_project() as one, temporary_project() as other:
        one.configure(access=access, site={"pdf": pdf}).add(write(tree)).build()
        changed = copy.deepcopy(tree)
        for node, unit in zip(changed.walk(), one.check().units, strict=True):
            node.staff_note = node.properties["hidden"] = "something else"
            if "hidden_fields" in access:
                node.donor = "somebody else"
            if unit.decision == "withheld":
                describe(node, "different")
                node.id, node.extent, node.properties["shown"] = (
                    node.id and f"new-{node.id}",
                    "999 Blatt",
                    "else",
                )
                if not unit.url:  # a stub shows its code and its years
                    node.ref = node.ref and f"new {node.ref}"
                    # With lapsing privacy, the dates of a closed unit are part of its flag.
                    node.years = node.years if "privacy_years" in access else (1066, 2222)
        other.configure(access=access, site={"pdf": pdf}).add(write(changed), "renamed.xml").build()
        files, other_files = one.files(), other.files()
        assert [name for name in {*files, *other_files} if files.get(name) != other_files.get(name)] == []
        assert one.search("title") == other.search("title")


def takedown(tree, write, access, choice, forget):
    with temporary_project() as project:
        everything = copy.deepcopy(tree)
        for node in everything.walk():
            node.flags, node.internal, node.access_note = [], False, ""
            node.properties = {"shown": token(node)}
        project.configure(site={"pdf": choice % 4 == 0}).add(write(everything)).build()
        project.deliver()
        assert all(project.holding(token(node)) for node in tree.walk())

        codes = [node.ref for node in tree.walk() if node.ref]
        project.configure(
            access=access | {"withhold": [codes[-1 - choice % len(codes)]]}, site={"pdf": choice % 4 == 0}
        )
        if forget:
            shutil.rmtree(project.root / ".publisher")
        project.add(write(tree)).build()
        pairs = list(zip(tree.walk(), project.check().units, strict=True))
        assert any(unit.decision == "withheld" for _, unit in pairs)
        assert not project.holding("xqstaff")
        for node, unit in pairs:
            assert bool(project.holding(token(node))) == (unit.decision != "withheld")
            found = [hit.title for hit in project.search(token(node)).hits]  # also under other spellings
            assert (node.title in found) == (unit.decision != "withheld")
            assert unit.decision == "open" or not project.holding(f"{token(node)}.jpg")


NO_INFLUENCE = (
    no_influence,
    (trees(), formats, access_settings, st.sampled_from([False, False, False, True])),
)
TAKEDOWN = (takedown, (trees(), formats, access_settings, st.integers(0, 20), st.booleans()))


def try_out(guarantee, examples, **options):
    check, strategies = guarantee

    @settings(max_examples=examples, **options)
    @given(st.tuples(*strategies))
    def run(arguments):
        check(*arguments)

    run()


@pytest.mark.parametrize("examples", [20, pytest.param(100, marks=pytest.mark.slow)])
def test_nothing_withheld_or_for_staff_has_any_influence_on_the_output(examples):
    try_out(NO_INFLUENCE, examples)


@pytest.mark.parametrize("examples", [8, pytest.param(40, marks=pytest.mark.slow)])
def test_a_takedown_leaves_no_trace(examples):
    try_out(TAKEDOWN, examples)


def publish_everything(monkeypatch):
    decide = Gate.__init__

    def broken(gate, *arguments, **orders):
        decide(gate, *arguments, **orders)
        gate.published = list(range(len(gate.units)))

    monkeypatch.setattr(Gate, "__init__", broken)


def publish_staff_fields(monkeypatch):
    monkeypatch.setattr(fields, "STAFF_ONLY", frozenset())


@pytest.mark.parametrize("guarantee", [NO_INFLUENCE, TAKEDOWN], ids=["no influence", "takedown"])
@pytest.mark.parametrize("break_the_gate", [publish_everything, publish_staff_fields])
def test_a_broken_gate_is_noticed(monkeypatch, guarantee, break_the_gate):
    break_the_gate(monkeypatch)
    with pytest.raises(AssertionError):
        try_out(guarantee, 25, phases=[Phase.generate], report_multiple_bugs=False)


@pytest.mark.shared
def test_the_shared_cases(project):
    sources = sorted((SHARED / "cases").glob("*.xml"))
    project.configure(site={"pdf": True}).build(*sources)
    independent_check("find-text", project.output, "xqsecret")
    files = project.files()
    shown = {word for source in sources for word in re.findall(r"xqshown\w*", source.read_text("utf-8"))}
    assert len(shown) > 10
    for word in shown:
        places = {
            name.split("/")[0]
            for name, data in files.items()
            if name.endswith((".html", ".xml")) and word.encode() in data
        }
        assert places == {"site", "ddb"}
        assert project.search(word).total
