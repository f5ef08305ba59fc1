"""Draws the pages of a PDF, reads their text, and copies the file without its metadata."""

import os
import warnings
from collections.abc import Callable, Iterator
from contextlib import closing, suppress
from itertools import accumulate
from pathlib import Path
from tempfile import TemporaryDirectory

import pikepdf
import pypdfium2
from lxml import etree
from PIL import Image
from pypdfium2.raw import FPDF_ERR_PASSWORD, FPDF_ERR_SECURITY, FPDF_GetSecurityHandlerRevision

from publisher.scans.images.errors import (
    MOST_PDF_PAGES,
    BrokenImageError,
    EncryptedPdfError,
    TooManyPagesError,
)
from publisher.scans.images.opening import XML_PARSER, stated_rights

_PAGES_AT_A_TIME = 20  # PDFium keeps what it has read until the document is closed
_BYTES_AT_A_TIME = 250_000_000
# What a reader needs of the catalogue. Attachments, scripts and signatures are among the rest.
_KEPT_IN_CATALOGUE = frozenset(
    """/Type /Version /Extensions /Pages /PageLabels /PageLayout /PageMode /ViewerPreferences /Outlines /Dests
    /Names /OCProperties /AcroForm /StructTreeRoot /MarkInfo /Lang /OutputIntents""".split()
)
_METADATA = frozenset(
    """/Metadata /PieceInfo /LastModified /Thumb /AF /EF /OPI /XFA /CreatorInfo /PTEX.FileName
    /PTEX.InfoDict""".split()
)
# Any other annotation is drawn on the page, and may be what covers a name there.
_COMMENTS = ("/Text", "/Popup", "/FileAttachment", "/Sound")
_ABOUT_ANNOTATIONS = ("/M", "/CreationDate", "/NM", "/Subj", "/Popup", "/IRT", "/RC")


def _pages(path: str) -> Iterator[pypdfium2.PdfPage]:
    start, count = 0, 1
    while start < count:
        with closing(_opened(path)) as document:
            if FPDF_GetSecurityHandlerRevision(document) >= 0:
                raise EncryptedPdfError
            if (count := len(document)) > MOST_PDF_PAGES:
                raise TooManyPagesError
            document.init_forms()
            for number in range(start, min(count, start + _PAGES_AT_A_TIME)):
                with closing(document[number]) as page:
                    yield page
        start += _PAGES_AT_A_TIME


def _opened(path: str) -> pypdfium2.PdfDocument:
    try:
        return pypdfium2.PdfDocument(path)
    except pypdfium2.PdfiumError as error:
        if error.err_code in (FPDF_ERR_PASSWORD, FPDF_ERR_SECURITY):
            raise EncryptedPdfError from error
        raise


def drawn_pages(path: str, scale_for: Callable[[float, float], float]) -> Iterator[Image.Image]:
    """Yield each page as a reader shows it. `scale_for` gives the pixels a point for its width and height."""
    for page in _pages(path):
        # PDFium rounds up, and would add a row of white pixels.
        with closing(page.render(scale=scale_for(*page.get_size()) * 0.99999)) as bitmap:
            yield bitmap.to_pil()


def pdf_texts(path: str) -> Iterator[str]:
    """Yield the text of each page, without what lies outside the part of it that is shown."""
    for page in _pages(path):
        with closing(page.get_textpage()) as text:
            # PDFium writes U+0002 for a hyphen at the end of a line, and drops the line break.
            yield text.get_text_bounded().replace("\x02", "-\n")


def pdf_copyright(path: str) -> str:
    with suppress(Exception), pikepdf.open(path) as pdf:
        return _copyright(pdf)
    return ""


def _copyright(pdf: pikepdf.Pdf) -> str:
    with suppress(Exception):
        return stated_rights(etree.fromstring(pdf.Root.Metadata.read_bytes().strip(b"\0 \r\n"), XML_PARSER))
    return ""


