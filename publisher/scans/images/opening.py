"""Opens an image, and reads the two embedded facts that stay with it: its copyright line and orientation."""

import logging
import re
import warnings
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass

from lxml import etree
from PIL import ExifTags, Image, IptcImagePlugin, TiffImagePlugin

from publisher.scans.images.errors import UnsupportedImageError, UnusableFileError
from publisher.scans.images.tiff import is_unusual_tiff, needs_libtiff

# Pillow knows more, and hands some of those to other programs.
_FORMATS = ("JPEG", "PNG", "TIFF", "GIF", "WEBP", "AVIF", "BMP", "JPEG2000")
# HEIC, JPEG XL, Photoshop, DjVu, and JPEG with 12 or 16 bits
_OTHER_FORMATS = re.compile(
    rb"....ftyp(?:hei[cx]|mif1)|\xff\x0a|\0\0\0\x0cJXL |8BPS|AT&TFORM"
    rb"|\xff\xd8.*?\xff[\xc1-\xc3]\0.[\x0c\x10]",
    re.DOTALL,
)
_IPTC_COPYRIGHT = (2, 116)
_exif = Image.Image.getexif  # a PNG's own method decodes the whole image in search of late chunks
XML_PARSER = etree.XMLParser(
    resolve_entities="internal", remove_comments=True, remove_pis=True, huge_tree=True
)

# What the libraries have to say of a damaged file reaches the archivist as one warning of ours.
for _library in ("PIL", "tifftools", "pikepdf", "pypdfium2"):
    logging.getLogger(_library).addHandler(logging.NullHandler())


@dataclass(frozen=True, slots=True)
class KeptMetadata:
    copyright: bytes = b""
    orientation: int = 1

    def as_exif(self) -> bytes:
        """Return the facts with the `Exif` header that JPEG wants, or nothing if there are none."""
        exif = Image.Exif()
        if self.copyright:
            exif[ExifTags.Base.Copyright] = self.copyright
        if self.orientation != 1:
            exif[ExifTags.Base.Orientation] = self.orientation
        return exif.tobytes() if exif else b""


@contextmanager
def opened(path: str) -> Iterator[Image.Image]:
    """Open an image of any size without decoding it. Whoever decodes it checks the size first."""
    settings = Image.MAX_IMAGE_PIXELS, TiffImagePlugin.READ_LIBTIFF
    Image.MAX_IMAGE_PIXELS, TiffImagePlugin.READ_LIBTIFF = None, needs_libtiff(path)
    image = None
    try:
        # Given a path, Pillow would map the file into memory, and Windows would then lock it.
        with warnings.catch_warnings(action="ignore"), open(path, "rb") as file:
            image = Image.open(file, formats=_FORMATS)
            yield image
    except (UnusableFileError, MemoryError):
        raise
    except Exception as error:
        with open(path, "rb") as file:
            is_other_format = image is None and _OTHER_FORMATS.match(file.read(1 << 16))
        if is_other_format or is_unusual_tiff(path, was_opened=image is not None):
            raise UnsupportedImageError from error
        raise
    finally:
        Image.MAX_IMAGE_PIXELS, TiffImagePlugin.READ_LIBTIFF = settings


def kept_metadata(image: Image.Image) -> KeptMetadata:
    """Read the copyright line and orientation without decoding. Damaged metadata counts as none."""
    line, orientation = b"", 1
    with suppress(Exception):
        stated = _exif(image).get(ExifTags.Base.Orientation, 1)
        orientation = int(stated) if stated in range(1, 9) else 1
    for read in (_exif_copyright, _png_copyright, _xmp_copyright, _iptc_copyright):
        with suppress(Exception):
            line = line or read(image).strip(b"\0 ")
    return KeptMetadata(line[:2000], orientation)


def stated_rights(root: etree._Element) -> str:
    """Return Dublin Core's `rights` from XMP or SVG, in the first of several languages."""
    for rights in root.iter("{http://purl.org/dc/elements/1.1/}rights"):
        return next((text.strip() for text in rights.itertext() if text.strip()), "")
    return ""


def _exif_copyright(image: Image.Image) -> bytes:
    line = _exif(image).get(ExifTags.Base.Copyright, b"")
    return line.encode("latin-1") if isinstance(line, str) else bytes(line)  # the bytes as they were


def _png_copyright(image: Image.Image) -> bytes:
    return str(image.info.get("Copyright", "")).encode()


def _xmp_copyright(image: Image.Image) -> bytes:
    packet = image.info.get("xmp")
    return stated_rights(etree.fromstring(packet.strip(b"\0 \r\n"), XML_PARSER)).encode() if packet else b""


def _iptc_copyright(image: Image.Image) -> bytes:
    line = (IptcImagePlugin.getiptcinfo(image) or {}).get(_IPTC_COPYRIGHT, b"")  # type: ignore[arg-type]
    return line[0] if isinstance(line, list) else line
