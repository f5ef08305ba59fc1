"""Notices that nothing at all has changed since the last build, without loading what that build read."""

from datetime import date
from importlib.util import find_spec

import msgspec

from publisher.incremental.cache import Cache
from publisher.incremental.output import MANIFEST, Output
from publisher.model.files import are_unchanged, stamp
from publisher.model.problems import Problem
from publisher.model.value import fingerprint
from publisher.operations.options import Options
from publisher.operations.report import BuildReport
from publisher.project.content import Content, content_digest
from publisher.project.paths import Project
from publisher.site.theming.theme import Theme


class _LastBuild(msgspec.Struct):
    inputs: str
    results: str
    looked_at: dict[str, str]
    counts: tuple[int, int, int, int, bool]
    problems: tuple[Problem, ...]


class Standing:
    """The inputs are taken before a build, so that a change during it is not missed."""

    def __init__(
        self, project: Project, options: Options, content: Content, theme: Theme, output: Output, cache: Cache
    ) -> None:
        self._project, self._output, self._cache = project, output, cache
        logo = [project.root / project.settings.site.logo] if project.settings.site.logo else []
        helpers = [find_spec(name) for name in ("typst", "pagefind_bin")]
        self._inputs = fingerprint(
            (project.settings, project.as_of, project.as_of > date.today(), options.strict, theme.version),
            [
                (str(file.path), file.group, content.digests.get(file.name))
                for file in (*content.finding_aids, *content.pages, *content.media)
            ],
            (list(map(str, project.sources)), content.problems),
            [(str(path), content_digest(path)) for path in (*theme.static_files().values(), *logo)],
            [helper and stamp(helper.origin or "") for helper in helpers],
        )

    def _results(self) -> str:
        ledger = self._project.ledger_file
        return fingerprint(content_digest(self._output.folder / MANIFEST), ledger and content_digest(ledger))

    def report(self) -> BuildReport | None:
        """The last build's report, if it still stands."""
        last = self._cache.load("standing", _LastBuild)
        if last is None or last.inputs != self._inputs or last.results != self._results():
            return None
        if not are_unchanged(last.looked_at):
            return None
        if not all(map(self._output.has_all, self._output.manifest.lots.values())):
            return None
        return BuildReport(self._output.folder, *last.counts, 0, 0, last.problems)

    def remember(self, report: BuildReport, looked_at: dict[str, str]) -> None:
        if report.ok:
            counts = (
                report.finding_aids,
                report.pages,
                report.restricted,
                report.withheld,
                report.has_delivery,
            )
            self._cache.save(
                "standing", _LastBuild(self._inputs, self._results(), looked_at, counts, report.problems)
            )
