"""The review before publishing. It changes neither the output nor the ledger."""

from collections.abc import Iterator, Sequence

from publisher.access.closures.memory_file import refuse_lost_settings
from publisher.archive.layout import name_holdings, name_public
from publisher.archive.load_archive import Archive
from publisher.archive.naming import NamedAid, name_aids
from publisher.archive.summary import DecisionRow
from publisher.archive.text_pages import read_texts
from publisher.basics.problems import Problem
from publisher.incremental.cache import Cache
from publisher.incremental.output import Output
from publisher.incremental.pool import WorkerPool
from publisher.incremental.progress import Progress, no_progress
from publisher.jobs.pages import page_states
from publisher.ledger.file import Ledger, load_ledger
from publisher.model.names import HOLDINGS
from publisher.model.view import State
from publisher.operations.loading import Sources
from publisher.operations.report import CheckReport, UnitDecision
from publisher.operations.still_online import claimed, due_takedowns
from publisher.project.content import Content, scan
from publisher.project.paths import Project
from publisher.scans.attach import check_scans
from publisher.scans.selection import LoadedScans
from publisher.wording import wording_for


def closed_but_published(project: Project, jobs: int | None, published: dict[str, State]) -> list[Problem]:
    """Report those of these pages, by their paths in the site, whose unit is closed or gone by now."""
    ledger = load_ledger(project.ledger_file)
    with WorkerPool(jobs, no_progress) as pool:
        archive, _ = read_for_check(project, ledger, scan(project), pool)
    return due_takedowns(archive, ledger, published)


def read_for_check(
    project: Project, ledger: Ledger, content: Content, pool: WorkerPool
) -> tuple[Archive, LoadedScans]:
    return Sources(project, ledger, content, "check", Cache(project.state / "check"), pool).load()


def check(project: Project, jobs: int | None, progress: Progress, language: str = "en") -> CheckReport:
    ledger, content = load_ledger(project.ledger_file), scan(project)
    manifest = Output(project.output).manifest
    refuse_lost_settings(project, manifest)
    with WorkerPool(jobs, progress) as pool:
        archive, loaded = read_for_check(project, ledger, content, pool)
        aids, clashes = name_public(archive, ledger)
        texts = read_texts(content, archive, aids)
        of_scans = check_scans(project, archive, loaded, texts)
    questions = archive.questions.open_questions()
    problems = [*archive.problems, *(own.problem for own in questions), *clashes, *texts.problems, *of_scans]
    places: dict[int, tuple[str, Sequence[str]]] = {id(aid.summary): (aid.folder, aid.names) for aid in aids}
    last = page_states(manifest)
    has_last_build = bool(last)
    found: list[tuple[str, DecisionRow, str, str]] = []
    for _, aid in archive.aids:
        folder, names = places.get(id(aid), (aid.folder, []))
        if aid.is_tektonik and aid.public:
            names = name_holdings(aid.public.claims, ledger.finding_aids)[0]
        for row in aid.rows:
            url = f"{folder}/{names[row.public_position]}.html" if row.public_position >= 0 else ""
            found.append((aid.file, row, url, f"{folder}/{row.name}"))
    before_states = [last.pop(url, None) if url else None for _, _, url, _ in found]
    # What is left was published and is not now. A withheld unit is known by the name that it would claim.
    left: dict[str, list[str]] = {}
    for url in last:
        left.setdefault(claimed(url), []).append(url)
    units = []
    for (file, row, url, claim), state, staff_url in zip(
        found, before_states, _staff_urls(archive), strict=True
    ):
        claim = claimed(claim)
        if row.decision.state is State.WITHHELD and state is None and left.get(claim):
            state = last.pop(left[claim].pop())
        units.append(_decision(file, row, (url, staff_url), _change(state, row), language))
    removed = sorted(url for url in last if not url.startswith(f"{HOLDINGS}/"))
    return CheckReport(
        as_of=project.as_of,
        has_last_build=has_last_build,
        problems=tuple(problems),
        units=tuple(units),
        removed_pages=tuple(removed),
        questions=questions,
    )


def _staff_urls(archive: Archive) -> Iterator[str]:
    """Yield each unit's page in the reading room, or "" for an entry of a Tektonik file."""
    named = [NamedAid(file, aid, aid.staff) for file, aid in archive.aids if aid.staff]
    name_aids([aid for aid in named if not aid.summary.is_tektonik], {})
    for aid in named:
        yield from [f"{aid.folder}/{name}.html" for name in aid.names] or [""] * aid.summary.units


def _change(before: State | None, row: DecisionRow) -> str:
    now = row.decision.state
    if now is State.WITHHELD:
        if before is None:
            return "publish" if row.decision.stub else ""
        return "" if before is State.WITHHELD and row.decision.stub else "take_down"
    if before in (None, State.WITHHELD):
        return "publish"
    return "" if before is now else "open" if now is State.OPEN else "restrict"


def _decision(file: str, row: DecisionRow, urls: tuple[str, str], change: str, language: str) -> UnitDecision:
    own = row.decision
    return UnitDecision(
        file=file,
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
        url=urls[0],
        change=change,
        staff_url=urls[1],
        full_reference=row.full_reference,
    )
