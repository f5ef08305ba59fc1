"""Finds the published pages whose units are closed by now."""

from collections.abc import Collection, Iterator
from dataclasses import dataclass

from publisher.archive.layout import name_public, page_places
from publisher.archive.load_archive import Archive
from publisher.archive.summary import ClosedPage
from publisher.basics.phrases import phrase
from publisher.basics.problems import Problem
from publisher.describe.identifiers import without_twin
from publisher.ledger.file import Ledger
from publisher.ledger.memory import AccessLevel
from publisher.model.names import HOLDINGS
from publisher.model.view import State

_GRADES = {
    State.OPEN: AccessLevel.OPEN,
    State.RESTRICTED: AccessLevel.RESTRICTED,
    State.WITHHELD: AccessLevel.STUB,
}


@dataclass(frozen=True, slots=True)
class StillOnline:
    url: str
    file: str
    page: ClosedPage

    @property
    def message(self) -> str:
        return phrase("STILL ONLINE, though it is closed by now: {url}", url=self.url)

    @property
    def problem(self) -> Problem:
        return Problem(
            "warning", "still-online", self.message, self.file, self.page.line, unit=self.page.label
        )


def claimed(path: str) -> str:
    """Return folder and page name without the suffixes that tell equal names apart."""
    return "/".join(map(without_twin, path.removesuffix(".html").split("/")))


def due_takedowns(archive: Archive, ledger: Ledger, published: dict[str, State]) -> list[Problem]:
    """Return a warning for each page of `published` whose unit is closed, or is gone from the sources."""
    closed = {page.url: page.problem for page in still_online(archive, ledger, published)}
    problems = list(closed.values())
    for url in sorted(_gone(archive, ledger, published) - closed.keys()):
        message = phrase("STILL ONLINE, though it is no longer to be published: {url}", url=url)
        problems.append(Problem("warning", "still-online", message))
    return problems


def _gone(archive: Archive, ledger: Ledger, published: Collection[str]) -> set[str]:
    """Return the pages that a build would not write, except those that may come from a broken file."""
    places = page_places(archive, name_public(archive, ledger)[0], ledger).values()
    gone = set(published) - {f"{folder}/{name}.html" for folder, names in places for name in names}
    folders = {url.partition("/")[0] for url in gone} - {HOLDINGS}
    unexplained = folders - {folder for folder, _ in places}
    broken = {problem.file for problem in archive.problems if problem.severity == "error"}
    # An XML file is taken to hold one finding aid. A workbook or a folder may hold any number.
    may_be_unread = len(unexplained) <= len(broken) or any(
        not name.lower().endswith(".xml") for name in broken
    )
    if may_be_unread and not archive.is_complete:
        folders -= unexplained
    return {url for url in gone if url.partition("/")[0] in folders}


def still_online(archive: Archive, ledger: Ledger, published: dict[str, State]) -> Iterator[StillOnline]:
    """Yield each page of `published` whose unit is closed further than that page is."""
    if not published or not any(aid.closed_pages for _, aid in archive.aids):
        return
    places = page_places(archive, name_public(archive, ledger)[0], ledger)
    staying = {f"{folder}/{name}.html" for folder, names in places.values() for name in names}
    # A withheld unit has no page any more, and is known by the name that it would claim.
    going: dict[str, list[str]] = {}
    for url in sorted(published.keys() - staying):
        going.setdefault(claimed(url), []).append(url)
    for _, aid in archive.aids:
        for page in aid.closed_pages:
            urls = going.get(claimed(f"{aid.folder}/{page.name}"))
            if urls and page.grade > AccessLevel.RESTRICTED:
                url = urls.pop()
            elif page.public_position >= 0:
                folder, names = places[id(aid)]
                url = f"{folder}/{names[page.public_position]}.html"
            else:
                continue
            if url in published and _GRADES[published[url]] < page.grade:
                yield StillOnline(url, aid.file, page)
