"""Rewords the program's messages for someone who sees neither the settings file nor a terminal."""

import re
from dataclasses import replace

from publisher.access.questions.question import QuestionUnit
from publisher.basics.phrases import phrase
from publisher.basics.problems import InputError, Problem, PublisherError
from publisher.operations.report import UnitDecision
from publisher.project.paths import SETTINGS_FILE
from publisher.wording.translation import error_text, problem_message, problem_text, translated
from publisher.workbench.fields import LABELS

_SETTING = re.compile(rf"\b(?:{'|'.join(map(re.escape, sorted(LABELS, key=len, reverse=True)))})\b")
_SENTENCE_END = re.compile(r"(?<=[.!?])(?<!\b[^\W\d]\.)\s+(?=[A-ZÄÖÜÀÉÈ`])")  # not in "z. B."
# A command, an option, a variable or a line of TOML. The pages have a button or a field in its place.
_FOR_THE_TERMINAL = re.compile(r"\bpublisher [a-z]|(?<![\w-])--[a-z]|PUBLISHER_|[\w\"] = |\[\[?[a-z_.]+\]")


def plain_message(text: str, language: str) -> str:
    """Drop the advice that is meant for the terminal, and call each setting by its label."""
    first, *others = _SENTENCE_END.split(translated(text, language))
    text = " ".join([first, *(sentence for sentence in others if not _FOR_THE_TERMINAL.search(sentence))])
    return _SETTING.sub(lambda name: translated(phrase("“{name}”", name=LABELS[name[0]]), language), text)


def plain_problem(problem: Problem, language: str) -> str:
    message = plain_message(problem_message(problem, language), language)
    return problem_text(replace(problem, message=message, pattern=None), language).removeprefix("content/")


def plain_place(unit: QuestionUnit | UnitDecision, language: str) -> str:
    problem = Problem("note", "", "", unit.file, unit.line, sheet=getattr(unit, "sheet", ""))
    return translated(problem.place, language).removeprefix("content/")


def plain_errors(error: PublisherError, language: str) -> list[str]:
    if isinstance(error, InputError):
        return [plain_problem(problem, language) for problem in error.problems if problem.severity == "error"]
    text = error_text(error, language)
    return [text if SETTINGS_FILE in text else plain_message(text, language)]  # that file is mended by hand
