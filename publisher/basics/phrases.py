"""Messages for the archivist: English for programs, and translatable where they are shown."""

from __future__ import annotations

import errno
from collections.abc import Iterable
from dataclasses import dataclass


@dataclass(frozen=True, slots=True)
class Pattern:
    """The parts of a message. `text` is its key in the catalogues, in the syntax of `str.format`."""

    text: str
    values: dict[str, str | int | Pattern]
    plural: str = ""  # the text for a `count` other than 1
    is_from_site: bool = False  # whether the text is in the syntax of `%` instead


class Phrase(str):
    """The English message, which remembers its pattern. Joining it to other text loses that."""

    pattern: Pattern


def phrase(text: str, /, **values: object) -> Phrase:
    """Make a translatable message. `text` must be a literal, and a value may be another phrase."""
    return _filled(text, "", values)


def counted_phrase(singular: str, plural: str, /, count: int, **values: object) -> Phrase:
    return _filled(singular, plural, {"count": count, **values})


def site_phrase(message: str, /, **values: object) -> Phrase:
    """Make a phrase of words that the site shows too, and that are in its syntax: `%(name)s`."""
    english = Phrase(message % values)
    english.pattern = Pattern(
        message, {name: str(value) for name, value in values.items()}, is_from_site=True
    )
    return english


def joined(parts: Iterable[str], separator: str = ", ") -> Phrase:
    """Join the parts so that each one that is a phrase stays translatable."""
    values: dict[str, object] = {f"part{number}": part for number, part in enumerate(parts)}
    return _filled(separator.join(f"{{{name}}}" for name in values), "", values)


def system_reason(error: OSError) -> str:
    """Return why the system refused, as a phrase where the reason is a common one."""
    if getattr(error, "winerror", None) is None:  # Windows speaks the user's language, and says more
        reasons = {
            errno.EACCES: phrase("Permission denied"),
            errno.EPERM: phrase("Operation not permitted"),
            errno.ENOENT: phrase("No such file or directory"),
            errno.EEXIST: phrase("File exists"),
            errno.EISDIR: phrase("Is a directory"),
            errno.ENOTDIR: phrase("Not a directory"),
            errno.ENOSPC: phrase("No space left on device"),
            errno.EROFS: phrase("Read-only file system"),
            errno.ENAMETOOLONG: phrase("File name too long"),
            errno.EADDRINUSE: phrase("Address already in use"),
            errno.ECONNREFUSED: phrase("Connection refused"),
            errno.ECONNRESET: phrase("Connection reset by peer"),
            errno.ETIMEDOUT: phrase("Connection timed out"),
        }
        if error.errno in reasons:
            return reasons[error.errno]
    return error.strerror or str(error)


def _filled(text: str, plural: str, values: dict[str, object]) -> Phrase:
    plain = {name: value if isinstance(value, int) else str(value) for name, value in values.items()}
    english = Phrase((plural if plural and values["count"] != 1 else text).format(**plain))
    nested = {name: value.pattern for name, value in values.items() if isinstance(value, Phrase)}
    english.pattern = Pattern(text, {**plain, **nested}, plural)
    return english
