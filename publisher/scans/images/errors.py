"""Defines the errors that reading an image or a PDF can raise."""

import errno
from collections.abc import Iterator
from contextlib import contextmanager

from publisher.basics.phrases import phrase

# A0 at 300 dpi has 140 million. A worker needs four bytes for each.
MOST_PIXELS = 180_000_000
MOST_PDF_PAGES = 2000


class UnusableFileError(Exception):
    pass


class BrokenImageError(UnusableFileError):
    pass


class UnsupportedImageError(UnusableFileError):
    """Says that the file is sound, and of a kind that Pillow does not decode."""


class EncryptedPdfError(UnusableFileError):
    pass


class TooManyPagesError(UnusableFileError):
    pass


class TooLargeError(UnusableFileError):
    def __init__(self, size: tuple[int, int]) -> None:
        super().__init__(size)
        self.size = size


def check_size(size: tuple[int, int]) -> None:
    if size[0] * size[1] > MOST_PIXELS:
        raise TooLargeError(size)


@contextmanager
def decoding_errors() -> Iterator[None]:
    """Turn a decoder's errors into ours. Those of the system, such as a full disk, pass."""
    try:
        yield
    except (UnusableFileError, MemoryError):
        raise
    except Exception as error:
        if isinstance(error, OSError) and error.errno not in (None, errno.EINVAL):
            raise
        raise BrokenImageError from error


def unsupported_message() -> str:
    return phrase(
        "this image is not shown, since its kind is not supported. Save a copy as JPEG or plain TIFF."
    )
