"""Shortens text for lists and navigation."""


def cut(text: str, length: int) -> str:
    """Shorten a text to `length` characters, ending with a whole word and an ellipsis."""
    if len(text) <= length:
        return text
    end = text.rfind(" ", length // 2, length - 1)  # some scripts, and some file names, have no spaces
    return text[: end if end > 0 else length - 2].rstrip(" ,;:-–(") + " …"
