"""Runs `publisher check`."""

from argparse import ArgumentParser, Namespace

from publisher.basics.phrases import phrase
from publisher.basics.problems import SettingsError
from publisher.cli import review
from publisher.cli.options import add_building, add_flag, add_sources, sources
from publisher.cli.output import ProgressDisplay, print_json
from publisher.operations.check import check, check_briefly
from publisher.project.paths import open_project
from publisher.wording.system_language import user_language


def add_options(parser: ArgumentParser) -> None:
    add_sources(parser)
    add_building(parser)
    add_flag(parser, "--json", phrase("Print JSON."))
    add_flag(parser, "--csv", phrase("Print a table for Excel."))
    add_flag(parser, "--all", phrase("List every unit and every problem."))
    add_flag(parser, "--strict", phrase("Fail on warnings."))


def run(options: Namespace) -> int:
    if options.json and options.csv:
        raise SettingsError(phrase("choose one of --json and --csv"))
    project = open_project(options.config, options.output, sources(options), options.as_of)
    with ProgressDisplay() as progress:
        language = "en" if options.json or options.csv else user_language()
        if options.json or options.csv or options.all:
            report, unlisted = check(project, options.jobs, progress, language), 0
        else:
            brief = check_briefly(project, options.jobs, progress, language)
            report, unlisted = brief.report, brief.unlisted.total()
    if options.json:
        print_json(report)
    elif options.csv:
        review.print_csv(report)
    else:
        review.print_tables(report, options.all, unlisted)
    has_warnings = any(problem.severity == "warning" for problem in report.problems)
    return 0 if report.ok and not (options.strict and has_warnings) else 1
