"""Asks someone at a terminal. The questions go to standard error, like all that is no result."""

import sys

from publisher.basics.phrases import phrase
from publisher.cli.output import say
from publisher.wording.translation import translated

_YES = ("y", "yes", "j", "ja", "o", "oui", "s", "si", "sì")
_NO = ("n", "no", "nein", "non")


def is_interactive() -> bool:
    """Return whether someone can answer. Windows calls NUL a terminal, so standard error counts too."""
    return all(stream is not None and stream.isatty() for stream in (sys.stdin, sys.stderr))


def ask(question: str, default: str = "") -> str:
    """Return the answer, or the default after an empty line or the end of the input."""
    return _answer(question, f"[{default}]" if default else "") or default


def ask_secret(question: str) -> str:
    from getpass import getpass

    try:
        return getpass(f"{translated(question)} ")
    except EOFError:
        return ""


def confirm(question: str, default: bool = False) -> bool:
    """Ask for yes or no, and accept them in any of our languages."""
    choices = translated(phrase("[Y/n]") if default else phrase("[y/N]"))
    while answer := _answer(question, choices).lower():
        if answer in (*_YES, *_NO):
            return answer in _YES
        say(phrase("Please answer yes or no."))
    return default


def _answer(question: str, hint: str) -> str:
    print(*filter(None, (translated(question), hint)), end=" ", file=sys.stderr, flush=True)
    return sys.stdin.readline().strip()
