"""Routes requests to the public site, or to the reading room with the public site beneath it."""

import ipaddress
from collections.abc import Callable, Iterable
from typing import TYPE_CHECKING
from urllib.parse import urlsplit

from werkzeug import Request, Response
from werkzeug.exceptions import HTTPException

from publisher.basics.phrases import phrase
from publisher.project.paths import Project
from publisher.server.preview import LIVE_PATH, Preview
from publisher.server.site_app import SiteApp
from publisher.wording.translation import translated

if TYPE_CHECKING:
    from _typeshed.wsgi import StartResponse, WSGIEnvironment

_PUBLIC = "public/"
# How the names of the headers begin that proxies add. X-Original-URL is that of IIS.
_PROXY_HEADERS = ("forwarded", "via", "x-forwarded-", "x-real-ip", "x-original-")
_FOR_IIIF_VIEWERS = ("/manifest.json", ".web.jpg", ".preview.jpg")  # which run on other hosts
_STAFF_HEADERS = {
    "Cache-Control": "no-store",
    "X-Robots-Tag": "noindex, nofollow",
    "Referrer-Policy": "no-referrer",
    "X-Frame-Options": "DENY",
    "Cross-Origin-Resource-Policy": "same-origin",
}


def is_loopback(host: str) -> bool:
    try:
        return host.lower() == "localhost" or ipaddress.ip_address(host).is_loopback
    except ValueError:
        return False


def is_from_this_computer(request: Request) -> bool:
    """Return whether the request is from this computer, and not from another site or a proxy."""
    try:
        host = urlsplit(f"//{request.headers.get('Host', '')}")
    except ValueError:
        return False
    is_proxied = any(name.lower().startswith(_PROXY_HEADERS) for name, _ in request.headers)
    is_direct = not is_proxied and "@" not in host.netloc
    return is_direct and is_loopback(host.hostname or "") and is_loopback(request.remote_addr or "")


class App:
    def __init__(
        self, project: Callable[[], Project], staff: bool = False, preview: Preview | None = None
    ) -> None:
        self._public = SiteApp(project)
        self._staff = SiteApp(project, staff=True) if staff else None
        self._preview = preview

    def __call__(self, environ: "WSGIEnvironment", start_response: "StartResponse") -> Iterable[bytes]:
        request = Request(environ)
        try:
            response = self._respond(request)
        except HTTPException as error:
            response = Response(f"{error.name}\n", error.code)
        response.headers["X-Content-Type-Options"] = "nosniff"
        response.headers.update(_STAFF_HEADERS if self._staff else {"Cache-Control": "no-cache"})
        if not self._staff and request.path.endswith(_FOR_IIIF_VIEWERS):
            response.headers["Access-Control-Allow-Origin"] = "*"
        if response.status_code == 200 and not response.direct_passthrough and not self._staff:
            response.make_conditional(request)
        return response(environ, start_response)

    def _respond(self, request: Request) -> Response:
        path, root, is_local = request.path[1:], f"{request.root_path}/", is_from_this_computer(request)
        if self._staff and not is_local:
            refusal = phrase("The reading room's view answers only at localhost or 127.0.0.1.")
            return Response(f"{translated(refusal)}\n", 403)
        # An error names files and may quote a withheld unit, so only this computer gets the live preview.
        preview = self._preview if is_local else None
        state = preview.state if preview else None
        if preview and path == LIVE_PATH:
            return preview.status()
        if not self._staff or path in ("oai", "sru"):
            response = self._public.respond(request, path, root)
        elif path.startswith(_PUBLIC):
            response = self._public.respond(request, path.removeprefix(_PUBLIC), root + _PUBLIC)
        else:
            response = self._staff.respond(request, path, root)
        if state and response.mimetype == "text/html":
            state.add_to(response, root)
        return response
