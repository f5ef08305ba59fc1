"""Darkens or lightens the archive's colour until text in it is readable (WCAG contrast of 4.5)."""

# The theme's backgrounds with the least contrast: the shaded one in light mode, and in dark mode.
_LIGHT, _DARK = (0xF1, 0xEE, 0xE7), (0x24, 0x28, 0x2C)
Colour = tuple[int, ...]


def colour_sheet(colour: str) -> bytes:
    if not colour:
        return b"/* Set site.colour to fill this file. */\n"
    digits = colour[1:] if len(colour) == 7 else "".join(digit * 2 for digit in colour[1:])
    light, dark = (_readable(tuple(bytes.fromhex(digits)), *on) for on in ((_LIGHT, 0), (_DARK, 255)))
    dark_mode = f"@media screen and (prefers-color-scheme: dark) {{ :root {{ --accent: {dark}; }} }}"
    return f":root {{ --accent: {light}; }}\n{dark_mode}\n".encode()


def _readable(colour: Colour, background: Colour, towards: int) -> str:
    mixtures = (tuple(round(c + (towards - c) * step / 50) for c in colour) for step in range(51))
    return "#" + bytes(next(mixed for mixed in mixtures if contrast(mixed, background) >= 4.7)).hex()


def contrast(one: Colour, other: Colour) -> float:
    darker, lighter = sorted(_luminance(colour) + 0.05 for colour in (one, other))
    return lighter / darker


def _luminance(colour: Colour) -> float:
    linear = [c / 3294.6 if c <= 10 else ((c / 255 + 0.055) / 1.055) ** 2.4 for c in colour]
    return float(0.2126 * linear[0] + 0.7152 * linear[1] + 0.0722 * linear[2])
