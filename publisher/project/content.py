"""Sorts the files among the sources into finding aids, Markdown pages, media and strays."""

import hashlib
import os
import re
from collections.abc import Callable
from dataclasses import dataclass, field, replace
from pathlib import Path

from publisher.basics.files import stamp
from publisher.basics.phrases import phrase, system_reason
from publisher.basics.problems import Problem, input_error
from publisher.model.limits import FILE_BYTES
from publisher.model.spelling import natural_key
from publisher.project.content_changes import EARLIER_VERSIONS
from publisher.project.media import MEDIA_ENDINGS, SYSTEM_FILES, is_transcript
from publisher.project.paths import Project
from publisher.project.spreadsheets import SPREADSHEET_ENDINGS, Requests
from publisher.settings.spreadsheets import SpreadsheetSettings
from publisher.vocabulary import Signal, WordMatch, in_name, in_page_name

# An editor's backup may predate the flag that closes a unit.
_BACKUPS = re.compile(r".*(?:\.(?:bak|old|orig|tmp|swp|part|crdownload)|~)", re.IGNORECASE)
_FINDING_AID = re.compile(rb"<(?:\w+:)?(?:ead|archivalDescription|paket|mets|XFDU|OAI-PMH)[\s>]")


@dataclass(frozen=True, slots=True)
class ContentFile:
    path: Path
    name: str  # for messages
    root: Path  # the folder outside which it may refer to nothing
    group: tuple[str, ...]  # the folders between that and the file
    spreadsheet: SpreadsheetSettings | None = None  # how to read it, if it is one

    def words_in_name(self, read: Callable[[str], WordMatch] = in_name) -> WordMatch:
        """Return the strictest words about access in the name of the file and of the folders above it."""
        is_package = self.path.parts[-2:] == ("header", "metadata.xml")
        names = (*self.group, self.path.parts[-3] if is_package else self.path.stem)
        return max(map(read, names), key=lambda found: found.signal)


@dataclass(slots=True)
class Content:
    finding_aids: list[ContentFile] = field(default_factory=list)
    pages: list[ContentFile] = field(default_factory=list)
    media: list[ContentFile] = field(default_factory=list)  # with their texts, and all of the scans folder
    problems: list[Problem] = field(default_factory=list)
    digests: dict[str, tuple[str, int]] = field(default_factory=dict)  # of finding aids and pages, by name


def scan(project: Project, digest: Callable[[Path], tuple[str, int]] | None = None) -> Content:
    content = Content()
    seen: set[str] = set()
    home = (project.root / "content").resolve()
    requests = Requests(project.settings.spreadsheets, home, project.sources)
    images, not_sources = project.settings.images, (project.output, project.root / EARLIER_VERSIONS)
    scans_folder = os.path.join(home, *images.folder_names, "").casefold() if images.folder_names else None

    def add(path: Path, root: Path, group: tuple[str, ...]) -> None:
        if (key := str(path)) in seen:
            return
        seen.add(key)
        file = ContentFile(path, project.shown(path), root, group)
        is_among_scans = scans_folder and key.casefold().startswith(scans_folder)
        if is_among_scans or (images.text and is_transcript(path) and not requests.settings_for(path)):
            content.media.append(file)
        else:
            _classify(file, content, requests)

    def walk(folder: Path, root: Path, group: tuple[str, ...]) -> None:
        if (package := folder / "header" / "metadata.xml").is_file():
            add(package, folder / "header", group[:-1])  # eCH-0160: the rest of the folder is payload
            return
        try:
            entries = sorted(os.scandir(folder), key=lambda entry: (natural_key(entry.name), entry.name))
        except OSError as error:
            message = phrase("cannot be read: {cause}", cause=system_reason(error))
            content.problems.append(Problem("error", "unreadable-file", message, str(folder)))
            return
        for entry in entries:
            path = folder / entry.name
            if SYSTEM_FILES.fullmatch(entry.name):
                continue
            if not entry.is_dir():
                add(path, root, group)
            elif path not in not_sources and not (entry.is_symlink() and path.resolve() in _parents(folder)):
                walk(path, root, (*group, entry.name))

    for source in project.sources:
        if source.is_dir():
            walk(source, source, ())
        elif source.exists():
            add(source, home if source.is_relative_to(home) else source.parent, ())
        else:
            message = (
                phrase("there is no such file or folder. Start a project with: publisher init")
                if source == home
                else phrase("there is no such file or folder. Check its name.")
            )
            raise input_error("no-source", message, project.shown(source))
    if home in project.sources and project.settings_file:
        content.problems += requests.unmatched(project.shown(project.settings_file))
    for file in content.finding_aids:  # one that its name closes is read too, since it may close others
        if (found := file.words_in_name()).signal >= Signal.CLOSED:
            content.problems.append(closed_by_name(file.name, found))
    digest = digest or content_digest
    content.digests = {file.name: digest(file.path) for file in (*content.finding_aids, *content.pages)}
    return content


def _parents(folder: Path) -> set[Path]:
    """Return the folders to which a link from this one would lead in a circle."""
    return {above.resolve() for above in (folder, *folder.parents)}


def _classify(file: ContentFile, content: Content, requests: Requests) -> None:
    ending = file.path.suffix.lower()
    if ending in (".md", ".markdown"):
        if (found := file.words_in_name(in_page_name)).signal:
            content.problems.append(closed_by_name(file.name, found))
        else:
            content.pages.append(file)
    elif ending in MEDIA_ENDINGS:
        content.media.append(file)
    elif _BACKUPS.fullmatch(file.path.name):
        message = phrase("passed over, because it is a backup copy")
        content.problems.append(Problem("warning", "stray-file", message, file.name))
    elif ending in (".xml", ".zip") or _looks_like_finding_aid(file.path):
        content.finding_aids.append(file)
    elif settings := requests.settings_for(file.path):
        content.finding_aids.append(replace(file, spreadsheet=settings))
    elif ending in SPREADSHEET_ENDINGS:
        content.problems.append(requests.passed_over(file.path, file.name))
    else:
        message = phrase("passed over, because it is no finding aid or page")
        content.problems.append(Problem("warning", "stray-file", message, file.name))


def closed_by_name(shown: str, found: WordMatch) -> Problem:
    message = phrase(
        'not online, because its name or that of its folder says "{words}". To publish it, change that name.',
        words=found.words,
    )
    return Problem("warning", "closed-by-name", message, shown)


def _looks_like_finding_aid(path: Path) -> bool:
    try:
        with path.open("rb") as file:
            start = file.read(1 << 16).replace(b"\0", b"")
    except OSError:
        return True  # reading it will say what is wrong
    return start.lstrip(b"\xef\xbb\xbf\xff\xfe \t\r\n").startswith(b"<") and bool(_FINDING_AID.search(start))


def content_digest(path: Path) -> tuple[str, int]:
    """Return a file's digest and size. Its date is not enough, since an edit may keep it."""
    try:
        with open(path, "rb") as stream:
            size = os.fstat(stream.fileno()).st_size
            if size > FILE_BYTES:
                return stamp(path), size
            digest = (
                hashlib.sha256(stream.read()) if size < 1 << 22 else hashlib.file_digest(stream, "sha256")
            )
            return digest.hexdigest(), size
    except OSError:
        return "", 0
