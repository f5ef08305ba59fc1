"""Asks a project for its questions, and answers them."""

import os
import shutil

from publisher.operations import decide
from publisher.project.paths import open_project
from tests.support.project import SHARED, TODAY


def opened(project):
    return open_project(project.config, as_of=TODAY)


def questions(project):
    return decide.list_questions(opened(project))


def kinds(report):
    return [question.kind for question in report.questions]


def titles(question):
    return [unit.title for unit in question.units]


def answer(project, key, choice):
    return decide.answer(opened(project), {key: choice})


def answer_all(project, choice):
    return decide.answer(opened(project), dict.fromkeys((own.key for own in questions(project)), choice))


def age(path, days=1):
    """Makes a file as old as a backup of it would be."""
    then = path.stat().st_mtime - days * 86400
    os.utime(path, (then, then))


def given_case(project, name):
    """Puts a case of ../shared/faults/questions in place, with files that are a day old."""
    source = SHARED / "faults" / "questions" / name
    for path in filter(lambda path: path.is_file(), source.rglob("*")):
        target = project.root / path.relative_to(source)
        target.parent.mkdir(parents=True, exist_ok=True)
        shutil.copyfile(path, target)
        age(target)
    return project
