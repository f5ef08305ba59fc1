"""Collects the data of a printed Findbuch. A theme's own finding-aid.typ depends on every key here."""

from collections import Counter
from collections.abc import Iterable, Iterator
from datetime import date
from itertools import compress

from publisher.model.description import TERM_KINDS, Description, Note, NoteKind, Term
from publisher.model.links import shown_licence_name
from publisher.model.text import lines, plain, plain_text
from publisher.model.view import Placed, View, ViewUnit
from publisher.site.context import Site
from publisher.site.description.entries import Entries, is_heading
from publisher.site.printing.markup import Data, blocks, inlines
from publisher.site.printing.registers import concordances, indexes
from publisher.site.printing.repeated import Facts, PrintedFacts, without_repeats
from publisher.site.shortening import cut
from publisher.wording import Wording, labels

_WORDS = (  # translated
    "Finding aid",
    "Contents",
    "Introduction",
    "Title",
    "Reference code",
    "Dates",
    "Inventory",
    "Concordance",
    "The numbers refer to pages.",
    "p.",
    "continued",
)
_MOST_IN_CONTENTS = 90
_SURELY_SHORT = 20  # lines of 50 letters, which fit on a page however they are set
_NOTE_ORDER = {kind: rank for rank, kind in enumerate(NoteKind)}
_SELF_EVIDENT = (NoteKind.ABSTRACT, NoteKind.SCOPE)  # beneath a title they need no label
_PHYSICAL_FORM = (NoteKind.PHYSICAL_DESCRIPTION, NoteKind.DIMENSIONS, NoteKind.MATERIAL, NoteKind.LANGUAGE)
_BRIEF = 200


def findbuch(placed: Placed[View], site: Site, wording: Wording, issued: date) -> Data:
    units, entries = placed.view.units, Entries(placed, wording)
    headings = [
        not position or is_heading(unit.description, bool(children))
        for position, (unit, children) in enumerate(zip(units, placed.children, strict=True))
    ]
    stated = without_repeats(placed, [_repeating_facts(u.description, wording) for u in units], headings)
    return {
        "archive": site.archive.name or site.title,
        "address": [*site.archive.address, *filter(None, [site.archive.email])],
        "language": site.language,
        "text_language": entries.language or site.language,
        "url": site.base_url and site.base_url + placed.path(0),
        "issued": wording.gettext("As of %(date)s", date=wording.day(issued)),
        "date": {"year": issued.year, "month": issued.month, "day": issued.day},
        "words": {word: wording.gettext(word) for word in _WORDS},
        "contents_depth": _contents_depth(compress(placed.depths, headings)),
        "units": [
            _unit(placed, position, entries, wording, stated[position], headings)
            for position in range(len(units))
        ],
        "indexes": list(indexes(_indexed(units, stated, wording), wording)),
        "concordances": list(concordances(units, entries.references, wording)),
    }


def _contents_depth(depths: Iterable[int]) -> int:
    counts = Counter(depths)
    fitting = [depth for depth in counts if sum(counts[d] for d in range(depth + 1)) <= _MOST_IN_CONTENTS]
    return max(2, *fitting)


