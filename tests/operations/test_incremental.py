import os
import random
import shutil
from datetime import date

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from publisher.incremental import pool as workers
from publisher.incremental import unchanged
from publisher.jobs.search import division as shards
from tests.support.project import TODAY, temporary_project
from tests.support.sources import ead, file, fonds, series, tektonik, xisadg
from tests.support.strategies import access_settings, trees

STEPS = [
    "edit",
    "edit",
    "flag",
    "add",
    "remove",
    "rename",
    "day",
    "access",
    "language",
    "page",
    "theme",
    "tektonik",
    "image",
]


def change(project, step, files, spare, tables, chance):
    name = chance.choice(sorted(files))
    tree = files[name][1]
    node = chance.choice(list(tree.walk()))
    if step == "edit":
        node.title += " edited"
    elif step == "flag":
        node.flags = [] if node.flags else [chance.choice([("privacy", "true"), ("retention", "30")])]
    elif step == "add" and spare:
        files[f"group/{len(spare)}.xml"] = (xisadg, spare.pop())
    elif step in ("remove", "rename") and len(files) > 1:
        (project.content / name).unlink()
        moved = files.pop(name)
        files |= {f"moved/{name}": moved} if step == "rename" else {}
    elif step == "language":
        tables["site"]["language"] = chance.choice(["fr", "en"])
    elif step == "page":
        project.add(f"# Page {chance.random()}", chance.choice(["about.md", "index.md", "group/index.md"]))
    elif step == "theme":
        (project.root / "own" / "parts").mkdir(parents=True, exist_ok=True)
        (project.root / "own" / "parts" / "footer.html").write_text(str(chance.random()))
        tables["site"]["theme"] = "own"
    elif step == "tektonik":
        project.add(
            tektonik(fonds("T", series(f"Group {chance.random()}", file("Holding", ref=tree.ref)))), "t.xml"
        )
    elif step == "image":
        node.scan = "scan.png"
        project.add(str(chance.random()), "scan.png")


@settings(max_examples=15)
@given(
    st.tuples(*(trees(prefix) for prefix in ("xa", "xb", "xc"))),
    st.lists(st.sampled_from(STEPS), min_size=4, max_size=7),
    access_settings,
    st.integers(0, 10_000),
)
def test_after_any_series_of_changes_the_output_is_that_of_a_clean_build(aids, steps, access, seed):
    chance, as_of = random.Random(seed), TODAY
    files, spare, tables = (
        {"a.xml": (ead, aids[0]), "group/b.xml": (xisadg, aids[1])},
        [aids[2]],
        {"site": {}},
    )
    with temporary_project() as project, temporary_project() as clean, pytest.MonkeyPatch.context() as patch:
        patch.setattr(shards, "SMALLEST_LIMIT", 15)  # so that the indexes have several parts
        for step in ["", *steps]:
            change(project, step, files, spare, tables, chance)
            as_of = date(chance.randint(1990, 2100), 1, 1) if step == "day" else as_of
            tables |= {"access": access} if step == "access" else {}
            for name, (write, tree) in files.items():
                project.add(write(tree), name)
            project.configure(**tables).build(as_of=as_of)
        shutil.copytree(
            project.root,
            clean.root,
            ignore=shutil.ignore_patterns("output", ".publisher"),
            dirs_exist_ok=True,
        )
        clean.build(as_of=as_of)
        # The list of files has keys made of file dates, which differ between the two folders.
        ours, theirs = (
            {n: d for n, d in p.files().items() if n != ".publisher-files"} for p in (project, clean)
        )
        assert [name for name in {*ours, *theirs} if ours.get(name) != theirs.get(name)] == []
        assert project.search("title OR edited") == clean.search("title OR edited")


def dates_of(project):
    return {name: (project.output / name).stat().st_mtime_ns for name in project.files()}


@pytest.fixture
def two(project):
    for name in "ab":
        project.add(ead(fonds(name, *(file(f"{name} {n}", id=f"u{n}") for n in range(20)))), f"{name}.xml")
    project.build()
    return project


def test_a_build_with_nothing_to_do_touches_nothing_even_on_another_day_or_when_clean(two):
    before = dates_of(two)
    for options in ({}, {"as_of": date(2027, 3, 1)}):
        assert two.build(**options).files_written == 0
        assert dates_of(two) == before
    assert two.build(clean=True).files_written == 0


