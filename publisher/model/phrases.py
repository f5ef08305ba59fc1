"""Messages for the archivist: English for programs, and translatable where they are shown."""

from __future__ import annotations

from dataclasses import dataclass


@dataclass(frozen=True, slots=True)
class Pattern:
    """What a message was made from. `text` is its key in the catalogues, in the syntax of `str.format`."""

    text: str
    values: dict[str, str | int | Pattern]
    plural: str = ""  # the text for a `count` other than 1


class Phrase(str):
    """The English message, which remembers its pattern. Joining it to other text loses that."""

    pattern: Pattern


def phrase(text: str, /, **values: object) -> Phrase:
    """`text` must be a literal, so that it can be found for translation. A value may be a phrase."""
    return _filled(text, "", values)


def counted_phrase(singular: str, plural: str, /, count: int, **values: object) -> Phrase:
    return _filled(singular, plural, {"count": count, **values})


def _filled(text: str, plural: str, values: dict[str, object]) -> Phrase:
    plain = {name: value if isinstance(value, int) else str(value) for name, value in values.items()}
    english = Phrase((plural if plural and values["count"] != 1 else text).format(**plain))
    nested = {name: value.pattern for name, value in values.items() if isinstance(value, Phrase)}
    english.pattern = Pattern(text, {**plain, **nested}, plural)
    return english
