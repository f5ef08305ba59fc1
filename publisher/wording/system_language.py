"""Finds the language in which the archivist is spoken to."""

import os
import re
import sys
from collections.abc import Iterable
from pathlib import Path

from publisher.basics.languages import LANGUAGES

_BY_NAME = {name: code for code, entry in LANGUAGES.items() for name in (code, *entry.names.lower().split())}
_BY_WINDOWS_ID = {number: code for code, entry in LANGUAGES.items() for number in entry.windows_ids}


def user_language() -> str:
    """Return PUBLISHER_LANG or the system's language, and English for one that we do not speak."""
    wanted = os.environ.get("PUBLISHER_LANG", "").strip()
    names = [wanted] if wanted else _from_environment() or _from_system()
    return next((language for name in names if (language := _language(name))), "en")


def _language(name: str) -> str:
    """Read a name such as de_CH.UTF-8 or fr-CA. On Windows, `set` keeps quotation marks around it."""
    return _BY_NAME.get(re.split(r"[-_.@]", name.strip("\"'").lower())[0], "")


def _from_environment() -> list[str]:
    """List the preferred locales as gettext does, which ignores LANGUAGE under the C locale."""
    locale = next(filter(None, map(os.environ.get, ("LC_ALL", "LC_MESSAGES", "LANG"))), "")
    if locale.partition(".")[0] in ("C", "POSIX"):
        return ["en"]
    return [name for name in (*os.environ.get("LANGUAGE", "").split(":"), locale) if name]


def _from_system() -> Iterable[str]:
    if sys.platform == "win32":
        import ctypes

        return [_BY_WINDOWS_ID.get(ctypes.windll.kernel32.GetUserDefaultUILanguage() & 0x3FF, "")]
    if sys.platform == "darwin":
        import plistlib

        try:
            preferences = (Path.home() / "Library/Preferences/.GlobalPreferences.plist").read_bytes()
            return map(str, plistlib.loads(preferences).get("AppleLanguages", ()))
        except (OSError, ValueError):
            return []
    return []
