"""Tells from a plan which units become public, change or are taken down."""

import html
import re
from collections import defaultdict

from publisher.hosting.connections import Connections
from publisher.hosting.hosts.host import Host
from publisher.hosting.inventory import Inventory
from publisher.hosting.plan import Plan
from publisher.model.view import State
from publisher.operations.upload.report import PageChange

TITLED = 200  # pages of each kind of change. The title of one that goes has to be fetched from the host.
_READ = 4096
_UNIT_PAGE = re.compile(r"[^.]+(?<!/print)\.html")
_KINDS = ("take_down", "restrict", "open", "publish", "update")


def page_changes(plan: Plan, site: Inventory, site_title: str, connections: Connections) -> list[PageChange]:
    """Return the changes by kind, and within each the pages of whole finding aids first."""
    urls: dict[str, list[str]] = defaultdict(list)
    for path in (*plan.to_remove, *plan.to_send):
        before, now = plan.online.get(path), plan.wanted.get(path)
        if kind := _change(before.state if before else None, now.state if now else None):
            urls[kind].append(path)
    urls["take_down"] += (path for path in plan.leftovers if _UNIT_PAGE.fullmatch(path))
    for paths in urls.values():
        paths.sort(key=lambda path: (not path.endswith("/index.html"), path))

    def read(host: Host, path: str) -> bytes:
        return site.read(path, _READ) if path in plan.wanted else host.read(path, _READ)

    heads = connections.each(read, [path for paths in urls.values() for path in paths[:TITLED]])
    titles = {path: _title(head, site_title) for path, head in heads.items() if isinstance(head, bytes)}
    return [PageChange(path, kind, titles.get(path, "")) for kind in _KINDS for path in urls[kind]]


def _change(before: str | None, now: str | None) -> str:
    """Name the change between two states. None is no file, and "" a file with no known unit."""
    if not now:
        return "take_down" if before else ""
    if before is None or State.WITHHELD == before != now:
        return "publish"
    if before in ("", now):
        return "update"
    return "open" if now == State.OPEN else "restrict" if now == State.RESTRICTED else "take_down"


def _title(head: bytes, site_title: str) -> str:
    found = re.search(r"<title>([^<]*)", head.decode(errors="replace"))
    return " ".join(html.unescape(found[1]).split()).removesuffix(f" – {site_title}") if found else ""
