"""Runs `publisher ddb`."""

from argparse import ArgumentParser, Namespace
from datetime import date

from publisher import api
from publisher.basics.phrases import phrase
from publisher.cli.options import add_building, day, path
from publisher.cli.output import ProgressDisplay, print_delivery
from publisher.operations.report import DeliveryReport


def add_options(parser: ArgumentParser) -> None:
    add_building(parser)
    parser.add_argument(
        "--since",
        type=day,
        metavar=phrase("YYYY-MM-DD"),
        help=phrase("Pack only what changed on or after this day."),
    )
    add_schemas(parser)


def add_schemas(parser: ArgumentParser) -> None:
    parser.add_argument(
        "--schemas",
        type=path,
        metavar=phrase("DIR"),
        help=phrase("Check against the official XSDs in this folder too."),
    )


def deliver(options: Namespace, portal: str, since: date | None = None) -> DeliveryReport:
    with ProgressDisplay() as progress:
        return api.deliver(
            config=options.config,
            output=options.output,
            as_of=options.as_of,
            since=since,
            schemas=options.schemas,
            jobs=options.jobs,
            progress=progress,
            portal=portal,
        )


def run(options: Namespace) -> int:
    print_delivery(deliver(options, "ddb", options.since))
    return 0
