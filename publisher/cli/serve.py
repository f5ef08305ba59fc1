"""Runs `publisher serve`."""

import threading
import webbrowser
from argparse import ArgumentParser, Namespace

from publisher.basics.phrases import phrase
from publisher.basics.problems import PublisherError
from publisher.cli.options import add_building, add_flag, add_sources, number, sources
from publisher.cli.output import ProgressDisplay, print_build, print_failure, show
from publisher.operations.options import Options
from publisher.operations.report import BuildReport
from publisher.project.paths import reopen_project
from publisher.server.run import listen


def add_options(parser: ArgumentParser) -> None:
    add_sources(parser)
    add_building(parser)
    parser.add_argument(
        "--host",
        default="127.0.0.1",
        metavar=phrase("ADDRESS"),
        help=phrase("The address to listen on. Default: 127.0.0.1"),
    )
    parser.add_argument(
        "--port", type=number(0, 65535), default=8000, metavar="N", help=phrase("The port. Default: 8000")
    )
    add_flag(parser, "--staff", phrase("The reading room's view, with all that is withheld."))
    add_flag(parser, "--no-watch", phrase("Serve the output as it is, and build nothing."))
    add_flag(parser, "--open", phrase("Open the browser."))


def run(options: Namespace) -> int:
    def announce(url: str) -> None:
        if options.staff:
            show(phrase("Serving the STAFF view at {url} (Ctrl-C stops it)", url=url))
        else:
            show(phrase("Serving the public site at {url} (Ctrl-C stops it)", url=url))
        if options.open:  # some browsers return only when they are closed
            threading.Thread(target=webbrowser.open, args=[url], daemon=True).start()

    with ProgressDisplay() as progress:

        def report(outcome: BuildReport | PublisherError) -> None:
            progress.clear()
            if isinstance(outcome, PublisherError):
                print_failure(outcome)
            else:
                print_build(outcome)

        listen(
            lambda: reopen_project(options.config, options.output, options.as_of, sources(options)),
            Options(jobs=options.jobs, progress=progress),
            staff=options.staff,
            host=options.host,
            port=options.port,
            watch=not options.no_watch,
            report=report,
            announce=announce,
        )
    return 0
