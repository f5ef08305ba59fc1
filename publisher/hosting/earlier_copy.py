"""Tells the files that another program copied from our site from those that are someone else's.

A name alone proves little, since index.html and assets/site.css are anyone's. So pages are read, and other
files count only by a name that nobody else would choose, or in the company of our pages.
"""

import posixpath
import re
from collections.abc import Callable, Collection, Iterable
from functools import cached_property

from publisher.basics.phrases import phrase
from publisher.hosting.connections import Connections
from publisher.hosting.hosts.host import Host
from publisher.hosting.listings import Listings
from publisher.hosting.paths import RECORD_FOLDERS, folder_of, is_plain
from publisher.hosting.record import Files

_FOLDER = re.compile(r"[a-z0-9][a-z0-9_-]*")
_PAGE = re.compile(r"(?:[a-z0-9_-]+/)?[a-z0-9_-]+(?:\.[a-z0-9-]+)*\.html")
_MEDIA = r"media/[a-z0-9-]+-(?:[a-z2-7]{6}|[a-z2-7]{8})(?:\.[a-z0-9]+)+"
_OF_A_UNIT = rf"{_MEDIA}|iiif/[\w-]+/[\w-]+\.json|mets/[\w-]+\.xml"
_BESIDE_PAGES = re.compile(rf"ead\.xml|finding-aid\.pdf|index\.json|{_OF_A_UNIT}")
_SEARCH = re.compile(
    r"pagefind/parts\.json"
    r"|pagefind/(?:main|p\d+|q[0-9a-f]{12}n\d+)/"
    r"(?:part\.bin|order\.bin|records-\d+\.bin|index/\w+\.pf_index|pagefind\.js|wasm\.unknown\.pagefind)"
)
_SCRIPTS = re.compile(r"assets/search/(?:index/[\w./-]+|[\w-]+)\.js")
# The files that other programs write under the same names, and how ours begin.
_BEGINNINGS = {
    re.compile(r"sitemap(?:-\d+)?\.xml"): re.compile(
        rb'<\?xml version="1.0" encoding="UTF-8"\?>\r?\n<(\w+) xmlns="[^"]+">\r?\n'
        rb"<(?:url|sitemap)><loc>[^<]+\.(?:html|xml)</loc></(?:url|sitemap)>\r?\n"
    ),
    re.compile(r"robots\.txt"): re.compile(rb"User-agent: \*\nDisallow:\n\nSitemap: \S+/sitemap\.xml\n$"),
}
_LARGEST = 1 << 24  # bytes of a page that is searched for links
_SAMPLE, _READ = 3, 1 << 18  # pages that are read to judge a folder, and bytes of each


def is_our_page(path: str, data: bytes) -> bool:
    """Return whether the page links our style sheets, and has the canonical address of its path."""
    root = rb'[^"]*' if path == "404.html" else re.escape(b"../" * path.count("/"))
    has_look = all(
        re.search(rb'href="' + root + rb"assets/" + name + rb'\.css["?]', data)
        for name in (b"site", b"colour")
    )
    canonical = re.search(rb'<link rel="canonical" href="[^"]*?([^"/.]*)[^"/]*"', data)
    name = path.rpartition("/")[2].partition(".")[0]
    return has_look and (not canonical or (canonical[1] or b"index") == name.encode())


