import ctypes
import errno
import plistlib
import sys
from types import SimpleNamespace

import pytest

from publisher import InputError, Problem, SettingsError
from publisher.basics.phrases import counted_phrase, joined, phrase, site_phrase, system_reason
from publisher.wording.catalogues import Catalogues
from publisher.wording.system_language import user_language
from publisher.wording.translation import error_text, problem_text, translated


@pytest.fixture
def environment(monkeypatch):
    for name in ("PUBLISHER_LANG", "LANGUAGE", "LC_ALL", "LC_MESSAGES", "LANG"):
        monkeypatch.delenv(name, raising=False)
    return monkeypatch


@pytest.mark.parametrize(
    ("variables", "language"),
    [
        ("", "en"),
        ("LANG=de_CH.UTF-8", "de"),
        ("LANG=de_DE@euro LC_MESSAGES=it_IT", "it"),
        ("LANG=de_DE LC_ALL=C.UTF-8 LANGUAGE=de", "en"),
        ("LANG=nl_BE LANGUAGE=nl:fr:de", "fr"),
        ("LANG=pl_PL", "en"),
        ("LANG=de_DE PUBLISHER_LANG=en", "en"),
        ("LC_ALL=C PUBLISHER_LANG=FR-ch", "fr"),
        ('PUBLISHER_LANG="Deutsch"', "de"),
        ("LANG=it_IT PUBLISHER_LANG=", "it"),
    ],
)
def test_the_language_follows_the_environment(environment, variables, language):
    for variable in variables.split():
        environment.setenv(*variable.split("="))
    assert user_language() == language


@pytest.mark.parametrize(("identifier", "language"), [(0x0807, "de"), (0x100C, "fr"), (0x0413, "en")])
def test_windows_is_asked_for_the_language_of_its_menus(environment, identifier, language):
    kernel = SimpleNamespace(GetUserDefaultUILanguage=lambda: identifier)
    environment.setattr(ctypes, "windll", SimpleNamespace(kernel32=kernel), raising=False)
    environment.setattr(sys, "platform", "win32")
    assert user_language() == language


def test_macos_gives_the_first_preferred_language_that_we_speak(environment, tmp_path):
    environment.setattr(sys, "platform", "darwin")
    environment.setenv("HOME", str(tmp_path))
    assert user_language() == "en"
    preferences = tmp_path / "Library" / "Preferences" / ".GlobalPreferences.plist"
    preferences.parent.mkdir(parents=True)
    preferences.write_bytes(plistlib.dumps({"AppleLanguages": ["rm-CH", "it-CH", "de-CH"]}))
    assert user_language() == "it"


@pytest.mark.parametrize(
    ("language", "expected"),
    [
        ("en", "0 pages, 1 page, 1,777 pages"),
        ("de", "0 Seiten, 1 Seite, 1.777 Seiten"),
        ("fr", "0 page, 1 page, 1\xa0777 pages"),
        ("it", "0 pagine, 1 pagina, 1.777 pagine"),
    ],
)
def test_plurals_and_numbers_follow_the_language(language, expected):
    pages = joined(counted_phrase("{count:,} page", "{count:,} pages", count) for count in (0, 1, 1777))
    assert translated(pages, language) == expected


def test_the_words_of_the_site_and_of_the_system_are_translated_too():
    reason = site_phrase("It is classified as “%(detail)s”.", detail="{geheim} 5%")
    assert reason == "It is classified as “{geheim} 5%”."
    assert translated(reason, "de") == "Sie ist als „{geheim} 5%“ klassifiziert."
    assert error_text(SettingsError(system_reason(OSError(errno.EACCES, "?"))), "de") == "Zugriff verweigert"


def test_a_problem_is_shown_with_its_unit_and_stays_english_for_programs():
    problem = Problem("note", "x", phrase("File exists"), "a.xml", 1200, unit="A 1 Mühle")
    assert problem_text(problem, "de") == "a.xml, Zeile 1200: A 1 Mühle: Die Datei gibt es schon"
    assert str(problem) == "a.xml, line 1200: File exists"


def test_a_themes_fuzzy_or_empty_entry_is_not_used(tmp_path):
    entries = (
        '#, fuzzy\nmsgid "File"\nmsgstr "?"\n\nmsgid "Item"\nmsgstr ""\n\nmsgid "Fonds"\nmsgstr "Fänd"\n'
    )
    (tmp_path / "de.po").write_text(entries, "utf-8")
    own, ours = Catalogues("de", [tmp_path]), Catalogues("de")
    assert [own.gettext(word) for word in ("File", "Item", "Fonds", "")] == [
        ours.gettext("File"),
        ours.gettext("Item"),
        "Fänd",
        "",
    ]


def test_a_place_in_a_spreadsheet_is_a_sheet_and_a_cell_or_a_row():
    in_cell = Problem("note", "x", "!", "a.xlsx", 7, sheet="Liste", cell="F7")
    assert problem_text(in_cell, "de") == 'a.xlsx, Blatt "Liste", Zelle F7: !'
    assert str(Problem("note", "x", "!", "a.xlsx", 7, sheet="Liste")) == 'a.xlsx, sheet "Liste", row 7: !'


def test_a_failure_is_told_by_its_errors():
    failure = InputError([Problem("note", "x", "!"), Problem("error", "x", phrase("File exists"), "a.xml")])
    assert error_text(failure, "de") == "a.xml: Die Datei gibt es schon"
