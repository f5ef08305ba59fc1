"""The pages that most sites need, as outlines with what is known filled in."""

from collections.abc import Mapping
from pathlib import Path
from string import Template

from publisher.basics.languages import LANGUAGES
from publisher.basics.phrases import phrase
from publisher.wording.translation import translated

_HERE = Path(__file__).parent
# The file of each kind of page, in the folder of each language.
_FILES = {
    "start": ("index",),
    "legal": ("impressum", "mentions-legales", "note-legali", "legal-notice"),
    "privacy": ("datenschutz", "protection-des-donnees", "protezione-dei-dati", "privacy"),
    "accessibility": ("barrierefreiheit", "accessibilite", "accessibilita", "accessibility"),
}


def outline(kind: str, language: str, archive: Mapping[str, object]) -> tuple[str, str]:
    """Return the name and the text of a page. `archive` has the settings of [archive] that are known."""
    gaps = {
        "name": phrase("name of the archive"),
        "address": phrase("postal address"),
        "email": phrase("e-mail address"),
    }
    blank = LANGUAGES[language].blank
    values = {"blank": blank}
    for key, gap in gaps.items():
        known = archive.get(key) or f"[{blank}: {translated(gap, language)}]"
        values[key] = "  \n".join(known) if isinstance(known, list | tuple) else str(known)
    files = (_HERE / folder / f"{name}.md" for folder in (language, "en") for name in _FILES[kind])
    file = next(filter(Path.is_file, files))
    return file.name, Template(file.read_text("utf-8")).substitute(values)


def existing_page(kind: str, content: Path) -> Path | None:
    """Find the page of this kind in the content folder, under a name such as 2-Impressum.md."""
    for page in sorted(content.glob("*.md")):
        stem = page.stem.lower()
        if stem == "index" if kind == "start" else any(name in stem for name in _FILES[kind]):
            return page
    return None
