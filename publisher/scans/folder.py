"""Lists the files in the folder that `[images] folder` names."""

import os
from dataclasses import dataclass, field, replace
from pathlib import Path

from publisher.basics.files import stamp
from publisher.basics.phrases import phrase
from publisher.basics.problems import Problem
from publisher.model.spelling import natural_key
from publisher.project.content import Content, ContentFile, scan
from publisher.project.media import MEDIA_ENDINGS
from publisher.project.paths import Project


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
    files: list[ScanFile] = field(default_factory=list)  # in natural order
    problems: list[Problem] = field(default_factory=list)
    looked_at: dict[str, str] = field(default_factory=dict)


def list_scans(project: Project, content: Content) -> ScansFolder:
    home = (project.root / "content").resolve()
    folder = home.joinpath(*project.settings.images.folder_names)
    listing = ScansFolder()
    if not folder.is_dir():
        message = phrase("images.folder names this folder, but there is none.")
        listing.problems.append(Problem("warning", "no-scans-folder", message, project.shown(folder)))
        listing.looked_at[str(folder)] = stamp(folder)
        return listing
    start, inside = os.path.join(folder, ""), os.path.join(home, "")
    found = [file for file in content.media if str(file.path).startswith(start)]
    if not found:  # the build may have been given single files
        listing.looked_at = {above: stamp(above) for above, _, _ in os.walk(folder)}
        found = scan(replace(project, sources=(folder,))).media
    outside = 0
    for file in found:
        path = os.path.realpath(file.path)
        if file.path.suffix.lower() not in MEDIA_ENDINGS:
            listing.problems.append(_passed_over(file))
        elif not path.startswith(inside):
            outside += 1
        else:
            relative = Path(str(file.path).removeprefix(start))
            names = (*relative.parent.parts, relative.stem)
            listing.files.append(ScanFile(path, names, relative.suffix.lower(), file.name))
    if outside:
        message = phrase(
            "links in this folder lead out of content/, and the scans there are not published: {count}.",
            count=outside,
        )
        listing.problems.append(Problem("warning", "scan-outside", message, project.shown(folder)))
    listing.files.sort(key=lambda file: ([(natural_key(name), name) for name in file.names], file.ending))
    return listing


def _passed_over(file: ContentFile) -> Problem:
    message = phrase("passed over, because nothing in the scans folder becomes a finding aid or a page.")
    return Problem("note", "stray-file", message, file.name)
