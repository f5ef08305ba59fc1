"""Defines the options of a build."""

from dataclasses import dataclass

from publisher.incremental.progress import Progress, no_progress


@dataclass(frozen=True, slots=True, kw_only=True)
class Options:
    jobs: int | None = 1
    keep_going: bool = False
    is_takedown: bool = False  # go on after any error in the sources, for an upload that closes something
    strict: bool = False
    clean: bool = False
    release: tuple[str, ...] = ()  # the keys of the questions to answer with "publish"
    commits_to_day: bool = False  # enter even a future day in the ledger
    pages_only: bool = False  # leave the search indexes to a build that follows at once
    progress: Progress = no_progress
