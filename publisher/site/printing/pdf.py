"""Sets a finding aid as a PDF with Typst. The text goes in as data, so none of it is read as markup."""

from importlib.util import find_spec

import msgspec

from publisher.basics.phrases import phrase
from publisher.basics.problems import SettingsError
from publisher.site.printing.fonts import load_fonts, missing_characters
from publisher.site.printing.markup import Data
from publisher.site.theming.theme import Theme

FILE_NAME = "finding-aid.pdf"
MOST_UNITS = 20_000  # Typst holds the whole document in memory


def wants_pdf(setting: bool | None) -> bool:
    is_installed = find_spec("typst") is not None
    if setting and not is_installed:
        raise SettingsError(phrase("site.pdf needs the [pdf] extra. Install it with: pip install typst"))
    return is_installed if setting is None else setting


def finding_aid_pdf(data: Data, theme: Theme, font_folder: str) -> tuple[bytes, str]:
    """Return the PDF of a `findbuch`, and the characters in it that no font has."""
    import typst

    template, fonts = theme.find("finding-aid.typ"), load_fonts(font_folder)
    text = msgspec.json.encode(data).decode()
    try:
        document = typst.compile(str(template), font_paths=fonts, sys_inputs={"data": text})
    except typst.TypstError as error:
        raise SettingsError(f"{template}: {error}") from None
    return bytes(document), missing_characters(text, fonts)
