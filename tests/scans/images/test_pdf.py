"""The pages, the text and the copy of a PDF."""

import io

import pikepdf
import pytest
from pikepdf import Array, Dictionary, Name
from pypdf import PdfReader, PdfWriter

from publisher.scans.images import pdf as reading
from publisher.scans.images.derivatives import derivatives
from publisher.scans.images.errors import BrokenImageError, EncryptedPdfError, TooManyPagesError
from publisher.scans.images.metadata import write_stripped
from publisher.scans.transcripts import read_pages
from tests.support.images import (
    BLUE,
    COPYRIGHT,
    RED,
    copyright_of,
    decoded,
    is_near,
    pdf,
    telling,
    unpacked_pdf,
)


@pytest.fixture
def saved(tmp_path):
    def save(data):
        (tmp_path / "a.pdf").write_bytes(data)
        return str(tmp_path / "a.pdf")

    return save


@pytest.fixture
def stripped(saved, tmp_path):
    def strip(data):
        write_stripped(saved(data), tmp_path / "copy")
        return (tmp_path / "copy").read_bytes()

    return strip


def annotation(document, kind, **entries):
    page = document.pages[0]
    own = document.make_indirect(Dictionary(Subtype=Name(kind), Rect=[0, 0, 30, 20], F=4, **entries))
    page.Annots = Array([*page.get("/Annots", ()), own])


def tell_everywhere(document):
    page = document.pages[0]
    document.docinfo["/Custom"] = "xqsecret"
    document.attachments["xqsecret.txt"] = b"xqsecret"
    page.Metadata = document.make_stream(b"xqsecret")
    page.PieceInfo = Dictionary(Illustrator=Dictionary(Private="xqsecret"))
    page.Resources.XObject.I["/PTEX.FileName"] = "xqsecret.jpg"
    page.Resources.Properties = Dictionary(MC0=Dictionary(Metadata=document.make_stream(b"xqsecret")))
    document.Root.OpenAction = Dictionary(S=Name.JavaScript, JS="xqsecret")
    annotation(document, "/Text", T="xqsecret", Contents="xqsecret")
    annotation(document, "/Square", T="xqsecret", Contents="xqsecret", IC=[0, 0, 0], C=[0, 0, 0])
    annotation(document, "/Widget", FT=Name.Sig, T="Unterschrift", V=Dictionary(Name="xqsecret"))
    document.Root.AcroForm = Dictionary(Fields=[page.Annots[-1]])


def test_a_copy_keeps_its_pages_and_its_copyright_and_loses_all_else(stripped, saved):
    source = pdf(
        "Brücke", "Mühle", author="xqsecret", size=(60, 40), photo=telling("JPEG"), change=tell_everywhere
    )
    copy = stripped(source)
    assert unpacked_pdf(source).count(b"xqsecret") > 10
    assert b"xqsecret" not in unpacked_pdf(copy)
    other_reader = PdfReader(io.BytesIO(copy), strict=True)
    assert [page.extract_text().strip() for page in other_reader.pages] == ["Brücke", "Mühle"]
    assert list(other_reader.xmp_metadata.dc_rights.values()) == [COPYRIGHT]
    assert copy == stripped(source)

    first = next(derivatives(saved(copy)))
    image = decoded(first.web)
    assert (image.size, decoded(first.preview).size) == ((2400, 1600), (400, 267))
    assert copyright_of(first.web) == COPYRIGHT
    assert is_near(image.getpixel((600, 500)), RED)
    assert is_near(image.getpixel((2000, 500)), BLUE)
    assert is_near(image.getpixel((600, 1200)), (0, 0, 0)), "a black bar that is an annotation stays"


def test_an_earlier_version_within_the_file_goes(stripped):
    writer, later = PdfWriter(io.BytesIO(pdf("Text", author="xqsecret")), incremental=True), io.BytesIO()
    writer.add_metadata({"/Author": "Archiv"})
    writer.write(later)
    assert b"xqsecret" in later.getvalue()
    assert b"xqsecret" not in unpacked_pdf(stripped(later.getvalue()))


def test_the_text_is_read_by_page_with_broken_words_joined_and_without_what_is_cropped(saved, monkeypatch):
    def crop(document):
        document.pages[2].CropBox = [0, 7, 200, 10]

    monkeypatch.setattr(reading, "_PAGES_AT_A_TIME", 2)
    path = saved(pdf("Die Müh-\nlenbrücke fiel.", "", "Oben\n\nxqsecret", change=crop))
    assert read_pages(path) == ["Die Mühlenbrücke\nfiel.", "", "Oben"]


def test_a_ban_on_copying_stays_in_the_copy_and_no_page_is_drawn(stripped, saved):
    ban = pikepdf.Encryption(owner="geheim", user="", allow=pikepdf.Permissions(extract=False))
    source = pdf("Text", author="xqsecret", encryption=ban)
    copy = stripped(source)
    assert not pikepdf.open(io.BytesIO(copy)).allow.extract
    assert b"xqsecret" not in unpacked_pdf(copy)
    with pytest.raises(EncryptedPdfError):
        list(derivatives(saved(source)))


def test_a_file_with_a_password_or_cut_short_has_no_copy(stripped):
    with pytest.raises(EncryptedPdfError):
        stripped(pdf("Text", encryption=pikepdf.Encryption(owner="geheim", user="geheim")))
    with pytest.raises(BrokenImageError):
        stripped(pdf("Text", author="xqsecret")[:60])


def test_the_pages_have_a_limit(saved):
    with pytest.raises(TooManyPagesError):
        next(derivatives(saved(pdf(*[""] * 2001))))


def test_a_file_that_takes_several_rounds_loses_as_much(stripped, monkeypatch):
    source = pdf(*"abcde", author="xqsecret", photo=telling("JPEG"))
    monkeypatch.setattr(reading, "_BYTES_AT_A_TIME", 1500)
    copy = stripped(source)
    assert b"xqsecret" not in unpacked_pdf(copy)
    assert [len(page.images) for page in PdfReader(io.BytesIO(copy)).pages] == [1] * 5