def write_stripped_pdf(source: str, target: Path, strip_image: Callable[[bytes], bytes]) -> None:
    """Write the file anew, which also drops its earlier versions. A ban on printing or copying stays."""
    with TemporaryDirectory() as folder, warnings.catch_warnings(action="ignore"):
        # pikepdf holds what has changed in memory until it saves, so a large file takes several rounds.
        for number in range(2 * os.path.getsize(source) // _BYTES_AT_A_TIME + 2):
            try:
                pdf = pikepdf.open(source)
            except pikepdf.PasswordError as error:
                raise EncryptedPdfError from error
            with pdf:
                _strip_document(pdf)
                is_done = _strip_images(pdf, strip_image)
                source = str(target if is_done else Path(folder, str(number % 2)))
                pdf.save(source, encryption=pdf.is_encrypted, deterministic_id=not pdf.is_encrypted)
            if is_done:
                return
    raise BrokenImageError


def _strip_document(pdf: pikepdf.Pdf) -> None:
    rights = _copyright(pdf)
    _keep_only(pdf.trailer, {"/Root", "/Size", *(("/Encrypt", "/ID") if pdf.is_encrypted else ())})
    _keep_only(pdf.Root, set(_KEPT_IN_CATALOGUE))
    _keep_only(pdf.Root.get("/Names"), {"/Dests"})
    for page in pdf.pages:
        _strip_annotations(page.obj)
    for part in pdf.objects:
        _strip(part)
    if rights:
        with pdf.open_metadata(set_pikepdf_as_editor=False, update_docinfo=False) as metadata:
            metadata["dc:rights"] = rights


def _strip_images(pdf: pikepdf.Pdf, strip_image: Callable[[bytes], bytes]) -> bool:
    """Clean the photographs for which there is room in memory, and return whether that was all of them."""
    sizes = (_strip_image(part, strip_image) for part in pdf.objects if isinstance(part, pikepdf.Stream))
    return all(changed < _BYTES_AT_A_TIME for changed in accumulate(sizes))


def _keep_only(dictionary: object, keys: set[str]) -> None:
    if isinstance(dictionary, pikepdf.Dictionary):
        for key in set(dictionary.keys()) - keys:
            del dictionary[key]


def _strip_annotations(page: pikepdf.Dictionary) -> None:
    if not isinstance(listed := page.get("/Annots"), pikepdf.Array):
        return
    notes = [note for note in listed if isinstance(note, pikepdf.Dictionary)]
    page.Annots = pikepdf.Array([note for note in notes if note.get("/Subtype") not in _COMMENTS])
    for note in notes:
        kind = note.get("/Subtype")
        author = () if kind == "/Widget" else ("/T",)  # in a form it is the field's name
        comment = () if kind in ("/FreeText", "/Link") else ("/Contents",)
        _keep_only(note, set(note.keys()) - {*_ABOUT_ANNOTATIONS, *author, *comment})


def _strip(part: object) -> None:
    """Remove the metadata from an object and from those that are written within it."""
    inner = []
    if isinstance(part, pikepdf.Dictionary | pikepdf.Stream):
        is_signature = part.get("/FT") == "/Sig"  # it names the signer, and no longer fits the file
        for key in set(part.keys()) & (_METADATA | {"/V"} if is_signature else _METADATA):
            del part[key]
        inner = [value for _, value in part.items()]
    elif isinstance(part, pikepdf.Array):
        inner = list(part)
    for value in inner:
        if isinstance(value, pikepdf.Object) and not value.is_indirect:
            _strip(value)


def _strip_image(stream: pikepdf.Stream, strip_image: Callable[[bytes], bytes]) -> int:
    """Clean a photograph, which goes into a PDF with all that the camera noted. Return the bytes changed."""
    given = stream.get("/Filter")
    filters = list(given) if isinstance(given, pikepdf.Array) else [given]
    if not filters or filters[-1] not in ("/DCTDecode", "/JPXDecode"):
        return 0
    kind = pikepdf.Name(str(filters[-1]))
    if len(filters) > 1:  # the image is packed once more
        stream.Filter = pikepdf.Array(filters[:-1])
        stream.write(stream.read_bytes(pikepdf.StreamDecodeLevel.specialized), filter=kind)
    data, parameters = stream.read_raw_bytes(), stream.get("/DecodeParms")
    if (stripped := strip_image(data)) == data:
        return 0
    stream.write(stripped, filter=kind)
    if parameters is not None:
        stream.DecodeParms = parameters
    return len(stripped)
