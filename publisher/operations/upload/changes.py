"""Tells which units become public, change or are taken down, and which of them get new scans and files."""

import html
import re
from collections import defaultdict
from collections.abc import Callable, Collection, Iterator

from publisher.hosting.inventory import Inventory
from publisher.hosting.paths import folder_of
from publisher.hosting.record import UNREAD, Files
from publisher.model.view import State
from publisher.operations.upload.report import NewFiles, PageChange
from publisher.project.paths import Project

TITLED = 200  # pages of each kind of change. The title of one that goes has to be fetched from the host.
HEAD = 4096  # bytes at the start of a page that hold its title
_UNIT_PAGE = re.compile(r"[^.]+(?<!/print)\.html")
_KINDS = ("take_down", "restrict", "open", "publish", "update")
_MEDIA = re.compile(r"(?:(?P<folder>[^/]+)/)?media/[^/]+(?<!\.preview\.jpg)(?<!\.text\.js)")
_LINK = re.compile(r'href="(media/[^"]+)"')  # a list of units may show an image too, but does not link it
_SCAN = ".web.jpg"
# Returns the heads of those of these pages that the site no longer has.
FetchHeads = Callable[[list[str]], dict[str, bytes]]


class SiteComparison:
    """The files that are `online` beside those of the site that are `wanted` there."""

    def __init__(self, online: Files, wanted: Files, site: Inventory, project: Project) -> None:
        self._online, self._wanted, self._site = online, wanted, site
        self._site_title = project.settings.site.title or project.settings.archive.name
        paths = sorted(online.keys() | wanted.keys())
        self.differing = [
            p for p in paths if p not in wanted or wanted[p].digest != online.get(p, UNREAD).digest
        ]

    def page_changes(
        self, leftovers: Collection[str] = (), fetch: FetchHeads = lambda _: {}
    ) -> list[PageChange]:
        """Return the changes by kind, and within each the pages of whole finding aids first."""
        urls: dict[str, list[str]] = defaultdict(list)
        for path in self.differing:
            if kind := self._change(path):
                urls[kind].append(path)
        urls["take_down"] += (path for path in leftovers if _UNIT_PAGE.fullmatch(path))
        for paths in urls.values():
            paths.sort(key=lambda path: (not path.endswith("/index.html"), path))

        titled = [path for paths in urls.values() for path in paths[:TITLED]]
        heads = fetch([path for path in titled if path not in self._wanted])
        heads |= {path: self._site.read(path, HEAD) for path in titled if path in self._wanted}
        return [
            PageChange(path, kind, self._title(heads.get(path, b"")))
            for kind in _KINDS
            for path in urls[kind]
        ]

    def reopened(self, once_closed: Collection[str]) -> Iterator[PageChange]:
        """Yield the pages that would show more of a unit that the host, or an earlier build, kept closed."""
        for path in self.differing:
            kind = self._change(path)
            was_closed_there = kind == "open" or (kind == "publish" and path in self._online)
            if was_closed_there or (path in once_closed and kind in ("publish", "update")):
                yield PageChange(path, kind, self._title(self._site.read(path, HEAD)))

    def new_files(self) -> Iterator[NewFiles]:
        """Yield the scans and files that the host lacks or has with other content, by their page."""
        new: dict[str, set[str]] = defaultdict(set)  # by the folder of their pages
        for path in self.differing:
            is_new = path in self._wanted and (path not in self._online or self._online[path].digest)
            if is_new and (found := _MEDIA.fullmatch(path)):
                new[found["folder"] or ""].add(path)
        pages, changed = defaultdict(list), set(self.differing)
        for path in self._wanted:
            if folder_of(path) in new and path.endswith(".html") and not path.endswith("/print.html"):
                pages[folder_of(path)].append(path)

        for folder, files in sorted(new.items()):
            prefix = f"{folder}/" if folder else ""
            for page in sorted(pages[folder], key=lambda path: (path not in changed, path)):
                if not files:
                    break
                text = self._site.read(page).decode(errors="replace")
                named = {prefix + name for name in _LINK.findall(text)}
                if own := files & named:
                    files -= own
                    yield self._files_of(page, own)
            if files:  # a theme need not link them all
                yield self._files_of(f"{prefix}index.html", files)

    def _files_of(self, page: str, files: set[str]) -> NewFiles:
        others = sorted(path for path in files if not path.endswith(_SCAN))
        title = self._title(self._site.read(page, HEAD))
        return NewFiles(url=page, title=title, scans=len(files) - len(others), files=tuple(others))

    def _change(self, path: str) -> str:
        """Return what happens to the unit of this page, or "" if it is no unit's page."""
        before, now = self._online.get(path), self._wanted.get(path)
        if not now or not now.state:
            return "take_down" if before and before.state else ""
        if before is None or State.WITHHELD == before.state != now.state:
            return "publish"
        if before.state in ("", now.state):
            return "update"
        return (
            "open"
            if now.state == State.OPEN
            else "restrict"
            if now.state == State.RESTRICTED
            else "take_down"
        )

    def _title(self, head: bytes) -> str:
        found = re.search(r"<title>([^<]*)", head.decode(errors="replace"))
        title = " ".join(html.unescape(found[1]).split()) if found else ""
        return title.removesuffix(f" – {self._site_title}")
