"""Takes the lock, prepares the cache and cleans up for a build. `build_steps` does the work."""

import shutil
from collections.abc import Callable
from contextlib import suppress

from publisher.incremental.cache import Cache, DamagedCacheError
from publisher.incremental.locks import locked
from publisher.incremental.output import Output
from publisher.incremental.pool import WorkerPool
from publisher.incremental.unchanged import FileDigests, Presence
from publisher.operations.build_context import Build, BuildOutcome
from publisher.operations.last_build import LastBuild
from publisher.operations.options import Options
from publisher.operations.report import BuildReport
from publisher.project.content import content_digest, scan
from publisher.project.paths import Project, remember_sources
from publisher.site.theming.theme import Theme, find_theme


def build(project: Project, options: Options, pool: WorkerPool | None = None) -> BuildReport:
    with locked(project.state, project.output, options.progress):
        return build_locked(project, options, pool)


def build_locked(project: Project, options: Options, pool: WorkerPool | None = None) -> BuildReport:
    """Build for a caller that already holds the lock, because it goes on to use the output."""
    theme = find_theme(project.settings.site.theme, project.root, staff=False)
    report = _run(_public_steps, _prepare(project, options, theme, Output(project.output), pool))
    remember_sources(project)
    return report


def build_reading_room(project: Project, options: Options, pool: WorkerPool | None = None) -> BuildReport:
    with locked(project.state, project.output, options.progress):
        output = Output(project.staff_output)
        if not output.manifest.results:
            shutil.rmtree(output.folder, ignore_errors=True)  # it is ours alone, and disposable
        theme = find_theme(project.settings.site.theme, project.root, staff=True)
        return _run(_reading_room_steps, _prepare(project, options, theme, output, pool))


# Importing the steps takes longer than a build with nothing to do, so these two put it off.
def _public_steps(build: Build) -> BuildOutcome:
    from publisher.operations.build_steps import public_steps

    return public_steps(build)


def _reading_room_steps(build: Build) -> BuildOutcome:
    from publisher.operations.build_steps import reading_room_steps

    return reading_room_steps(build)


def _prepare(
    project: Project, options: Options, theme: Theme, output: Output, pool: WorkerPool | None
) -> Build:
    output.check_is_ours()
    cache = Cache(project.cache_folder(output.folder))
    digests = FileDigests(cache, content_digest, options.clean)
    return Build(
        project=project,
        options=options,
        content=scan(project, digests),
        digests=digests,
        theme=theme,
        output=output,
        presence=Presence(output.folder, "" if options.clean else output.manifest.seal, cache),
        cache=cache,
        pool=pool or WorkerPool(options.jobs, options.progress),
    )


def _run(steps: Callable[[Build], BuildOutcome], build: Build) -> BuildReport:
    with suppress(DamagedCacheError):
        return _attempt(steps, build, clear_cache=build.options.clean)
    return _attempt(steps, build, clear_cache=True)


def _attempt(steps: Callable[[Build], BuildOutcome], build: Build, clear_cache: bool) -> BuildReport:
    if clear_cache:
        build.cache.clear()
    build.cache.prepare()
    build.digests.save()
    build.output.discard_staged()
    last = LastBuild(build)
    if report := last.report():
        return report
    try:
        with build.pool:
            outcome = steps(build)
    finally:
        build.output.discard_staged()
    if not build.options.pages_only:
        last.remember(outcome)
    return outcome.report
