"""What the browser's index costs to keep up to date, and what it keeps of the past."""

import random

import pytest

from publisher import InputError
from tests.support.project import Project
from tests.support.queries import finely_divided
from tests.support.sources import ead, file, fonds

FOLDER = "site/assets/search/index/"


def holding(number, last_title):
    chance = random.Random(number)
    titles = [" ".join("".join(chance.choices("bdklaiu", k=7)) for _ in range(4)) for _ in range(12)]
    files = [file(f"Akte {title}", id=f"u{n}") for n, title in enumerate([*titles, last_title])]
    return ead(fonds(f"Bestand {number}", *files, id=f"b{number}"))


def build(project, last_title):
    for number in range(4):
        project.add(holding(number, last_title if number == 2 else "Rest"), f"{number}.xml")
    with finely_divided(units_in_a_part=20, file_size=300, letters=1):
        project.build()
    return {name: data for name, data in project.files().items() if name.startswith((FOLDER, "search/"))}


def test_an_edit_changes_few_files_leaves_no_trace_and_equals_a_clean_build(project, tmp_path):
    before = build(project, "xqgone")
    assert (
        sum(name.startswith(FOLDER) for name in project.holding("xqgone")) == 4
    )  # word, spelling, record, key
    after = build(project, "Neubau")
    changed = [name for name, data in after.items() if name.startswith(FOLDER) and before.get(name) != data]
    assert len(changed) <= 12 < len(after) / 8
    assert [name for name in changed if name in before] == [f"{FOLDER}current.js"]
    assert {name.rpartition(".")[2] for name in after if name.startswith(FOLDER)} == {"js"}
    assert project.holding("xqgone") == []
    assert after == build(Project(tmp_path / "clean"), "Neubau")


def test_damaged_slices_are_never_published(project):
    build(project, "Altbau")
    for path in project.output.glob("search/*.words"):
        path.write_bytes(path.read_bytes().replace(b"akte", b"akta"))
    with pytest.raises(InputError, match="--clean"):
        build(project, "Akte Akte")


def test_the_reading_room_has_no_scripts_that_another_site_could_load(project):
    project.add(ead(fonds("F", file("xqsecret", internal=True)))).build_staff()
    assert [path for path in project.staff_site.rglob("*.js") if b"xqsecret" in path.read_bytes()] == []
    assert b"xqsecret" in next(project.staff_site.parent.glob("search/*.table")).read_bytes()


def test_an_edit_indexes_one_part_of_a_large_finding_aid_again(project, tmp_path):
    def build_large(where, last_title):
        with finely_divided(units_in_a_part=5, file_size=300, letters=1):
            where.add(holding(0, last_title)).build()
        return {name: data for name, data in where.files().items() if name.startswith((FOLDER, "search/"))}

    before = build_large(project, "Altbau")
    after = build_large(project, "Neubau")
    segments = [name for name in after if name.endswith(".seg")]
    assert sorted(name in before for name in segments) == [False, True, True]
    assert after == build_large(Project(tmp_path / "clean"), "Neubau")
