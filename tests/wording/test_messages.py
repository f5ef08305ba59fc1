"""Every message is a phrase, and every phrase is translated."""

from functools import cache

import pytest
from babel.messages import Message

from tests.support.messages import Module, placeholders
from tests.support.project import CHECKOUT
from tools import translations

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
# The modules whose texts are words to be recognised in the input, or answers to other programs.
VOCABULARIES = (
    "publisher/vocabulary/",
    "server/cql.py",
    "server/sru.py",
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


@cache
def templates():
    return translations.extract()


def report(faults):
    assert not faults, "\n" + "\n".join(sorted(set(faults)))


def test_every_message_is_made_as_a_phrase():
    phrases = {use.text for use in uses()}
    words = {english[0] for template in templates().values() for english in template}
    site_words = words - phrases
    others = [module for module in modules() if module.name != "publisher/basics/phrases.py"]
    report(
        [
            fault
            for module in others
            for fault in module.faults(
                site_words, ("",) if any(map(module.name.__contains__, VOCABULARIES)) else OTHER_ENGLISH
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


@pytest.mark.parametrize("language", translations.TRANSLATED_LANGUAGES)
def test_the_catalogues_are_complete_and_as_make_translations_writes_them(language):
    known = translations.read_translations(language)
    for template, words in templates().items():
        report(list(translations.faults(words, known)))
        assert template.read_text("utf-8") == translations.po_text(words)
        catalogue = template.with_name(f"{language}.po").read_text("utf-8")
        assert catalogue == translations.po_text(words, language, known)


@pytest.mark.parametrize(
    ("english", "text", "flags"),
    [
        ("{name} is gone", "{Name} fehlt", []),
        ("{name} is gone", "{name:,} fehlt", []),
        ("{name} is gone", "{name fehlt", []),
        ("since %(date)s", "seit %(datum)s", []),
        ("gone", "", []),
        ("gone", "fehlt", ["fuzzy"]),
    ],
)
def test_a_wrong_or_missing_translation_is_noticed(english, text, flags):
    assert list(translations.faults({(english,): []}, {(english,): Message(english, text, flags=flags)}))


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
