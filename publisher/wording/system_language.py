"""The language in which the archivist is spoken to."""

import os
import re
import sys
from collections.abc import Iterable
from pathlib import Path

_NAMES = {
    "de": ("de", "deu", "ger", "gsw", "deutsch", "german"),
    "fr": ("fr", "fra", "fre", "français", "francais", "french"),
    "it": ("it", "ita", "italiano", "italian"),
    "en": ("en", "eng", "english"),
}
_LANGUAGE_BY_NAME = {name: language for language, names in _NAMES.items() for name in names}
# The low ten bits of a Windows language identifier. 0x84 is Swiss German and Alsatian.
_WINDOWS_LANGUAGES = {0x07: "de", 0x84: "de", 0x0C: "fr", 0x10: "it"}


def user_language() -> str:
    """PUBLISHER_LANG, or else the system's language. English stands in for those that we do not speak."""
    wanted = os.environ.get("PUBLISHER_LANG", "").strip()
    names = [wanted] if wanted else _from_environment() or _from_system()
    return next((language for name in names if (language := _language(name))), "en")


def _language(name: str) -> str:
    """Of a name such as de_CH.UTF-8 or fr-CA. `set PUBLISHER_LANG="de"` on Windows keeps the quotes."""
    return _LANGUAGE_BY_NAME.get(re.split(r"[-_.@]", name.strip("\"'").lower())[0], "")


def _from_environment() -> list[str]:
    """As gettext does it: LANGUAGE lists preferences, but not for a script that asks for the C locale."""
    locale = next(filter(None, map(os.environ.get, ("LC_ALL", "LC_MESSAGES", "LANG"))), "")
    if locale.partition(".")[0] in ("C", "POSIX"):
        return ["en"]
    return [name for name in (*os.environ.get("LANGUAGE", "").split(":"), locale) if name]


def _from_system() -> Iterable[str]:
    if sys.platform == "win32":
        import ctypes

        return [_WINDOWS_LANGUAGES.get(ctypes.windll.kernel32.GetUserDefaultUILanguage() & 0x3FF, "")]
    if sys.platform == "darwin":
        import plistlib

        try:
            preferences = (Path.home() / "Library/Preferences/.GlobalPreferences.plist").read_bytes()
            return map(str, plistlib.loads(preferences).get("AppleLanguages", ()))
        except (OSError, ValueError):
            return []
    return []
