"""Brings a file to UTF-8, whatever it was saved in and whatever it claims."""

import codecs
import re
from collections.abc import Callable

from publisher.basics.decoding import western_text
from publisher.basics.phrases import phrase

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_DECLARATION = re.compile(rb"(?:\xef\xbb\xbf|\s)*(<\?xml\s[^>]*\?>)?")
_DECLARED = re.compile(rb"encoding\s*=\s*[\"']([\w.:-]+)")
_CHUNK = 1 << 22


def to_utf8(data: bytes, warn: Callable[[str], None]) -> bytes:
    """Return the document without its declaration, and with every line where it was.

    Raises UnicodeError or LookupError if the bytes fit no encoding.
    """
    if wide := _wide_encoding(data):
        data = data.decode(wide).encode()
    start = _DECLARATION.match(data)
    assert start
    declared = _DECLARED.search(start[1] or b"")
    data = b"\n" * start[0].count(b"\n") + data[start.end() :]
    if data.isascii() or _is_utf8(data):
        return data  # other encodings practically never yield valid UTF-8 by chance
    name = codecs.lookup(declared[1].decode() if declared else "utf-8").name
    if name.startswith("utf") or name == "ascii":
        warn(phrase("is not the UTF-8 that it should be; the other characters were read as Windows-1252"))
        return western_text(data).encode()
    if name in ("iso8859-1", "cp1252"):
        return western_text(data, is_declared_windows=True).encode()
    return data.decode(name).encode()


def _wide_encoding(data: bytes) -> str:
    for mark, name in _MARKS:
        if data.startswith(mark):
            return name
    if len(data) >= 4 and data[1] == data[3] == 0 and data[0]:
        return "utf-16-le"
    return "utf-16-be" if len(data) >= 4 and data[0] == data[2] == 0 and data[1] else ""


def _is_utf8(data: bytes) -> bool:
    decoder = codecs.getincrementaldecoder("utf-8")()
    try:
        for offset in range(0, len(data), _CHUNK):
            decoder.decode(data[offset : offset + _CHUNK])
    except UnicodeDecodeError:
        return False
    return True
