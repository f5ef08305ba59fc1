"""Words the citation of a unit, which must be enough to find its records."""

import re
from itertools import takewhile

from publisher.model.references import names_fonds
from publisher.site.context import Entry
from publisher.site.shortening import cut

# The stop of an abbreviation or of an initial stays.
_FINAL_STOP = re.compile(r"(?:(?<=[^\W\d]{5})|(?<=\d{4})|(?<=[)\]]))\.")
_HEADING_LENGTH = 80
_CODE_LENGTH = 30  # a longer one is a list of codes, or a system's key


def citation(archive: str, entry: Entry, ancestors: list[Entry], leads_to_records: bool) -> str:
    """Return archive, fonds, code, container, title and date, each of them once.

    A unit with no code or container that leads to it is cited with the headings that it stands under.
    """
    fonds = ancestors[0] if ancestors else entry
    parts = [archive]
    name = _bare(fonds.short_title)
    is_in_code = bool(fonds.reference) and names_fonds(entry.order_code, fonds.reference)
    if ancestors and not (is_in_code and len(fonds.reference) > 2):  # "12" alone tells a reader nothing
        if not is_in_code and fonds.reference not in name and len(fonds.reference) <= _CODE_LENGTH:
            parts.append(f"{name} ({fonds.reference})")
        elif not entry.full_title.startswith(name.rstrip(" …")):
            parts.append(name)
    parts.append(entry.order_code)
    if not leads_to_records:
        parts += _headings(entry, ancestors)
    if entry.full_title not in (entry.reference, entry.containers):
        parts.append(_bare(entry.full_title) if entry.dates_not_in_title else entry.full_title)
    text = ", ".join(dict.fromkeys(filter(None, parts)))
    if dates := entry.dates_not_in_title:
        text += f" {dates}" if re.fullmatch(r"\([^()]*\)|\[[^][]*]", dates) else f" ({dates})"
    return text if text.rstrip("\"”»“'").endswith((".", "!", "?", "…")) else f"{text}."


def _headings(entry: Entry, ancestors: list[Entry]) -> list[str]:
    """Return the titles between the nearest unit with a code and this one, which its own does not repeat."""
    beneath = takewhile(lambda above: not above.reference, reversed(ancestors[1:]))
    titles = [above.title for above in beneath if ancestors[0].title[:40] not in above.title]
    unsaid = (title for title in titles if f"{title.rstrip(' .,:;')}: " not in entry.full_title)
    return [_bare(cut(title, _HEADING_LENGTH)) for title in unsaid][::-1]


def _bare(title: str) -> str:
    return title[:-1] if _FINAL_STOP.match(title, len(title) - 1) else title