def test_an_edit_touches_only_what_it_changes(two):
    before = dates_of(two)
    two.add((two.content / "a.xml").read_text().replace("a 19", "changed"), "a.xml").build()
    touched = {name for name, moment in dates_of(two).items() if before.get(name) != moment}
    touched = {name for name in touched if not name.startswith("site/assets/search/index/")}
    assert {"site/a/u19.html", "site/a/index.html"} <= touched
    assert not [
        name for name in touched if name.startswith(("site/b/", "site/assets/")) or name == "site/a/u1.html"
    ]


def test_an_edit_rebuilds_one_part_of_each_index(project, monkeypatch):
    monkeypatch.setattr(shards, "SMALLEST_LIMIT", 10)
    for number in range(12):
        project.add(ead(fonds(f"F{number}", file("Old"), file("Other"))), f"{number}.xml")
    project.build()
    before = dates_of(project)
    project.add(ead(fonds("F3", file("New"), file("Other"))), "3.xml").build()
    touched = [name for name, moment in dates_of(project).items() if before.get(name) != moment]
    assert sum(name.endswith(".seg") for name in before) > 3
    assert sum(name.endswith(".seg") for name in touched) == 1


def test_a_change_that_keeps_size_and_date_is_noticed(project):
    path = project.add(xisadg(fonds("F", file("xqsecret", privacy="0"), file("B")))).content / "aid.xml"
    project.build()
    facts = path.stat()
    project.add(xisadg(fonds("F", file("xqsecret", privacy="1"), file("B"))))
    os.utime(path, ns=(facts.st_atime_ns, facts.st_mtime_ns))
    project.build()
    assert not project.holding("xqsecret")


def test_a_deleted_page_comes_back_and_clean_mends_an_altered_one(two):
    before = two.files()
    (two.site / "a" / "u3.html").unlink()
    two.build()
    (two.site / "b" / "u3.html").write_text("altered")
    two.build(clean=True)
    assert two.files() == before


@pytest.mark.parametrize("pattern", ["**/*", "**/blobs/*", "**/readings"])
def test_a_damaged_cache_is_rebuilt(two, pattern):
    for path in (two.root / ".publisher").glob(pattern):
        if path.is_file():
            path.write_bytes(path.read_bytes()[:-9] + b"damaged")
    two.configure(site={"title": "Renamed"}).build()
    assert "Renamed" in two.page("a/u1.html").findtext(".//title")


def test_workers_write_the_same_bytes(two, monkeypatch):
    alone = two.files()
    shutil.rmtree(two.output)
    monkeypatch.setattr(workers, "_WORTH_A_POOL", 0)
    monkeypatch.setattr(workers, "_BATCH", 1)
    two.build(jobs=2, clean=True)
    assert two.files() == alone


def test_what_is_known_from_the_dates_of_files_and_folders_hides_no_change(project, monkeypatch):
    monkeypatch.setattr(unchanged, "SETTLED_NS", -(10**10))
    project.add(ead(fonds("F", file("A", id="a")))).add(ead(fonds("Aaaa")), "g.xml").build()
    project.build()
    before = (project.content / "g.xml").stat()
    (project.site / "f" / "a.html").unlink()
    project.add(ead(fonds("Bbbb")), "g.xml")
    os.utime(project.content / "g.xml", ns=(before.st_atime_ns, before.st_mtime_ns))
    project.build()
    assert (project.site / "f" / "a.html").exists()
    assert project.holding("Aaaa") == []


def test_an_edited_title_renews_the_pages_of_the_index_that_show_it_and_no_others(project):
    def write(title):
        others = [file(f"Akte {n}", person=f"Quendel {n}") for n in range(200)]
        project.add(ead(fonds("F", *others))).add(
            ead(fonds("G", file(title, id="a", person="Zwirn"))), "g.xml"
        )
        project.build()

    write("xqsecret")
    before = dates_of(project)
    write("Briefe")
    touched = [name for name, moment in dates_of(project).items() if before.get(name) != moment]
    assert [name for name in touched if "/indexes/" in name] == ["site/indexes/persons.2.html"]
    assert project.holding("xqsecret") == []
    assert project.build(clean=True).files_written == 0
