"""Questions to someone at a terminal. They go to standard error, like all that is no result."""

import sys

from publisher.basics.phrases import phrase
from publisher.cli.output import say
from publisher.wording.translation import translated

_YES = ("y", "yes", "j", "ja", "o", "oui", "s", "si", "sì")
_NO = ("n", "no", "nein", "non")


def is_interactive() -> bool:
    """Windows calls NUL a terminal, so a scheduled task is told apart by where the questions would go."""
    return all(stream is not None and stream.isatty() for stream in (sys.stdin, sys.stderr))


def ask(question: str, default: str = "") -> str:
    """An empty line gives the default, and so does the end of the input."""
    return _answer(question, f"[{default}]" if default else "") or default


def ask_secret(question: str) -> str:
    from getpass import getpass

    try:
        return getpass(f"{translated(question)} ")
    except EOFError:
        return ""


def confirm(question: str, default: bool = False) -> bool:
    """Yes and no count in all our languages."""
    choices = translated(phrase("[Y/n]") if default else phrase("[y/N]"))
    while answer := _answer(question, choices).lower():
        if answer in (*_YES, *_NO):
            return answer in _YES
        say(phrase("Please answer yes or no."))
    return default


def _answer(question: str, hint: str) -> str:
    print(*filter(None, (translated(question), hint)), end=" ", file=sys.stderr, flush=True)
    return sys.stdin.readline().strip()
