"""Gives everything that was read its place: folders, page names, the holdings overview and DDB ids."""

from dataclasses import dataclass, field
from functools import cached_property

from publisher.archive.ddb_ids import findbuch_ids, tektonik_ids
from publisher.archive.holdings import Holdings, from_folders, from_tektonik
from publisher.archive.load_archive import Archive, unmatched
from publisher.archive.naming import NamedAid, name_aids, name_units
from publisher.archive.text_pages import Texts, read_texts
from publisher.basics.phrases import phrase
from publisher.basics.problems import Problem
from publisher.basics.strings import Strings
from publisher.basics.value import fingerprint
from publisher.describe.identifiers import Claim
from publisher.incremental.cache import Cache
from publisher.ledger.file import FolderOwner, Ledger
from publisher.ledger.records import Delivered
from publisher.model.names import HOLDINGS
from publisher.model.spelling import code_key
from publisher.model.view import PublicView, StaffView, View
from publisher.portals import ape
from publisher.portals.ddb.profile import missing_facts
from publisher.project.content import Content
from publisher.project.paths import Project


@dataclass(frozen=True)
class CachedView:
    """This names a view in the cache, and its place on the site."""

    view: str
    folder: str
    names: Strings

    @cached_property
    def key(self) -> str:
        return fingerprint(self.view, self.folder, self.names.key)


@dataclass(kw_only=True)
class Layout:
    view_type: type[View]
    aids: list[NamedAid]
    tektonik_files: list[NamedAid]
    texts: Texts
    holdings: Holdings
    overview: CachedView
    overview_owner: FolderOwner
    problems: list[Problem]
    ids: dict[str, Strings] = field(default_factory=dict)  # by folder
    delivered: dict[str, Delivered] = field(default_factory=dict)  # by id
    has_delivery: bool = False  # to the DDB
    has_ape: bool = False
    public: dict[str, CachedView] = field(default_factory=dict)  # for the reading room, by the staff's folder

    @cached_property
    def views(self) -> list[CachedView]:
        return [CachedView(aid.edition.view, aid.folder, aid.names) for aid in self.aids]

    def views_of_files(self) -> list[tuple[NamedAid, CachedView]]:
        """Pair each file with its view, also the Tektonik files, whose pages are in the holdings overview."""
        placed = list(zip(self.aids, self.views, strict=True))
        offset = int(len(self.tektonik_files) > 1)  # several share a root
        for file in self.tektonik_files:
            placed.append((file, CachedView(file.edition.view, HOLDINGS, self.overview.names[offset:])))
            offset += file.edition.size
        return placed


def name_public(archive: Archive, ledger: Ledger) -> tuple[list[NamedAid], list[Problem]]:
    aids = [
        NamedAid(file, aid, aid.public) for file, aid in archive.aids if aid.public and not aid.is_tektonik
    ]
    return aids, name_aids(
        aids, {folder: owner for folder, owner in ledger.finding_aids.items() if folder != HOLDINGS}
    )


def name_holdings(claims: list[Claim], owners: dict[str, FolderOwner]) -> tuple[Strings, FolderOwner]:
    """Return the page names of the holdings overview, and its new entry for the ledger."""
    owner = FolderOwner(HOLDINGS, "", "")
    return Strings.of(name_units(claims, owners.get(HOLDINGS, FolderOwner(HOLDINGS, "", "")), owner)), owner


def page_places(archive: Archive, aids: list[NamedAid], ledger: Ledger) -> dict[int, tuple[str, Strings]]:
    """Return the folder and the page names of each public finding aid, by the id of its summary."""
    places = {id(aid.summary): (aid.folder, aid.names) for aid in aids}
    for _, aid in archive.aids:
        if aid.is_tektonik and aid.public:
            places[id(aid)] = (HOLDINGS, name_holdings(aid.public.claims, ledger.finding_aids)[0])
    return places


def public_layout(
    project: Project, content: Content, archive: Archive, ledger: Ledger, cache: Cache
) -> Layout:
    aids, problems = name_public(archive, ledger)
    files = [NamedAid(file, aid, aid.public) for file, aid in archive.aids if aid.public and aid.is_tektonik]
    layout = _arrange(read_texts(content, archive, aids), aids, files, ledger.finding_aids, cache, PublicView)
    layout.problems += problems
    _assign_portal_ids(project, archive, layout, ledger)
    return layout


