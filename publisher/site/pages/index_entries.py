"""Decides which terms are one entry in an index: one for one person, and two for two authority numbers."""

from collections import Counter, defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, field

from publisher.model.description import Term
from publisher.site.context import PageLink
from publisher.site.description.authorities import authority_link
from publisher.site.description.mentions import Mention

# The authority file and the number in it. Both are empty for a name that has none.
Record = tuple[str, str]
Key = tuple[str, Record]
_NO_RECORD = ("", "")


@dataclass(slots=True)
class IndexEntry:
    spellings: Counter[str] = field(default_factory=Counter)
    paths: dict[str, None] = field(default_factory=dict)  # of its units, in order
    authority: PageLink | None = None

    @property
    def text(self) -> str:
        return min(self.spellings, key=lambda text: (-self.spellings[text], len(text), text))


def index_entries(found: Iterable[tuple[str, Mention]]) -> list[IndexEntry]:
    """Group terms into entries. `found` pairs each unit's path with its terms."""
    mentions = list(found)
    links = {term: authority_link(term) for _, mention in mentions for term in mention.terms}
    keys = {term: (_name(term.text), _record(term, link)) for term, link in links.items()}
    representatives = _representatives(set(keys.values()))
    entries: dict[Key, IndexEntry] = defaultdict(IndexEntry)
    for path, mention in mentions:
        for term in mention.terms:
            entry = entries[representatives[keys[term]]]
            entry.spellings[term.text] += 1
            entry.paths[path] = None
            entry.authority = entry.authority or links[term]
    return list(entries.values())


def _name(text: str) -> str:
    """Normalise a heading, which cataloguers end with a full stop or do not."""
    return " ".join(text.casefold().replace(",", ", ").split()).rstrip(" .,;:") or text


def _record(term: Term, link: PageLink | None) -> Record:
    if link:
        return link.title, link.url.partition("//")[2].rstrip("/")
    return (term.authority.casefold(), term.number) if term.number else _NO_RECORD


def _representatives(keys: set[Key]) -> dict[Key, Key]:
    """Map each name with its record to the one that stands for its entry."""
    parents = {key: key for key in keys}

    def root(key: Key) -> Key:
        while parents[key] != key:
            parents[key] = parents[parents[key]]
            key = parents[key]
        return key

    by_name: dict[str, list[Key]] = defaultdict(list)
    by_record: dict[Record, list[Key]] = defaultdict(list)
    for key in sorted(keys):
        by_name[key[0]].append(key)
        # An archive's own numbers may begin anew in each finding aid. A web address means one thing.
        if "/" in key[1][1]:
            by_record[key[1]].append(key)
    # Two numbers in one authority file are two people, and a name without a number may be either.
    unambiguous = [
        group
        for group in by_name.values()
        if len({key[1][0] for key in group if key[1][1]}) == sum(bool(key[1][1]) for key in group)
    ]
    for first, *others in (*by_record.values(), *unambiguous):
        for other in others:
            parents[root(other)] = root(first)
    return {key: root(key) for key in keys}
