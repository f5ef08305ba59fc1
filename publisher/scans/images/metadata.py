"""Copies an image or a PDF without its embedded descriptions, names and positions.

Each format has a list of what stays, since no list of what must go is complete. JPEG, JPEG 2000, PNG, TIFF
and WebP keep their pixels bit for bit, and are not decoded.
"""

import base64
import re
import shutil
import struct
import zlib
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from tempfile import TemporaryDirectory

from lxml import etree

from publisher.scans.images.errors import check_size, decoding_errors
from publisher.scans.images.opening import XML_PARSER, KeptMetadata, kept_metadata, opened, stated_rights
from publisher.scans.images.tiff import write_stripped_tiff

_EXIF_HEADER = b"Exif\0\0"
_METADATA_MARKERS = re.compile(rb"Exif|II\*\x00|MM\x00\*|xmpmeta|rdf:RDF|8BIM|<metadata|tEXt|iTXt|zTXt")


def write_stripped(source: str, target: Path) -> None:
    """Write a copy without metadata. The content tells the format, whatever the name says."""
    with open(source, "rb") as file:
        start = file.read(1 << 12)
    write = next((write for signature, write in _FORMATS if re.match(signature, start, re.DOTALL)), _other)
    with decoding_errors():
        write(source, target)


def _kept(source: str) -> KeptMetadata:
    with suppress(Exception), opened(source) as image:
        return kept_metadata(image)
    return KeptMetadata()


# The segments that say how to read the colours: JFIF, the ICC profile and Adobe's transform.
_JPEG_COLOUR_SEGMENTS = {0xE0: b"JFIF\0", 0xE2: b"ICC_PROFILE\0", 0xEE: b"Adobe"}
_JPEG_MARKER = re.compile(rb"\xff[^\x00\x01\xd0-\xd7\xff]")
_JFIF, _EXIF, _START_OF_SCAN, _END_OF_IMAGE = 0xE0, 0xE1, 0xDA, 0xD9


def _jpeg(source: str, target: Path) -> None:
    """Copy a JPEG up to the image's end, after which cameras put further pictures and films."""
    data = Path(source).read_bytes()
    jfif, segments, at = b"", [], 2
    while (found := _JPEG_MARKER.search(data, at)) and (marker := found[0][1]) != _END_OF_IMAGE:
        at = found.end() + max(2, int.from_bytes(data[found.end() : found.end() + 2]))
        body = data[found.end() + 2 : at]
        if marker == _START_OF_SCAN:
            following = _JPEG_MARKER.search(data, at)
            at = following.start() if following else len(data)
        if marker == _JFIF and body.startswith(_JPEG_COLOUR_SEGMENTS[_JFIF]):
            jfif = _jpeg_segment(_JFIF, body[:12] + b"\0\0")  # without its thumbnail
        elif 0xC0 <= marker < 0xE0 or (
            marker in _JPEG_COLOUR_SEGMENTS and body.startswith(_JPEG_COLOUR_SEGMENTS[marker])
        ):
            segments.append(data[found.start() : at])
    exif = _kept(source).as_exif()
    head = jfif + _jpeg_segment(_EXIF, exif) if exif else jfif
    target.write_bytes(b"".join([b"\xff\xd8", head, *segments, b"\xff\xd9"]))


def _jpeg_segment(marker: int, body: bytes) -> bytes:
    return struct.pack(">BBH", 0xFF, marker, len(body) + 2) + body


_PNG_CHUNKS = b"IHDR PLTE IDAT IEND tRNS cHRM gAMA iCCP sBIT sRGB cICP bKGD pHYs acTL fcTL fdAT".split()


def _png(source: str, target: Path) -> None:
    data = Path(source).read_bytes()
    chunks, at, kind = [], 8, b""
    while at + 8 <= len(data) and kind != b"IEND":
        length, kind = struct.unpack_from(">I4s", data, at)
        is_copyright = kind in (b"tEXt", b"iTXt", b"zTXt") and data.startswith(b"Copyright\0", at + 8)
        if kind in _PNG_CHUNKS or is_copyright:
            chunks.append(data[at : at + length + 12])
        at += length + 12
    if exif := _kept(source).as_exif().removeprefix(_EXIF_HEADER):
        body = b"eXIf" + exif
        chunks.insert(1, struct.pack(">I", len(exif)) + body + struct.pack(">I", zlib.crc32(body)))
    target.write_bytes(data[:8] + b"".join(chunks))


_WEBP_CHUNKS = (b"VP8X", b"VP8 ", b"VP8L", b"ALPH", b"ANIM", b"ANMF", b"ICCP")
_WEBP_HAS_EXIF, _WEBP_HAS_XMP = 0b1000, 0b100


def _webp(source: str, target: Path) -> None:
    data = Path(source).read_bytes()
    chunks, at = bytearray(), 12
    while at + 8 <= len(data):
        kind, length = struct.unpack_from("<4sI", data, at)
        end = at + 8 + length + length % 2
        if kind in _WEBP_CHUNKS:
            chunks += data[at:end]
        at = end
    if chunks.startswith(b"VP8X"):  # only the extended format can hold metadata
        chunks[8] &= ~(_WEBP_HAS_EXIF | _WEBP_HAS_XMP)
        if exif := _kept(source).as_exif().removeprefix(_EXIF_HEADER):
            chunks[8] |= _WEBP_HAS_EXIF
            chunks += struct.pack("<4sI", b"EXIF", len(exif)) + exif + b"\0" * (len(exif) % 2)
    target.write_bytes(struct.pack("<4sI4s", b"RIFF", len(chunks) + 4, b"WEBP") + chunks)


