"""Runs the app on a port."""

import logging
from collections.abc import Callable

from waitress.server import create_server

from publisher.basics.phrases import phrase, system_reason
from publisher.basics.problems import PublisherError, SettingsError
from publisher.operations.options import Options
from publisher.operations.report import BuildReport
from publisher.project.paths import Project
from publisher.server.app import App, is_loopback
from publisher.server.ports import take_port
from publisher.server.preview import Preview


def listen(
    open_project: Callable[[], Project],
    options: Options,
    *,
    staff: bool,
    host: str,
    port: int,
    watch: bool,
    report: Callable[[BuildReport | PublisherError], None],
    announce: Callable[[str], None],
) -> None:
    """Serve the app until interrupted."""
    if staff and not is_loopback(host):
        raise SettingsError(
            phrase(
                "the staff view shows what is withheld, so it listens only on this computer, and not on "
                "{host}",
                host=host,
            )
        )
    if staff and not watch:
        raise SettingsError(phrase("--staff keeps its view up to date, and cannot be used with --no-watch"))
    preview = Preview(open_project, options, report, staff)
    app = App(lambda: preview.project, staff, preview if watch else None)
    logging.getLogger("waitress.queue").setLevel(logging.ERROR)
    try:
        sockets = take_port(host, port)
    except (OSError, ValueError) as error:
        reason = system_reason(error) if isinstance(error, OSError) else error
        message = phrase(
            "cannot listen on {host}:{port} ({reason}). Choose another --port or --host.",
            host=host,
            port=str(port),
            reason=reason,
        )
        raise PublisherError(message) from None
    try:
        if watch:
            preview.start()
        # The app reads the proxy headers only to know that a request is not from this computer.
        server = create_server(app, sockets=sockets, threads=8, clear_untrusted_proxy_headers=False)
        announce(f"http://{f'[{host}]' if ':' in host else host}:{sockets[0].getsockname()[1]}/")
        server.run()
    except KeyboardInterrupt:
        pass
    finally:
        preview.stop()
        for listener in sockets:
            listener.close()
