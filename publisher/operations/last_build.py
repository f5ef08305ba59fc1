"""Detects that nothing has changed since the last build, without loading what that build read."""

from importlib.util import find_spec

import msgspec

from publisher.access.closures.memory_file import spare_file
from publisher.access.questions.question import Question, QuestionParts
from publisher.basics.files import are_unchanged, stamp
from publisher.basics.problems import Problem
from publisher.basics.value import fingerprint
from publisher.operations.build_context import Build, BuildOutcome
from publisher.operations.report import BuildReport
from publisher.project.content import content_digest


class _SavedReport(msgspec.Struct, kw_only=True):
    inputs: str
    results: str
    looked_at: dict[str, str]
    finding_aids: int
    pages: int
    restricted: int
    withheld: int
    has_delivery: bool
    problems: tuple[Problem, ...]
    questions: list[QuestionParts]


class LastBuild:
    """Fingerprints the inputs before a build, so that a change during it is not missed."""

    def __init__(self, build: Build) -> None:
        project, content, theme = build.project, build.content, build.theme
        self._project, self._output, self._cache = project, build.output, build.cache
        self._presence = build.presence
        logo = [project.root / project.settings.site.logo] if project.settings.site.logo else []
        typst = find_spec("typst")
        self._inputs = fingerprint(
            (project.settings, project.as_of, project.looks_ahead, theme.version),
            (build.options.strict, build.options.release, build.options.commits_to_day),
            project.settings_file and (content_digest(project.settings_file), stamp(project.settings_file)),
            [
                (str(file.path), file.group, content.digests.get(file.name))
                for file in (*content.finding_aids, *content.pages, *content.media)
            ],
            (list(map(str, project.sources)), content.problems),
            [(str(path), content_digest(path)) for path in (*theme.static_files().values(), *logo)],
            typst and stamp(typst.origin or ""),
        )

    def _results(self) -> str:
        ledger, manifest = self._project.ledger_file or spare_file(self._project), self._output.manifest
        return fingerprint(manifest.seal, bool(manifest.journal.void), stamp(ledger))

    def report(self) -> BuildReport | None:
        """Return the last build's report if nothing has changed since."""
        last = self._cache.load("last-build", _SavedReport)
        if last is None or last.inputs != self._inputs or last.results != self._results():
            return None
        if not are_unchanged(last.looked_at):
            return None
        if not all(map(self._presence.has_all, self._output.manifest.results.values())):
            return None
        return BuildReport(
            output=self._output.folder,
            finding_aids=last.finding_aids,
            pages=last.pages,
            restricted=last.restricted,
            withheld=last.withheld,
            has_delivery=last.has_delivery,
            files_written=0,
            files_removed=0,
            problems=last.problems,
            questions=tuple(Question.of(*parts) for parts in last.questions),
        )

    def remember(self, outcome: BuildOutcome) -> None:
        if (report := outcome.report).ok:
            saved = _SavedReport(
                inputs=self._inputs,
                results=self._results(),
                looked_at=outcome.looked_at,
                finding_aids=report.finding_aids,
                pages=report.pages,
                restricted=report.restricted,
                withheld=report.withheld,
                has_delivery=report.has_delivery,
                problems=report.problems,
                questions=[question.parts() for question in report.questions],
            )
            self._cache.save("last-build", saved)
