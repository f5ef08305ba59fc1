"""A rebuild gives the files of a clean build, also where the index is divided."""

import random

import pytest

from publisher.incremental.manifest import read_manifest
from tests.support.project import Project
from tests.support.queries import finely_divided
from tests.support.sources import ead, file, fonds, series

# Compounds are filed under several keys, and common words in several files.
WORDS = "Alt Stand5 Geburtenregister Band Bauaktenverzeichnis Register Mühle Feuerwehrreglement".split()


def assert_equals_a_clean_build(project, clean):
    project.build()
    for path in project.content.iterdir():
        clean.add(path.read_bytes(), path.name)
    clean.ledger.parent.mkdir(exist_ok=True)
    clean.ledger.write_bytes(project.ledger.read_bytes())
    clean.build()
    ours, theirs = (
        {name: data for name, data in own.files().items() if "search/" in name} for own in (project, clean)
    )
    assert [name for name in {*ours, *theirs} if ours.get(name) != theirs.get(name)] == []
    listed = [name for result in read_manifest(project.output).results.values() for name in result.files]
    assert len(listed) == len(set(listed))


def edit(chance, aids):
    name = chance.choice(sorted(aids))
    parent = chance.choice([node for node in aids[name].walk() if node.level != "file"])
    unit = chance.choice(parent.children or [file("")])
    old, new = chance.sample(WORDS, 2)
    match chance.choice(["rename", "rename", "title", "withhold", "add", "add many", "remove"]):
        case "rename":
            for node in [node for aid in aids.values() for node in aid.walk()]:
                node.title = node.title.replace(old, new)
        case "title":
            unit.title = f"{old} {new}"
        case "withhold":
            unit.internal = not unit.internal
        case "remove":
            parent.children = [child for child in parent.children if child is not unit]
        case step:
            for _ in range(1 if step == "add" else 25):
                added = file(f"{new} {chance.randrange(9)}", id=f"n{chance.randrange(10**9)}")
                parent.children.insert(chance.randint(0, len(parent.children)), added)


def invented_aid(chance, name):
    def files(count):
        titles = [f"{chance.choice(WORDS[:4])} {number}" for number in range(count)]
        return [file(title, id=f"u{chance.randrange(10**9)}", years=(1900, 1910)) for title in titles]

    return fonds(name, series("Reihe", *files(chance.randint(1, 18)), id="r"), *files(4), id=name)


@pytest.mark.parametrize(
    "seed", [0, 1, *(pytest.param(seed, marks=pytest.mark.slow) for seed in range(2, 12))]
)
def test_after_random_edits_a_rebuild_equals_a_clean_build(project, tmp_path, seed):
    chance = random.Random(seed)
    aids = {name: invented_aid(chance, name) for name in "abc"}
    with finely_divided(units_in_a_part=20, file_size=60):
        for step in range(5):
            for name, aid in aids.items():
                project.add(ead(aid), f"{name}.xml")
            if step % 2 or not step:
                project.build()
            else:
                assert_equals_a_clean_build(project, Project(tmp_path / f"clean{step}"))
            edit(chance, aids)
            edit(chance, aids)


@pytest.mark.slow
def test_renaming_a_word_in_hundreds_of_titles_loses_no_file(project, tmp_path):
    """A compound with a long list stands as the same pointer under each of its tails."""

    def rename(name, word):
        units = [file(f"{word} {number}") for number in range(400)]
        project.add(ead(fonds(name, *units, id=name)), f"{name}.xml")

    for name in "bcde":
        rename(name, "Alt")
    rename("a", "Geburtenregister")
    project.build()
    for word in ("Stand5", "Tenne", "Regal", "Band"):
        rename("c", word)
        assert_equals_a_clean_build(project, Project(tmp_path / word))
