"""Serves one built site: its files, its search page and, for the public one, OAI-PMH and SRU."""

import mimetypes
import os
from collections.abc import Callable
from html import escape
from pathlib import Path
from urllib.parse import urlsplit

from werkzeug import Request, Response
from werkzeug.security import safe_join
from werkzeug.utils import redirect, send_file

from publisher.basics.files import stamp
from publisher.basics.phrases import phrase
from publisher.basics.problems import InputError
from publisher.incremental.manifest import MANIFEST
from publisher.jobs.fixed_pages import built_site
from publisher.jobs.templates import caching_renderer
from publisher.project.paths import Project
from publisher.server.oai import Repository
from publisher.server.searcher import Searcher
from publisher.server.sru import sru_response
from publisher.site.pages.fixed_pages import not_found_page
from publisher.site.pages.search_page import read_request, search_page
from publisher.site.theming.renderer import Renderer
from publisher.site.theming.theme import find_theme
from publisher.wording.translation import translated

# Windows takes these from the registry, where they are often wrong.
TEXT_TYPES = {
    ".html": "text/html",
    ".js": "text/javascript",
    ".css": "text/css",
    ".svg": "image/svg+xml",
    ".xml": "application/xml",
    ".json": "application/json",
    ".txt": "text/plain",
}
_MEDIA_TYPES = {".jpg": "image/jpeg", ".jpeg": "image/jpeg", ".png": "image/png", ".pdf": "application/pdf"}


class SiteApp:
    def __init__(self, project: Callable[[], Project], staff: bool = False) -> None:
        """`project` gives the project as of the last good build."""
        self._project, self._staff = project, staff
        self._output = project().staff_output if staff else project().output
        self._searcher = Searcher(self._output / "search")
        self._repository = Repository(project)
        self._renderer: tuple[str, Renderer | None] = ("", None)

    def respond(self, request: Request, path: str, root: str) -> Response:
        """Answer for `path` within the site, which stands at `root` on this host."""
        request.max_content_length = 1 << 16
        # A finding aid may have a folder of this name, to which a bare request still leads.
        is_sru = (
            path == "sru" and not self._staff and (request.values or not (self._output / "site/sru").is_dir())
        )
        if is_sru or path == "oai":
            if request.method not in ("GET", "HEAD", "POST"):
                return Response("Only GET and POST are allowed here.\n", 405, {"Allow": "GET, HEAD, POST"})
            url = self._address(request, root) + path
            if is_sru:
                return sru_response(request, url, self._searcher, self._project().settings)
            return self._repository.respond(request, url)
        if request.method not in ("GET", "HEAD"):
            return Response("Only GET and HEAD are allowed here.\n", 405, {"Allow": "GET, HEAD"})
        renderer = self._current_renderer()
        if renderer is None:
            return self._unavailable(phrase("The site is not built yet."))
        if path in ("search", "search.html"):
            try:
                found = self._searcher.search(read_request(request.args))
            except InputError:
                return self._unavailable(
                    phrase("The search index is missing or damaged. The site must be built again.")
                )
            return Response(search_page(renderer, request.args, *found), mimetype="text/html")
        return self._file(request, path, root) or Response(
            not_found_page(renderer, root)[1], 404, mimetype="text/html"
        )

    def _address(self, request: Request, root: str) -> str:
        """Return the site's address. Behind a proxy, only the settings know its scheme and its prefix."""
        base_url = self._project().settings.site.base_url
        return base_url if urlsplit(base_url).netloc == request.host else request.host_url + root[1:]

    def _unavailable(self, reason: str) -> Response:
        """Return an error page with a body, to which the live preview adds the build's errors."""
        text = escape(translated(reason, self._project().settings.site.language))
        page = f"<!doctype html><title>{text}</title><body><p>{text}</p></body>"
        return Response(page, 503, mimetype="text/html")

    def _file(self, request: Request, path: str, root: str) -> Response | None:
        site = os.path.realpath(self._output / "site")
        joined = safe_join(site, path + "index.html" if not path or path.endswith("/") else path)
        if joined is None or "/." in f"/{path}" or "\0" in path:
            return None
        try:
            file = Path(os.path.realpath(joined))
            if not file.is_relative_to(site):
                return None
            if (file / "index.html").is_file():
                return redirect(f"{root}{path}/", 301)
            known = TEXT_TYPES.get(file.suffix) or _MEDIA_TYPES.get(file.suffix)
            mimetype = known or mimetypes.guess_type(file.name)[0] or "application/octet-stream"
            if file.suffix in TEXT_TYPES or file.stat().st_size < 1 << 22:
                # Read in one go, so that a build that replaces the file cannot tear the reply.
                response = Response(file.read_bytes(), mimetype=mimetype)
                response.add_etag()
                return response
            return send_file(file, request.environ, mimetype)
        except (OSError, ValueError):
            return None

    def _current_renderer(self) -> Renderer | None:
        """Return a renderer with the menu and the settings that the site was built with."""
        now = stamp(self._output / MANIFEST)
        if now != self._renderer[0] and (site := built_site(self._output)):
            project = self._project()
            theme = find_theme(project.settings.site.theme, project.root, self._staff)
            self._renderer = (now, caching_renderer(site, theme, project.cache_folder(self._output)))
        return self._renderer[1]
