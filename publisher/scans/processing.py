"""Has all images, PDFs and texts of an output read, and gathers what there is to say of them."""

import os
from collections import Counter
from collections.abc import Iterator
from pathlib import Path

from publisher.basics.phrases import phrase
from publisher.basics.problems import Problem
from publisher.project.media import RASTER_ENDINGS, TEXT_ENDINGS
from publisher.project.paths import Project
from publisher.scans.derivative_cache import (
    ImageRequest,
    Transcript,
    image_warnings,
    process_images,
    read_transcripts,
)
from publisher.scans.digital_objects import LocalImage
from publisher.scans.local_files import LocalFiles
from publisher.scans.selection import LoadedScans


class ProcessedFiles:
    def __init__(self, project: Project, folders: list[LocalFiles], loaded: LoadedScans) -> None:
        self._project, self._loaded = project, loaded
        requests: dict[str, ImageRequest] = {}
        for _, path, request in (entry for files in folders for entry in files):
            if request:
                other = requests.get(path, request)
                requests[path] = ImageRequest(request.pages or other.pages, request.copy or other.copy)
        self.images = process_images(loaded.cache, requests)

        # A text is read only for a page that is shown.
        sources = [
            (path, self._text_files(files, name, path))
            for files in folders
            for name, path, request in files
            if project.settings.images.text and request and request.pages and self.images[path].pages
        ]
        self._texts = read_transcripts(loaded.cache, {text for _, texts in sources for text in texts})

        linked = {path for files in folders for path in files.linked.values()}
        arranged = (scan for scans in loaded.selection.scans.values() for scan in scans)
        self.used = {*linked, *self._texts, *(file.path for scan in arranged for file in scan.forms)}
        self.used |= loaded.matches.paths
        self.problems = [
            *loaded.matches.problems,
            *loaded.matches.remarks_apart_from(linked),
            *image_warnings(self.images, lambda path: project.shown(Path(path))),
            *dict.fromkeys(
                problem for path, texts in sources for problem in self._text_warnings(path, texts)
            ),
            *self._unused_texts(),
            *self._folders_of_scans(),
        ]

    def _text_files(self, files: LocalFiles, name: str, path: str) -> list[str]:
        """Return the files that may hold the text of an image or PDF. One beside a PDF may be corrected."""
        return [*files.texts.get(name, ()), *([path] if name.endswith(".pdf") else [])]

    def _fits(self, text: str, path: str) -> bool:
        """Return whether a text has no more pages than its image, from which some may have been removed."""
        return len(self._texts[text].pages) <= len(self.images[path].pages)

    def image(self, files: LocalFiles, name: str, path: str, request: ImageRequest) -> LocalImage:
        image = self.images[path]
        sources = [own for own in self._text_files(files, name, path) if own in self._texts]
        fitting = (
            self._texts[own] for own in sources if self._texts[own].characters and self._fits(own, path)
        )
        text = max(fitting, key=lambda own: len(own.pages), default=Transcript())  # the first of the fullest
        return LocalImage(
            sizes=tuple(page.size for page in image.pages),
            is_copied=request.copy and bool(image.copy),
            is_broken=bool(image.fault),
            texts=text.pages,
            characters=text.characters,
        )

    def _text_warnings(self, path: str, texts: list[str]) -> Iterator[Problem]:
        for text in texts:
            if self._texts[text].fault:
                message = phrase(
                    "the text in this file is not searched, since it is damaged or cannot be read."
                )
            elif not self._fits(text, path):
                message = phrase(
                    "the text in this file is not searched, since it has more pages than {file}.",
                    file=os.path.basename(path),
                )
            else:
                continue
            yield Problem("warning", "broken-text", message, self._project.shown(Path(text)))

    def _unused_texts(self) -> Iterator[Problem]:
        matches = self._loaded.matches
        for file in matches.files:
            is_read = (text := self._texts.get(file.path)) and (text.pages or text.fault)
            if file.ending in TEXT_ENDINGS and not is_read and not matches.is_closed(file.path):
                message = phrase("passed over, because it is not the text of a page that is shown.")
                yield Problem("note", "unused-text", message, file.shown)

    def _folders_of_scans(self) -> Iterator[Problem]:
        """Point out each folder of content/ in which most images have no use."""
        project, matches = self._project, self._loaded.matches
        images, unused = Counter[str](), Counter[str]()
        for file in self._loaded.content.media:
            if file.group and file.path.suffix.lower() in (*RASTER_ENDINGS, ".pdf"):
                images[file.group[0]] += 1
                unused[file.group[0]] += not (
                    str(file.path) in self.used or matches.is_closed(str(file.path))
                )
        for folder, count in unused.items():
            if count > images[folder] / 2:
                message = _not_published(count, folder, project.settings.images.folder)
                yield Problem("note", "scans-folder-not-set", message, f"content/{folder}")


def _not_published(count: int, folder: str, scans_folder: str) -> str:
    if scans_folder:
        return phrase(
            "nothing links the images and PDFs in this folder ({count:,}). If they are scans that are named "
            "after reference codes, move them into content/{folder}.",
            count=count,
            folder=scans_folder,
        )
    return phrase(
        "nothing links the images and PDFs in this folder ({count:,}). If they are scans that are named "
        'after reference codes, add two lines to the settings: [images] and beneath it folder = "{folder}"',
        count=count,
        folder=folder,
    )
