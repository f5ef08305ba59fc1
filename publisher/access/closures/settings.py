"""Compares the settings with those of the last build, so that a lost setting opens nothing."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

from msgspec.structs import replace

from publisher.access.closures.loaded_aid import modified
from publisher.access.closures.roster import entry_setting
from publisher.basics.phrases import phrase
from publisher.basics.problems import Problem
from publisher.ledger.memory import LOST, PATTERN, QUESTION, Memory, sign
from publisher.project.paths import Project
from publisher.settings.access import AccessSettings
from publisher.settings.loading import read_typed_text

# The settings that close more than their default, with the line that ends that.
_DEFAULTS = {
    "unflagged": 'unflagged = "open"',
    "closing_notes": 'closing_notes = "restrict"',
    "under_period": 'under_period = "restrict"',
    "hidden_fields": "hidden_fields = []",
}


def _closes_less(access: AccessSettings, key: str, before: str | tuple[str, ...]) -> bool:
    now = getattr(access, key)
    return not set(before) <= set(now) if isinstance(before, tuple) else bool(now != before)


@dataclass(frozen=True)
class ComparedSettings:
    """The settings of this build, beside what is remembered of the last one's."""

    project: Project
    memory: Memory

    @cached_property
    def _text(self) -> str:
        file: Path | None = self.project.settings_file
        return re.sub(r"(?m)^\s*#.*", "", "\n".join(read_typed_text(file).splitlines())) if file else ""

    @cached_property
    def modified(self) -> int:
        return modified(self.project.settings_file)

    def _states(self, key: str) -> bool:
        return bool(re.search(rf"(?im)^[^#\n]*\b{key}\b\W*=", self._text))

    @cached_property
    def identity(self) -> tuple[str, ...]:
        site, archive = self.project.settings.site, self.project.settings.archive
        facts = (site.title, site.base_url, archive.name, archive.isil, archive.email)
        return tuple(map(sign, facts)) if self.project.settings_file else ()

    @cached_property
    def _are_others(self) -> bool:
        """Return whether the file was emptied or made anew, which takes no entry out."""
        before = set(self.memory.identity) - {""}
        return not self._text.strip() or (bool(before) and before.isdisjoint(self.identity))

    @cached_property
    def _entries(self) -> set[str]:
        access = self.project.settings.access
        takedowns = set(map(entry_setting, access.withhold))
        return takedowns | {PATTERN + sign(pattern) for pattern in access.withhold_if_note}

    def fate(self, setting: str, stated_at: int) -> str | None:
        """Return what a remembered closure now rests on, or None if settings no older have taken that out."""
        entry = setting.removeprefix(LOST)
        if not entry or entry in self._entries or entry.startswith(QUESTION):
            return entry
        if self.modified < stated_at:
            return LOST + entry
        if entry.startswith(PATTERN):
            return None if self._states("withhold_if_note") else LOST + entry
        is_lost = setting.startswith(LOST) or (self._are_others and not self._states("withhold"))
        return LOST + entry if is_lost else None

    @cached_property
    def _carried_on(self) -> dict[str, str | tuple[str, ...]]:
        remembered = self.memory.closing_settings
        is_older, stated = self.modified < self.memory.closing_settings_modified, self.project.settings.access
        return {
            key: remembered[key]
            for key in _DEFAULTS
            if key in remembered
            and (not self._states(key) or (is_older and _closes_less(stated, key, remembered[key])))
        }

    @cached_property
    def access(self) -> AccessSettings:
        """Return the access settings that are in force."""
        return replace(self.project.settings.access, **self._carried_on)

    def closing(self) -> dict[str, str | tuple[str, ...]]:
        values = {key: getattr(self.access, key, "") for key in _DEFAULTS}
        return {key: v for key, v in values.items() if v == "withhold" or (v and isinstance(v, tuple))}

    def closing_modified(self) -> int:
        """Return the date of the settings that first stated what `closing` returns."""
        is_as_before = self.closing() == self.memory.closing_settings
        before = self.memory.closing_settings_modified
        return before if is_as_before and before else max(self.modified, before) if self.closing() else 0

    def matched_entries(self, matched: Iterable[str]) -> set[str]:
        """Return the digests of those entries of `withhold` that name a unit now, or ever did."""
        closures = (closure for closer in self.memory.closers for closure in closer.closures)
        before = {*self.memory.matched_entries, *(closure.setting.removeprefix(LOST) for closure in closures)}
        return (before & self._entries) | set(map(entry_setting, matched))

    def warnings(self) -> Iterator[Problem]:
        file = self.project.shown(self.project.settings_file) if self.project.settings_file else ""
        for key in self._carried_on:
            if self._states(key):
                message = phrase(
                    "these settings are older than those in which {key} kept more back, so that still "
                    "applies. If they are right, save the file again.",
                    key=key,
                )
            else:
                message = phrase(
                    "the setting {key} has gone, and still applies. Put it back, or to publish what it "
                    "kept back, write under [access]: {line}",
                    key=key,
                    line=_DEFAULTS[key],
                )
            yield Problem("warning", "kept-closed", message, file)
