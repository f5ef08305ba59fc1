"""Writes the sitemaps for search engines, and the robots.txt that names them."""

from collections.abc import Iterator
from html import escape

MOST_URLS = 50_000  # the protocol's limit for one file


def sitemaps(base_url: str, paths: list[str]) -> Iterator[tuple[str, bytes]]:
    """Yield `sitemap.xml`, which lists the pages, or the files that do if there are too many."""
    if len(paths) <= MOST_URLS:
        yield "sitemap.xml", _listing("urlset", "url", base_url, paths)
    else:
        names: list[str] = []
        for start in range(0, len(paths), MOST_URLS):
            names.append(f"sitemap-{len(names) + 1}.xml")
            yield names[-1], _listing("urlset", "url", base_url, paths[start : start + MOST_URLS])
        yield "sitemap.xml", _listing("sitemapindex", "sitemap", base_url, names)


def robots_file(base_url: str) -> tuple[str, bytes]:
    return "robots.txt", f"User-agent: *\nDisallow:\n\nSitemap: {base_url}sitemap.xml\n".encode()


def _listing(root: str, item: str, base_url: str, paths: list[str]) -> bytes:
    base = escape(base_url)
    lines = "".join([f"<{item}><loc>{base}{path}</loc></{item}>\n" for path in paths])
    namespace = "http://www.sitemaps.org/schemas/sitemap/0.9"
    return (
        f'<?xml version="1.0" encoding="UTF-8"?>\n<{root} xmlns="{namespace}">\n{lines}</{root}>\n'.encode()
    )
