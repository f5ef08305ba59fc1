"""Makes file and folder names that are safe on every system and host."""

import re

from publisher.model.spelling import transliterated

HOLDINGS = "holdings"
ROOT_PAGE = "index"
# Separates a name from what tells it apart from its twins. No slug contains it.
TWIN = "--"

DEVICES = frozenset(
    {"con", "prn", "aux", "nul", *(f"{port}{n}" for port in ("com", "lpt") for n in range(10))}
)
RESERVED_PAGES = DEVICES | {ROOT_PAGE, "print", "search"}
RESERVED_FOLDERS = RESERVED_PAGES | {
    HOLDINGS, "assets", "ddb", "indexes", "media", "oai", "pagefind", "public", "staff",
}  # fmt: skip


def slug(text: str, length: int) -> str:
    return re.sub(r"[^a-z0-9]+", "-", transliterated(text)).strip("-")[:length].rstrip("-")
