"""Reads the Markdown files among the content: pages, and the descriptions of folders."""

import os
import re
from dataclasses import dataclass, field
from pathlib import Path
from urllib.parse import quote

from publisher.access.questions.closed_files import ClosedMedia, may_publish_page
from publisher.archive.load_archive import Archive
from publisher.archive.naming import NamedAid
from publisher.basics.phrases import phrase, system_reason
from publisher.basics.problems import Problem
from publisher.basics.value import short_digest
from publisher.ledger.memory import sign
from publisher.model.links import safe_url
from publisher.model.names import RESERVED_PAGES, slug
from publisher.model.text import Blocks
from publisher.project.content import Content, ContentFile
from publisher.project.media import MediaFinder
from publisher.project.starter.leftovers import starter_leftovers
from publisher.settings.loading import read_typed_text
from publisher.site.context import TextPage

_OUR_PAGES = ("index.html", "search.html", "order.html", "holdings/index.html", "indexes/persons.html")
_RESERVED = RESERVED_PAGES | {"order", "404"}


@dataclass(slots=True)
class Texts:
    pages: list[TextPage] = field(default_factory=list)
    groups: dict[tuple[str, ...], tuple[str, Blocks]] = field(default_factory=dict)
    media: dict[str, str] = field(default_factory=dict)
    hidden: list[str] = field(default_factory=list)  # the signs of the pages that are left out
    looked_at: dict[str, str] = field(default_factory=dict)
    problems: list[Problem] = field(default_factory=list)


def read_texts(content: Content, archive: Archive, aids: list[NamedAid]) -> Texts:
    texts = Texts(problems=list(starter_leftovers(content)))
    files = _shown_pages(content, archive, aids, texts)
    paths = _page_paths(files)
    targets = {file.path: "" for file in (*content.finding_aids, *content.pages)} if files else {}
    targets |= {aid.file.path: f"{aid.folder}/index.html" for aid in reversed(aids)} | paths if files else {}
    for file in files:
        _read_page(file, paths.get(file.path, ""), targets, archive.closed_media, texts)
    return texts


def _shown_pages(content: Content, archive: Archive, aids: list[NamedAid], texts: Texts) -> list[ContentFile]:
    """Return the pages to publish. One in a folder of withheld finding aids is likely to be about them."""

    def folders(file: ContentFile) -> set[tuple[str, ...]]:
        return {file.group[:n] for n in range(1, len(file.group) + 1)}

    held = {folder for file in content.finding_aids for folder in folders(file)} if content.pages else set()
    open_folders = {folder for aid in aids for folder in folders(aid.file)} if held else set()
    shown = []
    for file in content.pages:
        # By its place and by its text, so that it is known after an edit and after a move.
        signs = [sign(*file.group, file.path.name), sign(content.digests[file.name][0])]
        was_hidden = not set(signs).isdisjoint(archive.memory.pages)
        if folders(file) & (held - open_folders):
            texts.hidden += signs
        elif was_hidden and file.group and file.group not in open_folders:
            texts.hidden += signs  # also after an answer, which can be taken back
            if may_publish_page(archive.questions, file.name, signs):
                shown.append(file)
        else:
            shown.append(file)
    return shown


def _page_paths(files: list[ContentFile]) -> dict[Path, str]:
    paths: dict[Path, str] = {}
    for file in files:
        is_index = file.path.stem.lower() == "index"
        if is_index and file.group:
            continue
        # A number in front orders the menu, and is no part of the address.
        name = slug("-".join((*file.group, re.sub(r"^\d{1,3}[-_ .]+(?=\S)", "", file.path.stem))), 60)
        if f"{name}.html" in paths.values() or not name or (name in _RESERVED and not is_index):
            name = f"{name or 'page'}-{short_digest(*file.group, file.path.name, length=5)}"
        paths[file.path] = f"{name}.html"
    return paths


def _read_page(
    file: ContentFile, path: str, targets: dict[Path, str], closed: ClosedMedia, texts: Texts
) -> None:
    from publisher.site.pages.markdown import read_markdown

    media = MediaFinder(file.path.parent, file.root, closed)

    def resolve(address: str) -> str:
        name, mark, query = address.partition("?")
        target = Path(os.path.normpath(file.path.parent / name))
        found = targets.get(target) or media.copy_of(name)
        found = found or (name if name in _OUR_PAGES or name in targets.values() else "")
        if media.refused:
            texts.problems += closed.warnings(media.refused.pop(), file.name)
        elif not found and not safe_url(address):
            message = phrase(
                "the link to {address!r} leads to nothing that is published, and is shown as text",
                address=address,
            )
            # A link to what was taken down must not fail a strict build.
            texts.problems.append(
                Problem("note" if target in targets else "warning", "broken-link", message, file.name)
            )
        return found and f"{found}{mark}{quote(query, safe='=&+')}"

    try:
        text = read_markdown(read_typed_text(file.path), resolve)
    except OSError as error:
        message = phrase("cannot be read: {reason}", reason=system_reason(error))
        texts.problems.append(Problem("error", "unreadable-file", message, file.name))
        return
    texts.looked_at |= media.looked_at
    if path:
        texts.pages.append(
            TextPage(path, text.title or ("" if path == "index.html" else file.path.stem), text.html)
        )
        texts.media |= media.copies
    else:
        texts.groups[file.group] = (text.title, text.blocks)
