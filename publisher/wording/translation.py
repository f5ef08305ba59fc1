"""Translates the messages for the archivist, at the place where they are shown."""

from string import Formatter

from publisher.basics.languages import LANGUAGES
from publisher.basics.phrases import Pattern, Phrase
from publisher.basics.problems import InputError, Problem
from publisher.wording.catalogues import program_translations
from publisher.wording.system_language import user_language

_LONGEST_UNIT = 120


def translated(message: str | Pattern, language: str = "") -> str:
    """Return a phrase in the user's language, or in the given one. Other text stays as it is."""
    pattern = message.pattern if isinstance(message, Phrase) else message
    if isinstance(pattern, str):
        return pattern
    language = language or user_language()
    values = {
        name: translated(value, language) if isinstance(value, Pattern) else value
        for name, value in pattern.values.items()
    }
    catalogue = program_translations(language)
    if pattern.plural:
        text = catalogue.ngettext(pattern.text, pattern.plural, int(values["count"]))
    else:
        text = pattern.text and catalogue.gettext(pattern.text)  # the empty key is the catalogue's header
    return text % values if pattern.is_from_site else _NumberFormatter(language).vformat(text, (), values)


def problem_message(problem: Problem, language: str = "") -> str:
    return translated(problem.pattern or problem.message, language)


def problem_text(problem: Problem, language: str = "") -> str:
    """Return the place, the unit and the message. The unit helps where an export is one single line."""
    unit = problem.unit if len(problem.unit) <= _LONGEST_UNIT else f"{problem.unit[:_LONGEST_UNIT]}…"
    parts = (translated(problem.place, language), unit, problem_message(problem, language))
    return ": ".join(filter(None, parts))


def error_text(error: Exception, language: str = "") -> str:
    if isinstance(error, InputError):
        errors = [problem for problem in error.problems if problem.severity == "error"]
        return "\n".join(problem_text(problem, language) for problem in errors)
    has_phrase = len(error.args) == 1 and isinstance(error.args[0], Phrase)
    return translated(error.args[0], language) if has_phrase else str(error)


class _NumberFormatter(Formatter):
    def __init__(self, language: str) -> None:
        self._thousands = LANGUAGES[language].thousands

    def format_field(self, value: object, format_spec: str) -> str:
        text = format(value, format_spec)
        return text.replace(",", self._thousands) if "," in format_spec else text
