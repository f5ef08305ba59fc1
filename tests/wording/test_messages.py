"""Every message is a phrase, and every phrase is translated."""

import re
from collections import defaultdict
from functools import cache

import pytest
from babel.messages.pofile import read_po

from publisher.basics.phrases import Pattern
from publisher.wording.translation import MESSAGES, translated
from tests.support.messages import Module, placeholders
from tests.support.project import CHECKOUT

LANGUAGES = ("de", "fr", "it")
# How texts begin that read like English sentences and are no messages for the archivist.
OTHER_ENGLISH = (
    *("/", "@", "#"),  # XPath, CSS and scripts
    *("Only GET and", "The records cannot be read", "There is no delivery to harvest"),  # for other programs
    "Premature end of data",  # libxml2's words
    *("to be tried again", " above the units"),  # parts of keys
    "an and at by",  # the search's stop words
    "In the worker:",  # part of a traceback
    "to be completed",  # the mark of a gap in an English page
)
# The modules whose texts are words to be recognised in the input.
VOCABULARIES = (
    "/vocabulary.py",
    "/words.py",
    "access/flag_values.py",
    "readers/languages.py",
    "readers/marks/names.py",
    "site/description/language.py",
    "wording/titles.py",
)


@cache
def modules():
    paths = sorted((CHECKOUT / "publisher").rglob("*.py"))
    return [Module(path.relative_to(CHECKOUT).as_posix(), path.read_text("utf-8")) for path in paths]


def uses():
    return [use for module in modules() for use in module.phrases()]


def entries(paths):
    """File, English forms and translated forms."""
    for path in sorted(paths):
        with path.open("rb") as file:
            for message in read_po(file, abort_invalid=True):
                forms = (message.id, message.string)
                if message.id:
                    english, own = forms if message.pluralizable else ((form,) for form in forms)
                    yield path.relative_to(CHECKOUT), tuple(english), tuple(own)


@cache
def translations(language):
    return list(entries(MESSAGES.glob(f"*/{language}.po")))


def has_words(pattern):
    return bool(re.search(r"[A-Za-z]", re.sub(r"\{\w+[^}]*\}", "", pattern)))


def report(faults):
    assert not faults, "\n" + "\n".join(sorted(set(faults)))


def test_every_message_is_made_as_a_phrase():
    site = [*CHECKOUT.glob("publisher/wording/locales/**/de.po"), *CHECKOUT.glob("themes/**/de.po")]
    site_words = {english[0] for _, english, _ in entries(site)}
    others = [module for module in modules() if module.name != "publisher/basics/phrases.py"]
    report(
        [
            fault
            for module in others
            for fault in module.faults(
                site_words, ("",) if module.name.endswith(VOCABULARIES) else OTHER_ENGLISH
            )
        ]
    )


def test_every_phrase_is_given_the_values_that_it_names():
    report(
        [
            f"{use.place}: {use.text}"
            for use in uses()
            if use.given is not None and not placeholders(use.text + use.plural) <= use.given
        ]
    )


@pytest.mark.parametrize("language", LANGUAGES)
def test_every_phrase_is_translated(language):
    done = {english for _, english, own in translations(language) if all(own) and len(own) == len(english)}
    report(
        [
            f"{use.place}: no {language} for: {use.text}"
            for use in uses()
            if has_words(use.text) and tuple(filter(None, (use.text, use.plural))) not in done
        ]
    )


@pytest.mark.parametrize("language", LANGUAGES)
def test_every_translation_is_used(language):
    used = {use.text for use in uses()}
    report(
        [
            f"{file}: unused: {english[0]}"
            for file, english, _ in translations(language)
            if english[0] not in used
        ]
    )


@pytest.mark.parametrize("language", LANGUAGES)
def test_a_translation_has_the_placeholders_of_its_pattern(language):
    faults = []
    for file, english, own in translations(language):
        for pattern, text in zip(english, own, strict=False):
            # One language writes out "one" where another gives the number.
            free = {"count"} if pattern is english[0] and len(english) > 1 else set()
            if placeholders(pattern) - free != placeholders(text) - free:
                faults.append(f"{file}: other placeholders: {text}")
        # What English takes as it comes may be a text, and a text takes no thousands separator.
        numbers = {"count", *re.findall(r"\{(\w+):", "".join(english))}
        values = {name: 2 if name in numbers else "x" for name in placeholders("".join(english + own))}
        try:
            translated(Pattern(english[0], {"count": 2} | values, "".join(english[1:])), language)
        except ValueError as error:
            faults.append(f"{file}: {error}: {english[0]}")
    report(faults)


@pytest.mark.parametrize("language", LANGUAGES)
def test_two_topics_never_translate_a_pattern_differently(language):
    found = defaultdict(dict)
    for file, english, own in translations(language):
        found[english[0]][own] = str(file)
    report(
        [
            f"{' and '.join(files.values())} differ on: {text}"
            for text, files in found.items()
            if len(files) > 1
        ]
    )


@pytest.mark.parametrize(
    "source",
    [
        'Problem("note", "code", "Unreadable")',
        'def f(x):\n message = f"{x} failed" if x else phrase("Fine")\n raise SettingsError(message)',
        'def why():\n return "Broken"\ndef f():\n source.warn("code", why())',
        'show(phrase("Done") + ".")',
        'def f():\n hint = phrase("Try again")\n return phrase("{x}", x=f"({hint})")',
        'pool.run("Reading", tasks)',
        'print("Done")',
        "phrase(text)",
        'phrase("Failed: {why}", why=error.strerror)',
        'helper(1, "the file is cut off")',
    ],
)
def test_each_way_around_a_phrase_is_noticed(source):
    assert Module("sample.py", source).faults()