def _unit(
    placed: Placed[View],
    position: int,
    entries: Entries,
    wording: Wording,
    stated: PrintedFacts,
    headings: list[bool],
) -> Data:
    unit, entry = placed.view.units[position], entries.get(position)
    own = unit.description
    notes = [note for note in own.notes if note.kind is not NoteKind.SOURCE_SYSTEM]
    notes.sort(key=lambda note: _NOTE_ORDER[note.kind] if position else 0)  # an introduction keeps its order
    brief = [note for note in notes if not position and _is_brief(note)]
    notes = [note for note in notes if note not in brief]
    names = [_label(note, wording) for note in notes]
    usual = wording.gettext("unless stated otherwise")
    facts = [
        *_facts(
            own, wording.containers(own, remarks=True) if entry.reference or not position else "", wording
        ),
        *_by_label((_label(note, wording), plain_text(note.body)) for note in brief).items(),
        *stated.own.items(),
        *((f"{label} ({usual})", text) for label, text in stated.beneath.items()),
    ]
    fields = [(name, [plain(line) for line in lines(n.body)]) for name, n in zip(names, notes, strict=True)]
    fields += [(label, [text]) for label, text in facts]
    texts = [
        entry.title,
        entry.dates * 3,
        entry.containers * 3,
        *(line for _, body in fields for line in body),
    ]
    return {
        "depth": placed.depths[position],
        "section": headings[position] and (position > 0 or entry.has_children),
        "in_file": position > 0 and not headings[unit.parent],
        "resumes": _resumed(placed, position, headings, entries),
        "title": entry.title,
        "short_title": cut(entry.title, 70),
        "heading": inlines(own.title) or [entry.title],
        "rtl": entry.direction == "rtl",
        "reference": entry.reference or entry.containers,
        "dates": entry.dates_not_in_title if position else entry.dates,
        "notice": entry.notice,
        "notes": [
            (name if note.label or note.kind not in _SELF_EVIDENT or not position else "", blocks(note.body))
            for name, note in zip(names, notes, strict=True)
        ],
        "facts": facts,
        "fields": fields,
        "long": sum(len(text) // 50 + 1 for text in texts) > _SURELY_SHORT,
    }


def _resumed(placed: Placed[View], position: int, headings: list[bool], entries: Entries) -> str:
    """Return the entry's heading, if the entries of a lower heading stand between the two."""
    parent, rank = placed.view.units[position].parent, entries.ranks[position]
    follows_heading = rank > 0 and not headings[position] and headings[placed.children[parent][rank - 1]]
    return entries.get(parent).short_title if follows_heading else ""


def _is_brief(note: Note) -> bool:
    """Return whether a note is a few words on the outer form, which go into the introduction's table."""
    return note.kind in _PHYSICAL_FORM and len(note.body) == 1 and len(plain_text(note.body)) < _BRIEF


def _label(note: Note, wording: Wording) -> str:
    standard = wording.gettext(labels.LEGAL_STATUS) if note.is_legal_status else wording.field(note.kind)
    return wording.note_label(note).rstrip(" :") or standard


def _facts(own: Description, containers: str, wording: Wording) -> list[tuple[str, str]]:
    codes = ((wording.source_label(c.label) or wording.field("other_codes"), c.text) for c in own.other_codes)
    facts = [
        (wording.field("extents"), wording.extents(own.extents)),
        (wording.field("containers"), containers),
        *_by_label(codes).items(),
        *(
            (wording.field(kind), "; ".join(t.text for t in own.terms if (t.kind or "subject") == kind))
            for kind in TERM_KINDS
        ),
        (wording.gettext("Digital objects"), str(len(own.objects) or "")),
        *((wording.field("licences"), shown_licence_name(c.url, c.name)) for c in own.licences),
    ]
    return [(label, text) for label, text in facts if text]


def _repeating_facts(own: Description, wording: Wording) -> Facts:
    return _by_label(
        [
            *((_creator_label(creator, wording), creator.text) for creator in own.creators),
            *((wording.field("languages"), wording.language_name(language)) for language in own.languages),
        ]
    )


def _creator_label(creator: Term, wording: Wording) -> str:
    return wording.creator_label(creator) or wording.field("creators")


def _by_label(pairs: Iterable[tuple[str, str]]) -> Facts:
    facts: Facts = {}
    for label, text in pairs:
        facts[label] = f"{facts[label]}; {text}" if label in facts else text
    return facts


def _indexed(units: list[ViewUnit], stated: list[PrintedFacts], wording: Wording) -> Iterator[list[Term]]:
    """Yield the terms of each unit. A creator is indexed where it first holds, and wherever it is printed."""
    seen: set[Term] = set()
    for unit, facts in zip(units, stated, strict=True):
        named = [creator for creator in unit.description.creators if creator.kind]
        shown = [c for c in named if c not in seen or _creator_label(c, wording) in facts.own]
        seen.update(named)
        yield [*unit.description.terms, *shown]
