"""Makes argparse speak the archivist's language."""

import argparse
import difflib
import re
import sys
from collections.abc import Callable, Sequence
from functools import partial
from itertools import pairwise
from typing import Any, NoReturn

from publisher.basics.phrases import joined, phrase
from publisher.cli.output import labelled, say
from publisher.wording.translation import translated

# In front of a word that begins with a hyphen and is no option. No argument can hold this character.
NO_OPTION = "\0"


class Parser(argparse.ArgumentParser):
    """Finds wrong usage before argparse does, whose complaints are English.

    `arguments` is what the usage line shows after the options.
    """

    def __init__(self, prog: str, description: str = "", arguments: str = "", **_: Any) -> None:
        about = translated(description)
        super().__init__(prog, argparse.SUPPRESS, about, add_help=False, allow_abbrev=False)
        self._usage_line = phrase("Usage: {command} [OPTIONS] {arguments}", command=prog, arguments=arguments)
        self._argument_group = self.add_argument_group(translated(phrase("Arguments")))
        self._option_group = self.add_argument_group(translated(phrase("Options")))
        self._takes_value: dict[str, bool] = {}  # by the name of each option
        self._required: dict[str, str] = {}  # the name shown for each argument that must be given

    def add_argument(self, *names: str, **details: Any) -> argparse.Action:
        """Add an option or an argument. `help` and `metavar` may be phrases."""
        details |= {key: translated(details[key]) for key in ("help", "metavar") if key in details}
        is_option, shown = names[0].startswith("-"), details.get("metavar", names[0])
        if "type" in details:
            details["type"] = partial(
                self._converted, details["type"], "/".join(names) if is_option else shown
            )
        if is_option:
            takes_value = details.get("action", "store") in ("store", "append")
            self._takes_value |= dict.fromkeys(names, takes_value)
            return self._option_group.add_argument(*names, **details)
        if details.get("nargs") in (None, "+"):
            self._required[names[0]], details["nargs"] = shown, "*" if details.get("nargs") else "?"
        return self._argument_group.add_argument(*names, **details)

    def add_help_option(self) -> None:
        self.add_argument("--help", action="help", help=phrase("Show this message and exit."))

    def format_help(self) -> str:
        return f"{translated(self._usage_line).rstrip()}\n\n{super().format_help()}"

    def parse(self, words: Sequence[str]) -> argparse.Namespace:
        """Read options and arguments in any order. All that follows `--` is an argument."""
        end = words.index("--") if "--" in words else len(words)
        words = [*words[:end], *(NO_OPTION + word for word in words[end + 1 :])]
        for word, following in pairwise([*words, "--end"]):
            name, has_value, _ = word.partition("=")
            if has_value and self._takes_value.get(name) is False:
                self.error(phrase("the option {name} takes no value", name=name))
            if self._takes_value.get(word) and re.fullmatch(r"-[^\d ][^ ]*", following):
                self.error(phrase("the option {name} needs a value", name=name))
        options, rest = self.parse_known_intermixed_args(words)
        if unknown := [word.partition("=")[0] for word in rest if word.startswith("-")]:
            self.refuse_option(unknown[0])
        if rest:
            self.error(phrase("{word!r} is one argument too many", word=rest[0].removeprefix(NO_OPTION)))
        if missing := [shown for name, shown in self._required.items() if not getattr(options, name)]:
            self.error(phrase("the argument {name} is missing", name=missing[0]))
        return options

    def _converted(self, convert: Callable[[str], object], name: str, text: str) -> object:
        try:
            return convert(text)
        except argparse.ArgumentTypeError as error:
            self.error(joined([name, error.args[0]], ": "))

    def refuse_option(self, name: str) -> NoReturn:
        message = phrase("there is no option {name}.", name=name)
        self.error(with_nearest(message, name, list(self._takes_value)))

    def error(self, message: str) -> NoReturn:
        say(labelled("error", message))
        say(phrase("For help, run: {command} --help", command=self.prog))
        sys.exit(2)


def with_nearest(message: str, word: str, choices: Sequence[str]) -> str:
    nearest = difflib.get_close_matches(word, choices, n=1, cutoff=0.7)
    return joined([message, *(phrase('Did you mean "{word}"?', word=choice) for choice in nearest)], " ")
