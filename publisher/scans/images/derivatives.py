"""Makes a web-size JPEG and a preview of each page of an image file or a PDF."""

import io
from collections.abc import Iterator
from numbers import Real
from typing import Any, NamedTuple

from PIL import ExifTags, Image, ImageSequence
from PIL.TiffImagePlugin import TiffImageFile

from publisher.scans.images.colours import to_eight_bits, to_srgb
from publisher.scans.images.errors import check_size, decoding_errors
from publisher.scans.images.likeness import are_alike, outline
from publisher.scans.images.opening import KeptMetadata, kept_metadata, opened
from publisher.scans.images.tiff import check_decodable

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
    with decoding_errors():
        for web, copyright_line in web_images(path):
            preview = _scaled(web, _times(web.size, PREVIEW_SIDE / max(web.size)))
            exif = KeptMetadata(copyright_line).as_exif()
            yield Derivatives(_jpeg(web, exif), _jpeg(preview, exif), web.size)


def web_images(path: str) -> Iterator[tuple[Image.Image, bytes]]:
    """Yield each page as the viewer shows it, with its copyright line."""
    if path.lower().endswith(".pdf"):
        from publisher.scans.images.pdf import drawn_pages, pdf_copyright

        line = pdf_copyright(path).encode()
        yield from ((page, line) for page in drawn_pages(path, _web_scale))
        return
    with opened(path) as image:
        yield from _tiff_pages(image) if isinstance(image, TiffImageFile) else [_only_page(image)]


def _only_page(image: Image.Image) -> tuple[Image.Image, bytes]:
    check_size(image.size)
    image.draft(None, _web_size(image.size))  # a JPEG is decoded at half the size or less, if that will do
    image.load()
    kept = kept_metadata(image)
    web = to_srgb(_scaled(to_eight_bits(image), _web_size(image.size)), image.info.get("icc_profile"))
    return web.transpose(_UPRIGHT[kept.orientation]) if kept.orientation in _UPRIGHT else web, kept.copyright


def _tiff_pages(image: TiffImageFile) -> Iterator[tuple[Image.Image, bytes]]:
    """Yield the frames that are no thumbnail or mask, and no smaller copy of the page before."""
    kinds = [frame.getexif().get(ExifTags.Base.NewSubfileType, 0) for frame in ImageSequence.Iterator(image)]
    last, last_size = None, (0, 0)
    for number in [number for number, kind in enumerate(kinds) if not kind & _THUMBNAIL_OR_MASK] or [0]:
        image.seek(number)
        check_size(image.size)
        check_decodable(image)
        kept, tags = kept_metadata(image), dict(image.getexif())
        image.load()  # Pillow turns it upright while it decodes
        size = _web_size(_with_square_pixels(image.size, tags, is_turned=kept.orientation > 4))
        web = to_srgb(_scaled(to_eight_bits(image), size), tags.get(ExifTags.Base.InterColorProfile))
        if not (last and _is_reduced(image.size, last_size) and are_alike(outline(last), outline(web))):
            last, last_size = web, image.size
            yield web, kept.copyright


def _is_reduced(size: tuple[int, int], full: tuple[int, int]) -> bool:
    factor = size[0] / full[0]
    return factor < 0.6 and abs(size[1] - full[1] * factor) <= 2


def _with_square_pixels(size: tuple[int, int], tags: dict[int, Any], is_turned: bool) -> tuple[int, int]:
    """Return the size in which a scan with two resolutions, such as a fax, has its true proportions."""
    stated = (tags.get(ExifTags.Base.XResolution), tags.get(ExifTags.Base.YResolution))
    across, down = (float(value) if isinstance(value, Real) else 0 for value in stated)
    if not 0 < across / 4.5 < down < across * 4.5:
        return size
    stretch = down / across if is_turned else across / down
    return round(size[0] / min(stretch, 1)), round(size[1] * max(stretch, 1))


def _web_scale(width: float, height: float) -> float:
    factor = max(WEB_SIDE / max(width, height), _LEAST_SHORT_SIDE / min(width, height))
    return min(factor, _MOST_LONG_SIDE / max(width, height))


def _web_size(size: tuple[int, int]) -> tuple[int, int]:
    return _times(size, _web_scale(*size))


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
