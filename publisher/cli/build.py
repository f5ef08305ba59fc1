"""Runs `publisher build`."""

from argparse import ArgumentParser, Namespace

from publisher import api
from publisher.basics.phrases import phrase
from publisher.cli.options import add_building, add_flag, add_sources, sources
from publisher.cli.output import ProgressDisplay, print_build, show
from publisher.wording.review import open_questions


def add_options(parser: ArgumentParser) -> None:
    add_sources(parser)
    add_building(parser)
    add_flag(parser, "--keep-going", phrase("Publish the rest when files are broken."))
    add_flag(parser, "--strict", phrase("Fail on warnings."))
    add_flag(parser, "--clean", phrase("Use nothing from earlier builds."))
    parser.add_argument(
        "--release",
        action="append",
        default=[],
        metavar=phrase("KEY"),
        help=phrase("Answer the question with this key with publish. May be repeated."),
    )


def run(options: Namespace) -> int:
    with ProgressDisplay() as progress:
        report = api.build(
            sources(options),
            config=options.config,
            output=options.output,
            as_of=options.as_of,
            jobs=options.jobs,
            keep_going=options.keep_going,
            strict=options.strict,
            clean=options.clean,
            progress=progress,
            release=options.release,
        )
    print_build(report)
    if report.questions:
        show(open_questions(len(report.questions)))
    return 0 if report.ok else 1
