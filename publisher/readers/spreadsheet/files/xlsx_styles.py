"""Reads the fonts, fills and number formats of an xlsx file (ECMA-376, part 1, section 18.8)."""

from collections.abc import Sequence
from dataclasses import replace

from publisher.readers.spreadsheet.files.appearance import PLAIN, Style
from publisher.readers.spreadsheet.files.colours import BLACK, WHITE, fill_colour, text_colours, tinted
from publisher.readers.xml.elements import Element, elements, name_of

TRUE = ("1", "true")
_BUILT_IN_FORMATS = {"2": "0.00", "16": "d-mmm", "17": "mmm-yy"}
_THEME_ORDER = "lt1 dk1 lt2 dk2 accent1 accent2 accent3 accent4 accent5 accent6 hlink folhlink".split()
_GREY = "808080"
_PALETTE_SIZE = 64  # the indexes beyond it stand for the system's colours


class WorkbookStyles:
    """This holds the styles of cells that are not plain, and the conditional ones that strike out."""

    def __init__(self, styles: Element, theme: Element) -> None:
        self._theme = {"lt1": WHITE, "dk1": BLACK} | {
            name_of(entry): value.get("lastClr") or value.get("val", "")
            for entry in theme.iterfind("{*}themeElements/{*}clrScheme/*")
            for value in elements(entry)
        }
        self._palette = [entry.get("rgb", "") for entry in styles.iterfind("{*}colors/{*}indexedColors/*")]
        fonts = [self._font(font) for font in styles.iterfind("{*}fonts/{*}font")]
        fills = [self._fill(fill) for fill in styles.iterfind("{*}fills/{*}fill")]
        formats = _BUILT_IN_FORMATS | {
            entry.get("numFmtId", ""): entry.get("formatCode", "")
            for entry in styles.iterfind("{*}numFmts/{*}numFmt")
        }
        self.of_cells: dict[str | None, Style] = {}
        for number, entry in enumerate(styles.iterfind("{*}cellXfs/{*}xf")):
            code = formats.get(entry.get("numFmtId", ""), "")
            style = replace(
                fonts[int(entry.get("fontId", 0))] if fonts else PLAIN,
                fill=fills[int(entry.get("fillId", 0))] if fills else "",
                number_format="" if code in ("General", "@") else code,
            )
            if style != PLAIN:
                self.of_cells[str(number)] = style
        rules = enumerate(styles.iterfind("{*}dxfs/{*}dxf"))
        self.striking_rules = {str(number) for number, rule in rules if _has(rule, "{*}font/{*}strike")}

    def of_runs(self, text: Element) -> list[Style]:
        """Return the fonts of the words in a text that have their own."""
        return [self._font(font) for font in text.iterfind("{*}r/{*}rPr")]

    def _font(self, font: Element) -> Style:
        is_underlined = font.find("{*}u") is not None
        colours = text_colours(self._colour(font.find("{*}color")), is_underlined)
        return Style(is_struck=_has(font, "{*}strike"), is_bold=_has(font, "{*}b"), text_colours=colours)

    def _fill(self, fill: Element) -> str:
        pattern = fill.find("{*}patternFill")
        if pattern is None:
            stops = map(self._colour, fill.iterfind("{*}gradientFill/{*}stop/{*}color"))
            return next(filter(None, map(fill_colour, stops)), "")
        kind = pattern.get("patternType", "none")
        if kind == "none":
            return ""
        return fill_colour(self._colour(pattern.find("{*}fgColor")) or (BLACK if kind == "solid" else _GREY))

    def _colour(self, colour: Element | None) -> str:
        """Return the colour, or nothing if it is left to the program."""
        if colour is None:
            return ""
        rgb, theme, index = colour.get("rgb", ""), colour.get("theme"), int(colour.get("indexed", -1))
        if theme:
            rgb = self._theme.get(_THEME_ORDER[int(theme) % len(_THEME_ORDER)], _GREY)
        elif 0 <= index < _PALETTE_SIZE:
            rgb = self._palette[index] if index < len(self._palette) else _usual_palette()[index]
        return tinted(rgb[-6:], float(colour.get("tint", 0))) if len(rgb) >= 6 else ""


def _usual_palette() -> Sequence[str]:
    from openpyxl.styles.colors import COLOR_INDEX  # slow to import, and seldom needed

    return COLOR_INDEX


def _has(parent: Element, path: str) -> bool:
    return any(switch.get("val", "1") in TRUE for switch in parent.iterfind(path))
