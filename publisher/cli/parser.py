"""argparse, speaking the archivist's language."""

import argparse
import difflib
import re
import sys
from collections.abc import Sequence
from typing import Any, NoReturn

from publisher.basics.phrases import joined, phrase
from publisher.cli.output import labelled, say
from publisher.wording.translation import translated

# In front of a word that begins with a hyphen and is no option. No argument can hold this character.
NO_OPTION = "\0"


class Parser(argparse.ArgumentParser):
    """`arguments` is what the usage line shows after the options."""

    def __init__(self, prog: str, description: str = "", arguments: str = "", **_: Any) -> None:
        super().__init__(
            prog=prog,
            description=translated(description),
            usage=argparse.SUPPRESS,
            add_help=False,
            allow_abbrev=False,
        )
        self._usage_line = phrase("Usage: {command} [OPTIONS] {arguments}", command=prog, arguments=arguments)
        self._argument_group = self.add_argument_group(translated(phrase("Arguments")))
        self._option_group = self.add_argument_group(translated(phrase("Options")))
        self._option_names: list[str] = []

    def add_argument(self, *names: str, **details: Any) -> argparse.Action:
        """`help` and `metavar` may be phrases."""
        details |= {key: translated(details[key]) for key in ("help", "metavar") if key in details}
        if not names[0].startswith("-"):
            return self._argument_group.add_argument(*names, **details)
        self._option_names += names
        return self._option_group.add_argument(*names, **details)

    def add_help_option(self) -> None:
        self.add_argument("--help", action="help", help=phrase("Show this message and exit."))

    def format_help(self) -> str:
        return f"{translated(self._usage_line).rstrip()}\n\n{super().format_help()}"

    def parse(self, words: Sequence[str]) -> argparse.Namespace:
        """Options and arguments may come in any order, and all that follows `--` is an argument."""
        end = words.index("--") if "--" in words else len(words)
        words = [*words[:end], *(NO_OPTION + word for word in words[end + 1 :])]
        options, rest = self.parse_known_intermixed_args(words)
        if unknown := [word.partition("=")[0] for word in rest if word.startswith("-")]:
            self.refuse_option(unknown[0])
        if rest:
            self.fail(phrase("{word!r} is one argument too many", word=rest[0].removeprefix(NO_OPTION)))
        return options

    def refuse_option(self, name: str) -> NoReturn:
        message = phrase("there is no option {name}.", name=name)
        self.fail(with_nearest(message, name, self._option_names))

    def error(self, message: str) -> NoReturn:
        """argparse gives its complaints as English text, so they are known by their wording."""
        if missing := re.fullmatch(r"the following arguments are required: (.*)", message):
            self.fail(phrase("the argument {name} is missing", name=missing[1]))
        name, _, cause = message.removeprefix("argument ").partition(": ")
        if cause == "expected one argument":
            self.fail(phrase("the option {name} needs a value", name=name))
        if cause.startswith("ignored explicit argument"):
            self.fail(phrase("the option {name} takes no value", name=name))
        self.fail(joined(filter(None, (name, cause)), ": "))

    def fail(self, message: str) -> NoReturn:
        say(labelled("error", message))
        say(phrase("For help, run: {command} --help", command=self.prog))
        sys.exit(2)


def with_nearest(message: str, word: str, choices: Sequence[str]) -> str:
    nearest = difflib.get_close_matches(word, choices, n=1, cutoff=0.7)
    return joined([message, *(phrase('Did you mean "{word}"?', word=choice) for choice in nearest)], " ")
