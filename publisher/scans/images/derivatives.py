"""Makes a web-size JPEG and a preview of each page of an image file."""

import io
from collections.abc import Iterator
from typing import NamedTuple

from PIL import ExifTags, Image, ImageSequence

from publisher.scans.images.colours import to_eight_bits, to_srgb
from publisher.scans.images.errors import check_size, decoding_errors
from publisher.scans.images.opening import KeptMetadata, kept_metadata, opened

WEB_SIDE, PREVIEW_SIDE = 2400, 400
# A scroll or a panorama may be longer, or nothing on it could be read.
_LEAST_SHORT_SIDE, _MOST_LONG_SIDE = 1000, 12_000
_THUMBNAIL_OR_MASK = 0b101  # in TIFF's NewSubfileType
_UPRIGHT = {
    2: Image.Transpose.FLIP_LEFT_RIGHT,
    3: Image.Transpose.ROTATE_180,
    4: Image.Transpose.FLIP_TOP_BOTTOM,
    5: Image.Transpose.TRANSPOSE,
    6: Image.Transpose.ROTATE_270,
    7: Image.Transpose.TRANSVERSE,
    8: Image.Transpose.ROTATE_90,
}


class Derivatives(NamedTuple):
    web: bytes
    preview: bytes
    size: tuple[int, int]  # of `web`


def derivatives(path: str) -> Iterator[Derivatives]:
    with decoding_errors(), opened(path) as image:
        for page in _pages(image):
            check_size(page.size)
            yield _derive(page)


def _pages(image: Image.Image) -> Iterator[Image.Image]:
    if image.format != "TIFF":
        yield image
        return
    kinds = [frame.getexif().get(ExifTags.Base.NewSubfileType, 0) for frame in ImageSequence.Iterator(image)]
    for number in [number for number, kind in enumerate(kinds) if not kind & _THUMBNAIL_OR_MASK] or [0]:
        image.seek(number)
        yield image


def _derive(page: Image.Image) -> Derivatives:
    page.draft(None, _web_size(page.size))  # a JPEG is decoded at half the size or less, if that will do
    if page.format == "TIFF":
        kept = KeptMetadata(kept_metadata(page).copyright)  # Pillow turns it upright while it decodes
        profile = page.getexif().get(ExifTags.Base.InterColorProfile)
        page.load()
    else:
        page.load()
        kept, profile = kept_metadata(page), page.info.get("icc_profile")
    web = to_srgb(_scaled(to_eight_bits(page), _web_size(page.size)), profile)
    if kept.orientation in _UPRIGHT:
        web = web.transpose(_UPRIGHT[kept.orientation])
    preview = _scaled(web, _times(web.size, PREVIEW_SIDE / max(web.size)))
    exif = KeptMetadata(kept.copyright).as_exif()
    return Derivatives(_jpeg(web, exif), _jpeg(preview, exif), web.size)


def _web_size(size: tuple[int, int]) -> tuple[int, int]:
    factor = max(WEB_SIDE / max(size), _LEAST_SHORT_SIDE / min(size))
    return _times(size, min(factor, _MOST_LONG_SIDE / max(size)))


def _times(size: tuple[int, int], factor: float) -> tuple[int, int]:
    """Return the size times the factor, but never a larger one."""
    width, height = (max(1, round(side * min(factor, 1))) for side in size)
    return width, height


def _scaled(image: Image.Image, size: tuple[int, int]) -> Image.Image:
    # Averaging whole blocks of pixels first is several times as fast, and looks the same.
    return image.resize(size, Image.Resampling.BICUBIC, reducing_gap=1.1)


def _jpeg(image: Image.Image, exif: bytes) -> bytes:
    image.info = {}  # Pillow would carry a comment over
    encoded = io.BytesIO()
    image.save(encoded, "JPEG", quality=82, optimize=True, exif=exif)
    return encoded.getvalue()
