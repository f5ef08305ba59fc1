"""Loads the fonts for the PDF, and finds the characters that none of them has."""

import unicodedata
from functools import lru_cache
from typing import Any

FONT_ENDINGS = (".ttf", ".otf", ".ttc", ".otc")
_LAST_LATIN = "\u017f"  # Typst's own font has all letters up to here
_INVISIBLE = ("Cc", "Cf", "Zs", "Zl", "Zp")
_IN_NO_FONT = "\U0010fffd"
_ONE_ON_EACH_PAGE = b"""#set page(width: 9mm, height: 9mm, margin: 0pt)
#for character in sys.inputs.text.codepoints() { page(character) }"""


@lru_cache(maxsize=1)
def load_fonts(folder: str) -> Any:
    """Return Typst's own fonts, those of the computer, and those in the folder if one is named."""
    import typst

    return typst.Fonts(font_paths=[folder] if folder else [])


def missing_characters(text: str, fonts: Any) -> str:
    """Return the characters that Typst draws as it draws one that no font has."""
    import typst

    unusual = "".join(
        sorted(c for c in set(text) if c > _LAST_LATIN and unicodedata.category(c) not in _INVISIBLE)
    )
    if not unusual:
        return ""
    inputs = {"text": _IN_NO_FONT + unusual}
    box, *drawn = typst.compile(_ONE_ON_EACH_PAGE, format="svg", font_paths=fonts, sys_inputs=inputs)
    return "".join(character for character, page in zip(unusual, drawn, strict=True) if page == box)
