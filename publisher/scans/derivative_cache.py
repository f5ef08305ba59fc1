"""Makes derivatives, reads texts and compares images, each through the cache, and names the faults."""

from collections.abc import Callable, Collection, Iterator, Mapping
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import NamedTuple

from publisher.basics.phrases import phrase
from publisher.basics.problems import Problem
from publisher.basics.value import Value
from publisher.scans.file_cache import Fault, FileCache, FileResult, Put, file_digest
from publisher.scans.images import errors

# A scan costs as much as 300 of the site's pages, however well it is compressed.
_IMAGE_WEIGHT, _TEXT_WEIGHT = 300, 3
_FAULTS: dict[type[errors.UnusableFileError], Fault] = {
    errors.BrokenImageError: "broken",
    errors.UnsupportedImageError: "unsupported",
    errors.EncryptedPdfError: "encrypted",
    errors.TooLargeError: "huge",
    errors.TooManyPagesError: "long",
}


class ImageRequest(NamedTuple):
    pages: bool
    copy: bool


class ImagePage(Value, frozen=True):
    web: str  # digests in the cache
    preview: str
    size: tuple[int, int]


class ProcessedImage(FileResult, frozen=True):
    pages: tuple[ImagePage, ...] = ()
    copy: str = ""  # the digest of the copy without metadata, if one was wanted and can be made
    size: tuple[int, int] = (0, 0)  # of a huge image


class Transcript(FileResult, frozen=True):
    pages: tuple[str, ...] = ()  # digests in the cache, and "" for a page without text
    characters: int = 0


class Comparison(FileResult, frozen=True):
    """Tells which of several files show the same."""

    like: tuple[int, ...] = ()  # for each, the first that looks like it; -1 if it cannot be decoded
    pixels: tuple[int, ...] = ()  # of each at web size


def process_images(files: FileCache, wanted: Mapping[str, ImageRequest]) -> dict[str, ProcessedImage]:
    requests = {path: ((path,), request) for path, request in wanted.items()}
    return files.run(phrase("Images"), _process, ProcessedImage, requests, _IMAGE_WEIGHT)


def read_transcripts(files: FileCache, paths: Collection[str]) -> dict[str, Transcript]:
    requests = {path: ((path,), None) for path in paths}
    return files.run(phrase("Reading"), _read, Transcript, requests, _TEXT_WEIGHT)


def compare_images(
    files: FileCache, groups: Collection[tuple[str, ...]]
) -> dict[tuple[str, ...], Comparison]:
    requests = {paths: (paths, None) for paths in groups}
    return files.run(phrase("Images"), _compare, Comparison, requests, _IMAGE_WEIGHT)


# These three run in the workers. Only a build that meets a new file loads their libraries.
def _process(paths: tuple[str, ...], wanted: ImageRequest, put: Put) -> ProcessedImage:
    from publisher.scans.images.derivatives import derivatives
    from publisher.scans.images.metadata import write_stripped

    copy = ""
    try:
        if wanted.copy:
            with TemporaryDirectory() as folder:
                write_stripped(paths[0], Path(folder, "copy"))
                copy = file_digest(Path(folder, "copy"))
        made = derivatives(paths[0]) if wanted.pages else ()
        pages = tuple(ImagePage(put(page.web), put(page.preview), page.size) for page in made)
    except errors.UnusableFileError as error:
        size = error.size if isinstance(error, errors.TooLargeError) else (0, 0)
        return ProcessedImage(fault=_FAULTS[type(error)], copy=copy, size=size)
    return ProcessedImage(pages=pages, copy=copy)


def _read(paths: tuple[str, ...], _: None, put: Put) -> Transcript:
    from publisher.scans.transcripts import read_pages

    try:
        with errors.decoding_errors():
            texts = read_pages(paths[0])
    except errors.UnusableFileError as error:
        return Transcript(fault=_FAULTS[type(error)])
    return Transcript(pages=tuple(text and put(text) for text in texts), characters=sum(map(len, texts)))


def _compare(paths: tuple[str, ...], *_: object) -> Comparison:
    from publisher.scans.images.derivatives import web_images
    from publisher.scans.images.likeness import are_alike, outline

    files, pixels, like = [], [], list[int]()
    for path in paths:
        try:
            with errors.decoding_errors():
                pages = [(outline(page), page.width * page.height) for page, _ in web_images(path)]
        except errors.UnusableFileError:
            pages = []
        files.append(own := [page for page, _ in pages])
        pixels.append(sum(count for _, count in pages))
        firsts = (n for n in dict.fromkeys(like) if n >= 0 and len(files[n]) == len(own))
        same = next((n for n in firsts if all(map(are_alike, files[n], own))), len(like))
        like.append(same if own else -1)
    return Comparison(like=tuple(like), pixels=tuple(pixels))


def image_warnings(images: Mapping[str, ProcessedImage], shown: Callable[[str], str]) -> Iterator[Problem]:
    """Yield a warning for each file with a fault. `shown` gives a path as messages show it."""
    for path, image in images.items():
        if image.fault:
            code, message = _pdf_fault(image) if path.lower().endswith(".pdf") else _image_fault(image)
            yield Problem("warning", code, message, shown(path))


def _image_fault(image: ProcessedImage) -> tuple[str, str]:
    width, height = image.size
    match image.fault:
        case "unreadable":
            return "broken-image", phrase(
                "this image is not shown, since it cannot be read. Another program may have it open."
            )
        case "unsupported":
            return "unsupported-image", errors.unsupported_message()
        case "huge":
            return "huge-image", phrase(
                "this image is not shown, since {width:,} × {height:,} pixels are too many. Save a "
                "smaller copy.",
                width=width,
                height=height,
            )
        case "memory":
            return "huge-image", phrase(
                "this image is not shown, since the memory did not suffice for it. Try --jobs 1."
            )
    return "broken-image", phrase(
        "this image is not shown, since the file is damaged or no image. Save it anew."
    )


def _pdf_fault(pdf: ProcessedImage) -> tuple[str, str]:
    match pdf.fault:
        case "encrypted":
            code, why = "encrypted-pdf", phrase("It is encrypted. Save a copy without protection.")
        case "long":
            code = "huge-pdf"
            why = phrase("It has more than {count:,} pages. Divide it.", count=errors.MOST_PDF_PAGES)
        case "memory" | "huge":
            code, why = "huge-pdf", phrase("The memory did not suffice for it. Try --jobs 1.")
        case "unreadable":
            code, why = "broken-pdf", phrase("It cannot be read. Another program may have it open.")
        case _:
            code, why = "broken-pdf", phrase("It is damaged or no PDF. Save it anew.")
    if pdf.copy:
        return code, phrase("this PDF is only offered as a file, without its pages and text. {why}", why=why)
    return code, phrase("this PDF is not published. {why}", why=why)
