"""Lists questions, records answers and takes them back. The next build shows the effect."""

from collections.abc import Collection, Iterator, Mapping
from contextlib import contextmanager
from typing import get_args

from msgspec.structs import replace

from publisher.access.closures.memory_file import keep_spare, recalled, refuse_lost_settings
from publisher.access.questions.question import GivenAnswer, Question
from publisher.archive.load_archive import Archive
from publisher.basics.phrases import phrase
from publisher.basics.problems import InputError, SettingsError
from publisher.incremental.cache import Cache, DamagedCacheError
from publisher.incremental.locks import locked
from publisher.incremental.manifest import read_manifest
from publisher.incremental.pool import WorkerPool
from publisher.incremental.progress import Progress, no_progress
from publisher.incremental.unchanged import FileDigests
from publisher.ledger.answers import Choice
from publisher.ledger.file import Ledger, load_ledger, save_ledger
from publisher.ledger.memory import Memory
from publisher.model.spelling import code_key
from publisher.operations.loading import Sources, user_name
from publisher.project.content import content_digest, scan
from publisher.project.paths import Project
from publisher.settings.loading import load_settings

CHOICES: tuple[Choice, ...] = get_args(Choice)


def list_questions(
    project: Project, jobs: int | None = 1, progress: Progress = no_progress, pool: WorkerPool | None = None
) -> tuple[Question, ...]:
    """Return the open questions, first those whose units are online already."""
    with _loaded(project, jobs, progress, pool) as (_, _, archive):
        return archive.questions.open_questions()


def list_answers(
    project: Project, jobs: int | None = 1, progress: Progress = no_progress, pool: WorkerPool | None = None
) -> tuple[GivenAnswer, ...]:
    with _loaded(project, jobs, progress, pool) as (_, _, archive):
        return archive.questions.given_answers()


def answer(
    project: Project,
    choices: Mapping[str, str],
    user: str = "",
    jobs: int | None = 1,
    progress: Progress = no_progress,
    pool: WorkerPool | None = None,
) -> tuple[Question, ...]:
    """Record an answer for each key, and return the questions that are still open."""
    checked = {key.strip().lower(): _choice(word) for key, word in choices.items()}
    with _loaded(project, jobs, progress, pool) as (ledger, sources, archive):
        answers = archive.questions.with_answers(checked, user or user_name())
        sources.memory = replace(sources.memory, answers=answers)
        _save(project, ledger, sources.memory)
        return sources.for_questions().questions.open_questions()


def take_back(project: Project, keys: Collection[str]) -> None:
    """Delete the answers with these keys, so that their questions are open again."""
    wanted = {key.strip().lower() for key in keys}
    with locked(project.state, project.output, no_progress):
        refuse_lost_settings(project, read_manifest(project.output))
        ledger = load_ledger(project.ledger_file)
        memory = recalled(project, ledger)
        if unknown := sorted(wanted - {given.key for given in memory.answers}):
            raise SettingsError(
                phrase(
                    "there is no answer with the key {key}. To see the answers, run: publisher decide "
                    "--answers",
                    key=unknown[0],
                )
            )
        _save(
            project, ledger, replace(memory, answers=tuple(a for a in memory.answers if a.key not in wanted))
        )


def take_down(project: Project, entry: str) -> None:
    """Add a reference code or a page's address to the list of takedowns in the settings."""
    _change_takedowns(project, entry, is_listed=True)


def put_back(project: Project, entry: str) -> None:
    _change_takedowns(project, entry, is_listed=False)


def _change_takedowns(project: Project, entry: str, is_listed: bool) -> None:
    from publisher.settings.editing import change_settings

    if project.settings_file is None:
        raise SettingsError(
            phrase("a takedown is kept in the settings. Start a project with: publisher init")
        )
    entries = [
        own
        for own in load_settings(project.settings_file).access.withhold
        if code_key(own) != code_key(entry)
    ]
    change_settings(project.settings_file, {"access.withhold": [*entries, entry] if is_listed else entries})


def _choice(word: str) -> Choice:
    for choice in CHOICES:
        if word == choice:
            return choice
    raise SettingsError(phrase("{word!r} is no answer. Choose publish, restrict or withhold.", word=word))


@contextmanager
def _loaded(
    project: Project, jobs: int | None, progress: Progress, pool: WorkerPool | None
) -> Iterator[tuple[Ledger, Sources, Archive]]:
    """Hold the lock, and load through the build's cache, so that neither repeats the other's work."""
    with locked(project.state, project.output, progress), pool or WorkerPool(jobs, progress) as workers:
        refuse_lost_settings(project, read_manifest(project.output))
        ledger, cache = load_ledger(project.ledger_file), Cache(project.cache_folder(project.output))
        try:
            sources, archive = _load(project, ledger, cache, workers)
        except DamagedCacheError:
            cache.clear()
            sources, archive = _load(project, ledger, cache, workers)
        if not archive.aids and not archive.is_complete:
            raise InputError(archive.problems)
        yield ledger, sources, archive


def _load(project: Project, ledger: Ledger, cache: Cache, pool: WorkerPool) -> tuple[Sources, Archive]:
    cache.prepare()
    digests = FileDigests(cache, content_digest, is_clean=False)
    sources = Sources(project, ledger, scan(project, digests), "public", cache, pool)
    digests.save()
    return sources, sources.for_questions()


def _save(project: Project, ledger: Ledger, memory: Memory) -> None:
    if project.ledger_file:
        save_ledger(replace(ledger, memory=memory), project.ledger_file)
    keep_spare(project, memory)
