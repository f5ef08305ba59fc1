import pytest
from hypothesis import given, settings

from publisher.cli.review import print_tables
from publisher.incremental.progress import no_progress
from publisher.operations.check import check_briefly
from publisher.project.paths import open_project
from publisher.readers import read_file
from tests.support.project import TODAY, temporary_project
from tests.support.sources import ead, file, fonds
from tests.support.strategies import access_settings, trees


def brief(project):
    review = check_briefly(open_project(project.config, None, (), TODAY), 1, no_progress, "en")
    return review.report, review.unlisted.total()


@settings(max_examples=8)
@given(trees(), trees(), trees("xr"), access_settings)
def test_the_brief_review_prints_what_the_whole_one_does(capsys, first, second, other, access):
    def printed(report, unlisted):
        print_tables(report, False, unlisted)
        return capsys.readouterr().out

    with temporary_project() as project:
        project.configure(access=access).add(ead(first)).add(ead(other), "other.xml")
        for step in (lambda: None, project.build, lambda: project.add(ead(second))):
            step()
            report, unlisted = brief(project)
            assert printed(report, unlisted) == printed(project.check(), 0)


@pytest.fixture
def built(project):
    for name in "AB":
        project.add(ead(fonds(name, file("Akte", ref=f"{name} 1"), ref=name)), f"{name}.xml")
    project.build()
    project.check()
    return project


def test_after_an_edit_one_file_is_read_and_its_units_alone_are_listed(built, monkeypatch):
    read, before = [], (built.files(), built.ledger.read_bytes())
    monkeypatch.setattr(
        "publisher.archive.load_file.read_file", lambda *given: read.append(given[1]) or read_file(*given)
    )
    report, unlisted = brief(built.add(ead(fonds("B", file("xqnew", ref="B 2"), ref="B")), "B.xml"))
    assert read == ["content/B.xml"]
    assert ([(unit.title, unit.change) for unit in report.units], unlisted) == (
        [("B", ""), ("xqnew", "publish")],
        2,
    )
    assert (built.files(), built.ledger.read_bytes()) == before


def test_the_cache_forgets_what_has_left_the_sources(built):
    built.add(ead(fonds("B", file("xqgone"), ref="B")), "B.xml").check()
    cached = built.root / ".publisher/check"
    assert any(b"xqgone" in path.read_bytes() for path in cached.glob("blobs/*"))
    (built.content / "B.xml").unlink()
    built.check()
    assert not any(b"xqgone" in path.read_bytes() for path in cached.rglob("*") if path.is_file())


def test_a_damaged_cache_changes_no_review(built):
    sound = built.check()
    for path in built.root.glob(".publisher/check/blobs/*"):
        path.write_bytes(b"damaged")
    assert built.check() == sound == built.check()
