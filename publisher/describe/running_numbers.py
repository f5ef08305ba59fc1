"""Recognises a unit that has only a running number, after its number, its title or its dates have changed.

Its page is named after its title and dates, since lists are renumbered. The ledger keeps a digest of each of
the three, so that two of them can tell that a unit with a corrected title is the same.
"""

from collections import defaultdict
from collections.abc import Container, Mapping
from typing import TypeVar

from publisher.basics.value import short_digest
from publisher.model.description import Description
from publisher.model.text import plain

T = TypeVar("T")

_NUMBER, _TITLE, _DATES = range(3)
# What must be the same, the surest first. The last two are corrections.
_PASSES = ((_NUMBER, _TITLE, _DATES), (_TITLE, _DATES), (_NUMBER, _DATES), (_NUMBER, _TITLE))


def number_key(description: Description) -> str:
    """Return the digests of the number, the title and the dates. The last is empty if there are none."""
    dates = [date.text or f"{date.start}/{date.end}" for date in description.dates]
    number, title = (
        short_digest(description.reference, length=6),
        short_digest(plain(description.title), length=6),
    )
    return f"{number}.{title}.{short_digest(*dates, length=4) if dates else ''}"


def earlier_pages(
    known: Mapping[str, str], keys: Mapping[int, str], published: Container[str]
) -> dict[int, str]:
    """Return the page that each unit had, where exactly one of `known` fits it and it alone.

    Both mappings have a `number_key` for each page or position. A correction is looked for only among the
    pages that were `published` last, and by the number alone only if the list has not been renumbered.
    """
    pages = {name: key.split(".") for name, key in known.items() if key.count(".") == 2}
    units = {position: key.split(".") for position, key in keys.items()}
    found: dict[int, str] = {}
    is_renumbered = False
    for parts in _PASSES:
        if parts == (_NUMBER, _DATES):
            pages = {name: key for name, key in pages.items() if name in published}
        old, new = _grouped(pages, parts), _grouped(units, parts)
        for key in old.keys() & new.keys():
            is_renumbered |= _NUMBER not in parts
            if len(old[key]) == len(new[key]) == 1 and (key[-1] or _TITLE in parts or not is_renumbered):
                found[new[key][0]] = old[key][0]
            for name in old[key]:
                del pages[name]
            for position in new[key]:
                del units[position]
    return found


def _grouped(keys: Mapping[T, list[str]], parts: tuple[int, ...]) -> dict[tuple[str, ...], list[T]]:
    groups = defaultdict(list)
    for owner, key in keys.items():
        groups[tuple([key[part] for part in parts])].append(owner)
    return groups
