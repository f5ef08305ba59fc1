"""Reads TOML as people type and paste it. A valid file is never read in another way."""

import re
import tomllib
from typing import Any

from publisher.basics.phrases import Phrase, phrase
from publisher.basics.problems import SettingsError

_CURLY = "“”„‟«»″"
_CURLY_SINGLE = "‘’‚‛´`"
_VALUE_ENDS = r"(?=[^\S\n]*(?:[,\]}#=\n]|\Z))"
_TOKEN = re.compile(
    rf"""(?P<kept>\#.*|\"\"\"[\s\S]*?\"\"\"|'''[\s\S]*?'''|"(?:[^"\\\n]|\\.)*"|'[^'\n]*')
    |[{_CURLY}"](?P<double>.*?)[{_CURLY}"]{_VALUE_ENDS}
    |[{_CURLY_SINGLE}'](?P<single>.*?)[{_CURLY_SINGLE}']{_VALUE_ENDS}
    |(?P<space>[^\S\n]|[\u200b\u2060\ufeff])""",
    re.VERBOSE,
)
_HEADING_AND_SETTING = re.compile(r"""\s*(\[\[?[\w.]+\]\]?)\s*([\w"'].*=.*)""")
# Lists to which a second line can only mean to add.
_ADDED_UP = ("withhold", "withhold_if_note", "hidden_fields", "exclude", "spreadsheets")


def read_toml(text: str) -> dict[str, Any]:
    try:
        return tomllib.loads(text)
    except tomllib.TOMLDecodeError:
        return _read_in_parts(_TOKEN.sub(_straightened, text))


def _straightened(token: re.Match[str]) -> str:
    """Replace the curly quotation marks and no-break spaces of word processors and e-mail."""
    if token.lastgroup == "kept":
        return token[0]
    if token.lastgroup == "space":
        return " "
    # «\xa0Titre\xa0» has its spaces inside.
    inside = token["double"] if token.lastgroup == "double" else token["single"]
    return f'"{inside.strip()}"'


def _read_in_parts(text: str) -> dict[str, Any]:
    """Read a file that repeats a heading such as [access], as happens when lines are pasted at its end.

    A line from a message may even have the heading and the setting side by side.
    """
    try:
        return tomllib.loads(text)
    except tomllib.TOMLDecodeError as error:
        complaint = str(error)
    lines = text.split("\n")
    place = re.search(r"at line (\d+)", complaint)
    number = int(place[1]) if place else len(text.rstrip().split("\n"))
    before, rest = lines[: number - 1], lines[number - 1 :]
    if both := _HEADING_AND_SETTING.fullmatch(rest[0]):
        rest[:1] = both.groups()
    elif not re.match(r"Cannot declare .* twice", complaint):
        # The line itself is never quoted, since it may hold a password.
        cause = _cause(complaint, rest[0])
        raise SettingsError(phrase("line {line}: {cause}", line=number, cause=cause))
    table = _read_in_parts("\n".join(before))
    padding = "\n" * (len(lines) - len(rest))  # keeps the numbers of the lines
    add_settings(table, _read_in_parts(padding + "\n".join(rest)))
    return table


def add_settings(table: dict[str, Any], more: dict[str, Any], prefix: str = "") -> None:
    for key, value in more.items():
        earlier = table.setdefault(key, value)
        if isinstance(earlier, dict) and isinstance(value, dict):
            add_settings(earlier, value, f"{prefix}{key}.")
        elif earlier == value:
            continue
        elif key in _ADDED_UP and isinstance(earlier, list) and isinstance(value, list):
            table[key] = earlier + value
        else:
            raise SettingsError(
                phrase("{setting} is set twice. Keep one of the lines.", setting=prefix + key)
            )


def _cause(complaint: str, line: str) -> Phrase:
    """Turn tomllib's English error, which names a rule, into a message that names the remedy."""
    code = _TOKEN.sub(lambda token: "" if token[0].startswith("#") else token[0], line).strip()
    value = code.partition("=")[2].strip()
    if complaint.startswith(("Cannot overwrite", "Duplicate inline")):
        return phrase(
            "this setting is set already, further up. Keep one line. "
            'A list takes several entries: ["A 1", "A 2"]'
        )
    if "\\" in code and re.search("Unescaped|hex value|Escaped", complaint):
        return phrase("a Windows path needs / in place of \\. In a pattern, write \\\\ for \\.")
    if re.search(f"[{_CURLY}{_CURLY_SINGLE}]", code) and not re.fullmatch(r'\[?"[^"]*"\]?,?', value):
        return phrase('there are curly quotation marks here. Text needs straight ones: "text"')
    if code.count('"') % 2 or re.search(r"Unterminated|Illegal character '\\n'|Expected \"'\"", complaint):
        return phrase("a quotation mark is missing at the beginning or the end of the text.")
    if re.search("Illegal character|invalid character", complaint):
        return phrase("there is an invisible control character here. Delete the line and type it again.")
    if complaint.startswith("Unclosed") or value.count("[") > value.count("]"):
        return phrase('a comma or a bracket is missing, here or above. A list looks like ["A 1", "A 2"].')
    if code.startswith("[") and "=" not in code:
        return phrase("a heading stands alone on its line, in square brackets: [site]")
    if "=" not in code:
        return phrase('a setting looks like title = "text", and a comment begins with #.')
    if value.lower() in ("true", "false", "yes", "no", "ja", "nein", "oui", "non", "sì", "wahr", "falsch"):
        return phrase("write true or false, in small letters and without quotation marks.")
    if value.startswith(('"', "'")):
        return phrase(
            'something follows the text. Several values need square brackets: ["A 1", "A 2"]. '
            'A quotation mark within a text is written \\".'
        )
    return phrase('text needs quotation marks, and a setting looks like title = "text".')
