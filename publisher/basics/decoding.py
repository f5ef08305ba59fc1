"""Reads bytes that should be UTF-8, and may be Windows-1252 in whole or in part."""

import codecs
import re

_WESTERN_UTF8 = re.compile(rb"\xc3[\x80-\xbf]|\xe2\x80[\x80-\xbf]")
_AFTER_SHARP_S = re.compile(rb"\xdf[\x80-\xbf]")


def _as_windows_1252(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeDecodeError)
    byte = error.object[error.start : error.start + 1]
    return byte.decode("cp1252", "ignore") or byte.decode("latin-1"), error.start + 1


codecs.register_error("publisher-windows-1252", _as_windows_1252)


def western_text(data: bytes, is_declared_windows: bool = False) -> str:
    """Decode the bytes. In UTF-8 with stray bytes, only those are read as Windows-1252.

    "ß“" in Windows-1252 happens to be valid UTF-8, so a mixture is assumed only on better evidence: the
    letters in UTF-8 outnumber the stray bytes, or one of them is an umlaut, an accent or a quotation mark.
    """
    sound = data.decode("utf-8", "ignore")
    strays = len(data) - len(sound.encode())
    letters = len(sound) - len(sound.encode("ascii", "ignore")) - len(_AFTER_SHARP_S.findall(data))
    is_mixed = bool(_WESTERN_UTF8.search(data)) and (letters >= strays or not is_declared_windows)
    return data.decode("utf-8" if is_mixed or letters > strays else "cp1252", "publisher-windows-1252")
