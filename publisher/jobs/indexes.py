"""The indexes of persons, bodies, places and subjects across the archive."""

from collections.abc import Iterator
from dataclasses import dataclass

from publisher.archive.layout import CachedView, Layout
from publisher.incremental.job import Job
from publisher.incremental.output import Stage
from publisher.jobs.context import JobContext, to_site
from publisher.model.value import fingerprint
from publisher.site.pages.indexes import index_pages
from publisher.site.pages.mentions import INDEX_NAMES, Mention


@dataclass(frozen=True)
class IndexJob(Job[None]):
    context: JobContext
    kind: str
    aids: list[CachedView]  # here each `view` is the digest of a finding aid's mentions

    @property
    def name(self) -> str:
        return f"index/{self.kind}"

    def key(self) -> str:
        return fingerprint(self.context.look, [aid.key for aid in self.aids])

    def weight(self) -> int:
        return 5 + len(self.aids) // 2

    def write(self, stage: Stage) -> None:
        found = (
            (f"{aid.folder}/{aid.names[mention.position]}.html", mention)
            for aid in self.aids
            for mention in self.context.cache.get(aid.view, list[Mention])
        )
        to_site(stage, index_pages(self.context.renderer, self.kind, found))


def index_jobs(context: JobContext, layout: Layout) -> Iterator[IndexJob]:
    aids = sorted(layout.aids, key=lambda aid: aid.folder)
    for kind in INDEX_NAMES:
        mentioned = [
            CachedView(aid.edition.mentions[kind], aid.folder, aid.names)
            for aid in aids
            if kind in aid.edition.mentions
        ]
        yield IndexJob(context, kind, mentioned)
