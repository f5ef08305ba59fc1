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
_INITIALS = re.compile(r"[ :,]*(?:[A-ZÄÖÜ]\. ?){2,3}(?![\w-])")
_LONGEST_NAME = 5  # words


class CaseKind(Enum):
    NONE = 0
    MANY = 1  # a series of case files, or their subject
    ONE = 2  # the file on one person


def case_kind(title: str) -> CaseKind:
    if not persons.STEMS.search(title.lower()):
        return CaseKind.NONE
    return CaseKind.ONE if _ONE.search(title) else CaseKind.MANY if _MANY.search(title) else CaseKind.NONE


def names_person(title: str) -> bool:
    """Return whether a name stands before or after the words for a case file."""
    if title.islower() and ", " in title:
        title = title.title()
    return any(
        _is_beside_name(title[: found.start()], found[0], title[found.end() :], kind)
        for pattern, kind in ((_ONE, CaseKind.ONE), (_MANY, CaseKind.MANY))
        for found in pattern.finditer(title)
    )


def mentions_case(text: str) -> bool:
    """Return whether running text has the words for a case file, and a name after them."""
    return case_kind(text) is not CaseKind.NONE and any(
        _begins_with_name(re.split(r"(?<=\w{4})\. ", text[found.end() :])[0], found[0], kind)
        for pattern, kind in ((_ONE, CaseKind.ONE), (_MANY, CaseKind.MANY))
        for found in pattern.finditer(text)
    )


def is_surname(title: str) -> bool:
    """Return whether the title is one word that may be a name. "Ma-Mu" is a part of the alphabet."""
    words = [word for word in _WORD.findall(title) if not word.isdigit()]
    return 0 < len(words) == _name_length(words) and not re.fullmatch(r"\w{1,3} ?[-–] ?\w{1,3}", title)


def may_end_in_name(text: str) -> bool:
    """Return whether the text before a year of birth may name a person. "Akten, geb. 1950" are bound."""
    words = _WORD.findall(text)
    return any(_name_length([word]) for word in words[0 if text.endswith("(") else 1 :])


def is_full_name(title: str) -> bool:
    """Return whether the title is a name such as "Anna Ohm", or begins with one such as "Ohm, Anna"."""
    words = list(dropwhile(str.isdigit, _WORD.findall(title)))
    length = _name_length(words)
    return length >= 2 and (_is_inverted(title) or not any(map(str.isalpha, words[length : length + 1])))


def _is_beside_name(before: str, case_words: str, after: str, kind: CaseKind) -> bool:
    if re.match(", ", after) and re.search(r"\w,? $", before):
        return False  # it is one of several subjects: "Breeding, Adoption, Training"
    name = before.rstrip(" :,-–(")
    words = _WORD.findall(name)
    is_set_off = name != before.rstrip() and not re.match(r" [^\W\d]", after)
    if _is_inverted(name) and is_full_name(name):
        return True
    is_name = 0 < len(words) == _name_length(words) or _name_length(words[-2:]) == 2
    if kind is CaseKind.ONE and ((is_set_off and is_name) or _INITIALS.match(after)):
        return True
    return _begins_with_name(after, case_words, kind)


def _begins_with_name(after: str, case_words: str, kind: CaseKind) -> bool:
    all_words = _WORD.findall(re.sub(r"^\W+|\b(?:d|l|dell)['’]", " ", after))
    words = list(dropwhile(_leads_to_name, all_words))
    if words and key_of(words[0]) in persons.FAMILY:
        return _name_length(words[1:]) > 0
    if kind is CaseKind.ONE:
        # Before a comma and a given name, a surname may lack its capital.
        is_inverted = bool(re.match(r" \w+, ", after)) and not any(map(_is_common, words[:1]))
        return _name_length(words) > 0 or (is_inverted and _name_length(words[1:]) > 0)
    # English titles give every word a capital, so "Patient Accounting Proposal" looks like a name.
    is_set_off = words != all_words or bool(re.match(r" ?[:,–-]", after)) or _is_inverted(after)
    return _name_length(words) > 1 and (is_set_off or not re.search(persons.IN_ENGLISH, case_words.lower()))


def _is_inverted(text: str) -> bool:
    return bool(re.match(r"[\d\W]*(?:[\w'’-]+ ){0,2}[\w'’-]+, [^\W\d]", text))


def _leads_to_name(word: str) -> bool:
    return word.isdigit() or key_of(word) in persons.BEFORE_NAME


def _name_length(words: list[str]) -> int:
    """Count the words of the name with which these words begin. Initials alone are no name."""
    run = list(takewhile(_may_be_part_of_name, words))
    while run and not run[-1][0].isupper():
        run.pop()
    # Capitals alone may be a surname, but short words of them are abbreviations or numerals.
    is_name = any(len(word) > (4 if word.isupper() else 1) for word in run) and not all(
        re.fullmatch("[IVXLC]+|.|[A-Z]{2}", word) for word in run
    )
    return len(run) if is_name and len(run) <= _LONGEST_NAME and not any(map(_is_common, run)) else 0


def _may_be_part_of_name(word: str) -> bool:
    return key_of(word) in persons.PARTICLES or (word[0].isupper() and key_of(word) not in persons.VOLUME)


def _is_common(word: str) -> bool:
    return key_of(word) in persons.COMMON_WORDS or bool(re.search(persons.COMMON_ENDING, word.lower()))
