"""Tells whether a title is that of a case file, and whether it names the person.

There is no list of names. A name is a run of words with capitals, none of which is a common word.
"""

import re
from enum import Enum
from itertools import dropwhile, takewhile

from publisher.vocabulary import persons
from publisher.vocabulary.values import key_of


def _pattern(words: str) -> re.Pattern[str]:
    spellings = words.replace("ä", "(?:ä|ae)").replace("ü", "(?:ü|ue)").replace("é", "[ée]")
    return re.compile(rf"\b(?:{spellings})\b", re.IGNORECASE)


_ONE, _MANY = _pattern(persons.CASE_FILE), _pattern(persons.CASE_FILES)
_WORD = re.compile(r"[^\W\d_]+(?:['’-][^\W\d_]{2,})*|\d+|[(;/]| [-–] ")
_LONGEST_NAME = 5  # words


class CaseKind(Enum):
    NONE = 0
    MANY = 1  # a series of case files, or their subject
    ONE = 2  # the file on one person


def case_kind(title: str) -> CaseKind:
    lower = title.lower()
    if not any(map(lower.__contains__, persons.STEMS)):
        return CaseKind.NONE
    return CaseKind.ONE if _ONE.search(title) else CaseKind.MANY if _MANY.search(title) else CaseKind.NONE


def names_person(title: str) -> bool:
    """Return whether a name stands before or after the words for a case file."""
    return any(
        _ends_in_name(title[: found.start()], kind) or _begins_with_name(title[found.end() :], found[0], kind)
        for pattern, kind in ((_ONE, CaseKind.ONE), (_MANY, CaseKind.MANY))
        for found in pattern.finditer(title)
    )


def is_full_name(title: str) -> bool:
    """Return whether the title is a name such as "Anna Ohm", or begins with one such as "Ohm, Anna"."""
    words = list(dropwhile(str.isdigit, _WORD.findall(title)))
    length = _name_length(words)
    return length >= 2 and (_is_inverted(title) or not any(map(str.isalpha, words[length : length + 1])))


def _ends_in_name(before: str, kind: CaseKind) -> bool:
    name = before.rstrip(" :,-–(")
    if _is_inverted(name):
        return is_full_name(name)
    words = _WORD.findall(name)
    is_set_off = name != before.rstrip()
    return kind is CaseKind.ONE and is_set_off and 0 < len(words) == _name_length(words)


def _begins_with_name(after: str, case_words: str, kind: CaseKind) -> bool:
    all_words = _WORD.findall(re.sub(r"^\W+|\b(?:d|l|dell)['’]", " ", after))
    words = list(dropwhile(_leads_to_name, all_words))
    if words and key_of(words[0]) in persons.FAMILY:
        return _name_length(words[1:]) > 0
    if kind is CaseKind.ONE:
        return _name_length(words) > 0
    # English titles give every word a capital, so "Patient Accounting Proposal" looks like a name.
    is_set_off = words != all_words or bool(re.match(r" ?[:,–-]", after)) or _is_inverted(after)
    return _name_length(words) > 1 and (is_set_off or not re.search(persons.IN_ENGLISH, case_words.lower()))


def _is_inverted(text: str) -> bool:
    return bool(re.match(r"[\d\W]*(?:[\w'’-]+ ){0,2}[\w'’-]+, [^\W\d]", text))


def _leads_to_name(word: str) -> bool:
    return word.isdigit() or key_of(word) in persons.BEFORE_NAME


def _name_length(words: list[str]) -> int:
    """Count the words of the name with which these words begin. Initials alone are no name."""
    run = list(takewhile(lambda word: word[0].isupper() or key_of(word) in persons.PARTICLES, words))
    while run and not run[-1][0].isupper():
        run.pop()
    # Capitals alone may be a surname, but short words of them are abbreviations or numerals.
    is_name = any(len(word) > (4 if word.isupper() else 1) for word in run) and not all(
        re.fullmatch("[IVXLC]+|.{1,2}", word) for word in run
    )
    return len(run) if is_name and len(run) <= _LONGEST_NAME and not any(map(_is_common, run)) else 0


def _is_common(word: str) -> bool:
    return key_of(word) in persons.COMMON_WORDS or bool(re.search(persons.COMMON_ENDING, word.lower()))
