"""Tells the colours that may mark a cell from plain black on white. A colour is written as RRGGBB."""

import colorsys
from dataclasses import dataclass
from functools import lru_cache
from typing import Literal

BLACK, WHITE = "000000", "FFFFFF"
# The upper end of each hue, in degrees.
_HUES = ((15, "red"), (45, "orange"), (70, "yellow"), (170, "green"), (255, "blue"), (320, "violet"))
_LEAST_CHROMA = 0.08  # below it, a colour is a grey


@dataclass(frozen=True, slots=True)
class Colour:
    of: Literal["text", "fill", "unreadable"]  # the last is text in the colour of its background
    rgb: str

    @property
    def name(self) -> str:
        if _chroma(self.rgb) < _LEAST_CHROMA:
            lightness = _hls(self.rgb)[1]
            return "black" if lightness < 0.15 else "white" if lightness > 0.97 else "grey"
        return next((name for end, name in _HUES if _hls(self.rgb)[0] * 360 < end), "red")

    @property
    def is_pale(self) -> bool:
        return _hls(self.rgb)[1] > 0.8


def _channels(rgb: str) -> list[float]:
    return [channel / 255 for channel in bytes.fromhex(rgb)]


def _hls(rgb: str) -> tuple[float, float, float]:
    return colorsys.rgb_to_hls(*_channels(rgb))


def _chroma(rgb: str) -> float:
    return max(_channels(rgb)) - min(_channels(rgb))


def tinted(rgb: str, tint: float) -> str:
    """Lighten a colour, or darken it if `tint` is negative (ECMA-376, part 1, 18.8.19)."""
    hue, lightness, saturation = _hls(rgb)
    tint = max(-1, min(tint, 1))
    lightness += tint * (lightness if tint < 0 else 1 - lightness)
    channels = colorsys.hls_to_rgb(hue, lightness, saturation)
    return bytes(round(channel * 255) for channel in channels).hex().upper()


def text_colours(rgb: str, is_underlined: bool) -> tuple[str, ...]:
    """Return the colour of a font, unless it is the near black of pasted text or the blue of a link."""
    if not rgb or (_hls(rgb)[1] < 0.3 and _chroma(rgb) < 0.15):
        return ()
    return () if is_underlined and Colour("text", rgb).name in ("blue", "violet") else (rgb,)


def fill_colour(rgb: str) -> str:
    return "" if not rgb or Colour("fill", rgb).name == "white" else rgb


@lru_cache(maxsize=1024)
def colours_of(fill: str, texts: tuple[str, ...]) -> tuple[Colour, ...]:
    """Return the colours that a filled cell shows."""
    background = _channels(fill or WHITE)
    for text in texts or (BLACK,):
        if all(abs(one - other) < 0.15 for one, other in zip(_channels(text), background, strict=True)):
            return (Colour("unreadable", fill or WHITE),)
    found = [Colour("text", text) for text in texts]
    # White text only makes a dark background legible.
    return (
        *[colour for colour in found if colour.name != "white"],
        *([Colour("fill", fill)] if fill else []),
    )
