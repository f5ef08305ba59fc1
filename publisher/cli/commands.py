"""Lists the commands and runs one. Each is the module of its name, with `add_options` and `run`."""

import gc
import logging
import os
import sys
from importlib import import_module
from typing import NoReturn

from publisher.basics.phrases import phrase
from publisher.basics.problems import PublisherError, SettingsError
from publisher.cli import output
from publisher.cli.options import add_flag
from publisher.cli.parser import Parser, with_nearest
from publisher.version import __version__
from publisher.wording.translation import translated

_SOURCES = phrase("[SOURCE]...")
# What each does, and its arguments. Only the one that is called is imported.
COMMANDS = {
    "workbench": (phrase("Do all of this in the browser, from the set-up to the upload."), phrase("[DIR]")),
    "init": (phrase("Start a project, with commented settings and a content folder."), phrase("[DIR]")),
    "check": (
        phrase("Report problems, questions, what is not online and why, and what a build would change."),
        _SOURCES,
    ),
    "decide": (
        phrase("Go through the questions, or answer one. What is doubtful waits for an answer."),
        phrase("[KEY [ANSWER]]"),
    ),
    "serve": (
        phrase("Serve the site, its search and OAI-PMH, and build again when a file changes."),
        _SOURCES,
    ),
    "build": (phrase("Write the site, the search index and the EAD(DDB) files."), _SOURCES),
    "upload": (phrase("Build, show what changes on the host, ask, and mirror the site there."), ""),
    "ddb": (phrase("Check the delivery for the Deutsche Digitale Bibliothek, and pack it."), ""),
    "ape": (phrase("Check the files for Archives Portal Europe, and pack them."), ""),
    "search": (phrase("Query the built index."), phrase("QUERY")),
}


def main() -> NoReturn:
    gc.set_threshold(100_000, 20, 100)  # a build makes many objects and few cycles
    # numpy would start a thread for each core, for nothing.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    output.prepare_streams()
    try:
        status = run(sys.argv[1:])
        sys.stdout.flush()
    except KeyboardInterrupt:
        status = 130
    except BrokenPipeError:  # as in `publisher check | more`. Python would flush again when it ends.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        status = 1
    gc.freeze()  # or Python would take all that is left apart, piece by piece, before it ends
    sys.exit(status)


def run(words: list[str]) -> int:
    """Run a command, and return the exit status."""
    if not words or words[0] not in COMMANDS:
        return _without_command(words)
    name, *words = words
    command = import_module(f"publisher.cli.{name}")
    parser = Parser(f"publisher {name}", *COMMANDS[name])
    command.add_options(parser)
    add_flag(parser, "--verbose", phrase("Tell each step, every warning, and where an error arose."))
    parser.add_help_option()
    options = parser.parse(command.with_exclusions_marked(words) if name == "search" else words)
    if options.verbose:
        logging.basicConfig(format="%(relativeCreated)7d ms %(name)s: %(message)s", level=logging.INFO)
    try:
        return int(command.run(options))
    except PublisherError as error:
        output.print_failure(error)
        return 2 if isinstance(error, SettingsError) else 1


def _without_command(words: list[str]) -> int:
    about = phrase("Publish archival finding aids as a website, a search index and a DDB delivery.")
    parser = Parser("publisher", about, phrase("COMMAND"))
    add_flag(parser, "--version", phrase("Print the version."))
    parser.add_help_option()
    listed = parser.add_subparsers(
        title=translated(phrase("Commands")), metavar=translated(phrase("COMMAND"))
    )
    for name, (summary, _) in COMMANDS.items():
        listed.add_parser(name, help=translated(summary))
    if not words:
        parser.print_help(sys.stderr)
        return 2
    if words[0] == "--version":
        output.show(f"finding-aid-publisher {__version__}")
    elif words[0] == "--help":
        parser.print_help()
    elif words[0].startswith("-"):
        parser.refuse_option(words[0])
    else:
        unknown = phrase("there is no command {name!r}.", name=words[0])
        parser.error(with_nearest(unknown, words[0].lower(), list(COMMANDS)))
    return 0
