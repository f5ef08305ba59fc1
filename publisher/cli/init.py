"""`publisher init`"""

from argparse import ArgumentParser, Namespace
from pathlib import Path

from publisher import api
from publisher.cli.options import path
from publisher.cli.printing import show
from publisher.model.phrases import phrase


def add_options(parser: ArgumentParser) -> None:
    parser.add_argument(
        "folder",
        nargs="?",
        type=path,
        default=Path(),
        metavar=phrase("DIR"),
        help=phrase("The project's folder. Default: the present one"),
    )


def run(options: Namespace) -> int:
    settings = api.init(options.folder)
    show(
        phrase(
            "Wrote {settings}. Put your finding aids into {content}, then run there: publisher check",
            settings=settings,
            content=options.folder / "content",
        )
    )
    return 0
