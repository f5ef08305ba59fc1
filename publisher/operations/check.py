"""The review before publishing. It changes neither the output nor the ledger."""

from collections import Counter
from collections.abc import Callable, Iterator
from contextlib import suppress
from typing import NamedTuple, TypeVar

from publisher.access.closures.memory_file import refuse_lost_settings
from publisher.access.findings import missing_elements_message
from publisher.archive.layout import name_public, page_places
from publisher.archive.load_archive import Archive
from publisher.archive.naming import NO_NAMES, NamedAid, name_aids
from publisher.archive.summary import DecisionRow
from publisher.archive.text_pages import read_texts
from publisher.basics.problems import Problem
from publisher.incremental.cache import Cache, DamagedCacheError
from publisher.incremental.output import Output
from publisher.incremental.pool import WorkerPool
from publisher.incremental.progress import Progress, no_progress
from publisher.incremental.unchanged import FileDigests
from publisher.jobs.pages import page_states
from publisher.ledger.file import Ledger, load_ledger
from publisher.model.names import HOLDINGS
from publisher.model.view import State
from publisher.operations.loading import Sources
from publisher.operations.report import CheckReport, UnitDecision
from publisher.operations.still_online import claimed, due_takedowns
from publisher.project.content import content_digest, scan
from publisher.project.paths import Project
from publisher.scans.attach import check_scans
from publisher.scans.selection import LoadedScans
from publisher.wording import wording_for
from publisher.wording.review import INCOMPLETE_UNIT

T = TypeVar("T")


class BriefReview(NamedTuple):
    """Holds a report that may leave out open units, and what it takes to count them by file."""

    report: CheckReport
    unlisted: Counter[str]  # by file, how many units the report leaves out
    titles: dict[str, str]  # of the first finding aid in each file


def closed_but_published(project: Project, jobs: int | None, published: dict[str, State]) -> list[Problem]:
    """Report those of these pages, by their paths in the site, whose unit is closed or gone by now."""
    ledger = load_ledger(project.ledger_file)
    return examine(project, ledger, jobs, lambda archive, _: due_takedowns(archive, ledger, published))


def examine(
    project: Project,
    ledger: Ledger,
    jobs: int | None,
    use: Callable[[Archive, LoadedScans], T],
    progress: Progress = no_progress,
) -> T:
    """Load the archive and hand it to `use`, with a cache of its own in a project that has been built.

    It takes no lock, so another check may remove what this one needs. It then does without the cache.
    """

    def attempt(cache: Cache) -> T:
        digests = FileDigests(cache, content_digest, is_clean=False)
        with WorkerPool(jobs, progress) as pool:
            archive, loaded = Sources(project, ledger, scan(project, digests), "check", cache, pool).load()
            result = use(archive, loaded)
        if not cache.is_off:
            digests.save()
            cache.keep_only(set(archive.load_cache.digests()))
        return result

    cache = Cache(project.state / "check")
    if project.state.is_dir():
        try:
            cache.prepare()
            return attempt(cache)
        except (DamagedCacheError, OSError):
            with suppress(OSError):
                cache.clear()
    return attempt(Cache(cache.folder, is_off=True))


def check(project: Project, jobs: int | None, progress: Progress, language: str = "en") -> CheckReport:
    return _review(project, jobs, progress, language, is_brief=False).report


def check_briefly(project: Project, jobs: int | None, progress: Progress, language: str) -> BriefReview:
    """Review without the notes on single units' elements, and leave most units out of the report.

    Those are open, and a build would not change that. With no earlier build, it would publish them.
    """
    return _review(project, jobs, progress, language, is_brief=True)


def _review(
    project: Project, jobs: int | None, progress: Progress, language: str, is_brief: bool
) -> BriefReview:
    ledger, manifest = load_ledger(project.ledger_file), Output(project.output).manifest
    refuse_lost_settings(project, manifest)

    def report(archive: Archive, loaded: LoadedScans) -> BriefReview:
        aids, clashes = name_public(archive, ledger)
        texts = read_texts(archive.load_cache.content, archive, aids)
        of_scans = check_scans(project, archive, loaded, texts)
        questions = archive.questions.open_questions()
        problems = [*archive.problems, *(own.problem for own in questions), *clashes, *texts.problems]

        last = page_states(manifest)
        has_last_build = bool(last)
        units = list(_units(archive, aids, ledger, last, is_brief))
        earlier = _earlier_states(units, last)
        decisions = [_decision(*pair, language) for pair in zip(units, earlier, strict=True)]
        found = CheckReport(
            as_of=project.as_of,
            has_last_build=has_last_build,
            problems=(*problems, *of_scans, *(() if is_brief else _missing_elements(units))),
            units=tuple(decisions),
            removed_pages=tuple(sorted(url for url in last if not url.startswith(f"{HOLDINGS}/"))),
            questions=questions,
        )
        sizes = Counter[str]()
        for _, aid in archive.aids:
            sizes[aid.file] += aid.units
        titles = {aid.file: aid.title for _, aid in reversed(archive.aids)}
        return BriefReview(found, sizes - Counter(unit.file for unit in units), titles)

    return examine(project, ledger, jobs, report, progress)


