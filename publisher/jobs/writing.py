"""The jobs: each loads what it needs from the cache, calls a writer and stages the files."""

import shutil
import textwrap
from collections.abc import Iterable, Sequence
from contextlib import ExitStack
from datetime import date
from functools import lru_cache
from pathlib import Path

import msgspec

from publisher.ddb.catalogue import CATALOGUE, Catalogue, Entry
from publisher.ddb.component import GERMAN
from publisher.ddb.document import Findbuch, Tektonik
from publisher.ddb.profile import Provider
from publisher.fulltext import segments
from publisher.fulltext.documents import documents, part_of
from publisher.incremental.cache import Cache
from publisher.incremental.output import STAGING, Stage
from publisher.jobs.job import EadFacts, Stored, Workshop
from publisher.model.description import NoteKind
from publisher.model.names import HOLDINGS
from publisher.model.text import plain_text
from publisher.model.value import checksum, fingerprint
from publisher.model.view import Placed, PublicView, StaffView, View
from publisher.site.context import Site, Surroundings, TextPage
from publisher.site.description.units import Units
from publisher.site.pages.fixed_pages import fixed_pages, list_pages
from publisher.site.pages.indexes import index_pages
from publisher.site.pages.mentions import Mention
from publisher.site.pages.sitemaps import sitemaps
from publisher.site.pages.unit_pages import print_view, unit_pages
from publisher.site.printing import pdf
from publisher.site.search import browser_search
from publisher.site.theming.colours import colour_sheet
from publisher.site.theming.renderer import Renderer
from publisher.site.theming.theme import Theme


@lru_cache(maxsize=2)
def renderer_for(site: Site, theme: Theme) -> Renderer:
    return Renderer(site, theme)


@lru_cache(maxsize=2)
def _view(folder: Path, digest: str, staff: bool) -> View:
    """A large finding aid is shared among several jobs, and need not be loaded for each."""
    cache = Cache(folder)
    return cache.get(digest, StaffView) if staff else cache.get(digest, PublicView)


def _placed(shop: Workshop, stored: Stored) -> Placed[View]:
    return Placed(_view(shop.cache.folder, stored.view, shop.staff), stored.folder, stored.names)


def _to_site(stage: Stage, files: Iterable[tuple[str, bytes]]) -> None:
    for path, data in files:
        stage.write(f"site/{path}", data)


def _units(shop: Workshop, stored: Stored, public: Stored | None = None) -> tuple[Renderer, Units]:
    def public_path(position: int) -> str:
        return (
            f"{public.folder}/{public.names[position]}.html"
            if public and position >= 0
            else f"{HOLDINGS}/index.html"
        )

    renderer = renderer_for(shop.site, shop.theme)
    return renderer, Units(_placed(shop, stored), shop.site, renderer.wording, public_path)


def write_pages(
    shop: Workshop,
    stage: Stage,
    stored: Stored,
    start: int,
    stop: int,
    around: Surroundings,
    public: Stored | None,
) -> dict[str, str]:
    """Returns the states of the pages that are not open, against which `check` compares."""
    renderer, units = _units(shop, stored, public)
    _to_site(stage, unit_pages(renderer, units, range(start, stop), around))
    listed = zip(stored.names[start:stop], units.placed.view.units[start:stop], strict=True)
    return {name: unit.state.value for name, unit in listed if unit.state != "open" and unit.has_page}


def write_print_view(shop: Workshop, stage: Stage, stored: Stored) -> None:
    _to_site(stage, [print_view(*_units(shop, stored))])


def write_pdf(shop: Workshop, stage: Stage, stored: Stored) -> None:
    wording = renderer_for(shop.site, shop.theme).wording
    data = pdf.finding_aid_pdf(_placed(shop, stored), shop.site, shop.theme, wording)
    stage.write(f"site/{stored.folder}/{pdf.FILE_NAME}", data)


