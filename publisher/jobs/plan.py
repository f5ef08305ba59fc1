"""The jobs that make up an output. A job's key covers all that goes into its files, and nothing secret."""

from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any

import msgspec

from publisher.archive.layout import Layout
from publisher.ddb.catalogue import Catalogue
from publisher.ddb.profile import Provider
from publisher.incremental.cache import program_version
from publisher.incremental.output import Lot
from publisher.jobs.job import EadFacts, Job, Stored, Workshop
from publisher.jobs.reading_room import overview_lists
from publisher.jobs.search_parts import divide
from publisher.ledger.file import Owner
from publisher.model.files import stamp
from publisher.model.links import IMAGE_ENDINGS, safe_url
from publisher.model.names import HOLDINGS
from publisher.model.problems import Problem, SettingsError
from publisher.model.value import checksum, fingerprint
from publisher.project.paths import Project
from publisher.site.context import Link, Site, Surroundings, TextPage
from publisher.site.pages.mentions import INDEX_NAMES
from publisher.site.printing import pdf
from publisher.site.search import browser_search, pagefind
from publisher.wording import wording_for

_PAGES_IN_A_JOB = 4000
_TITLES = {"de": "Findbücher", "fr": "Inventaires", "it": "Inventari", "en": "Finding aids"}


def describe_site(project: Project, pages: Sequence[TextPage], has_delivery: bool) -> Site:
    site, archive = project.settings.site, project.settings.archive
    if site.logo and not (site.logo.lower().endswith(IMAGE_ENDINGS) and (project.root / site.logo).is_file()):
        raise SettingsError(f"site.logo: {project.root / site.logo} is no image file")
    return Site(
        site.title or archive.name or _TITLES[site.language],
        site.language,
        site.base_url,
        site.logo and f"assets/logo{Path(site.logo).suffix.lower()}",
        archive,
        tuple(Link(page.title, page.path) for page in pages if page.path != "index.html"),
        tuple(Link(link.label, safe_url(link.url) or link.url) for link in site.footer_links),
        project.settings.ddb.object_licence,
        has_delivery,
    )