class _CheckedUnit(NamedTuple):
    file: str
    row: DecisionRow
    folder: str
    url: str
    staff_url: str


def _units(
    archive: Archive, aids: list[NamedAid], ledger: Ledger, last: dict[str, State], is_brief: bool
) -> Iterator[_CheckedUnit]:
    """Yield the units to report. The pages of those that a brief report leaves out are taken from `last`."""
    places = page_places(archive, aids, ledger)
    staff_urls, has_last_build = {} if is_brief else _staff_urls(archive), bool(last)
    for _, aid in archive.aids:
        folder, names = places.get(id(aid), (aid.folder, NO_NAMES))
        urls, rows = [f"{folder}/{name}.html" for name in names], aid.rows
        listed = {row.public_position for row in rows}
        others = [url for position, url in enumerate(urls) if position not in listed]
        if is_brief and (not has_last_build or all(last.get(url) is State.OPEN for url in others)):
            for url in others:
                last.pop(url, None)
        elif aid.all_rows:
            rows = aid.all_rows.load(list[DecisionRow])
        for row in rows:
            yield _CheckedUnit(
                file=aid.file,
                row=row,
                folder=folder,
                url=urls[row.public_position] if row.public_position >= 0 else "",
                staff_url=staff_urls[id(aid)][row.position] if staff_urls.get(id(aid)) else "",
            )


def _staff_urls(archive: Archive) -> dict[int, list[str]]:
    """Return the units' pages in the reading room, by the `id` of their finding aid. A Tektonik has none."""
    named = [
        NamedAid(file, aid, aid.staff) for file, aid in archive.aids if aid.staff and not aid.is_tektonik
    ]
    name_aids(named, {})
    return {id(aid.summary): [f"{aid.folder}/{name}.html" for name in aid.names] for aid in named}


def _earlier_states(units: list[_CheckedUnit], last: dict[str, State]) -> list[State | None]:
    """Take each unit's page from `last`, so that those remain whose units have gone."""
    states = [last.pop(unit.url, None) for unit in units]
    # A unit that is withheld now is known by the name that it would claim.
    left: dict[str, list[str]] = {}
    for url in last:
        left.setdefault(claimed(url), []).append(url)
    for number, unit in enumerate(units):
        is_gone = unit.row.decision.state is State.WITHHELD and states[number] is None
        if is_gone and (urls := left.get(claimed(f"{unit.folder}/{unit.row.name}"))):
            states[number] = last.pop(urls.pop())
    return states


def _missing_elements(units: list[_CheckedUnit]) -> Iterator[Problem]:
    for file, row, *_ in units:
        if row.missing:
            message = missing_elements_message(tuple(row.missing))
            label = f"{row.reference} {'' if '3.1.2' in row.missing else row.title}".strip()
            yield Problem("note", INCOMPLETE_UNIT, message, file, row.line, unit=label, sheet=row.sheet)


def _change(before: State | None, row: DecisionRow) -> str:
    now = row.decision.state
    if now is State.WITHHELD:
        if before is None:
            return "publish" if row.decision.stub else ""
        return "" if before is State.WITHHELD and row.decision.stub else "take_down"
    if before in (None, State.WITHHELD):
        return "publish"
    return "" if before is now else "open" if now is State.OPEN else "restrict"


def _decision(unit: _CheckedUnit, before: State | None, language: str) -> UnitDecision:
    row, own = unit.row, unit.row.decision
    return UnitDecision(
        file=unit.file,
        line=row.line,
        reference=row.reference,
        title=row.title,
        level=row.level,
        decision=own.shown_state.value,
        rule=own.rule.value,
        reason=wording_for(language).reason(own),
        origin=row.origin,
        published_on=own.published_on,
        opens_on=own.opens_on,
        url=unit.url,
        change=_change(before, row),
        staff_url=unit.staff_url,
        full_reference=row.full_reference,
    )
