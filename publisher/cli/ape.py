"""Runs `publisher ape`."""

from argparse import ArgumentParser, Namespace

from publisher.basics.phrases import counted_phrase, phrase
from publisher.cli.ddb import add_schemas, deliver
from publisher.cli.options import add_building
from publisher.cli.output import print_problems, show


def add_options(parser: ArgumentParser) -> None:
    add_building(parser)
    add_schemas(parser)


def run(options: Namespace) -> int:
    report = deliver(options, "ape")
    print_problems(report.problems)
    if report.package:
        packed = counted_phrase(
            "The file passes the check. Packed {count:,} finding aid:\n{package}",
            "The files pass the check. Packed {count:,} finding aids:\n{package}",
            report.finding_aids,
            package=report.package,
        )
        show(packed)
    else:
        show(phrase("No finding aid is delivered, so nothing was packed."))
    if report.removed_ids:
        message = phrase(
            "These finding aids are no longer delivered. If the portal still has them, "
            "delete them there: {ids}",
            ids=", ".join(report.removed_ids),
        )
        show(message)
    return 0
