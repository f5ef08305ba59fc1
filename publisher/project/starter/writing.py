"""Writes a new project. No file is overwritten."""

import os
from dataclasses import dataclass, field
from pathlib import Path
from string import Template

from publisher.basics.languages import LANGUAGES
from publisher.basics.phrases import phrase, system_reason
from publisher.basics.problems import SettingsError
from publisher.project.paths import SETTINGS_FILE
from publisher.project.starter.launchers import launchers
from publisher.project.starter.outlines import existing_page, outline
from publisher.project.starter.settings_text import LISTS, Setting, settings_text
from publisher.wording.system_language import user_language
from publisher.wording.translation import translated

_HERE = Path(__file__).parent


@dataclass(slots=True)
class Answers:
    settings: dict[str, Setting] = field(default_factory=dict)  # by names such as "archive.name"
    wants_workbook: bool = False
    wants_example: bool = True
    wants_outlines: bool = False  # even in a content folder that is there already

    @property
    def language(self) -> str:
        """Return the site's language, which for a script depends only on PUBLISHER_LANG."""
        wanted = user_language() if os.environ.get("PUBLISHER_LANG") else "de"
        return str(self.settings.get("site.language", "de" if wanted == "en" else wanted))


def refuse_existing(folder: Path) -> None:
    if (file := folder / SETTINGS_FILE).exists():
        raise SettingsError(phrase("{file} exists already, and was left as it is", file=file))


def start_project(folder: Path, answers: Answers) -> Path:
    """Write a new project, and return the path of its settings."""
    refuse_existing(folder)
    language, content = answers.language, folder / "content"
    title = answers.settings.get("archive.name") or translated(phrase("Finding aids"), language)
    chosen = {"site.title": title, "site.language": language, **answers.settings}
    is_new = not content.exists()
    # Whatever goes into a folder that is there already is published with what it holds.
    kinds = (
        ("start", "legal", "privacy") if is_new else ("legal", "privacy") if answers.wants_outlines else ()
    )
    archive = {name.removeprefix("archive."): value for name, value in answers.settings.items()}
    pages = dict(outline(kind, language, archive) for kind in kinds if not existing_page(kind, content))
    if is_new and answers.wants_example:
        pages[f"{LANGUAGES[language].example}.xml"] = _example(language)
    try:
        content.mkdir(parents=True, exist_ok=True)
        for name, text in pages.items():
            (content / name).write_bytes(text.encode())
        for name, text in launchers().items():
            if not (folder / name).exists():
                (folder / name).write_bytes(text.encode())
                (folder / name).chmod(0o755)
        if answers.wants_workbook:
            _add_workbook(folder, language)
            chosen["spreadsheets.files"] = f"{LISTS}/*.xlsx"
        # Last, so that a start that failed can be repeated.
        (folder / SETTINGS_FILE).write_bytes(settings_text(chosen).encode())
    except OSError as error:
        raise SettingsError(
            phrase("cannot start a project in {folder}: {reason}", folder=folder, reason=system_reason(error))
        ) from None
    return folder / SETTINGS_FILE


def _add_workbook(folder: Path, language: str) -> None:
    """Write the workbook outside the content folder, since its example rows are invented."""
    from publisher.project.workbook_template import template_name, write_template

    if not (lists := folder / "content" / LISTS).exists():
        lists.mkdir()
        # Without a title, the public would see the folder's name.
        page = phrase(
            "# Finding aids\n\n"
            "<!-- This is the title of the group in which the lists in this folder appear. -->\n"
        )
        (lists / "index.md").write_bytes(translated(page, language).encode())
    if not (workbook := folder / template_name(language)).exists():
        write_template(workbook, language)


def _example(language: str) -> str:
    name = LANGUAGES[language].example
    texts = {
        "fonds": phrase("Example fonds (invented)"),
        "abstract": phrase("Delete content/{name}.xml when you add finding aids of your own.", name=name),
        "file": phrase("Building of the bridge"),
    }
    values = {key: translated(text, language) for key, text in texts.items()}
    return Template((_HERE / "example.xml").read_text("utf-8")).substitute(values, name=name)