class EarlierCopy:
    """`recorded` are known to be ours, `site` is what we have now, and `named` gives the ledger's pages."""

    def __init__(
        self,
        connections: Connections,
        listings: Listings,
        *,
        recorded: Files,
        site: Files,
        read_own: Callable[[str], bytes],
        named: Callable[[], Collection[str]],
    ) -> None:
        self._connections, self._listings, self._recorded = connections, listings, recorded
        self._site, self._read_own, self._load_named = site, read_own, named
        # The folders that hold our pages.
        self._folders = {folder_of(path) for path in recorded if path.endswith(".html")} - {""}
        self._pages: dict[str, bool] = {}  # the verdict on each page that was read
        self._media: set[str] = set()  # the files that the pages at the root refer to

    @cached_property
    def _named(self) -> Collection[str]:
        return self._load_named()

    @cached_property
    def _named_folders(self) -> set[str]:
        return set(map(folder_of, self._named))

    def search_host(self) -> None:
        """List every folder that may be ours, and only the first level of any other."""
        top = [name for name in self._listings.names("", "folder") if _FOLDER.fullmatch(name)]
        self._listings.enter(top)
        self._judge_folders(top)
        wanted = self._folders | {"assets", "media", "pagefind"} | self._named_folders
        while deeper := [
            folder
            for folder in self._listings.paths("folder")
            if folder.partition("/")[0] in wanted
            and not self._listings.has_entered(folder)
            and folder.count("/") < 4
        ]:
            self._listings.enter(deeper)
        if self.unlisted_folders():
            self._follow_links()

    def unlisted_folders(self) -> set[str]:
        """Return the folders that may hold files of ours, and that the host does not list whole."""
        ours = self._folders | self._named_folders | {"", "assets", "media", "pagefind"}
        return {folder for folder in self._listings.truncated() if folder.partition("/")[0] in ours}

    def _follow_links(self) -> None:
        """Ask by name for what the pages of an earlier copy link, which a listing may have left out."""
        seen = set(self._recorded)
        while pages := set(filter(_PAGE.fullmatch, self._listings.paths("file"))) - seen:
            seen |= pages
            found = self._connections.each(_links, pages, phrase("Looking for an earlier copy")).values()
            self._listings.look_for(path for links in found if isinstance(links, set) for path in links)

    def ours_among(self, paths: Collection[str]) -> set[str]:
        self._judge_folders({path.partition("/")[0] for path in paths if "/" in path})
        pages = {path for path in paths if _PAGE.fullmatch(path) and not self._is_another_site(path)}
        # In a folder of ours, a page with one of our names need not be fetched.
        ours = {
            path
            for path in pages
            if folder_of(path) in self._folders and (path in self._site or path in self._named)
        }
        self._read(path for path in pages - ours if folder_of(path) in self._folders or "/" not in path)
        ours |= {path for path in pages if self._pages.get(path)}
        has_copy = bool(ours or self._folders)
        ours |= {path for path in paths if self._is_ours_by_name(path, has_copy)}
        rest = [path for path in paths if path not in ours and (path in self._site or _beginning(path))]
        verdicts = self._connections.each(lambda host, path: self._by_content(host, path, has_copy), rest)
        return ours | {path for path, verdict in verdicts.items() if verdict is True}

    def holds_our_pages(self, folder: str) -> bool:
        return folder in self._folders

    def _is_another_site(self, path: str) -> bool:
        folders = self._listings.names(path.partition("/")[0], "folder") if "/" in path else []
        return any(name in folders for name in RECORD_FOLDERS)

    def _judge_folders(self, folders: Iterable[str]) -> None:
        samples = []
        for folder in set(folders) - self._folders:
            names = self._listings.names(folder, "file")
            # These three mark a finding aid also under a theme that links other style sheets.
            if {"index.html", "print.html", "ead.xml"} <= set(names):
                self._folders.add(folder)
            else:
                pages = list(filter(_PAGE.fullmatch, (f"{folder}/{name}" for name in names)))
                pages.sort(key=lambda path: path not in self._site and path not in self._named)
                samples += pages[:_SAMPLE]
        self._read(samples)
        self._folders |= {folder_of(path) for path in samples if self._pages[path]}

    def _read(self, paths: Iterable[str]) -> None:
        def judge(host: Host, path: str) -> bool:
            data = host.read(path, _READ)
            if (is_ours := is_our_page(path, data)) and "/" not in path:
                self._media.update(re.findall(rf'="({_MEDIA})"', data.decode(errors="replace")))
            return is_ours

        due = sorted(set(paths) - self._pages.keys())
        verdicts = self._connections.each(judge, due, phrase("Looking for an earlier copy"))
        self._pages |= {path: verdict is True for path, verdict in verdicts.items()}

    def _is_ours_by_name(self, path: str, has_copy: bool) -> bool:
        top, _, rest = path.partition("/")
        if top == "assets":
            return has_copy and (path in self._site or bool(_SCRIPTS.fullmatch(path)))
        if top == "media":
            return path in self._media or path in self._site
        if top in self._folders and _BESIDE_PAGES.fullmatch(rest):
            return True
        is_orphan = re.fullmatch(_MEDIA, rest) and top in self._named_folders
        return bool(is_orphan or _SEARCH.fullmatch(path))

    def _by_content(self, host: Host, path: str, has_copy: bool) -> bool:
        data, own, beginning = host.read(path, _READ), self._site.get(path), _beginning(path)
        if own and own.size == len(data) < _READ and data == self._read_own(path):
            return True
        return has_copy and beginning is not None and bool(beginning.match(data))


def _links(host: Host, page: str) -> set[str]:
    """Return the paths within the site that a page of ours refers to."""
    data = host.read(page, _LARGEST)
    links = re.findall(rb'="([\w./-]+\.[a-z]\w+)"', data) if is_our_page(page, data) else []
    paths = {posixpath.normpath(posixpath.join(folder_of(page), link.decode())) for link in links}
    return set(filter(is_plain, paths))


def _beginning(path: str) -> re.Pattern[bytes] | None:
    return next((beginning for name, beginning in _BEGINNINGS.items() if name.fullmatch(path)), None)
