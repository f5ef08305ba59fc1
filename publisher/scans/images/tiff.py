"""Reads the structure of TIFF files, which Pillow neither checks nor copies."""

import io
import os
from contextlib import suppress
from pathlib import Path
from typing import Any

import tifftools
from PIL.TiffImagePlugin import TiffImageFile
from tifftools import Tag

from publisher.scans.images.errors import UnsupportedImageError

_KEPT_TAGS = frozenset(
    Tag[name].value
    for name in """
    NewSubfileType ImageWidth ImageLength BitsPerSample Compression Photometric FillOrder StripOffsets
    Orientation SamplesPerPixel RowsPerStrip StripByteCounts MinSampleValue MaxSampleValue XResolution
    YResolution PlanarConfig T4Options T6Options ResolutionUnit PageNumber TransferFunction Predictor
    WhitePoint PrimaryChromaticities ColorMap TileWidth TileLength TileOffsets TileByteCounts InkSet
    ExtraSamples SampleFormat JPEGTables JPEGProc JPEGIFOffset JPEGIFByteCount JPEGRestartInterval JPEGQTables
    JPEGDCTables JPEGACTables YCbCrCoefficients YCbCrSubsampling YCbCrPositioning ReferenceBlackWhite
    ICCProfile Copyright
    """.split()
)
# None, the three of fax machines, LZW, JPEG, Deflate twice and PackBits
_USUAL_COMPRESSIONS = (1, 2, 3, 4, 5, 7, 8, 32946, 32773)
_PLANES, _YCBCR = 2, 6
_UNSIGNED, _SIGNED = 1, 2


class _TiffFile(io.BufferedReader):
    """Limits the seeks, since tifftools would follow a circle of damaged directories for ever."""

    jumps_left = 200_000  # one for each tag: enough for thousands of pages

    def seek(self, offset: int, whence: int = 0, /) -> int:
        self.jumps_left -= 1
        if not self.jumps_left:
            raise ValueError("the directories do not end")
        return super().seek(offset, whence)


def write_stripped_tiff(source: str, target: Path, copyright_line: bytes) -> None:
    with _TiffFile(io.FileIO(source)) as file, target.open("wb") as copy:
        tiff = tifftools.read_tiff(file)
        file.jumps_left = -1  # no limit to copying the strips
        for directory in tiff["ifds"]:
            tags = {number: tag for number, tag in directory["tags"].items() if number in _KEPT_TAGS}
            if copyright_line:
                stated = {"datatype": tifftools.Datatype.ASCII, "data": copyright_line}
                tags.setdefault(Tag.Copyright.value, stated)
            directory["tags"] = tags
        tifftools.write_tiff(tiff, copy)


def _pages(path: str) -> list[dict[str, Any]]:
    """Return the tags of each page by their names, or nothing if the file is no sound TIFF."""
    with suppress(Exception), _TiffFile(io.FileIO(path)) as file:
        pages = (page["tags"] for page in tifftools.read_tiff(file)["ifds"])
        return [
            {Tag[number].name: tags[number]["data"] for number in _KEPT_TAGS & set(tags)} for tags in pages
        ]
    return []


def needs_libtiff(path: str) -> bool:
    """Return whether Pillow's own decoder, which it uses for uncompressed files, would garble this one."""
    return any(
        page.get("PlanarConfig") == [_PLANES] or page.get("Photometric") == [_YCBCR] for page in _pages(path)
    )


def check_decodable(page: TiffImageFile) -> None:
    """Refuse the kinds of pixels that Pillow decodes without an error, and wrongly."""
    tags = page.tag_v2
    bits, kind = tags.get(Tag.BitsPerSample.value, (1,))[0], tags.get(Tag.SampleFormat.value, (1,))[0]
    if (
        (kind, bits) in ((_SIGNED, 8), (_UNSIGNED, 32))
        or (kind != _UNSIGNED and tags.prefix == b"MM" and page.use_load_libtiff)
        or (page.mode == "LA" and tags.get(Tag.PlanarConfig.value) == _PLANES)
    ):
        raise UnsupportedImageError


def is_unusual_tiff(path: str, was_opened: bool) -> bool:
    """Return whether a file that Pillow failed on is a whole TIFF of a kind that it does not know.

    Where Pillow knew the kind of pixels and the compression is a usual one, the data must be damaged.
    """
    pages = _pages(path)
    is_usual = all(page.get("Compression", [1])[0] in _USUAL_COMPRESSIONS for page in pages)
    is_whole = bool(pages) and all(0 < _end_of_pixels(page) <= os.path.getsize(path) for page in pages)
    return is_whole and not (was_opened and is_usual)


def _end_of_pixels(tags: dict[str, Any]) -> int:
    kind = "Tile" if "TileOffsets" in tags else "Strip"
    parts = zip(tags.get(f"{kind}Offsets", ()), tags.get(f"{kind}ByteCounts", ()), strict=False)
    return int(max(map(sum, parts), default=0))
