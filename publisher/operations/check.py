"""The review before publishing. It writes nothing."""

import msgspec

from publisher.archive.layout import name_holdings, name_public
from publisher.archive.reading import read_archive
from publisher.archive.summary import Row
from publisher.archive.text_pages import read_texts
from publisher.describe.identifiers import without_twin
from publisher.incremental.cache import Cache
from publisher.incremental.output import Output
from publisher.incremental.pool import Workers
from publisher.ledger.file import load_ledger
from publisher.model.names import HOLDINGS
from publisher.model.view import State
from publisher.operations.options import Progress
from publisher.operations.report import CheckReport, UnitDecision
from publisher.project.content import scan
from publisher.project.paths import Project
from publisher.wording import wording_for


def review(project: Project, jobs: int | None, progress: Progress) -> CheckReport:
    ledger, content = load_ledger(project.ledger_file), scan(project)
    with Workers(jobs, progress) as workers:
        archive = read_archive(project, content, "check", Cache(project.state), workers)
    aids, clashes = name_public(archive, ledger)
    problems = [*archive.problems, *clashes, *read_texts(content, aids).problems]
    places = {id(aid.summary): (aid.folder, aid.names) for aid in aids}
    last = _last_states(Output(project.output))
    has_last_build = bool(last)
    found: list[tuple[str, Row, str, str]] = []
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
        left.setdefault(_claimed(url.removesuffix(".html")), []).append(url)
    units = []
    for (file, row, url, claim), state in zip(found, before_states, strict=True):
        claim = _claimed(claim)
        if row.decision.state is State.WITHHELD and state is None and left.get(claim):
            state = last.pop(left[claim].pop())
        units.append(_decision(file, row, url, _change(state, row)))
    removed = sorted(url for url in last if not url.startswith(f"{HOLDINGS}/"))
    return CheckReport(project.as_of, has_last_build, tuple(problems), tuple(units), tuple(removed))


def _claimed(path: str) -> str:
    """Folder and page name, without what tells them from their twins."""
    return "/".join(map(without_twin, path.split("/")))


def _last_states(output: Output) -> dict[str, State]:
    states = {}
    for name, lot in output.manifest.lots.items():
        if name.startswith("pages/"):
            closed = msgspec.msgpack.decode(lot.facts, type=dict[str, State])
            for file in lot.files:
                if "." not in (page := file.rpartition("/")[2].removesuffix(".html")):
                    states[file.removeprefix("site/")] = closed.get(page, State.OPEN)
    return states


def _change(before: State | None, row: Row) -> str:
    now = row.decision.state
    if now is State.WITHHELD:
        if before is None:
            return "publish" if row.decision.stub else ""
        return "" if before is State.WITHHELD and row.decision.stub else "take_down"
    if before in (None, State.WITHHELD):
        return "publish"
    return "" if before is now else "open" if now is State.OPEN else "restrict"


def _decision(file: str, row: Row, url: str, change: str) -> UnitDecision:
    own = row.decision
    facts = (
        own.state.value,
        own.rule.value,
        wording_for("en").reason(own),
        row.origin,
        own.published_on,
        own.opens_on,
    )
    return UnitDecision(file, row.line, row.reference, row.title, row.level, *facts, url, change)
