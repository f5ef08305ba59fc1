"""Runs `publisher upload`."""

import math
from argparse import ArgumentParser, Namespace
from collections import defaultdict

from publisher.basics.phrases import counted_phrase, joined, phrase
from publisher.basics.problems import Problem
from publisher.cli import prompts
from publisher.cli.decide import show_questions
from publisher.cli.options import add_building, add_flag
from publisher.cli.output import ProgressDisplay, print_problems, say, show
from publisher.operations.options import Options
from publisher.operations.upload.report import NewFiles, PageChange, UploadReport
from publisher.project.paths import reopen_project

_MOST_LINES = 20  # for each kind of change
_MOST_QUESTIONS, _MOST_UNITS = 10, 5


def add_options(parser: ArgumentParser) -> None:
    add_flag(parser, "--yes", phrase("Upload without asking, and remove what an earlier copy left."))
    add_flag(parser, "--dry-run", phrase("Show what would change on the host, and change nothing there."))
    add_flag(parser, "--all", phrase("List every page and every file."))
    add_flag(parser, "--verify", phrase("Look into every folder on the host, and mend what differs."))
    add_flag(parser, "--overwrite", phrase("Replace files on the host that are not ours and are in the way."))
    add_flag(parser, "--keep-going", phrase("Upload without the files that cannot be read."))
    add_flag(parser, "--take-over", phrase("Go on although the last upload was made from another ledger."))
    for name, text in (
        ("--clear", phrase("Upload nothing, and remove the site from this present or earlier place.")),
        ("--forget", phrase("Upload nothing, and stop naming this earlier place of the site.")),
    ):
        parser.add_argument(name, metavar=phrase("TARGET"), help=text)
    add_building(parser)


class _Terminal:
    """Takes the progress bar off the screen before it asks."""

    def __init__(self, progress: ProgressDisplay) -> None:
        self._progress = progress

    def confirm(self, question: str) -> bool:
        self._progress.clear()
        return prompts.confirm(question)

    def ask_secret(self, question: str) -> str:
        self._progress.clear()
        return prompts.ask_secret(question)


def run(options: Namespace) -> int:
    from publisher.operations.upload.clearing import clear_host, forget_host
    from publisher.operations.upload.request import UploadRequest
    from publisher.operations.upload.steps import upload

    project, shown = reopen_project(options.config, options.output, options.as_of), list[Problem]()
    if options.forget is not None:
        if options.dry_run:
            return _print_unchanged(options)
        forget_host(project, options.forget)
        show(phrase("That place is no longer named. Nothing was changed there."))
        return 0
    with ProgressDisplay() as progress:

        def show_plan(plan: UploadReport) -> None:
            progress.clear()
            _print_plan(plan, options.all)
            shown.extend(plan.problems)

        request = UploadRequest(
            yes=options.yes,
            dry_run=options.dry_run,
            overwrite=options.overwrite,
            verify=options.verify,
            take_over=options.take_over,
            person=_Terminal(progress) if prompts.is_interactive() else None,
            show=show_plan,
        )
        building = Options(jobs=options.jobs, keep_going=options.keep_going, progress=progress)
        if options.clear is not None:
            count = clear_host(project, options.clear, building, request)
            progress.clear()
            return _print_cleared(count, options)
        report = upload(project, building, request)
    print_problems(problem for problem in report.problems if problem not in shown)
    if not report.is_done:
        status = _print_unchanged(options)
        return status if report.build.ok else 1
    _print_result(report)
    return 0


def _print_cleared(count: int | None, options: Namespace) -> int:
    if count == 0:
        show(phrase("There is nothing to remove at {target}.", target=options.clear))
        return 0
    if count:
        show(phrase("Files of the site at {target}: {count:,}.", target=options.clear, count=count))
    if count is None or options.dry_run:
        return _print_unchanged(options)
    show(phrase("Checked on the host: no copy of the site is left there."))
    return 0


def _print_unchanged(options: Namespace) -> int:
    """Say that nothing was done, and return the exit status."""
    if options.dry_run or prompts.is_interactive():
        show(phrase("Nothing was changed on the host."))
    else:
        say(phrase("Nothing was changed on the host. Without a terminal, only --yes uploads."))
    return 0 if options.dry_run else 1


