"""Builds again when a file or an answer changes, and tells the browser to reload."""

import os
import threading
import time
import traceback
from collections.abc import Callable
from dataclasses import dataclass, replace
from datetime import date
from html import escape
from importlib import import_module
from pathlib import Path

from werkzeug import Response

from publisher.access.closures.memory_file import recalled, spare_file
from publisher.basics.files import stamp
from publisher.basics.phrases import phrase
from publisher.basics.problems import InputError, PublisherError
from publisher.basics.value import fingerprint
from publisher.incremental.pool import WorkerPool
from publisher.ledger.file import load_ledger
from publisher.operations.build import build, build_reading_room
from publisher.operations.options import Options
from publisher.operations.report import BuildReport
from publisher.project.paths import SETTINGS_FILE, Project
from publisher.site.theming.theme import SHIPPED
from publisher.wording.translation import error_text, translated

LIVE_PATH = ".live"
LARGE = 10_000  # units from which pages come before the indexes, and workers wait for the next edit
_SCRIPT = """<script>setInterval(async () => {
  try { if (await (await fetch("%s", {cache: "no-store"})).text() !== "%s") location.reload(); } catch {}
}, 300);</script>"""
_ERROR = """<div role="alert" id="build-error" style="position:fixed;inset:auto 0 0;z-index:99;
max-height:50vh;overflow:auto;padding:1rem 1.5rem;background:#7a1410;color:#fff;
font:1rem/1.4 system-ui;white-space:pre-wrap"><strong
>%s</strong>\n%s</div>"""


@dataclass(frozen=True, slots=True)
class PreviewState:
    version: str
    error: str = ""

    def add_to(self, response: Response, root: str) -> None:
        heading = phrase("The build failed. This is the last good state.")
        extra = _SCRIPT % (escape(root + LIVE_PATH), self.version) + (
            _ERROR % (escape(translated(heading)), escape(self.error)) if self.error else ""
        )
        page, end, rest = response.get_data().rpartition(b"</body>")
        response.set_data(page + extra.encode() + end + rest if end else rest + extra.encode())
        response.add_etag(overwrite=True)


def _load_writers() -> None:
    import_module("publisher.operations.build_steps")


class Preview:
    """Watches a project. `open_project` reads the settings again, and `report` gets each result."""

    def __init__(
        self,
        open_project: Callable[[], Project],
        options: Options,
        report: Callable[[BuildReport | PublisherError], None],
        staff: bool = False,
    ) -> None:
        self._staff = staff
        self._open_project, self._options, self._report = open_project, options, report
        self._wanted = self.project = open_project()
        self.state = PreviewState("")
        self._is_large = False
        self._answers_seen = ("", "")  # the stamps of the files that hold the answers, and their digest
        self._stop, self._ready = threading.Event(), threading.Event()
        self._pool = WorkerPool(options.jobs, self._progress, stays=True)
        self._thread = threading.Thread(target=self._watch, daemon=True)

    def status(self) -> Response:
        return Response(self.state.version)

    def _rebuild(self) -> None:
        try:
            self._wanted = self._open_project()
            is_shown = False
            if self._is_large:  # the indexes take the longest, and the browser need not wait for them
                is_shown = self._build(pages_only=True)[1]
                self._announce(is_shown, "")
            report, has_changed = self._build(pages_only=False)
            self._is_large = report.pages >= LARGE
            self._announce(has_changed and not is_shown, "")
            self._report(report)
            if self._is_large:
                self._pool.warm_up(_load_writers)
        except PublisherError as failure:
            self._announce(False, error_text(failure))
            self._report(failure)
        except Exception as failure:  # a fault of ours must not end the watching in silence
            self._announce(False, f"{type(failure).__name__}: {failure}")
            traceback.print_exc()

    def _build(self, pages_only: bool) -> tuple[BuildReport, bool]:
        """Build each view, and return the first report and whether any view has changed."""
        options = replace(self._options, pages_only=pages_only, progress=self._progress)
        reports = [run(self._wanted, options, self._pool) for run in self._builds()]
        self.project = self._wanted
        return reports[0], any(report.files_written or report.files_removed for report in reports)

    def _builds(self) -> list[Callable[[Project, Options, WorkerPool], BuildReport]]:
        """Choose what to build. The reading room for another day leaves the public output alone."""
        if not self._staff:
            return [build]
        return [build, build_reading_room] if self._wanted.as_of == date.today() else [build_reading_room]

    def _announce(self, has_changed: bool, error: str) -> None:
        if has_changed or error != self.state.error or not self.state.version:
            self.state = PreviewState(str(time.time_ns()), error)

    def start(self) -> None:
        """Build what is missing, and return. Changes during that first build are not missed."""
        self._thread.start()
        while not self._ready.wait(0.2):  # on Windows, Ctrl-C cannot interrupt a wait without a limit
            pass

    def stop(self) -> None:
        self._stop.set()
        if self._thread.is_alive():
            self._thread.join(5)

    def _progress(self, stage: str, done: int, total: int) -> None:
        if self._stop.is_set():
            raise PublisherError(phrase("the build was interrupted"))
        self._options.progress(stage, done, total)

    def _watched(self) -> dict[Path, bool]:
        """List the paths to watch, each with whether its subfolders count."""
        project, site = self._wanted, self._wanted.settings.site
        trees = [*project.sources, SHIPPED, *([project.root / site.theme] if site.theme != "default" else [])]
        files = [
            project.settings_file or project.root / SETTINGS_FILE,
            *([project.root / site.logo] if site.logo else []),
        ]
        return dict.fromkeys((path.resolve() for path in files), False) | {
            path.resolve(): path.is_dir() for path in trees
        }

    def _answers(self) -> str:
        """Return a digest of the answers. The ledger's stamp would not do, since a build changes it too."""
        project = self._wanted
        stamps = f"{stamp(project.ledger_file or '')} {stamp(spare_file(project))}"
        if stamps != self._answers_seen[0]:
            try:
                digest = fingerprint(recalled(project, load_ledger(project.ledger_file)).answers)
            except InputError:
                digest = stamps  # the build reports the damage
            self._answers_seen = (stamps, digest)
        return self._answers_seen[1]

    def _snapshot(self) -> dict[str, str]:
        found = {"day": str(date.today()), "answers": self._answers()}
        for path, is_tree in self._watched().items():
            found[str(path)] = "" if is_tree else stamp(path)
            for folder, folders, files in os.walk(path, followlinks=False) if is_tree else ():
                folders[:] = [
                    n for n in folders if not n.startswith(".") and Path(folder, n) != self.project.output
                ]
                found |= {name: stamp(name) for name in (os.path.join(folder, file) for file in files)}
        return found

    def _watch(self) -> None:
        """Poll for changes, since network drives send no notice of them."""
        built: dict[str, str] = {}
        while not self._stop.is_set():
            started = time.monotonic()
            seen = self._snapshot()
            pause = max(0.1, 4 * (time.monotonic() - started))
            try:
                if seen != built:
                    built = seen
                    self._rebuild()
            finally:
                self._ready.set()
            self._stop.wait(pause)
        self._pool.stop()
