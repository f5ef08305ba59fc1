"""Serves the workbench, and beside it the reading room, on this computer alone."""

import logging
import secrets
import threading
from collections.abc import Callable, Iterable
from functools import cache
from pathlib import Path
from typing import TYPE_CHECKING

from waitress.server import create_server
from werkzeug.middleware.dispatcher import DispatcherMiddleware

from publisher.basics.phrases import phrase, system_reason
from publisher.basics.problems import PublisherError
from publisher.server.app import App
from publisher.server.ports import take_port
from publisher.workbench.app import create_app
from publisher.workbench.guard import Guard, refusal
from publisher.workbench.state import Workbench

if TYPE_CHECKING:
    from wsgiref.types import StartResponse, WSGIApplication, WSGIEnvironment

_HOST = "127.0.0.1"
_LARGEST_REQUEST = 1 << 38  # a folder of scans arrives in one


def serve(folder: Path, port: int, jobs: int | None, announce: Callable[[str], None]) -> None:
    """Serve until interrupted. `announce` gets the address that lets a browser in."""
    try:
        own, second = take_port(_HOST, port), take_port(_HOST, 0)
    except OSError as error:
        message = phrase(
            "cannot listen on port {port} ({reason}). Choose another --port.",
            port=str(port),
            reason=system_reason(error),
        )
        raise PublisherError(message) from None
    logging.getLogger("waitress.queue").setLevel(logging.ERROR)
    workbench = Workbench(folder, jobs)
    guard = Guard(create_app(workbench))
    # A theme's scripts run in the reading room, so it gets another origin and another secret.
    secret = f"/{secrets.token_urlsafe(24)}"
    workbench.preview_url = f"http://{_HOST}:{second[0].getsockname()[1]}{secret}/"
    preview = DispatcherMiddleware(refusal(), {secret: _reading_room(workbench)})
    # The apps read the proxy headers only to know that a request is not from this computer.
    reading_room = create_server(preview, sockets=second, clear_untrusted_proxy_headers=False)
    server = create_server(
        guard,
        sockets=own,
        threads=8,
        clear_untrusted_proxy_headers=False,
        max_request_body_size=_LARGEST_REQUEST,
    )
    threading.Thread(target=reading_room.run, daemon=True).start()
    announce(f"http://{_HOST}:{own[0].getsockname()[1]}/?token={guard.token}")
    server.run()


def _reading_room(workbench: Workbench) -> "WSGIApplication":
    """Put off opening the project, which may not exist yet."""
    app = cache(lambda: App(workbench.project, staff=True))

    def respond(environ: "WSGIEnvironment", start_response: "StartResponse") -> Iterable[bytes]:
        return app()(environ, start_response)

    return respond
