"""Defines the options that several commands share, and the kinds of value that options take."""

import glob
import os
import sys
from argparse import ArgumentParser, ArgumentTypeError, Namespace
from collections.abc import Callable
from datetime import date
from pathlib import Path

from publisher.basics.phrases import phrase
from publisher.cli.parser import NO_OPTION


def add_sources(parser: ArgumentParser) -> None:
    parser.add_argument(
        "sources",
        nargs="*",
        type=_paths,
        metavar=phrase("SOURCE"),
        help=phrase("Files or folders. Default: content/"),
    )


def sources(options: Namespace) -> list[Path]:
    return [source for matches in options.sources for source in matches]


def add_folder(parser: ArgumentParser) -> None:
    parser.add_argument(
        "folder",
        nargs="?",
        type=path,
        default=Path(),
        metavar=phrase("DIR"),
        help=phrase("The project's folder. Default: the present one"),
    )


def add_project(parser: ArgumentParser) -> None:
    parser.add_argument(
        "--config",
        "-c",
        type=path,
        metavar=phrase("FILE"),
        help=phrase("Settings. Default: ./publisher.toml"),
    )
    parser.add_argument(
        "--output",
        "-o",
        type=path,
        metavar=phrase("DIR"),
        help=phrase("Default: output/ beside the settings"),
    )


def add_building(parser: ArgumentParser) -> None:
    add_project(parser)
    parser.add_argument(
        "--as-of", type=day, metavar=phrase("YYYY-MM-DD"), help=phrase("The day that counts. Default: today")
    )
    parser.add_argument(
        "--jobs", type=number(1), metavar="N", help=phrase("Processes. Default: one for each core")
    )


def add_flag(parser: ArgumentParser, name: str, help: str) -> None:
    parser.add_argument(name, action="store_true", help=help)


def path(text: str) -> Path:
    """Expand `~` and variables on Windows, whose shells leave that to the program."""
    text = text.removeprefix(NO_OPTION)
    return Path(os.path.expandvars(os.path.expanduser(text)) if sys.platform == "win32" else text)


def _paths(text: str) -> list[Path]:
    """Expand `*` on Windows. This is done for sources only, and never for a query."""
    named = path(text)
    is_pattern = sys.platform == "win32" and not named.exists()
    matches = sorted(glob.glob(str(named), recursive=True)) if is_pattern else []
    return [Path(match) for match in matches] or [named]


def day(text: str) -> date:
    try:
        found = date.fromisoformat(text)
    except ValueError:
        raise ArgumentTypeError(phrase("{text!r} is no date such as 2027-01-01", text=text)) from None
    if not 1900 <= found.year < 9000:
        raise ArgumentTypeError(phrase("{text!r} is too far away", text=text))
    return found


def number(least: int, most: int | None = None) -> Callable[[str], int]:
    def read(text: str) -> int:
        text = text.removeprefix(NO_OPTION)
        try:
            found = int(text)
        except ValueError:
            raise ArgumentTypeError(phrase("{text!r} is no whole number", text=text)) from None
        if found < least:
            raise ArgumentTypeError(phrase("the number must be {least} or more", least=least))
        if most is not None and found > most:
            raise ArgumentTypeError(phrase("the number must be {most} or less", most=most))
        return found

    return read
