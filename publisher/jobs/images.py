"""Writes the derivatives of local images, their copies without metadata, and the units' IIIF manifests."""

import json
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from publisher.archive.layout import CachedView
from publisher.basics.value import fingerprint
from publisher.incremental.cache import Cache
from publisher.incremental.job import Job
from publisher.incremental.output import Stage
from publisher.jobs.context import JobContext
from publisher.jobs.copies import MediaJob, copy_stripped
from publisher.jobs.pages import units_of
from publisher.model.pictures import TEXT_ENDING, WEB_ENDING, has_scans, manifest_path
from publisher.scans.attach import Scans, SiteImage
from publisher.scans.digital_objects import derivative_names
from publisher.scans.file_cache import image_cache
from publisher.scans.iiif import ManifestFacts, manifest
from publisher.site.description.units import Units


@dataclass(frozen=True)
class ImageJob(Job[None]):
    """Takes the derivatives from the cache. They are made earlier, since pages must know the sound images."""

    cache: Cache
    image: SiteImage

    @property
    def name(self) -> str:
        return f"images/{self.image.name}"

    def key(self) -> str:
        return fingerprint(self.image.pages, self.image.texts, self.image.copy)

    def weight(self) -> int:
        return 5 * len(self.image.pages) + (50 if self.image.copy else 0)

    def write(self, stage: Stage) -> None:
        image = self.image
        for number, page in enumerate(image.pages):
            web, preview = derivative_names(image.name, number)
            stage.write(f"site/{web}", self.cache.get(page.web, bytes))
            stage.write(f"site/{preview}", self.cache.get(page.preview, bytes))
            if number < len(image.texts) and image.texts[number]:
                # A script, since a page that is opened from the disk can load no data.
                text = json.dumps(self.cache.get(image.texts[number], str), ensure_ascii=False)
                script = f"\ufeffdocument.currentScript.dataset.text = {text};\n"
                stage.write(f"site/{web.removesuffix(WEB_ENDING)}{TEXT_ENDING}", script.encode())
        if image.copy:
            copy_stripped(stage, image.name, image.source)


def image_jobs(context: JobContext, scans: Scans) -> Iterator[Job[Any]]:
    cache = image_cache(context.cache)
    yield from (ImageJob(cache, image) for image in scans.images)
    yield from (MediaJob(folder, files) for folder, files in scans.other_files.items())


@dataclass(frozen=True)
class ManifestsJob(Job[None]):
    context: JobContext
    view: CachedView

    @property
    def name(self) -> str:
        return f"iiif/{self.view.folder}"

    def key(self) -> str:
        return fingerprint(self.context.look, self.view.key)

    def write(self, stage: Stage) -> None:
        units = units_of(self.context, self.view)
        for position, unit in enumerate(units.placed.view.units):
            if has_scans(unit.description):
                path = f"{self.view.folder}/{manifest_path(self.view.names[position])}"
                stage.write(f"site/{path}", manifest(self._facts(units, position, path)))

    def _facts(self, units: Units, position: int, path: str) -> ManifestFacts:
        site, wording = self.context.site, self.context.renderer.wording
        unit, gettext = units.context(position), wording.gettext
        archive_name = site.archive.name or site.title
        return ManifestFacts(
            manifest_url=site.base_url + path,
            page_url=site.base_url + units.placed.path(position),
            folder_url=f"{site.base_url}{self.view.folder}/",
            language=site.language,
            title=wording.standalone_title(units.placed.view.units, position),
            facts=[
                (gettext("Reference code"), unit.reference),
                (gettext("Dates"), unit.entry.dates),
                (gettext("Rights"), unit.rights.title if unit.rights else ""),
            ],
            credit=(gettext("Credit"), ", ".join(filter(None, (archive_name, unit.reference)))),
            licence_url=unit.rights.url if unit.rights else "",
            archive_name=archive_name,
            archive_url=site.archive.url,
            objects=units.placed.view.units[position].description.objects,
        )


def manifest_jobs(context: JobContext, scans: Scans) -> list[ManifestsJob]:
    """Return no jobs for a site without a web address, by which a manifest names everything."""
    views = (*scans.layout.views, scans.layout.overview) if context.site.base_url else ()
    return [ManifestsJob(context, view) for view in views if view.folder in scans.with_images]
