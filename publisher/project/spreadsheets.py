"""Decides which spreadsheets are read. One that nobody asked for may be a list of donors."""

from pathlib import Path

from publisher.basics.phrases import phrase
from publisher.basics.problems import Problem
from publisher.settings.spreadsheets import SpreadsheetSettings, combined, matches

SPREADSHEET_ENDINGS = frozenset({".xlsx", ".xlsm", ".xlsb", ".xls", ".ods", ".fods", ".csv", ".tsv", ".tab"})
_TEXT = ".txt"  # what Excel calls a file with tabs, and everyone else a note


class Requests:
    """This matches the tables [[spreadsheets]] against the files of `home`, the content folder."""

    def __init__(
        self, tables: tuple[SpreadsheetSettings, ...], home: Path, sources: tuple[Path, ...]
    ) -> None:
        self._tables, self._home, self._named = tables, home, frozenset(sources)
        self._unmatched = dict.fromkeys(pattern for table in tables for pattern in table.patterns)

    def settings_for(self, path: Path) -> SpreadsheetSettings | None:
        """Return the settings of a spreadsheet that the command line or the settings name, else None."""
        ending, is_named = path.suffix.lower(), path in self._named
        if ending not in SPREADSHEET_ENDINGS and ending != _TEXT:
            return None
        if path.is_relative_to(self._home):
            names = [path.relative_to(self._home).as_posix()]
        else:  # a pattern cannot ask for it, but gives its mapping if it fits the end of the path
            names = ["/".join(path.parts[start:]) for start in range(1, len(path.parts))] if is_named else []
        fitting = []
        for table in self._tables:
            for pattern in table.patterns:
                if any(matches(pattern, name) for name in names) and (
                    ending != _TEXT or pattern.lower().endswith(_TEXT)
                ):
                    self._unmatched.pop(pattern, None)
                    fitting.append(table)
        return combined(fitting) if fitting or (is_named and ending != _TEXT) else None

    def passed_over(self, path: Path, name: str) -> Problem:
        if not path.is_relative_to(self._home):
            message = phrase(
                "passed over, because a spreadsheet is read only when asked for. Name the file itself."
            )
            return Problem("warning", "stray-file", message, name)
        message = phrase(
            "passed over, because a spreadsheet is read only when asked for. To publish it, add two lines "
            'to the settings: [[spreadsheets]] and beneath it files = "{pattern}"',
            pattern=path.relative_to(self._home).as_posix(),
        )
        return Problem("warning", "stray-file", message, name)

    def unmatched(self, settings_file: str) -> list[Problem]:
        return [
            Problem(
                "warning",
                "unmatched-pattern",
                phrase('No spreadsheet in the content folder fits files = "{pattern}".', pattern=pattern),
                settings_file,
            )
            for pattern in self._unmatched
        ]
