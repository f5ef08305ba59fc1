"""Starts a build: alone, from a sound cache, and leaving nothing behind. `steps` has the build itself."""

import shutil

from publisher.incremental.cache import Cache, DamagedCacheError
from publisher.incremental.locks import locked
from publisher.incremental.output import Output
from publisher.incremental.pool import Workers
from publisher.operations.last_build import Standing
from publisher.operations.options import Options
from publisher.operations.report import BuildReport
from publisher.project.content import scan
from publisher.project.paths import Project, remember_sources
from publisher.site.theming.theme import find_theme


def build(project: Project, options: Options, workers: Workers | None = None) -> BuildReport:
    with locked(project, options):
        return build_locked(project, options, workers)


def build_locked(project: Project, options: Options, workers: Workers | None = None) -> BuildReport:
    workers = workers or Workers(options.jobs, options.progress)
    output = Output(project.staff_output if options.staff else project.output)
    if options.staff and not output.manifest.lots:
        shutil.rmtree(output.folder, ignore_errors=True)  # it is ours alone, and disposable
    output.check_is_ours()
    cache = Cache(project.cache_folder(output.folder))
    try:
        report = _attempt(project, options, output, cache, workers, is_clean=options.clean)
    except DamagedCacheError:
        report = _attempt(project, options, output, cache, workers, is_clean=True)
    if not options.staff:
        remember_sources(project)
    return report


def _attempt(
    project: Project, options: Options, output: Output, cache: Cache, workers: Workers, is_clean: bool
) -> BuildReport:
    if is_clean:
        cache.clear()
    cache.prepare()
    output.discard_staged()
    theme, content = find_theme(project.settings.site.theme, project.root, options.staff), scan(project)
    standing = Standing(project, options, content, theme, output, cache)
    if report := standing.report():
        return report

    # Imported here, because that takes longer than a build with nothing to do.
    from publisher.operations.build_steps import run_steps

    try:
        with workers:
            report, looked_at = run_steps(project, options, content, theme, output, cache, workers)
    finally:
        output.discard_staged()
    if not options.pages_only:
        standing.remember(report, looked_at)
    return report
