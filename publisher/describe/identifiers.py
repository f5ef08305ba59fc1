"""Derives the names of pages and folders. These rules are part of the URLs, and must not change."""

import re
from urllib.parse import unquote

from publisher.basics.value import Value, short_digest
from publisher.model.description import Description
from publisher.model.names import DEVICES, RESERVED_FOLDERS, RESERVED_PAGES, ROOT_PAGE, TWIN, slug
from publisher.model.text import plain, plain_text

_LONGEST = 48
_FIT_AS_IT_IS = re.compile(r"[a-z0-9]+(?:[-_][a-z0-9]+)*")
_OUR_PAGE = re.compile(r"([a-z0-9][a-z0-9-]{0,70})/([a-z0-9][a-z0-9_-]{0,80})\.html")


class Claim(Value, frozen=True):
    """What one unit asks to be called. `archive.naming` settles claims that clash."""

    name: str
    mark: str  # tells apart units that claim one name
    ddb_id: str = ""  # an id from EAD(DDB) input, to be kept
    named_after: Description | None = None  # of a root whose page words it otherwise; see `naming_words`
    number_key: str = ""  # of a unit that has only a running number


def page_name(source_id: str, description: Description, parent_name: str) -> str:
    """Return a name from the id in the source, else the reference code, else the public description."""
    key = source_id or description.reference
    if not key:
        return short_digest(parent_name, *_own_words(description), length=10)
    if len(key) <= _LONGEST and _FIT_AS_IT_IS.fullmatch(key) and key not in RESERVED_PAGES:
        return key
    # The digest keeps "A 1/2", "A 1.2" and "a 1/2" apart, whichever of them exist.
    return f"{slug(key, _LONGEST - 6)}-{short_digest(key, length=5)}".lstrip("-")


def mark(description: Description, parent: Description, parent_name: str) -> str:
    texts = [plain_text(note.body) for note in description.notes]
    texts += [code.text for code in description.other_codes]
    own = (description.reference, *_own_words(description), *texts)
    return short_digest(parent_name, plain(parent.title), *own, length=6)


def naming_words(description: Description) -> Description:
    """Return the part of a description from which the name of a folder or of a root's page is made."""
    return Description(
        reference=description.reference,
        title=(plain(description.title),) if description.title else (),
        dates=description.dates,
        containers=description.containers,
    )


def _own_words(description: Description) -> list[str]:
    return [
        plain(description.title),
        *[date.text or f"{date.start}/{date.end}" for date in description.dates],
        *[f"{container.label} {container.text}" for container in description.containers],
    ]


def folder_name(*candidates: str) -> str:
    """Return a finding aid's folder, from the first that there is of its ids, reference code and title."""
    key = next(filter(None, candidates), "findbuch")
    name = slug(key, 200)
    if len(name) > _LONGEST or not name or name in RESERVED_FOLDERS:
        return f"{slug(key, _LONGEST - 6)}-{short_digest(key, length=5)}".lstrip("-")
    return name


def own_page(back_link: str, base_url: str) -> tuple[str, str] | None:
    """Return folder and page name if a link leads to this site, so that our own export keeps its URLs."""
    if not base_url or not back_link.startswith(base_url):
        return None
    match = _OUR_PAGE.fullmatch(unquote(back_link.removeprefix(base_url)))
    if not match or match[1] in DEVICES or match[2] in RESERVED_PAGES - {ROOT_PAGE}:
        return None
    return match[1], match[2]


def without_twin(name: str) -> str:
    return name.partition(TWIN)[0]