def staff_layout(content: Content, archive: Archive, ledger: Ledger, cache: Cache) -> Layout:
    published = {
        id(aid.summary): CachedView("", aid.folder, aid.names) for aid in name_public(archive, ledger)[0]
    }
    named = [NamedAid(file, aid, aid.staff) for file, aid in archive.aids if aid.staff]
    aids = [aid for aid in named if not aid.summary.is_tektonik]
    name_aids(aids, {})
    files = [aid for aid in named if aid.summary.is_tektonik]
    layout = _arrange(read_texts(content, archive, aids), aids, files, {}, cache, StaffView)
    layout.public = {aid.folder: published[id(aid.summary)] for aid in aids if id(aid.summary) in published}
    if len(layout.tektonik_files) == 1 and (edition := layout.tektonik_files[0].summary.public):
        layout.public[HOLDINGS] = CachedView(
            "", HOLDINGS, name_holdings(edition.claims, ledger.finding_aids)[0]
        )
    return layout


def _arrange(
    texts: Texts,
    aids: list[NamedAid],
    files: list[NamedAid],
    owners: dict[str, FolderOwner],
    cache: Cache,
    kind: type[View],
) -> Layout:
    views = [(file, cache.get(file.edition.view, kind)) for file in files]
    holdings = from_tektonik(views, aids) if files else from_folders(aids, texts.groups)
    names, owner = name_holdings(holdings.claims, owners)
    marks = zip(names, holdings.claims, holdings.units, strict=True)
    owner.set_units({name: claim.mark for name, claim, unit in marks if unit.has_page})
    overview = CachedView(cache.put(kind(holdings.units, holdings.institutions)), HOLDINGS, names)
    return Layout(
        view_type=kind,
        aids=aids,
        tektonik_files=files,
        texts=texts,
        holdings=holdings,
        overview=overview,
        overview_owner=owner,
        problems=[*texts.problems, *holdings.problems],
    )


def _assign_portal_ids(project: Project, archive: Archive, layout: Layout, ledger: Ledger) -> None:
    settings = project.settings
    isil = settings.archive.isil
    layout.ids = findbuch_ids(layout.aids, isil, ledger.records)
    entries = {code_key(entry): entry for entry in settings.ddb.exclude}
    known = {code for _, aid in archive.aids for code in (*aid.codes, aid.folder)} if entries else set()
    excluded = set()
    for aid in layout.aids if entries else ():
        codes = {*aid.summary.codes, aid.folder, code_key(layout.ids[aid.folder].first)}
        known |= codes
        if codes & entries.keys():
            excluded.add(aid.folder)
    layout.problems += unmatched(
        project, "ddb.exclude", {e for key, e in entries.items() if key not in known}, archive.is_complete
    )
    missing = missing_facts(settings)
    layout.has_ape = settings.portals.ape and not ape.missing_facts(settings)
    if layout.has_ape or not missing:
        for folder in sorted(layout.ids.keys() - excluded):
            layout.delivered[layout.ids[folder].first] = Delivered("findbuch", folder, layout.ids[folder])
    if not missing:
        _add_tektonik(layout, isil, excluded)
    elif isil.startswith("DE-") or not layout.has_ape:
        message = phrase(
            "the DDB delivery is skipped. For it, add these settings: {names}", names=", ".join(missing)
        )
        layout.problems.append(Problem("note", "no-delivery", message))


def _add_tektonik(layout: Layout, isil: str, excluded: set[str]) -> None:
    layout.has_delivery = True
    if not isil.startswith("DE-"):
        message = phrase(
            "the DDB expects a German ISIL, and archive.isil is {isil!r}. Ask the DDB before you deliver.",
            isil=isil,
        )
        layout.problems.append(Problem("warning", "foreign-isil", message))
    holdings = [unit.holding for unit in layout.holdings.units]
    findbuecher = [
        None if not folder else "" if folder in excluded else layout.ids[folder].first for folder in holdings
    ]
    ids = tektonik_ids(layout.holdings.claims, layout.overview.names, findbuecher, isil)
    layout.ids[HOLDINGS] = Strings.of(ids)
    layout.delivered[ids[0]] = Delivered("tektonik", HOLDINGS, Strings.of(list(filter(None, ids))))
