"""Writes the EAD(DDB) files and their catalogue."""

import textwrap
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import date

import msgspec

from publisher.archive.layout import CachedView, Layout
from publisher.basics.strings import Strings
from publisher.basics.value import checksum, fingerprint
from publisher.incremental.cache import program_version
from publisher.incremental.job import Job, facts_of
from publisher.incremental.manifest import JobResult
from publisher.incremental.output import Stage
from publisher.jobs.context import JobContext, to_site
from publisher.model.description import Description, NoteKind
from publisher.model.names import HOLDINGS
from publisher.model.text import plain_text
from publisher.model.view import Placed, PublicView
from publisher.portals.catalogue import DDB, Catalogue, CatalogueEntry, Portal, WrittenEad
from publisher.portals.ddb.component import GERMAN
from publisher.portals.ddb.document import Findbuch, Tektonik
from publisher.portals.ddb.profile import Provider
from publisher.portals.mets import has_mets
from publisher.settings import Settings
from publisher.site.context import Pager
from publisher.site.paging import paged

_ENTRIES_ON_A_PAGE = 200


@dataclass(frozen=True, kw_only=True)
class EadJob(Job[WrittenEad]):
    context: JobContext
    view: CachedView
    ids: Strings
    provider: Provider
    is_delivered: bool
    is_download: bool  # false where the apeEAD file takes its place on the site
    last_form: str  # these two are the ledger's
    last_changed: date | None

    @property
    def name(self) -> str:
        return f"ead/{self.view.folder}"

    def key(self) -> str:
        uses = (self.is_delivered, self.is_download)
        return fingerprint(program_version(), self.provider, self.view.key, self.ids.key, uses)

    def weight(self) -> int:
        return 1 + len(self.ids) // 3

    def still_holds(self, earlier: JobResult) -> bool:
        written = facts_of(earlier, WrittenEad)
        return written.entry.changed == self._changed(written.form)

    def _changed(self, form: str) -> date:
        """Return the file's date, which moves only if its content has changed."""
        return self.last_changed if form == self.last_form and self.last_changed else self.context.as_of

    def write(self, stage: Stage) -> WrittenEad:
        view, folder = self.context.load(self.view).view, self.view.folder
        assert isinstance(view, PublicView)
        kind, writer_type = ("tektonik", Tektonik) if folder == HOLDINGS else ("findbuch", Findbuch)
        writer = writer_type(Placed(view, folder, list(self.view.names)), self.ids.items, self.provider)
        file = writer.write()
        form = fingerprint(file.before, file.after)
        data = file.dated(self._changed(form))
        own = view.units[0].description
        entry = CatalogueEntry(
            id=self.ids[0],
            kind=kind,
            title=writer.title(view.units[0]),
            reference=own.reference,
            dates=GERMAN.dates(own),
            creators=tuple(creator.text for creator in own.true_creators),
            summary=_summary(own),
            page=f"{folder}/index.html",
            url=f"{folder}/ead.xml",
            changed=self._changed(form),
            sha256=checksum(data),
            units=sum(map(bool, self.ids)),
        )
        if self.is_download:
            stage.write(f"site/{entry.url}", data)
        if self.is_delivered:
            stage.write(DDB.file_of(kind, entry.id), data)
        return WrittenEad(form, entry)


def _summary(fonds: Description) -> str:
    texts = (
        plain_text(note.body) for note in fonds.notes if note.kind in (NoteKind.ABSTRACT, NoteKind.SCOPE)
    )
    return textwrap.shorten(next(texts, "")[:1000], 500, placeholder=" …")


def ead_jobs(context: JobContext, layout: Layout, settings: Settings) -> Iterator[EadJob]:
    # The list of excluded finding aids may name a withheld one, so it goes into no key.
    ddb = msgspec.structs.replace(settings.ddb, exclude=())
    provider = Provider(settings.archive, ddb, settings.site.base_url, has_mets=has_mets(settings))
    delivered = {file.folder for file in layout.delivered.values()}
    owned = [(view, aid.owner) for view, aid in zip(layout.views, layout.aids, strict=True)]
    if layout.has_delivery:
        owned.append((layout.overview, layout.overview_owner))
    for view, owner in owned:
        yield EadJob(
            context=context,
            view=view,
            ids=layout.ids[view.folder],
            provider=provider,
            is_delivered=layout.has_delivery and view.folder in delivered,
            is_download=layout.has_delivery or not layout.has_ape,
            last_form=owner.form,
            last_changed=owner.changed,
        )


def written_eads(results: dict[str, JobResult]) -> dict[str, WrittenEad]:
    """Return what the EAD jobs wrote, by folder."""
    return {
        name.removeprefix("ead/"): facts_of(result, WrittenEad)
        for name, result in results.items()
        if name.startswith("ead/")
    }


@dataclass(frozen=True)
class CatalogueJob(Job[None]):
    portal: Portal
    catalogue: Catalogue

    @property
    def name(self) -> str:
        return self.portal.catalogue_job

    def key(self) -> str:
        return fingerprint(program_version(), self.catalogue)

    def write(self, stage: Stage) -> None:
        """Write a line for each file, without indenting, since every change uploads the whole list."""
        stage.write(
            self.portal.catalogue, msgspec.json.encode(self.catalogue).replace(b'{"id":', b'\n{"id":')
        )


@dataclass(frozen=True, kw_only=True)
class HarvestPageJob(Job[None]):
    context: JobContext
    file: str
    rows: Sequence[CatalogueEntry]
    count: int  # on all pages
    pager: Pager | None

    @property
    def name(self) -> str:
        return f"harvest/{self.file}"

    def key(self) -> str:
        return fingerprint(self.context.look, self.rows, self.count, self.pager)

    def write(self, stage: Stage) -> None:
        renderer = self.context.renderer
        title = renderer.wording.gettext("Data for harvesting")
        page = renderer.page(
            "harvest.html", f"ddb/{self.file}", title, rows=self.rows, count=self.count, pager=self.pager
        )
        to_site(stage, [page])


def catalogue_jobs(
    context: JobContext, layout: Layout, settings: Settings, written: dict[str, WrittenEad]
) -> Iterator[CatalogueJob | HarvestPageJob]:
    if layout.has_delivery:
        entries = [written[file.folder].entry for file in layout.delivered.values()]
        entries.sort(key=lambda entry: (entry.kind != "tektonik", entry.id))
        yield CatalogueJob(DDB, Catalogue(settings.ddb.version, entries))
        for file, rows, pager in paged(entries, "index", _ENTRIES_ON_A_PAGE):
            yield HarvestPageJob(context=context, file=file, rows=rows, count=len(entries), pager=pager)
