"""Runs the app on a port."""

import logging
from collections.abc import Callable

from waitress.server import create_server

from publisher.model.problems import PublisherError, SettingsError
from publisher.operations.options import Options
from publisher.operations.report import BuildReport
from publisher.project.paths import Project
from publisher.server.app import App, is_loopback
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
    """Returns when interrupted."""
    if staff and not is_loopback(host):
        raise SettingsError(
            f"the staff view shows what is withheld, so it listens only on this computer, and not on {host}"
        )
    if staff and not watch:
        raise SettingsError("--staff keeps its view up to date, and cannot be used with --no-watch")
    preview = Preview(open_project, options, report, staff)
    app = App(lambda: preview.project, staff, preview if watch else None)
    logging.getLogger("waitress.queue").setLevel(logging.ERROR)
    try:
        if watch:
            preview.start()
        try:
            # The app reads the proxy headers only to know that a request is not from this computer.
            server = create_server(app, host=host, port=port, threads=8, clear_untrusted_proxy_headers=False)
        except (OSError, ValueError) as error:
            raise PublisherError(
                f"cannot listen on {host}:{port} ({error}). Choose another --port or --host."
            ) from None
        bound = getattr(server, "effective_port", port)
        announce(f"http://{f'[{host}]' if ':' in host else host}:{bound}/")
        server.run()
    except KeyboardInterrupt:
        pass
    finally:
        preview.stop()