def _print_plan(plan: UploadReport, everything: bool) -> None:
    """Print first what cannot be taken back once it is online."""
    show(phrase("Host: {target}", target=plan.target))
    if plan.reopened:
        show(phrase("Closed until now, and would go online ({count:,}):", count=len(plan.reopened)))
        _print_lines(list(map(_line, plan.reopened)), everything=True)
    if questions := plan.build.questions:
        show(phrase("Open questions ({count:,}). To answer them: publisher decide", count=len(questions)))
        show_questions(
            questions if everything else questions[:_MOST_QUESTIONS], None if everything else _MOST_UNITS
        )
        _print_rest(0 if everything else len(questions) - _MOST_QUESTIONS)
    if plan.new_files:
        show(phrase("Units with new scans or files ({count:,}):", count=len(plan.new_files)))
        _print_lines(list(map(_files_line, plan.new_files)), everything)
    pages, reopened = defaultdict(list), {page.url for page in plan.reopened}
    for page in plan.changes:
        if page.url not in reopened:
            pages[page.change].append(page)
    for change, listed in pages.items():
        show(_heading(change, len(listed)))
        _print_lines(list(map(_line, listed)) if everything else _summary(listed), everything)
    if plan.leftovers:
        show(phrase("Left by an earlier copy of the site ({count:,}):", count=len(plan.leftovers)))
        _print_lines(list(plan.leftovers), everything)
    for sign, paths in (("-", plan.removed), ("+", plan.sent)) if everything else ():
        _print_lines([f"{sign} {path}" for path in paths], everything)
    asked = {question.problem for question in questions}
    print_problems(problem for problem in (*plan.build.problems, *plan.problems) if problem not in asked)
    if plan.sent or plan.removed:
        show(
            phrase(
                "Files to remove: {removed:,}. Files to send: {sent:,} ({size}).",
                removed=len(plan.removed),
                sent=len(plan.sent),
                size=_size(plan.sent_bytes),
            )
        )
    else:
        show(phrase("The host is up to date."))
    if plan.reopened:
        show(
            counted_phrase(
                "{count} page that was closed would go online. It is listed first.",
                "{count:,} pages that were closed would go online. They are listed first.",
                len(plan.reopened),
            )
        )


def _heading(change: str, count: int) -> str:
    return {
        "take_down": phrase("Pages that are taken down ({count:,}):", count=count),
        "restrict": phrase("Pages that become restricted ({count:,}):", count=count),
        "open": phrase("Pages that become open ({count:,}):", count=count),
        "publish": phrase("Pages that become public ({count:,}):", count=count),
        "update": phrase("Pages that change ({count:,}):", count=count),
    }[change]


def _line(page: PageChange | NewFiles) -> str:
    return f"{page.title}  ({page.url})" if page.title else page.url


def _files_line(new: NewFiles) -> str:
    scans = [counted_phrase("{count} scan", "{count:,} scans", new.scans)] if new.scans else []
    return joined([_line(new), joined([*scans, *(path.rpartition("/")[2] for path in new.files)])], ": ")


def _summary(pages: list[PageChange]) -> list[str]:
    """Return a line for each page or, if there are many, for each finding aid."""
    if len(pages) <= _MOST_LINES:
        return list(map(_line, pages))
    folders = defaultdict(list)
    for page in pages:
        folders[page.url.rpartition("/")[0]].append(page)
    return [
        counted_phrase(
            "{page} and {count} more page", "{page} and {count:,} more pages", len(rest), page=_line(first)
        )
        if rest
        else _line(first)
        for first, *rest in folders.values()
    ]


def _print_lines(lines: list[str], everything: bool) -> None:
    for line in lines if everything else lines[:_MOST_LINES]:
        show(joined(["  ", line], ""))
    _print_rest(0 if everything else len(lines) - _MOST_LINES)


def _print_rest(count: int) -> None:
    if count > 0:
        show(joined(["  ", phrase("… and {count:,} more. --all lists them.", count=count)], ""))


def _size(size: int) -> str:
    if size < 10**7:
        return phrase("{size:,} kB", size=math.ceil(size / 1000))
    return phrase("{size:,} MB", size=round(size / 10**6))


def _print_result(report: UploadReport) -> None:
    if report.sent or report.removed:
        show(phrase("The host now matches the site."))
    if count := sum(page.change == "take_down" for page in report.changes):
        show(
            counted_phrase(
                "Checked on the host: the page that was taken down is gone.",
                "Checked on the host: the {count:,} pages that were taken down are gone.",
                count,
            )
        )
