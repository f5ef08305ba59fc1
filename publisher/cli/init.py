"""Runs `publisher init`, which asks its questions on a terminal."""

import sys
from argparse import ArgumentParser, Namespace
from collections.abc import Callable, Sequence

from publisher.basics.phrases import phrase
from publisher.basics.problems import SettingsError
from publisher.cli.options import add_flag, add_folder
from publisher.cli.output import say, show
from publisher.cli.prompts import ask, confirm, is_interactive
from publisher.project.starter.launchers import launchers
from publisher.project.starter.settings_text import CC0, LISTS, Setting
from publisher.project.starter.writing import Answers, refuse_existing, start_project
from publisher.settings.archive import ARCHIVE_TYPES, FEDERAL_STATES
from publisher.settings.keys import listed_choice
from publisher.settings.loading import parse_settings
from publisher.settings.table import refuse
from publisher.settings.typed import address_lines, archive_type, web_address
from publisher.wording.system_language import user_language
from publisher.wording.translation import error_text


def add_options(parser: ArgumentParser) -> None:
    add_folder(parser)
    add_flag(
        parser,
        "--workbook",
        phrase("Add an Excel workbook to fill in, and read the lists in content/listen."),
    )
    add_flag(parser, "--no-questions", phrase("Ask nothing, even on a terminal."))


def run(options: Namespace) -> int:
    folder = options.folder
    refuse_existing(folder)
    answers = Answers(wants_workbook=options.workbook)
    # A script that keeps the output waits for no answers, though it was started on a terminal.
    if is_interactive() and sys.stdout.isatty() and not options.no_questions:
        _interview(answers)
    settings = start_project(folder, answers)
    if answers.wants_workbook:
        show(
            phrase(
                "Save your Excel lists in {folder}. The workbook beside the settings is a template "
                "for new ones.",
                folder=folder / "content" / LISTS,
            )
        )
    show(phrase("To double-click in the project's folder: {files}", files=", ".join(launchers())))
    show(
        phrase(
            "Wrote {settings}. Put your finding aids into {content}, then run there: publisher check",
            settings=settings,
            content=folder / "content",
        )
    )
    return 0


def _interview(answers: Answers) -> None:
    def setting(name: str, question: str, read: Callable[[str], Setting] = str, default: str = "") -> None:
        table, key = name.split(".")
        while typed := ask(question, default):
            try:
                checked = getattr(getattr(parse_settings({table: {key: read(typed)}}), table), key)
            except SettingsError as error:
                say(error_text(error))
            else:
                answers.settings[name] = checked if isinstance(checked, str) else list(checked)
                return

    def choice(name: str, question: str, choices: Sequence[str]) -> None:
        numbered = {str(number): choice for number, choice in enumerate(choices, 1)}
        for number, choice in numbered.items():
            say(f"{number:>4}  {choice}")

        def read(typed: str) -> str:
            found = numbered.get(typed.rstrip(".")) or listed_choice(typed, choices)
            return found or (name == "archive.type" and archive_type(typed)) or refuse(name, typed, choices)

        setting(name, question, read)

    say(phrase("Enter skips a question. You can change every answer later, in publisher.toml."))
    setting("site.language", phrase("Language of the site (de, fr, it or en):"), default=user_language())
    setting("archive.name", phrase("Name of the archive:"))
    setting("archive.address", phrase("Postal address, with a comma between its lines:"), address_lines)
    setting("archive.email", phrase("E-mail address for orders:"))
    setting("archive.url", phrase("The archive's own website:"), web_address)
    setting("site.base_url", phrase("Web address at which the finding aids will be:"), web_address)
    say(
        phrase(
            "For the upload, give sftp://user@server/folder, ftps://user@server/folder or a network folder."
        )
    )
    setting("upload.to", phrase("Where to upload (without the password):"))
    say(phrase("While a protection period runs, a unit's title and description are online, but no scans."))
    if confirm(phrase("Should such units not be online at all?")):
        answers.settings["access.under_period"] = "withhold"
    if confirm(phrase("Will you deliver to the Deutsche Digitale Bibliothek (Archivportal-D)?")):
        setting("archive.isil", phrase("The archive's ISIL, such as DE-1958:"))
        choice("archive.type", phrase("Kind of archive (number):"), ARCHIVE_TYPES)
        choice("archive.state", phrase("Federal state (number):"), FEDERAL_STATES)
        if confirm(phrase("May anyone reuse the descriptions freely (licence CC0)?")):
            answers.settings["ddb.metadata_licence"] = CC0
    answers.wants_workbook = answers.wants_workbook or confirm(
        phrase("Do you describe in Excel, and want a workbook to fill in?")
    )
    answers.wants_outlines = True
