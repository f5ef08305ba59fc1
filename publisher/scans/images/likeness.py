"""Tells whether two images show the same, closely enough to notice a name that is blacked out in one."""

from PIL import Image, ImageChops, ImageFilter, ImageStat

from publisher.scans.images.colours import to_eight_bits

_SIDE = 480  # a line of print on a page is then some six pixels high
_MOST_DIFFERENCE = 36  # of 255, at any one spot


def outline(image: Image.Image) -> Image.Image:
    """Return the small grey picture by which an image is compared."""
    grey = to_eight_bits(image).convert("L")
    grey.thumbnail((_SIDE, _SIDE), Image.Resampling.BICUBIC)
    return grey


def are_alike(one: Image.Image, other: Image.Image) -> bool:
    """Compare two outlines. Size, sharpness and a moderate change of brightness or contrast do not count."""
    size = (min(one.width, other.width), min(one.height, other.height))
    blur = ImageFilter.GaussianBlur(1.2)
    one, other = (image.resize(size, Image.Resampling.BICUBIC).filter(blur) for image in (one, other))
    wanted, given = ImageStat.Stat(one), ImageStat.Stat(other)
    gain = min(1.3, max(0.7, (wanted.stddev[0] + 1) / (given.stddev[0] + 1)))
    mean = min(given.mean[0] + 30, max(given.mean[0] - 30, wanted.mean[0]))
    levelled = other.point([round(mean + (value - given.mean[0]) * gain) for value in range(256)])
    return not any(ImageChops.difference(one, levelled).histogram()[_MOST_DIFFERENCE:])
