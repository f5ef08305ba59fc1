"""Lists the files in the folder that `[images] folder` names, and in the folders that sources link."""

import os
import re
from collections.abc import Iterable, Iterator
from contextlib import suppress
from dataclasses import dataclass, field, replace
from functools import cache
from pathlib import Path

from publisher.basics.files import stamp
from publisher.basics.phrases import phrase
from publisher.basics.problems import Problem
from publisher.model.spelling import natural_key
from publisher.project.content import Content, ContentFile, scan
from publisher.project.media import MEDIA_ENDINGS, TEXT_ENDINGS, MediaTree
from publisher.project.paths import Project
from publisher.project.spreadsheets import SPREADSHEET_ENDINGS
from publisher.scans.images.errors import unsupported_message
from publisher.scans.matching.names import text_key

_OTHER_IMAGES = ".heic .heif .jxl .psd .djvu .djv .dng .cr2 .cr3 .nef .arw .pcx .eps .sid .ecw".split()
_FINDING_AID = re.compile(rb"<(?:\w+:)?(?:ead|archivalDescription)[\s>]")  # a scanner's METS is none


@dataclass(frozen=True, slots=True)
class ScanFile:
    path: str  # with links resolved
    names: tuple[str, ...]  # of the folders within the scans folder, and last its own without the ending
    ending: str
    shown: str  # for messages

    def shown_up_to(self, depth: int) -> str:
        """Return the path of the folder or file that `names[depth]` names, for messages."""
        return self.shown.rsplit("/", len(self.names) - 1 - depth)[0]


@dataclass(slots=True)
class ScansFolder:
    files: list[ScanFile] = field(default_factory=list)  # in natural order, with their texts if those count
    paths: set[str] = field(default_factory=set)  # of other files too
    problems: list[Problem] = field(default_factory=list)
    looked_at: dict[str, str] = field(default_factory=dict)


def scans_folder(project: Project) -> Path:
    return (project.root / "content").resolve().joinpath(*project.settings.images.folder_names)


def list_scans(project: Project, content: Content) -> ScansFolder:
    folder, listing = scans_folder(project), ScansFolder()
    if not folder.is_dir():
        message = phrase("images.folder names this folder, but there is none.")
        listing.problems.append(Problem("warning", "no-scans-folder", message, project.shown(folder)))
        listing.looked_at[str(folder)] = stamp(folder)
        return listing
    start = os.path.join(folder, "")
    found = [file for file in content.media if str(file.path).startswith(start)]
    if not found:  # the build may have been given single files
        listing.looked_at = {above: stamp(above) for above, _, _ in os.walk(folder)}
        found = scan(replace(project, sources=(folder,))).media
    endings, listing.paths = _endings(project), {str(file.path) for file in found}
    wanted = [str(file.path) for file in found if file.path.suffix.lower() in endings]
    listing.files = scan_files(project, wanted, folder, (project.root / "content").resolve())
    listing.problems += _passed_over(found, project.shown(folder), project.settings.images.text)
    if outside := len(wanted) - len(listing.files):
        message = phrase(
            "links in this folder lead out of content/, and the scans there are not published: {count}.",
            count=outside,
        )
        listing.problems.append(Problem("warning", "scan-outside", message, project.shown(folder)))
    return listing


def linked_folder(project: Project, folder: str) -> ScansFolder:
    """List a folder that a source links, with its folders of copies and texts. Others may be other units'."""
    tree, endings, home = MediaTree(Path(folder)), _endings(project), (project.root / "content").resolve()
    paths = [path for path in tree.files if os.path.splitext(path)[1].lower() in endings]
    files = [file for file in scan_files(project, paths, Path(folder), home) if not text_key(file.names[:-1])]
    return ScansFolder(files, looked_at=tree.stamps)


def _endings(project: Project) -> frozenset[str]:
    return MEDIA_ENDINGS.union(TEXT_ENDINGS) if project.settings.images.text else MEDIA_ENDINGS


def scan_files(project: Project, paths: Iterable[str], folder: Path, limit: Path) -> list[ScanFile]:
    """Return the files in order, with their names within `folder`, except links that leave `limit`."""
    start, inside, files = os.path.join(folder, ""), os.path.join(limit, ""), []
    real_folder = cache(os.path.realpath)
    for path in paths:
        above, name = os.path.split(path)
        real = os.path.realpath(path) if os.path.islink(path) else os.path.join(real_folder(above), name)
        if real.startswith(inside):
            stem, ending = os.path.splitext(path.removeprefix(start))
            files.append(ScanFile(real, tuple(stem.split(os.sep)), ending.lower(), project.shown(Path(path))))
    return sorted(files, key=lambda file: ([(natural_key(name), name) for name in file.names], file.ending))


def _passed_over(files: list[ContentFile], folder: str, reads_texts: bool) -> Iterator[Problem]:
    """Name the files that are no scans. One that was meant to be published gets a warning."""
    stems = {file.path.name.partition(".")[0] for file in files if file.path.suffix.lower() in MEDIA_ENDINGS}
    texts = 0
    for file in files:
        ending = file.path.suffix.lower()
        is_source = ending in SPREADSHEET_ENDINGS or (
            ending == ".xml" and file.path.name.partition(".")[0] not in stems and _is_finding_aid(file.path)
        )
        if ending in _OTHER_IMAGES:
            yield Problem("warning", "unsupported-image", unsupported_message(), file.name)
        elif ending in TEXT_ENDINGS and not is_source:
            texts += 1
        elif ending not in MEDIA_ENDINGS:
            message = phrase(
                "passed over, because nothing in the scans folder becomes a finding aid or a page."
            )
            yield Problem("warning" if is_source else "note", "stray-file", message, file.name)
    if texts and not reads_texts:
        message = phrase(
            "the files in this folder that may hold the text of pages ({count:,}) are passed over. To have "
            "them searched and shown, add text = true under [images].",
            count=texts,
        )
        yield Problem("note", "unused-text", message, folder)


def _is_finding_aid(path: Path) -> bool:
    with suppress(OSError), path.open("rb") as file:
        return bool(_FINDING_AID.search(file.read(1 << 12).replace(b"\0", b"")))
    return False
