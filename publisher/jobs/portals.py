"""Writes the METS files for the DFG-Viewer, and the apeEAD files with their catalogue."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import msgspec

from publisher.archive.layout import CachedView, Layout
from publisher.basics.phrases import joined, phrase
from publisher.basics.problems import Problem
from publisher.basics.strings import Strings
from publisher.basics.value import checksum, fingerprint
from publisher.incremental.cache import program_version
from publisher.incremental.job import Job, facts_of
from publisher.incremental.manifest import JobResult
from publisher.incremental.output import Stage
from publisher.jobs.context import JobContext, to_site
from publisher.jobs.ead import CatalogueJob
from publisher.model.names import HOLDINGS
from publisher.model.view import Placed, PublicView
from publisher.portals import ape, mets
from publisher.portals.catalogue import APE, Catalogue, WrittenEad
from publisher.portals.choice import all_portals
from publisher.portals.ddb.profile import id_prefix
from publisher.scans.attach import Scans
from publisher.settings import Settings
from publisher.wording import wording_for


@dataclass(frozen=True, kw_only=True)
class MetsJob(Job[None]):
    context: JobContext
    view: CachedView
    ids: Strings
    owner: mets.MetsOwner

    @property
    def name(self) -> str:
        return f"mets/{self.view.folder}"

    def key(self) -> str:
        language = self.context.site.language
        return fingerprint(program_version(), language, self.owner, self.view.key, self.ids.key)

    def write(self, stage: Stage) -> None:
        placed, wording = self.context.load(self.view), wording_for(self.context.site.language)
        to_site(stage, mets.MetsWriter(placed, self.ids.items, self.owner, wording).files().items())


class WrittenApe(msgspec.Struct, kw_only=True):
    """Holds what the catalogue says of an apeEAD file in place of the EAD(DDB) file's values."""

    sha256: str
    title: str
    dates: str


@dataclass(frozen=True, kw_only=True)
class ApeJob(Job[WrittenApe]):
    context: JobContext
    view: CachedView
    ids: Strings
    is_delivered: bool
    is_download: bool

    @property
    def name(self) -> str:
        return f"ape/{self.view.folder}"

    def key(self) -> str:
        site = self.context.site
        facts = (site.archive, site.base_url, site.language, self.is_delivered, self.is_download)
        return fingerprint(program_version(), facts, self.view.key, self.ids.key)

    def weight(self) -> int:
        return 1 + len(self.ids) // 3

    def write(self, stage: Stage) -> WrittenApe:
        site, view = self.context.site, self.context.load(self.view).view
        assert isinstance(view, PublicView)
        placed, wording = Placed(view, self.view.folder, list(self.view.names)), wording_for(site.language)
        data = ape.ApeWriter(placed, self.ids.items, site.archive, site.base_url, wording).write()
        if self.is_delivered:
            stage.write(APE.file_of("findbuch", self.ids.first), data)
        if self.is_download:
            stage.write(f"site/{self.view.folder}/ead.xml", data)
        root = view.units[0]
        return WrittenApe(
            sha256=checksum(data), title=wording.title(root), dates=wording.dates(root.description)
        )


def portal_jobs(context: JobContext, scans: Scans, settings: Settings) -> Iterator[Job[Any]]:
    layout = scans.layout
    if mets.has_mets(settings):
        owner = mets.MetsOwner(
            archive=settings.archive,
            base_url=settings.site.base_url,
            logo=context.site.logo,
            licence=settings.ddb.object_licence,
        )
        for view in (*layout.views, layout.overview):
            if view.folder in scans.with_images:
                yield MetsJob(context=context, view=view, ids=_ids(layout, view, settings), owner=owner)
    for view in layout.views if layout.has_ape else ():
        ids = layout.ids[view.folder]
        yield ApeJob(
            context=context,
            view=view,
            ids=ids,
            is_delivered=ids.first in layout.delivered,
            is_download=not layout.has_delivery,
        )


def _ids(layout: Layout, view: CachedView, settings: Settings) -> Strings:
    """Return the units' ids. The holdings overview has some only where the DDB gets its Tektonik file."""
    if view.folder != HOLDINGS:
        return layout.ids[view.folder]
    known, prefix = layout.ids.get(HOLDINGS) or [""] * len(view.names), id_prefix(settings.archive.isil)
    return Strings.of([own or f"{prefix}_{HOLDINGS}_{n}" for own, n in zip(known, view.names, strict=True)])


def ape_catalogue_jobs(
    layout: Layout, eads: dict[str, WrittenEad], results: dict[str, JobResult]
) -> Iterator[CatalogueJob]:
    if layout.has_ape:
        entries = []
        for _, file in sorted(layout.delivered.items()):
            if file.kind == "findbuch":
                own = msgspec.structs.asdict(facts_of(results[f"ape/{file.folder}"], WrittenApe))
                entries.append(msgspec.structs.replace(eads[file.folder].entry, **own))
        yield CatalogueJob(APE, Catalogue("apeEAD", entries))


def portal_warnings(settings: Settings) -> Iterator[Problem]:
    """Name what a portal that was switched on still lacks."""
    for portal in all_portals(settings):
        if portal.is_on and portal.missing:
            message = phrase(
                "no files are written for {portal} until these settings are there: {settings}",
                portal=portal.name,
                settings=joined(portal.missing),
            )
            yield Problem("warning", "portal-incomplete", message)
