"""Runs `publisher decide`."""

from argparse import ArgumentParser, Namespace
from collections.abc import Iterable
from functools import partial

from publisher.access.questions.question import GivenAnswer, Question, QuestionUnit
from publisher.basics.phrases import counted_phrase, joined, phrase
from publisher.basics.problems import Problem, SettingsError
from publisher.cli.options import add_building, add_flag
from publisher.cli.output import ProgressDisplay, say, show
from publisher.cli.prompts import ask, is_interactive
from publisher.operations import decide
from publisher.project.paths import Project, reopen_project
from publisher.wording.review import more_units
from publisher.wording.translation import translated

_MOST_UNITS = 10
_CHOICES = {
    "publish": phrase("publish"),
    "restrict": phrase("online without scans"),
    "withhold": phrase("not online"),
}


def add_options(parser: ArgumentParser) -> None:
    parser.add_argument(
        "key", nargs="?", metavar=phrase("KEY"), help=phrase("The key of a question, or of one of its units.")
    )
    parser.add_argument("choice", nargs="?", metavar=phrase("ANSWER"), help="publish, restrict, withhold")
    add_building(parser)
    add_flag(parser, "--answers", phrase("List the answers that were given."))
    add_flag(parser, "--take-back", phrase("Take back the answer with this key."))


def run(options: Namespace) -> int:
    project = reopen_project(options.config, options.output, options.as_of)
    if options.take_back:
        if not options.key or options.choice:
            raise SettingsError(phrase("--take-back takes the key of an answer, and nothing else"))
        decide.take_back(project, [options.key])
        show(phrase("The answer is taken back. The site follows with the next build or upload."))
    elif options.answers:
        with ProgressDisplay() as progress:
            answers = decide.list_answers(project, options.jobs, progress)
        _show_answers(answers)
    elif options.choice:
        _show_result(_answer(project, options.jobs, {options.key: options.choice}), answered=1)
    else:
        _go_through(project, options.jobs, options.key)
    return 0


def _answer(project: Project, jobs: int | None, choices: dict[str, str]) -> tuple[Question, ...]:
    with ProgressDisplay() as progress:
        return decide.answer(project, choices, jobs=jobs, progress=progress)


def _go_through(project: Project, jobs: int | None, key: str | None) -> None:
    """Ask the questions in turn and save each answer at once, or list them if nobody is there."""
    with ProgressDisplay() as progress:
        questions = decide.list_questions(project, jobs, progress)
    is_wanted = partial(_has_key, key)
    if key and not any(map(is_wanted, questions)):
        raise SettingsError(
            phrase("no open question has the key {key}. To see them, run: publisher decide", key=key)
        )
    most = None if key else _MOST_UNITS
    if not is_interactive():
        show_questions(filter(is_wanted, questions), most)
        _show_result(questions, answered=0)
        return
    seen: set[str] = set()
    answered = 0
    while waiting := [question for question in questions if question.key not in seen and is_wanted(question)]:
        seen.add(waiting[0].key)
        show(phrase("Question {number} of {total}", number=len(seen), total=len(seen) + len(waiting) - 1))
        show_questions(waiting[:1], most)
        choices = _prompt(waiting[0])
        if choices is None:
            break
        if choices:
            questions = _answer(project, jobs, choices)
            answered += len(choices)
    _show_result(questions, answered)


def _has_key(key: str | None, question: Question) -> bool:
    return not key or key.lower() in (question.key, *(unit.key for unit in question.units))


def _prompt(question: Question) -> dict[str, str] | None:
    """Return the answers by their keys, or None to stop."""
    menu: dict[str, str] = {
        str(number): choice for number, choice in enumerate(decide.CHOICES, 1) if choice in question.effects
    }
    options = [
        phrase("{number} = {answer}", number=number, answer=_CHOICES[choice])
        for number, choice in menu.items()
    ]
    others = [phrase("s = skip"), phrase("q or Enter = stop")]
    singly = [phrase("e = each by itself")] if len(question.units) > 1 else []
    menu |= {choice: choice for choice in question.effects}
    reply = _reply(joined([*options, *singly, *others]), [*menu, "s", *(["e"] if singly else [])])
    if reply != "e":
        return None if reply is None else {question.key: menu[reply]} if reply in menu else {}
    choices = {}
    for unit in question.units:
        say(_unit_line(unit))
        if (reply := _reply(joined([*options, *others]), [*menu, "s"])) is None:
            break
        if reply in menu:
            choices[unit.key] = menu[reply]
    return choices


def _reply(options: str, allowed: list[str]) -> str | None:
    while (reply := ask(joined([options, ""], ":")).lower()) not in ("", "q"):
        if reply in allowed:
            return reply
    return None


def show_questions(questions: Iterable[Question], most: int | None = _MOST_UNITS) -> None:
    """Print each question with its key, its units and what each answer does."""
    for question in questions:
        show(joined([f"[{question.key}]", question.text], " "))
        show(f"  {translated(question.state)}")
        for unit in question.units[:most]:
            show(_unit_line(unit))
        if most and len(question.units) > most:
            rest = more_units(question.key, len(question.units) - most)
            show(f"    {translated(rest)}")
        for choice, effect in question.effects.items():
            show(f"  {choice}: {translated(effect)}")
        print()


def _unit_line(unit: QuestionUnit) -> str:
    place = Problem("note", "", "", unit.file, unit.line, sheet=unit.sheet, cell=unit.cell).place
    parts = [f"    [{unit.key}] {unit.label}"]
    if unit.evidence and unit.evidence not in unit.label:
        parts.append(f'"{unit.evidence}"')
    if unit.label != unit.file:
        parts.append(f"({translated(place)})")
    return "  ".join(parts)


def _show_answers(answers: tuple[GivenAnswer, ...]) -> None:
    for given in answers:
        show(joined([f"[{given.key}] {given.choice}, {given.day}, {given.user}:", given.text], " "))
        for unit in given.units[:_MOST_UNITS]:
            show(_unit_line(unit))
    show(counted_phrase("{count:,} answer.", "{count:,} answers.", len(answers)))


def _show_result(questions: tuple[Question, ...], answered: int) -> None:
    if answered:
        show(
            counted_phrase(
                "The answer is saved. The site follows with the next build or upload.",
                "The answers are saved. The site follows with the next build or upload.",
                answered,
            )
        )
    if not questions:
        show(phrase("No question is open."))
        return
    show(counted_phrase("{count:,} question is open.", "{count:,} questions are open.", len(questions)))
    if not is_interactive():
        show(phrase("To answer one, run: publisher decide KEY publish|restrict|withhold"))
