"""Runs `publisher workbench`."""

import threading
import webbrowser
from argparse import ArgumentParser, Namespace

from publisher.basics.phrases import phrase
from publisher.cli.options import add_flag, add_folder, number
from publisher.cli.output import show
from publisher.workbench.run import serve


def add_options(parser: ArgumentParser) -> None:
    add_folder(parser)
    parser.add_argument(
        "--port", type=number(0, 65535), default=0, metavar="N", help=phrase("The port. Default: a free one")
    )
    add_flag(parser, "--no-open", phrase("Do not open the browser."))


def run(options: Namespace) -> int:
    def announce(url: str) -> None:
        show(phrase("The workbench is at {url}", url=url))
        show(phrase("Leave this window open while you work. Closing it, or Ctrl-C, ends the workbench."))
        if not options.no_open:  # some browsers return only when they are closed
            threading.Thread(target=webbrowser.open, args=[url], daemon=True).start()

    serve(options.folder, options.port, None, announce)
    return 0
