"""Writes the sitemaps for search engines, and the robots.txt that names them."""

from collections import defaultdict
from collections.abc import Iterator
from html import escape
from itertools import groupby
from zlib import crc32

# The protocol allows 50,000 in a file, but a takedown would then upload megabytes of it.
MOST_URLS = 2000


def sitemaps(base_url: str, paths: list[str]) -> Iterator[tuple[str, bytes]]:
    """Yield `sitemap.xml`, which lists the pages, or the files that do if there are many."""
    if len(paths) <= MOST_URLS:
        yield "sitemap.xml", _listing("urlset", "url", base_url, paths)
        return
    files = {f"sitemap-{number}.xml": own for number, own in sorted(_divided(paths).items())}
    for name, own in files.items():
        yield name, _listing("urlset", "url", base_url, own)
    yield "sitemap.xml", _listing("sitemapindex", "sitemap", base_url, list(files))


def _divided(paths: list[str]) -> dict[int, list[str]]:
    """Choose each page's file by its folder, so that a page that comes or goes moves none of another."""
    count, files = 1 << (len(paths) // MOST_URLS).bit_length(), defaultdict(list)
    for folder, own in groupby(paths, lambda path: path.rpartition("/")[0]):
        first = crc32(folder.encode())
        for place, path in enumerate(own):
            files[1 + (first + place // MOST_URLS) % count].append(path)
    return files


def robots_file(base_url: str) -> tuple[str, bytes]:
    return "robots.txt", f"User-agent: *\nDisallow:\n\nSitemap: {base_url}sitemap.xml\n".encode()


def _listing(root: str, item: str, base_url: str, paths: list[str]) -> bytes:
    base = escape(base_url)
    lines = "".join([f"<{item}><loc>{base}{path}</loc></{item}>\n" for path in paths])
    namespace = "http://www.sitemaps.org/schemas/sitemap/0.9"
    return (
        f'<?xml version="1.0" encoding="UTF-8"?>\n<{root} xmlns="{namespace}">\n{lines}</{root}>\n'.encode()
    )
