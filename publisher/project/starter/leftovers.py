"""Finds the example and the unfinished pages of a new project, before they are published."""

import re
from collections.abc import Iterator
from contextlib import suppress

from publisher.basics.languages import LANGUAGES
from publisher.basics.phrases import counted_phrase, phrase
from publisher.basics.problems import Problem
from publisher.project.content import Content
from publisher.settings.loading import read_typed_text

_EXAMPLE_NAMES = {language.example for language in LANGUAGES.values()}
GAP_MARKS = "|".join(language.blank for language in LANGUAGES.values())
_BLANK = re.compile(rf"<!--.*?-->|(\[(?:{GAP_MARKS})\b)", re.DOTALL)


def gaps_in(text: str) -> list[str]:
    return [blank for blank in _BLANK.findall(text) if blank]


def starter_leftovers(content: Content) -> Iterator[Problem]:
    # A file that cannot be read is reported where it is read in earnest.
    for page in content.pages:
        with suppress(OSError):
            if blanks := gaps_in(read_typed_text(page.path)):
                message = counted_phrase(
                    "this page still has {count} gap, marked {mark}…]. Fill it in before you publish.",
                    "this page still has {count} gaps, marked {mark}…]. Fill them in before you publish.",
                    len(blanks),
                    mark=blanks[0],
                )
                yield Problem("note", "starter-left", message, page.name)
    for file in content.finding_aids:
        with suppress(OSError):
            name = file.path.stem
            if name in _EXAMPLE_NAMES and f"content/{name}.xml".encode() in file.path.read_bytes():
                message = phrase("this is our invented example. Delete it before you publish.")
                yield Problem("note", "starter-left", message, file.name)
