"""Runs `publisher search`."""

import os
import re
from argparse import ArgumentParser, Namespace

from publisher import api
from publisher.basics.phrases import counted_phrase, phrase
from publisher.cli.options import add_flag, add_project, number
from publisher.cli.output import print_json, show
from publisher.cli.parser import NO_OPTION
from publisher.search_index.results import SearchResult


def add_options(parser: ArgumentParser) -> None:
    parser.add_argument(
        "query",
        nargs="+",
        metavar=phrase("QUERY"),
        help=phrase('Words, "a phrase", a beginning* or a -word to leave out'),
    )
    add_project(parser)
    parser.add_argument(
        "--limit", type=number(0), default=20, metavar="N", help=phrase("How many hits to print. Default: 20")
    )
    add_flag(parser, "--json", phrase("Print JSON."))


def with_exclusions_marked(words: list[str]) -> list[str]:
    """Mark each word like `-chemie` as no option. It is `-c` with a file only if there is such a file."""

    def is_option(word: str) -> bool:
        if word[:2] in ("-c", "-o"):
            return len(word) == 2 or os.path.exists(word[2:])
        return bool(re.fullmatch(r"--([a-z][a-z-]*(=.*)?)?", word))

    return [NO_OPTION + word if word.startswith("-") and not is_option(word) else word for word in words]


def _print_hits(result: SearchResult) -> None:
    for place, hit in enumerate((*result.hits, *result.near)):
        if place == len(result.hits):
            show(phrase("These come nearest, but lack some of the words:"))
        show("  ".join(filter(None, (hit.reference, hit.title, hit.dates))) + f"\n    {hit.url}")
        if hit.lacks:
            show(phrase("    Lacks: {words}", words=", ".join(hit.lacks)))
    hits = counted_phrase("{count:,} hit", "{count:,} hits", result.total)
    if result.suggestion:
        hits = phrase("{hits}. Did you mean: {words}", hits=hits, words=result.suggestion)
    show(hits)


def run(options: Namespace) -> int:
    query = " ".join(options.query).replace(NO_OPTION, "")
    result = api.search(query, config=options.config, output=options.output, limit=options.limit)
    if options.json:
        print_json(result)
    else:
        _print_hits(result)
    return 0
