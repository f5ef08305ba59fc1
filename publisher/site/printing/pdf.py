"""Sets a finding aid as a PDF with Typst. The text goes in as data, so none of it is read as markup."""

from datetime import date
from functools import cache
from importlib.util import find_spec
from typing import Any

import msgspec

from publisher.basics.phrases import phrase
from publisher.basics.problems import SettingsError
from publisher.model.view import Placed, View
from publisher.site.context import Site
from publisher.site.printing.findbuch import findbuch
from publisher.site.theming.theme import Theme
from publisher.wording import Wording

FILE_NAME = "finding-aid.pdf"
MOST_UNITS = 20_000  # Typst holds the whole document in memory


def wants_pdf(setting: bool | None) -> bool:
    is_installed = find_spec("typst") is not None
    if setting and not is_installed:
        raise SettingsError(phrase("site.pdf needs the [pdf] extra. Install it with: pip install typst"))
    return is_installed if setting is None else setting


@cache
def _fonts() -> Any:
    import typst

    return typst.Fonts()


def finding_aid_pdf(placed: Placed[View], site: Site, theme: Theme, wording: Wording, issued: date) -> bytes:
    import typst

    template = theme.find("finding-aid.typ")
    inputs = {"data": msgspec.json.encode(findbuch(placed, site, wording, issued)).decode()}
    try:
        return bytes(typst.compile(str(template), font_paths=_fonts(), sys_inputs=inputs))
    except typst.TypstError as error:
        raise SettingsError(f"{template}: {error}") from None
