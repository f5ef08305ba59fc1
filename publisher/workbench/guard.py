"""Lets only the archivist's own browser in. The workbench can publish, and shows what is not online."""

import hmac
import secrets
from collections.abc import Iterable
from html import escape
from typing import TYPE_CHECKING

from werkzeug import Request, Response
from werkzeug.middleware.dispatcher import DispatcherMiddleware
from werkzeug.utils import redirect

from publisher.basics.phrases import phrase
from publisher.server.app import is_from_this_computer
from publisher.wording.translation import translated

if TYPE_CHECKING:
    from wsgiref.types import StartResponse, WSGIApplication, WSGIEnvironment

_COOKIE = "workbench"


class Guard:
    """Serves an app beneath a secret path, to a browser that has shown the token of this start.

    A browser sends a cookie to every port of a host. The secret path keeps it from other programs.
    """

    def __init__(self, app: "WSGIApplication") -> None:
        self.token, self.root = secrets.token_urlsafe(24), f"/{secrets.token_urlsafe(12)}"
        self._app = DispatcherMiddleware(refusal(), {self.root: app})

    def __call__(self, environ: "WSGIEnvironment", start_response: "StartResponse") -> Iterable[bytes]:
        return self._responder(Request(environ, populate_request=False))(environ, start_response)

    def _responder(self, request: Request) -> "WSGIApplication":
        if not is_from_this_computer(request):
            return refusal()
        if request.method == "GET" and request.path == "/" and self._is_token(request.args.get("token")):
            entry = redirect(f"{self.root}/", 303)
            entry.set_cookie(_COOKIE, self.token, path=f"{self.root}/", httponly=True, samesite="Lax")
            return entry
        is_change = request.method not in ("GET", "HEAD")
        # Browsers name the origin of every change. A page on another port of this computer is another one.
        if (is_change or request.origin) and request.origin != f"http://{request.host}":
            return refusal()
        return self._app if self._is_token(request.cookies.get(_COOKIE)) else refusal()

    def _is_token(self, given: str | None) -> bool:
        return hmac.compare_digest((given or "").encode(errors="replace"), self.token.encode())


def refusal() -> Response:
    title = escape(translated(phrase("Workbench")))
    text = phrase(
        "This address is not valid, or no longer. Start the workbench again, or open the whole address "
        "that its window shows."
    )
    page = f"<!doctype html><title>{title}</title><h1>{title}</h1><p>{escape(translated(text))}</p>"
    return Response(page, 403, mimetype="text/html")