class Plan:
    def __init__(
        self, project: Project, layout: Layout, shop: Workshop, lots: dict[str, Lot], with_search: bool
    ) -> None:
        """`lots` are those of the last build."""
        self._project, self._layout, self._shop, self._lots = project, layout, shop, lots
        self._with_search = with_search
        self._look = fingerprint(program_version(), shop.site, shop.theme.version)
        self._stored = {aid.folder: Stored(aid.edition.view, aid.folder, aid.names) for aid in layout.aids}
        self._stored[HOLDINGS] = layout.overview
        self._digests = {folder: fingerprint(stored) for folder, stored in self._stored.items()}
        settings = project.settings
        # The list of excluded finding aids may name a withheld one, so it goes into no key.
        self._provider = Provider(
            settings.archive, msgspec.structs.replace(settings.ddb, exclude=()), settings.site.base_url
        )
        self._has_pdf = not shop.staff and pdf.wants_pdf(settings.site.pdf)
        searchable: dict[str, Sequence[int]] = {aid.folder: range(len(aid.names)) for aid in layout.aids}
        self._shards = divide(searchable | {HOLDINGS: layout.holdings.searchable})
        self._for_browser = not shop.staff and sum(map(len, searchable.values())) <= browser_search.MOST_UNITS

    def problems(self) -> Iterator[Problem]:
        if not self._for_browser and not self._shop.staff:
            message = (
                f"with more than {browser_search.MOST_UNITS:,} units the site is too large for search in "
                "the browser. "
                "Run `publisher serve` or the WSGI app for its search page."
            )
            yield Problem("note", "no-browser-search", message)
        for aid in self._layout.aids:
            if self._has_pdf and len(aid.names) > pdf.MOST_UNITS:
                message = (
                    f"gets no PDF, since it has more than {pdf.MOST_UNITS:,} units. It has a print view."
                )
                yield Problem("note", "no-pdf", message, aid.summary.file)

    def jobs(self) -> Iterator[Job]:
        layout, groups = self._layout, self._groups()
        delivered = {file.folder for file in layout.delivered.values()}
        provider = fingerprint(program_version(), self._provider)
        for aid in layout.aids:
            folder, size = aid.folder, len(aid.names)
            stored, digest = self._stored[folder], self._digests[folder]
            has_pdf = self._has_pdf and size <= pdf.MOST_UNITS
            downloads = (Link("EAD", "ead.xml"),) * (not self._shop.staff) + (
                Link("PDF", pdf.FILE_NAME),
            ) * has_pdf
            yield from self._page_jobs(folder, Surroundings(groups.get(folder, ()), downloads))
            yield Job(
                f"print/{folder}",
                fingerprint(self._look, digest),
                "write_print_view",
                (stored,),
                1 + size // 3,
            )
            if has_pdf:
                yield Job(
                    f"pdf/{folder}", fingerprint(self._look, digest), "write_pdf", (stored,), 50 + 2 * size
                )
            if not self._shop.staff:
                yield self._ead_job(folder, aid.owner, provider, folder in delivered)
        yield from self._page_jobs(HOLDINGS, Surroundings())
        if layout.has_delivery:
            yield self._ead_job(HOLDINGS, layout.overview_owner, provider, is_delivered=True)
        if self._with_search:
            yield from self._search_jobs()
        yield from self._archive_jobs()
        yield from self._copy_jobs()

    def _job(self, name: str, function: str, *arguments: Any, weight: int = 20) -> Job:
        return Job(name, fingerprint(self._look, arguments), function, arguments, weight)

    def _groups(self) -> dict[str, tuple[Link, ...]]:
        """For each finding aid, the groups of the holdings overview above it."""
        units, names = self._layout.holdings.units, self._layout.overview.names
        wording = wording_for(self._shop.site.language)
        trails: list[tuple[Link, ...]] = [()]
        for unit, name in zip(units[1:], names[1:], strict=True):
            own = () if unit.holding else (Link(wording.title(unit), f"../{HOLDINGS}/{name}.html"),)
            trails.append(trails[unit.parent] + own)
        return {unit.holding: trail for unit, trail in zip(units, trails, strict=True) if unit.holding}

    def _page_jobs(self, folder: str, around: Surroundings) -> Iterator[Job]:
        stored, public = self._stored[folder], self._layout.public.get(folder)
        key = fingerprint(self._look, self._digests[folder], around, public)
        for start in range(0, len(stored.names), _PAGES_IN_A_JOB):
            stop = min(start + _PAGES_IN_A_JOB, len(stored.names))
            yield Job(
                f"pages/{folder}/{start}",
                key,
                "write_pages",
                (stored, start, stop, around, public),
                2 + stop - start,
            )

    def _ead_job(self, folder: str, owner: Owner, provider: str, is_delivered: bool) -> Job:
        name, ids = f"ead/{folder}", self._layout.ids[folder]
        key = fingerprint(provider, self._digests[folder], ids, is_delivered)
        if (lot := self._lots.get(name)) and lot.key == key:
            facts = ead_facts(lot)
            if facts.entry.changed != (owner.changed if facts.form == owner.form else self._shop.as_of):
                del self._lots[name]  # the ledger has another date for it
        arguments = (self._stored[folder], ids, self._provider, is_delivered, (owner.form, owner.changed))
        return Job(name, key, "write_ead", arguments, 1 + len(ids) // 3)

    def _search_jobs(self) -> Iterator[Job]:
        engine = (
            program_version(),
            self._shop.site.language,
            self._shop.theme.version,
            self._for_browser and pagefind.version(),
        )
        for name, runs in self._shards.items():
            key = fingerprint(
                engine,
                name,
                [(self._digests[run.folder], run.positions[0], len(run.positions)) for run in runs],
            )
            arguments = (
                name,
                key,
                [(self._stored[run.folder], run.positions) for run in runs],
                self._for_browser,
            )
            yield Job(
                f"search/{name}",
                key,
                "write_search_part",
                arguments,
                2 * sum(len(run.positions) for run in runs),
            )
        if self._for_browser:
            yield Job("search-runtime", fingerprint(engine), "write_search_runtime", (), 20)

    def _archive_jobs(self) -> Iterator[Job]:
        layout = self._layout
        yield self._job("fixed-pages", "write_fixed_pages", layout.texts.pages, layout.overview)
        yield self._job("site", "write_site_settings", self._project.settings.site.colour)
        for kind in INDEX_NAMES:
            aids = sorted(
                (aid for aid in layout.aids if kind in aid.edition.mentions), key=lambda aid: aid.folder
            )
            mentioned = [Stored(aid.edition.mentions[kind], aid.folder, aid.names) for aid in aids]
            yield self._job(f"index/{kind}", "write_index", kind, mentioned, weight=5 + len(mentioned) // 2)
        if self._shop.staff:
            for name, title, rows in overview_lists(layout, self._project.as_of, self._shop.site.language):
                yield self._job(f"overview/{name}", "write_list", "overview.html", "staff", name, title, rows)
        elif self._shop.site.base_url:
            paths = ["index.html", *(link.url for link in self._shop.site.menu)]
            overview = zip(layout.overview.names, layout.holdings.units, strict=True)
            paths += [f"{HOLDINGS}/{name}.html" for name, unit in overview if unit.has_page]
            paths += [f"indexes/{name}.html" for name in INDEX_NAMES.values()]
            paths += [
                f"{folder}/{name}.html"
                for folder in sorted(self._stored)
                if folder != HOLDINGS
                for name in self._stored[folder].names
            ]
            yield self._job("sitemaps", "write_sitemaps", paths)

    def _copy_jobs(self) -> Iterator[Job]:
        layout, site = self._layout, self._shop.site
        files = {
            f"assets/{name}": str(path)
            for name, path in self._shop.theme.static_files().items()
            if name != "colour.css"
        }
        if site.logo:
            files[site.logo] = str(self._project.root / self._project.settings.site.logo)
        yield Job(
            "assets",
            fingerprint({n: checksum(Path(p).read_bytes()) for n, p in files.items()}),
            "copy_files",
            (files,),
            20,
        )
        copies = {
            aid.folder: {f"{aid.folder}/{name}": path for name, path in aid.edition.media.items()}
            for aid in layout.aids
        }
        copies[HOLDINGS] = {
            f"{HOLDINGS}/{n}": path
            for file in layout.tektonik_files
            for n, path in file.edition.media.items()
        }
        for folder, files in (copies | {"": layout.texts.media}).items():
            if files:
                key = fingerprint({name: stamp(path) for name, path in files.items()})
                yield Job(f"media/{folder}", key, "copy_files", (files,), len(files))

    def closing_jobs(self, lots: dict[str, Lot]) -> Iterator[Job]:
        """The lists that need to know what the other jobs wrote."""
        if self._with_search:
            parts = {name: sorted({run.folder for run in runs}) for name, runs in self._shards.items()}
            facts = [lots[f"search/{name}"].facts for name in parts]
            yield self._job(
                "search-contents", "write_search_contents", facts, parts if self._for_browser else None
            )
        if self._layout.has_delivery:
            entries = [
                ead_facts(lots[f"ead/{file.folder}"]).entry for file in self._layout.delivered.values()
            ]
            entries.sort(key=lambda entry: (entry.kind != "tektonik", entry.id))
            yield self._job("catalogue", "write_catalogue", Catalogue(self._provider.ddb.version, entries))


def ead_facts(lot: Lot) -> EadFacts:
    return msgspec.msgpack.decode(lot.facts, type=EadFacts)
