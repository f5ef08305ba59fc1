"""Translates the messages for the archivist, at the place where they are shown."""

import re
from functools import cache
from pathlib import Path
from string import Formatter

from publisher.basics.phrases import Pattern, Phrase
from publisher.basics.problems import InputError, Problem
from publisher.wording.catalogues import Catalogues
from publisher.wording.system_language import user_language

MESSAGES = Path(__file__).parent / "messages"

_LONGEST_UNIT = 120
_THOUSANDS = {"de": ".", "fr": "\N{NO-BREAK SPACE}", "it": "."}
_CONTINUATION = re.compile(r'"[ \t]*\n[ \t]*"')
_FIELD = re.compile(r'^(msgid|msgstr)(?:\[\d\])?[ \t]+"(.*)"', re.MULTILINE)
_ESCAPES = {"n": "\n", "t": "\t"}


def translated(message: str | Pattern, language: str = "") -> str:
    """In the user's language, unless another is given. Text that is no phrase stays as it is."""
    pattern = message.pattern if isinstance(message, Phrase) else message
    if isinstance(pattern, str):
        return pattern
    language = language or user_language()
    values = {
        name: translated(value, language) if isinstance(value, Pattern) else value
        for name, value in pattern.values.items()
    }
    return _NumberFormatter(language).vformat(_text(pattern, language), (), values)


def problem_message(problem: Problem, language: str = "") -> str:
    return translated(problem.pattern or problem.message, language)


def problem_text(problem: Problem, language: str = "") -> str:
    """File, line, unit and message. The unit matters most, since an export may be one single line."""
    unit = problem.unit if len(problem.unit) <= _LONGEST_UNIT else f"{problem.unit[:_LONGEST_UNIT]}…"
    parts = (translated(problem.place, language), unit, problem_message(problem, language))
    return ": ".join(filter(None, parts))


def error_text(error: Exception, language: str = "") -> str:
    if isinstance(error, InputError):
        errors = [problem for problem in error.problems if problem.severity == "error"]
        return "\n".join(problem_text(problem, language) for problem in errors)
    has_phrase = len(error.args) == 1 and isinstance(error.args[0], Phrase)
    return translated(error.args[0], language) if has_phrase else str(error)


def _text(pattern: Pattern, language: str) -> str:
    count = pattern.values["count"] if pattern.plural else 1
    english = pattern.text if count == 1 else pattern.plural
    if language == "en":
        return english
    if forms := catalogue(language).get(pattern.text):
        is_singular = count == 1 or (count == 0 and language == "fr")
        return forms[0] if is_singular else forms[-1]
    if pattern.is_from_site:
        words = _site_catalogues(language).gettext(re.sub(r"\{(\w+)\}", r"%(\1)s", english))
        return re.sub(r"%\((\w+)\)s", r"{\1}", words)
    return english


class _NumberFormatter(Formatter):
    def __init__(self, language: str) -> None:
        self._thousands = _THOUSANDS.get(language, ",")

    def format_field(self, value: object, format_spec: str) -> str:
        text = format(value, format_spec)
        return text.replace(",", self._thousands) if "," in format_spec else text


_site_catalogues = cache(Catalogues)


@cache
def catalogue(language: str) -> dict[str, list[str]]:
    """Each pattern's translation, or its singular and its plural.

    Babel would take longer to read these files than a build with nothing to do may spend on its two lines.
    They are our own, and a test holds that Babel reads the same.
    """
    messages: dict[str, list[str]] = {}
    for path in sorted(MESSAGES.glob(f"*/{language}.po")):
        forms: list[str] = []
        for field, escaped in _FIELD.findall(_CONTINUATION.sub("", path.read_text("utf-8"))):
            text = (
                re.sub(r"\\(.)", lambda m: _ESCAPES.get(m[1], m[1]), escaped) if "\\" in escaped else escaped
            )
            if field == "msgid":
                forms = messages[text] = []
            elif text:
                forms.append(text)
    messages.pop("", None)  # the header
    return messages
