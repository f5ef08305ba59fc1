"""The commands and their arguments."""

import gc
import re
import sys
from datetime import date
from pathlib import Path
from typing import Annotated

import typer

from publisher import api
from publisher.cli import printing
from publisher.model.problems import PublisherError, SettingsError
from publisher.operations.options import Options
from publisher.operations.report import BuildReport
from publisher.project.paths import reopen_project
from publisher.version import __version__

app = typer.Typer(
    add_completion=False, no_args_is_help=True, pretty_exceptions_enable=False, rich_markup_mode=None
)


def _day(text: str) -> date:
    try:
        day = date.fromisoformat(text)
    except ValueError:
        raise typer.BadParameter(f"{text!r} is no date such as 2027-01-01") from None
    if not 1900 <= day.year < 9000:
        raise typer.BadParameter(f"{text!r} is too far away")
    return day


Sources = Annotated[
    list[Path] | None, typer.Argument(metavar="[SOURCE]...", help="Files or folders. Default: content/")
]
Config = Annotated[
    Path | None, typer.Option("--config", "-c", metavar="FILE", help="Settings. Default: ./publisher.toml")
]
Output = Annotated[
    Path | None, typer.Option("--output", "-o", metavar="DIR", help="Default: output/ beside the settings")
]
AsOf = Annotated[
    date | None, typer.Option(parser=_day, metavar="YYYY-MM-DD", help="The day that counts. Default: today")
]
Jobs = Annotated[int | None, typer.Option(min=1, metavar="N", help="Processes. Default: one for each core")]
Json = Annotated[bool, typer.Option("--json", help="Print JSON.")]


def _version(wanted: bool) -> None:
    if wanted:
        print(f"finding-aid-publisher {__version__}")
        raise typer.Exit


@app.callback()
def _program(
    version: Annotated[
        bool, typer.Option("--version", callback=_version, is_eager=True, help="Print the version.")
    ] = False,
) -> None:
    """Publish archival finding aids as a website, a search index and a DDB delivery."""


@app.command()
def init(folder: Annotated[Path, typer.Argument(metavar="[DIR]")] = Path()) -> None:
    """Start a project, with commented settings and a content folder."""
    settings = api.init(folder)
    print(
        f"Wrote {settings}. Put your finding aids into {folder / 'content'}, then run there: publisher serve"
    )


@app.command()
def build(
    sources: Sources = None,
    config: Config = None,
    output: Output = None,
    as_of: AsOf = None,
    jobs: Jobs = None,
    keep_going: Annotated[
        bool, typer.Option("--keep-going", help="Publish the rest when files are broken.")
    ] = False,
    strict: Annotated[bool, typer.Option("--strict", help="Fail on warnings.")] = False,
    clean: Annotated[bool, typer.Option("--clean", help="Use nothing from earlier builds.")] = False,
) -> None:
    """Write the site, the search index and the EAD(DDB) files."""
    with printing.ProgressDisplay() as progress:
        report = api.build(
            sources or (), config=config, output=output, as_of=as_of, jobs=jobs,
            keep_going=keep_going, strict=strict, clean=clean, progress=progress,
        )  # fmt: skip
    printing.print_build(report)
    raise typer.Exit(0 if report.ok else 1)


@app.command()
def check(
    sources: Sources = None,
    config: Config = None,
    output: Output = None,
    as_of: AsOf = None,
    jobs: Jobs = None,
    json: Json = False,
    csv: Annotated[bool, typer.Option("--csv", help="Print a table for Excel.")] = False,
    everything: Annotated[bool, typer.Option("--all", help="List every unit and every problem.")] = False,
    strict: Annotated[bool, typer.Option("--strict", help="Fail on warnings.")] = False,
) -> None:
    """Report problems, what is withheld and why, and what a build would change. Writes nothing."""
    from publisher.cli import review

    if json and csv:
        raise SettingsError("choose one of --json and --csv")
    with printing.ProgressDisplay() as progress:
        report = api.check(
            sources or (), config=config, output=output, as_of=as_of, jobs=jobs, progress=progress
        )
    if json:
        printing.print_json(report)
    elif csv:
        review.print_csv(report)
    else:
        review.print_tables(report, everything)
    has_warnings = any(problem.severity == "warning" for problem in report.problems)
    raise typer.Exit(0 if report.ok and not (strict and has_warnings) else 1)


@app.command(context_settings={"ignore_unknown_options": True})
def search(
    query: Annotated[list[str], typer.Argument(metavar="QUERY")],
    config: Config = None,
    output: Output = None,
    limit: Annotated[int, typer.Option(min=0, metavar="N", help="How many hits to print.")] = 20,
    json: Json = False,
) -> None:
    """Query the built index."""
    if unknown := [word for word in query if re.fullmatch(r"--[a-z][a-z-]*(=.*)?", word)]:
        raise SettingsError(f"there is no option {unknown[0]}")
    result = api.search(" ".join(query), config=config, output=output, limit=limit)
    (printing.print_json if json else printing.print_hits)(result)


@app.command()
def serve(
    sources: Sources = None,
    config: Config = None,
    output: Output = None,
    as_of: AsOf = None,
    jobs: Jobs = None,
    host: Annotated[str, typer.Option(help="The address to listen on.")] = "127.0.0.1",
    port: Annotated[int, typer.Option(min=0, max=65535)] = 8000,
    staff: Annotated[
        bool, typer.Option("--staff", help="The reading room's view, with all that is withheld.")
    ] = False,
    no_watch: Annotated[
        bool, typer.Option("--no-watch", help="Serve the output as it is, and build nothing.")
    ] = False,
) -> None:
    """Serve the site, its search and OAI-PMH, and build again when a file changes."""
    from publisher.server.listening import listen

    def announce(url: str) -> None:
        print(
            f"Serving the {'STAFF view' if staff else 'public site'} at {url} (Ctrl-C stops it)", flush=True
        )

    with printing.ProgressDisplay() as progress:

        def report(outcome: BuildReport | PublisherError) -> None:
            progress.clear()
            if isinstance(outcome, PublisherError):
                printing.print_failure(outcome)
            else:
                printing.print_build(outcome)

        options = Options(jobs=jobs, progress=progress)
        listen(
            lambda: reopen_project(config, output, as_of, sources or ()),
            options,
            staff=staff,
            host=host,
            port=port,
            watch=not no_watch,
            report=report,
            announce=announce,
        )


@app.command()
def ddb(
    config: Config = None,
    output: Output = None,
    as_of: AsOf = None,
    jobs: Jobs = None,
    since: Annotated[
        date | None,
        typer.Option(parser=_day, metavar="DATE", help="Pack only what changed on or after this day."),
    ] = None,
    schemas: Annotated[
        Path | None, typer.Option(metavar="DIR", help="Check against the official XSDs in this folder too.")
    ] = None,
) -> None:
    """Check the delivery for the Deutsche Digitale Bibliothek, and pack it."""
    with printing.ProgressDisplay() as progress:
        report = api.deliver(
            config=config,
            output=output,
            as_of=as_of,
            since=since,
            schemas=schemas,
            jobs=jobs,
            progress=progress,
        )
    printing.print_delivery(report)


def main() -> None:
    gc.set_threshold(100_000, 20, 100)  # a build makes many objects and few cycles
    printing.prepare_streams()
    try:
        app(prog_name="publisher")
    except PublisherError as error:
        printing.print_failure(error)
        sys.exit(2 if isinstance(error, SettingsError) else 1)
