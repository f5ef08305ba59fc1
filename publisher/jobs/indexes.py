"""Writes the indexes of persons, bodies, places and subjects across the archive."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache

import msgspec

from publisher.archive.layout import Layout
from publisher.archive.summary import Mentions
from publisher.basics.strings import Strings
from publisher.basics.value import Value, fingerprint
from publisher.incremental.job import Job, facts_of
from publisher.incremental.output import Stage
from publisher.jobs.context import JobContext, to_site
from publisher.site.context import PageLink
from publisher.site.description.mentions import INDEX_NAMES, Mention
from publisher.site.pages.indexes import IndexPages, PlannedRow, index_path, plan_index


class _Plan(Value, frozen=True):
    """Says which unit stands on which page. It stays valid while only titles change."""

    key: str
    letters: list[PageLink]
    pages: list[bytes]  # the packed rows of each
    page_numbers: dict[str, list[int]]  # by folder


class _WrittenIndex(Value, frozen=True):
    look: str
    plan: str
    mentions: dict[str, str]  # their digests, by folder


@dataclass(frozen=True)
class IndexJob(Job[_WrittenIndex]):
    context: JobContext
    kind: str
    aids: dict[str, tuple[Mentions, Strings]]  # by folder, with the names of its pages

    @property
    def name(self) -> str:
        return f"indexes/{self.kind}"

    def key(self) -> str:
        aids = [(folder, mentions.digest, names.key) for folder, (mentions, names) in self.aids.items()]
        return fingerprint(self.context.look, aids)

    def weight(self) -> int:
        return 5 + len(self.aids) // 4

    def write(self, stage: Stage) -> _WrittenIndex:
        @cache
        def mentions_in(folder: str) -> dict[str, Mention]:
            mentions, names = self.aids[folder]
            found = self.context.cache.get(mentions.digest, list[Mention])
            return {f"{folder}/{names[mention.position]}.html": mention for mention in found}

        key = fingerprint([(folder, own.terms, names.key) for folder, (own, names) in self.aids.items()])
        plan = self.context.cache.load(f"index-{self.kind}", _Plan)
        if plan is None or plan.key != key:
            plan = self._plan(key, (pair for folder in self.aids for pair in mentions_in(folder).items()))
        written = _WrittenIndex(self.context.look, key, {f: own.digest for f, (own, _) in self.aids.items()})
        outdated = _outdated(plan, facts_of(stage.earlier, _WrittenIndex) if stage.earlier else None, written)
        pages = IndexPages(
            renderer=self.context.renderer,
            kind=self.kind,
            letters=plan.letters,
            count=len(plan.pages),
            label=lambda path: mentions_in(path.partition("/")[0])[path].label,
        )
        for number, rows in enumerate(plan.pages, 1):
            if number in outdated or not stage.keep(f"site/{index_path(self.kind, number)}"):
                to_site(stage, [pages.page(number, msgspec.msgpack.decode(rows, type=list[PlannedRow]))])
        return written

    def _plan(self, key: str, found: Iterator[tuple[str, Mention]]) -> _Plan:
        letters, pages = plan_index(self.kind, found)
        numbers: dict[str, list[int]] = {}
        for number, rows in enumerate(pages, 1):
            for folder in {path.partition("/")[0] for row in rows for path in row.paths}:
                numbers.setdefault(folder, []).append(number)
        plan = _Plan(key, letters, list(map(msgspec.msgpack.encode, pages)), numbers)
        self.context.cache.save(f"index-{self.kind}", plan)
        return plan


def _outdated(plan: _Plan, earlier: _WrittenIndex | None, now: _WrittenIndex) -> set[int]:
    if earlier is None or (earlier.look, earlier.plan) != (now.look, now.plan):
        return set(range(1, len(plan.pages) + 1))
    changed = [folder for folder, digest in now.mentions.items() if earlier.mentions[folder] != digest]
    return {number for folder in changed for number in plan.page_numbers[folder]}


def index_jobs(context: JobContext, layout: Layout) -> Iterator[IndexJob]:
    aids = sorted(layout.aids, key=lambda aid: aid.folder)
    for kind in INDEX_NAMES:
        mentioning = [aid for aid in aids if kind in aid.edition.mentions]
        yield IndexJob(
            context, kind, {aid.folder: (aid.edition.mentions[kind], aid.names) for aid in mentioning}
        )
