"""Defines the input and the result of the steps of a build."""

from dataclasses import dataclass

from publisher.incremental.cache import Cache
from publisher.incremental.output import Output
from publisher.incremental.pool import WorkerPool
from publisher.incremental.unchanged import FileDigests, Presence
from publisher.operations.options import Options
from publisher.operations.report import BuildReport
from publisher.project.content import Content
from publisher.project.paths import Project
from publisher.site.theming.theme import Theme


@dataclass(frozen=True, slots=True, kw_only=True)
class Build:
    project: Project
    options: Options
    content: Content
    digests: FileDigests
    theme: Theme
    output: Output
    presence: Presence
    cache: Cache
    pool: WorkerPool


@dataclass(frozen=True, slots=True)
class BuildOutcome:
    report: BuildReport
    looked_at: dict[str, str]  # the stamps of the media files that the build looked for
