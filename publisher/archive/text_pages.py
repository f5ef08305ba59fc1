"""Reads the Markdown files among the content: pages, and the descriptions of folders."""

import os
import re
from dataclasses import dataclass, field
from pathlib import Path
from urllib.parse import quote

from publisher.archive.naming import Named
from publisher.model.links import safe_url
from publisher.model.names import RESERVED_PAGES, slug
from publisher.model.problems import Problem
from publisher.model.text import Blocks
from publisher.model.value import short_digest
from publisher.project.content import Content, ContentFile
from publisher.project.media import MediaFinder
from publisher.settings.loading import read_typed_text
from publisher.site.context import TextPage

_OUR_PAGES = ("index.html", "search.html", "order.html", "holdings/index.html", "indexes/persons.html")
_RESERVED = RESERVED_PAGES | {"order", "404"}


@dataclass(slots=True)
class Texts:
    pages: list[TextPage] = field(default_factory=list)
    groups: dict[tuple[str, ...], tuple[str, Blocks]] = field(default_factory=dict)
    media: dict[str, str] = field(default_factory=dict)
    looked_at: dict[str, str] = field(default_factory=dict)
    problems: list[Problem] = field(default_factory=list)


def read_texts(content: Content, aids: list[Named]) -> Texts:
    texts = Texts()
    # A page in a folder whose finding aids are all withheld is likely to be about them.
    held, shown = (
        {file.group[:n] for file in files for n in range(1, len(file.group) + 1)}
        for files in (content.finding_aids, [a.file for a in aids])
    )
    files = [
        file
        for file in content.pages
        if not any(file.group[:n] in held - shown for n in range(1, len(file.group) + 1))
    ]
    paths = _page_paths(files)
    targets = {aid.file.path: f"{aid.folder}/index.html" for aid in reversed(aids)} | paths if files else {}
    for file in files:
        _read_page(file, paths.get(file.path, ""), targets, texts)
    return texts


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


def _read_page(file: ContentFile, path: str, targets: dict[Path, str], texts: Texts) -> None:
    from publisher.site.pages.markdown import read_markdown

    media = MediaFinder(file.path.parent, file.root)

    def resolve(address: str) -> str:
        name, mark, query = address.partition("?")
        found = targets.get(Path(os.path.normpath(file.path.parent / name))) or media.copy_of(name)
        found = found or (name if name in _OUR_PAGES or name in targets.values() else "")
        if not found and not safe_url(address):
            message = f"the link to {address!r} leads to nothing that is published, and is shown as text"
            texts.problems.append(Problem("warning", "broken-link", message, file.name))
        return found and f"{found}{mark}{quote(query, safe='=&+')}"

    try:
        text = read_markdown(read_typed_text(file.path), resolve)
    except OSError as error:
        texts.problems.append(
            Problem("error", "unreadable-file", f"cannot be read: {error.strerror}", file.name)
        )
        return
    texts.looked_at |= media.looked_at
    if path:
        texts.pages.append(
            TextPage(path, text.title or ("" if path == "index.html" else file.path.stem), text.html)
        )
        texts.media |= media.copies
    else:
        texts.groups[file.group] = (text.title, text.blocks)