def write_ead(
    shop: Workshop,
    stage: Stage,
    stored: Stored,
    ids: list[str],
    provider: Provider,
    is_delivered: bool,
    last: tuple[str, date | None],
) -> EadFacts:
    """`last` is the form and the date in the ledger. The date moves only if the form has."""
    view = _placed(shop, stored).view
    assert isinstance(view, PublicView)
    kind = "tektonik" if stored.folder == HOLDINGS else "findbuch"
    writer = (Tektonik if kind == "tektonik" else Findbuch)(
        Placed(view, stored.folder, stored.names), ids, provider
    )
    file = writer.write()
    form = fingerprint(file.before, file.after)
    changed = last[1] if form == last[0] and last[1] else shop.as_of
    data = file.dated(changed)
    own = view.units[0].description
    summaries = (
        plain_text(note.body) for note in own.notes if note.kind in (NoteKind.ABSTRACT, NoteKind.SCOPE)
    )
    entry = Entry(
        ids[0],
        kind,
        writer.title(view.units[0]),
        own.reference,
        GERMAN.dates(own),
        tuple(creator.text for creator in own.creators),
        textwrap.shorten(next(summaries, "")[:1000], 500, placeholder=" …"),
        f"{stored.folder}/index.html",
        f"{stored.folder}/ead.xml",
        changed,
        checksum(data),
        sum(map(bool, ids)),
    )
    stage.write(f"site/{entry.url}", data)
    if is_delivered:
        stage.write(f"ddb/{entry.path}", data)
    return EadFacts(form, entry)


def write_search_part(
    shop: Workshop,
    stage: Stage,
    name: str,
    key: str,
    runs: list[tuple[Stored, Sequence[int]]],
    for_browser: bool,
) -> segments.SegmentFacts:
    wording = renderer_for(shop.site, shop.theme).wording
    found = [
        document
        for stored, positions in runs
        for document in documents(_placed(shop, stored), positions, wording)
    ]
    part, scratch = part_of(found), shop.output / STAGING / name
    with ExitStack() as stack:
        browser_files = (
            stack.enter_context(browser_search.part_files(name, part, shop.site.language, scratch))
            if for_browser
            else {}
        )
        facts, files = segments.write_segment(key[:16], part)
    shutil.rmtree(scratch, ignore_errors=True)
    _to_site(stage, browser_files.items())
    for file, data in files.items():
        stage.write(f"search/{file}", data)
    return facts


def write_search_runtime(shop: Workshop, stage: Stage) -> None:
    _to_site(stage, browser_search.runtime_files(shop.output / STAGING / "runtime").items())


def write_search_contents(
    shop: Workshop, stage: Stage, facts: list[bytes], parts: dict[str, list[str]] | None
) -> None:
    listed = [msgspec.msgpack.decode(data, type=segments.SegmentFacts) for data in facts]
    for file, data in segments.write_contents(shop.site.language, listed).items():
        stage.write(f"search/{file}", data)
    units = sum(segment.documents for segment in listed)
    _to_site(stage, [browser_search.contents_file(shop.site.language, parts, units)])


def write_index(shop: Workshop, stage: Stage, kind: str, aids: list[Stored]) -> None:
    """Here each `view` is the digest of a finding aid's mentions."""
    found = (
        (f"{aid.folder}/{aid.names[mention.position]}.html", mention)
        for aid in aids
        for mention in shop.cache.get(aid.view, list[Mention])
    )
    _to_site(stage, index_pages(renderer_for(shop.site, shop.theme), kind, found))


def write_fixed_pages(shop: Workshop, stage: Stage, pages: list[TextPage], holdings: Stored) -> None:
    renderer, units = _units(shop, holdings)
    _to_site(stage, fixed_pages(renderer, pages, units))


def write_sitemaps(shop: Workshop, stage: Stage, paths: list[str]) -> None:
    _to_site(stage, sitemaps(shop.site.base_url, paths))


def write_list(
    shop: Workshop, stage: Stage, template: str, folder: str, name: str, title: str, rows: list[object]
) -> None:
    _to_site(stage, list_pages(renderer_for(shop.site, shop.theme), template, folder, name, title, rows))


def write_catalogue(shop: Workshop, stage: Stage, catalogue: Catalogue) -> None:
    stage.write(CATALOGUE, msgspec.json.format(msgspec.json.encode(catalogue), indent=1))
    write_list(shop, stage, "harvest.html", "ddb", "index", "Data for harvesting", list(catalogue.files))


def write_site_settings(shop: Workshop, stage: Stage, colour: str) -> Site:
    """Returns what the server needs to render its pages like the others."""
    stage.write("site/assets/colour.css", colour_sheet(colour))
    return shop.site


def copy_files(shop: Workshop, stage: Stage, files: dict[str, str]) -> None:
    for path, source in files.items():
        stage.copy(f"site/{path}", source)
