"""Settings that have gone open nothing."""

import re
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

from msgspec.structs import replace

from publisher.access.closures.roster import PATTERN, TAKEDOWN
from publisher.basics.phrases import phrase
from publisher.basics.problems import Problem
from publisher.ledger.memory import Memory, sign
from publisher.model.spelling import code_key
from publisher.project.paths import Project
from publisher.settings.access import AccessSettings
from publisher.settings.loading import read_typed_text

LOST = "lost:"  # before the `setting` of a closure, if that has gone and was not taken out
# The settings that close more than their default, with the line that ends that.
_DEFAULTS = {
    "unflagged": 'unflagged = "open"',
    "closing_notes": 'closing_notes = "restrict"',
    "under_period": 'under_period = "restrict"',
    "hidden_fields": "hidden_fields = []",
}


@dataclass(frozen=True)
class ComparedSettings:
    """The settings of this build, beside what is remembered of the last one's."""

    project: Project
    memory: Memory

    @cached_property
    def _text(self) -> str:
        file: Path | None = self.project.settings_file
        return re.sub(r"(?m)^\s*#.*", "", "\n".join(read_typed_text(file).splitlines())) if file else ""

    def _states(self, key: str) -> bool:
        return bool(re.search(rf"(?im)^[^#\n]*\b{key}\b\W*=", self._text))

    @cached_property
    def identity(self) -> tuple[str, ...]:
        site, archive = self.project.settings.site, self.project.settings.archive
        facts = (site.title, site.base_url, archive.name, archive.isil, archive.email)
        return tuple(map(sign, facts)) if self.project.settings_file else ()

    @cached_property
    def _are_others(self) -> bool:
        """An emptied file, or a new one from `init`, has not taken an entry out."""
        before = set(self.memory.identity) - {""}
        return not self._text.strip() or (bool(before) and before.isdisjoint(self.identity))

    @cached_property
    def _entries(self) -> set[str]:
        access = self.project.settings.access
        takedowns = {TAKEDOWN + sign(code_key(entry)) for entry in access.withhold}
        return takedowns | {PATTERN + sign(pattern) for pattern in access.withhold_if_note}

    def fate(self, setting: str) -> str | None:
        """What a remembered closure now rests on, or None if that was taken out."""
        entry = setting.removeprefix(LOST)
        if not entry or entry in self._entries:
            return entry
        if entry.startswith(PATTERN):
            return None if self._states("withhold_if_note") else LOST + entry
        is_lost = setting.startswith(LOST) or (self._are_others and not self._states("withhold"))
        return LOST + entry if is_lost else None

    @cached_property
    def _carried_on(self) -> dict[str, str | tuple[str, ...]]:
        remembered = self.memory.closing_settings
        return {key: remembered[key] for key in _DEFAULTS if key in remembered and not self._states(key)}

    @cached_property
    def access(self) -> AccessSettings:
        """Those in force."""
        return replace(self.project.settings.access, **self._carried_on)

    def closing(self) -> dict[str, str | tuple[str, ...]]:
        values = {key: getattr(self.access, key, "") for key in _DEFAULTS}
        return {key: v for key, v in values.items() if v == "withhold" or (v and isinstance(v, tuple))}

    def warnings(self) -> list[Problem]:
        file = self.project.shown(self.project.settings_file) if self.project.settings_file else ""
        return [
            Problem(
                "warning",
                "kept-closed",
                phrase(
                    "the setting {key} has gone, and still applies. Put it back, or to publish what it "
                    "kept back, write under [access]: {line}",
                    key=key,
                    line=_DEFAULTS[key],
                ),
                file,
            )
            for key in self._carried_on
        ]
