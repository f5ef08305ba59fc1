"""Reads the notices above and beneath a table: "Vertraulich", or a legend such as "rot = gesperrt"."""

import re
from dataclasses import dataclass
from datetime import date

from publisher.basics.phrases import phrase
from publisher.model.doubts import Doubt, DoubtKind
from publisher.model.source import Embargo, Unit
from publisher.model.spelling import transliterated
from publisher.readers.spreadsheet.files.sheet import Sheet
from publisher.readers.spreadsheet.units.fonds import Notice
from publisher.vocabulary import Signal, values, words_in
from publisher.vocabulary.spelling import typed_words

_COLOUR = re.compile(
    r"(?:hell|dunkel)?(?:rot|gelb|grue?n|blau|grau|orange|lila|violett|rosa|schwarz|farbig|farblich)(?:e[nrs]?)?"
    r"|red|yellow|green|blue|gr[ae]y|purple|pink|black|colou?red|highlighted|shaded|hinterlegte?|markierte?"
    r"|(?:rouge|jaune|verte?|bleue?|grise?|noire?|surlignee?|couleur)s?"
    r"|(?:ross|giall|verd|grigi|ner|evidenziat|roj|amarill)[oaie]s?|blu|rood|rode|geel|gele|groen|grijs"
)
_OTHER_MARKING = re.compile(r"fett|kursiv|unterstrichen|bold|italics?|gras|italique|grassetto|corsivo")
_KEY = re.compile(r"\W*(?:(?:legende?a?|légende|key):?)?\s*(\S{1,3}?)\s*=", re.IGNORECASE)


@dataclass(frozen=True, slots=True)
class SortedNotices:
    about_the_list: list[Notice]
    about_colours: list[Notice]
    about_other_marks: list[Notice]


def sort_notices(notices: list[Notice], has_flag_columns: bool) -> SortedNotices:
    """Tell legends from notices about the whole list. One that explains a known flag is dropped."""
    found = SortedNotices([], [], [])
    for notice in notices:
        words, key = words_in(notice.text), _KEY.match(notice.text)
        if _names_a_colour(notice.text):
            found.about_colours.append(notice)
        elif not key and not any(map(_OTHER_MARKING.fullmatch, words)):
            found.about_the_list.append(notice)
        elif not (key and has_flag_columns and values.key_of(key[1]) in values.YES | values.NO):
            found.about_other_marks.append(notice)
    return found


def _names_a_colour(text: str) -> bool:
    """Return whether a colour is named. With a capital in mid-line it may be a name, as in "Familie Grün"."""
    words = typed_words(text)
    candidates = [word for place, word in enumerate(words) if not place or "=" in text or not word.istitle()]
    return any(_COLOUR.fullmatch(transliterated(word)) for word in candidates)


def apply_notices(sheet: Sheet, notices: list[Notice], fonds: Unit) -> None:
    """Close the list where a notice plainly says so, and else report a doubt."""
    for notice in notices:
        match, words = notice.match, notice.text[:120]
        if match.signal is Signal.DOUBTFUL:
            seen = phrase('The list bears the words "{words}", which may be an instruction.', words=words)
            fonds.doubts += (Doubt(DoubtKind.INSTRUCTION, match.key, seen, words),)
        elif match.until:
            fonds.embargoes += (Embargo(None, date(match.until, 12, 31)),)
        else:
            fonds.audience = "internal"
            message = phrase(
                'The whole list is not online, because it bears the words "{words}".', words=words
            )
            sheet.warn("guessed-flag", message, *notice.place)


def doubt_legends(legends: list[Notice], fonds: Unit) -> None:
    """Report a legend whose marks are not to be found, as in a list that was saved as CSV."""
    for legend in legends:
        words = legend.text[:120]
        seen = phrase(
            'The list has the legend "{words}", but which rows it means cannot be told.', words=words
        )
        fonds.doubts += (Doubt(DoubtKind.INSTRUCTION, words, seen),)
