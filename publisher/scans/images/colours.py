"""Brings an image of any depth and colour space into what browsers assume: sRGB or grey, in 8 bits."""

import io
from functools import lru_cache

from PIL import ExifTags, Image, ImageCms

_WHITE_IS_ZERO = 0


def to_eight_bits(image: Image.Image) -> Image.Image:
    """Return the image in a mode that can be scaled smoothly, on white where it was transparent."""
    if image.mode.startswith(("I", "F")):
        return _deep_grey(image)
    if image.has_transparency_data:
        is_grey = image.mode in ("1", "L", "LA")
        layered = image.convert("LA" if is_grey else "RGBA")
        paper = Image.new("L" if is_grey else "RGB", image.size, "white")
        paper.paste(layered, mask=layered)
        return paper
    if image.mode in ("L", "RGB", "CMYK"):
        return image
    return image.convert("L" if image.mode == "1" else "RGB")


def _deep_grey(image: Image.Image) -> Image.Image:
    """Scale the values down. A plain conversion would cut off all above 255, and leave a white page."""
    tags = getattr(image, "tag_v2", {})
    bits = tags.get(ExifTags.Base.BitsPerSample, (16,))[0]
    values = image if image.mode == "F" else image.convert("I")
    if image.mode.startswith("I;16"):
        white = float(2**bits - 1)
    elif tags and bits == 16:  # with a sign
        white = float(2**15 - 1)
    else:  # the format sets no range, so the brightest pixel tells it
        brightest = values.getextrema()[1]
        assert not isinstance(brightest, tuple)
        white = next((top for top in (1, 255, 65535) if brightest <= top), brightest)
    if tags.get(ExifTags.Base.PhotometricInterpretation) == _WHITE_IS_ZERO:
        return values.point(lambda value: value * (-255 / white) + 255.5).convert("L")
    return values.point(lambda value: value * (255 / white) + 0.5).convert("L")


def to_srgb(image: Image.Image, profile: bytes | None) -> Image.Image:
    """Apply the colour profile. One that is damaged or does not fit is passed over, as browsers do."""
    transform = _transform(profile, image.mode) if isinstance(profile, bytes) else None
    converted = transform.apply(image) if transform else image
    wanted = "L" if image.mode == "L" else "RGB"
    return converted if converted.mode == wanted else converted.convert(wanted)


@lru_cache(maxsize=4)
def _transform(profile: bytes, mode: str) -> ImageCms.ImageCmsTransform | None:
    try:
        return ImageCms.buildTransform(io.BytesIO(profile), ImageCms.createProfile("sRGB"), mode, "RGB")
    except (ImageCms.PyCMSError, OSError):
        return None