def _tiff(source: str, target: Path) -> None:
    write_stripped_tiff(source, target, _kept(source).copyright)


_JP2_BOXES = (b"jP  ", b"ftyp", b"rreq", b"jp2h", b"jpch", b"jplh")
_JP2_COMMENT, _JP2_FIRST_TILE = b"\xff\x64", b"\xff\x90"


def _jpeg2000(source: str, target: Path) -> None:
    data = Path(source).read_bytes()
    boxes, at = [], 0
    while at + 8 <= len(data):
        length, kind = struct.unpack_from(">I4s", data, at)
        start = at + (16 if length == 1 else 8)
        length = int.from_bytes(data[at + 8 : start]) if length == 1 else length or len(data) - at
        if kind == b"jp2c":
            stream = _without_comments(data[start : at + length])
            boxes += [struct.pack(">I4s", len(stream) + 8, kind), stream]
        elif kind in _JP2_BOXES:
            boxes.append(data[at : at + length])
        at += length
    target.write_bytes(b"".join(boxes))


def _codestream(source: str, target: Path) -> None:
    target.write_bytes(_without_comments(Path(source).read_bytes()))


def _without_comments(stream: bytes) -> bytes:
    segments, at = [stream[:2]], 2
    while at < len(stream) and not stream.startswith(_JP2_FIRST_TILE, at):
        end = at + 2 + int.from_bytes(stream[at + 2 : at + 4])
        if not stream.startswith(_JP2_COMMENT, at):
            segments.append(stream[at:end])
        at = end
    return b"".join([*segments, stream[at:]])


def _pdf(source: str, target: Path) -> None:
    from publisher.scans.images.pdf import write_stripped_pdf  # its libraries take a while to load

    write_stripped_pdf(source, target, _stripped_bytes)


_SVG = "http://www.w3.org/2000/svg"
_SVG_NAMESPACES = (None, _SVG, "http://www.w3.org/1999/xlink", "http://www.w3.org/XML/1998/namespace")
_XHTML = "http://www.w3.org/1999/xhtml"  # text that a drawing shows
_EMBEDDED_IMAGE = re.compile(r"(data:image/[\w+.-]+;base64,)(.*)", re.DOTALL)


def _svg(source: str, target: Path) -> None:
    """Copy a drawing without the elements and attributes in which programs note authors and paths."""
    root = etree.fromstring(Path(source).read_bytes(), XML_PARSER)
    rights = stated_rights(root)
    foreign = {
        str(e.tag) for e in root.iter("*") if etree.QName(e).namespace not in (*_SVG_NAMESPACES, _XHTML)
    }
    etree.strip_elements(root, "{*}metadata", "{*}title", "{*}desc", *foreign, with_tail=False)
    for element in root.iter("*"):
        for name, value in element.items():
            if etree.QName(name).namespace not in _SVG_NAMESPACES:
                del element.attrib[name]
            elif embedded := _EMBEDDED_IMAGE.match(value):
                stripped = _stripped_bytes(base64.b64decode(embedded[2]))
                element.set(name, embedded[1] + base64.b64encode(stripped).decode())
    if rights:
        etree.SubElement(root, f"{{{_SVG}}}metadata").text = rights
    etree.cleanup_namespaces(root)
    target.write_bytes(etree.tostring(root, encoding="utf-8"))


def _stripped_bytes(image: bytes) -> bytes:
    with TemporaryDirectory() as folder:
        before, after = Path(folder, "before"), Path(folder, "after")
        before.write_bytes(image)
        write_stripped(str(before), after)
        return after.read_bytes()


def _encoded_again(source: str, target: Path) -> None:
    with opened(source) as image:
        check_size(image.size)
        kept = kept_metadata(image)
        is_animated = getattr(image, "is_animated", False)
        image.save(target, image.format, save_all=is_animated, quality=90, exif=kept.as_exif(), comment=b"")


def _other(source: str, target: Path) -> None:
    if _METADATA_MARKERS.search(Path(source).read_bytes()):
        _encoded_again(source, target)
    else:
        shutil.copyfile(source, target)


_FORMATS: tuple[tuple[bytes, Callable[[str, Path], None]], ...] = (
    (rb"\xff\xd8\xff", _jpeg),
    (rb"\x89PNG\r\n\x1a\n", _png),
    (rb"II[*+]\x00|MM\x00[*+]", _tiff),
    (rb"RIFF....WEBP", _webp),
    (rb"\0\0\0\x0cjP  ", _jpeg2000),
    (rb"\xff\x4f\xff\x51", _codestream),
    (rb".{0,1024}?%PDF-", _pdf),
    (rb"GIF8[79]a", _encoded_again),
    (rb"(?:\xef\xbb\xbf)?\s*<|\xff\xfe<|\xfe\xff\x00<", _svg),
)
