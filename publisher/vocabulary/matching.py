"""Finds the phrases in names, titles and notes. How much a phrase says depends on where it stands."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from enum import IntEnum
from functools import lru_cache

from publisher.model.spelling import transliterated
from publisher.vocabulary import phrases, values
from publisher.vocabulary.access_notes import WITHOUT_END
from publisher.vocabulary.openness import says_open
from publisher.vocabulary.spelling import typed_words


class Signal(IntEnum):
    """Says what words mean for access. A greater value is stricter."""

    NONE = 0
    OPEN = 1  # plainly open, as a whole
    DOUBTFUL = 2  # it may be an instruction
    CLOSED = 3  # the records are plainly closed
    WITHHOLD = 4  # plainly "do not publish"


@dataclass(frozen=True, slots=True)
class WordMatch:
    signal: Signal
    words: str = ""  # as typed
    key: str = ""  # the same in any case, and without accents
    until: int = 0  # the last year of the closure, if one is named


NO_MATCH = WordMatch(Signal.NONE)

# A table gives each list of phrases three signals: where a phrase stands alone in its clause, where it is
# part of a longer one, and where it is quoted, told of the past, or said of a part or on a condition.
_Table = dict[re.Pattern[str], tuple[Signal, Signal, Signal]]
_NONE, _DOUBTFUL, _CLOSED, _WITHHOLD = Signal.NONE, Signal.DOUBTFUL, Signal.CLOSED, Signal.WITHHOLD
_IN_PAGE_NAME: _Table = {
    phrases.DO_NOT_PUBLISH: (_WITHHOLD, _WITHHOLD, _DOUBTFUL),
    phrases.NOT_FOR_THE_PUBLIC: (_WITHHOLD, _WITHHOLD, _DOUBTFUL),
    phrases.CLOSED: (_CLOSED, _CLOSED, _DOUBTFUL),
    phrases.DENIES_PUBLISHING: (_DOUBTFUL, _DOUBTFUL, _DOUBTFUL),
    phrases.CLOSED_NAME: (_CLOSED, _CLOSED, _DOUBTFUL),
    phrases.SECRET: (_CLOSED, _DOUBTFUL, _DOUBTFUL),
    phrases.INTERNAL: (_DOUBTFUL, _DOUBTFUL, _DOUBTFUL),
    phrases.INTERNAL_NAME: (_DOUBTFUL, _DOUBTFUL, _DOUBTFUL),
}
_IN_NAME: _Table = _IN_PAGE_NAME | {phrases.PROTECTED: (_DOUBTFUL, _DOUBTFUL, _DOUBTFUL)}
_IN_REMARK: _Table = {
    phrases.DO_NOT_PUBLISH: (_WITHHOLD, _WITHHOLD, _DOUBTFUL),
    phrases.NOT_FOR_THE_PUBLIC: (_WITHHOLD, _DOUBTFUL, _DOUBTFUL),
    phrases.DENIES_PUBLISHING: (_DOUBTFUL, _DOUBTFUL, _NONE),
    phrases.SECRET: (_DOUBTFUL, _DOUBTFUL, _NONE),
    phrases.PROTECTED: (_DOUBTFUL, _DOUBTFUL, _DOUBTFUL),
    phrases.INTERNAL: (_DOUBTFUL, _NONE, _NONE),
}
# A long remark, or one on what was done ("Lists were removed for privacy"), is seldom an instruction.
_IN_REPORT: _Table = {
    phrases.DO_NOT_PUBLISH: (_WITHHOLD, _DOUBTFUL, _DOUBTFUL),
    phrases.NOT_FOR_THE_PUBLIC: (_WITHHOLD, _NONE, _NONE),
    phrases.DENIES_PUBLISHING: (_DOUBTFUL, _NONE, _NONE),
    phrases.SECRET: (_DOUBTFUL, _NONE, _NONE),
    phrases.PROTECTED: (_DOUBTFUL, _NONE, _NONE),
}
_IN_TITLE: _Table = _IN_REMARK | {
    phrases.DO_NOT_PUBLISH: (_WITHHOLD, _DOUBTFUL, _DOUBTFUL),
    phrases.CLOSED: (_CLOSED, _NONE, _DOUBTFUL),
    phrases.DENIES_PUBLISHING: (_DOUBTFUL, _NONE, _NONE),
    phrases.ENDS_CLOSED: (_NONE, _DOUBTFUL, _NONE),
    phrases.SECRET: (_DOUBTFUL, _NONE, _NONE),
    phrases.PROTECTED: (_DOUBTFUL, _NONE, _NONE),
}
_IN_PROSE: _Table = {
    phrases.DO_NOT_PUBLISH: (_WITHHOLD, _DOUBTFUL, _NONE),
    phrases.NOT_FOR_THE_PUBLIC: (_DOUBTFUL, _NONE, _NONE),
}
_LONGEST_SHORT_REMARK = 160  # characters

_CLAUSE_END = re.compile(
    r"[()\[\]{}<>;!?*|\n—]|[:=](?! ?(?:nein|no|non|nee|keiner?|none)\W*$)|,(?! ?\d)|\s[-–/]+\s|--"
    r"|(?<!\d)(?<!(?:frau|herr) \w)\.(?:\s|$)|(?<=\d{4})\.\s",
    re.IGNORECASE,
)
_QUOTATION = re.compile(r'["„“«»][^"„“”«»]*["“”«»]')


@lru_cache(maxsize=4096)
def in_name(name: str) -> WordMatch:
    """Read the name of a file, folder, sheet or column, or a line above a table."""
    return _strictest(name, _IN_NAME)


def in_page_name(name: str) -> WordMatch:
    """Read the name of a text page, which may well be about privacy or closure periods."""
    return _strictest(name, _IN_PAGE_NAME)


def in_title(title: str) -> WordMatch:
    """Read a title, in which a word such as "Datenschutz" is mostly the subject."""
    return _strictest(title, _IN_TITLE) if _has_stem(title) else NO_MATCH


@lru_cache(maxsize=4096)
def in_remark(text: str) -> WordMatch:
    """Find an instruction in a remark, a note for staff or a comment.

    Whether such a note calls the records closed is a matter for the reader of access notes.
    """
    if not _has_stem(text):
        return NO_MATCH
    is_report = len(text) > _LONGEST_SHORT_REMARK or phrases.REPORT.search(text.lower())
    return _strictest(text, _IN_REPORT if is_report else _IN_REMARK)


@lru_cache(maxsize=4096)
def in_prose(text: str) -> WordMatch:
    """Find an order not to publish in any other note, such as a summary of contents."""
    return _strictest(text, _IN_PROSE) if _has_stem(text) else NO_MATCH


@lru_cache(maxsize=4096)
def in_text(text: str) -> WordMatch:
    """Read a text that may be a title or a remark."""
    return max(in_title(text), in_remark(text), key=lambda match: match.signal)


@lru_cache(maxsize=4096)
def in_value(cell: str) -> WordMatch:
    """Read a cell in a column about access. Only a plain value gives a signal, and yes and no give none."""
    key, words = values.key_of(cell), cell.strip()
    if key in values.UNPUBLISHED or key in values.INTERNAL:
        return WordMatch(Signal.WITHHOLD, words, key)
    if key in values.CLOSED or key in values.SECRET or key in values.PROTECTED:
        return WordMatch(Signal.CLOSED, words, key)
    if says_open(cell) or ("?" not in cell and (key in values.PUBLISHED or key in values.UNPROTECTED)):
        return WordMatch(Signal.OPEN, words, key)
    found = in_title(cell)
    return found if found.signal >= Signal.CLOSED else NO_MATCH


def _has_stem(text: str) -> bool:
    return bool(phrases.STEMS.search(text.lower()))


def _strictest(text: str, table: _Table) -> WordMatch:
    clauses = _CLAUSE_END.split(text)
    found = [
        match
        for clause in (filter(_has_stem, clauses) if len(clauses) > 4 else clauses)
        for match in _matches(clause, table, text)
    ]
    return max(found, key=lambda match: (match.signal, match.until or 9999), default=NO_MATCH)


def _matches(clause: str, table: _Table, whole: str) -> Iterator[WordMatch]:
    typed = typed_words(clause)
    text = transliterated(" ".join(typed))
    for pattern, (alone, within, hedged) in table.items():
        for found in pattern.finditer(text):
            before, after = text[: found.start()], text[found.end() :]
            if phrases.NEGATION.search(before) or phrases.LIFTED.fullmatch(after.strip()):
                continue
            first = before.count(" ")
            words = " ".join(typed[first : first + found[0].count(" ") + 1])
            until = _last_year(after, whole)
            rest = before + phrases.REASON.split(after)[0]
            is_alone = (
                not phrases.FILLER.sub("", rest).strip(" 0123456789")
                or (words.isupper() and not clause.isupper())
                or (until > 0 and pattern is phrases.CLOSED)
            )
            signal = alone if is_alone else within
            if signal and _is_hedged(words, before, after, whole):
                signal = hedged
            if signal:
                yield WordMatch(signal, words, found[0], until)


def _last_year(after: str, whole: str) -> int:
    """Return the end of a closure. Of several, as in "bis 2010 bzw. 2080", the last one counts."""
    if not (end := phrases.UNTIL.search(after)) or re.search(WITHOUT_END, transliterated(whole)):
        return 0
    return max(map(int, [end[0][-4:], *re.findall(r"\b2[01]\d\d\b", whole)]))


def _is_hedged(words: str, before: str, after: str, whole: str) -> bool:
    is_quoted = any(words in quotation for quotation in _QUOTATION.findall(whole))
    return is_quoted or bool(
        phrases.NARRATIVE.search(before) or phrases.QUALIFIED.search(f"{before} {after}")
    )
