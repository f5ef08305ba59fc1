"""Shows how one list is read, and what would be published of it. It changes no output and no ledger."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import islice
from pathlib import Path

import msgspec

from publisher.access.notes.staff_text import take_staff_text
from publisher.access.redaction.fields import Redactor
from publisher.basics.phrases import site_phrase
from publisher.basics.problems import InputError, Problem
from publisher.incremental.progress import no_progress
from publisher.model.description import Description
from publisher.model.references import full_references
from publisher.model.source import FindingAid, flatten
from publisher.model.text import plain, plain_text
from publisher.model.view import WAITING, Rule
from publisher.operations.check import check
from publisher.operations.list_roles import hierarchy_choices, role_choices
from publisher.operations.report import UnitDecision
from publisher.project.paths import Project
from publisher.project.spreadsheets import Requests
from publisher.readers import read_file
from publisher.readers.spreadsheet.survey import SheetPreview, survey
from publisher.settings.spreadsheets import SpreadsheetSettings, combined
from publisher.wording import Wording, labels, wording_for

__all__ = ["ListPreview", "UnitPreview", "hierarchy_choices", "preview_list", "role_choices"]

_SAID_BY_THE_COLUMNS = ("spreadsheet-column", "spreadsheet-mapping")


@dataclass(frozen=True, slots=True, kw_only=True)
class UnitPreview:
    depth: int
    reference: str  # in full
    title: str
    dates: str
    state: str  # "open", "restricted", "withheld" or "held"
    line: int
    sheet: str
    fields: tuple[tuple[str, str], ...]  # the label and the text of those that are not for staff


@dataclass(frozen=True, slots=True, kw_only=True)
class ListPreview:
    settings: SpreadsheetSettings
    sheets: tuple[SheetPreview, ...]
    units: tuple[UnitPreview, ...] = ()
    unit_count: int = 0
    problems: tuple[Problem, ...]  # a list that is refused has an error, and no units


def preview_list(
    project: Project, path: Path, settings: SpreadsheetSettings | None = None, rows: int = 20
) -> ListPreview:
    """Read a file of the content folder as the project's settings say, with `settings` added to them."""
    home, path = (project.root / "content").resolve(), path.resolve()
    stated = Requests(project.settings.spreadsheets, home, ()).settings_for(path)
    chosen, name = combined(own for own in (stated, settings) if own), project.shown(path)
    sheets = tuple(survey(path, name, chosen))
    try:
        aids, problems = read_file(path, name, chosen)
    except InputError as error:
        return ListPreview(settings=chosen, sheets=sheets, problems=error.problems)
    decisions = _decisions(
        project, path, msgspec.structs.replace(chosen, files=path.relative_to(home).as_posix())
    )
    return ListPreview(
        settings=chosen,
        sheets=sheets,
        units=tuple(islice(_units(project, aids, iter(decisions)), rows)),
        unit_count=sum(len(flatten(aid.root)[0]) for aid in aids),
        problems=tuple(problem for problem in problems if problem.code not in _SAID_BY_THE_COLUMNS),
    )


def _decisions(project: Project, path: Path, table: SpreadsheetSettings) -> list[UnitDecision]:
    """Check the whole project, since other files, earlier builds and answers have a say in this one."""
    settings = msgspec.structs.replace(project.settings, spreadsheets=(*project.settings.spreadsheets, table))
    report = check(replace(project, settings=settings), 1, no_progress)
    return [unit for unit in report.units if unit.file == project.shown(path)]


def _units(
    project: Project, aids: list[FindingAid], decisions: Iterator[UnitDecision]
) -> Iterator[UnitPreview]:
    redactor, wording = Redactor(project.settings.access), wording_for(project.settings.site.language)
    for aid in aids:
        units, parents = flatten(aid.root)
        take_staff_text(units)
        references = full_references([unit.description for unit in units], parents)
        depths: list[int] = []
        for unit, parent, reference in zip(units, parents, references, strict=True):
            depths.append(depths[parent] + 1 if parent >= 0 else 0)
            own, decision = redactor.redact(unit.description), next(decisions, None)
            yield UnitPreview(
                depth=depths[-1],
                reference=reference,
                title=plain(own.title),
                dates=wording.dates(own),
                state=_state(decision),
                line=unit.line,
                sheet=unit.sheet,
                fields=tuple(_fields(own, wording)),
            )


def _state(decision: UnitDecision | None) -> str:
    if decision is None:  # its file is held as a likely copy
        return "held"
    return "held" if decision.decision == "withheld" and Rule(decision.rule) in WAITING else decision.decision


def _fields(own: Description, wording: Wording) -> Iterator[tuple[str, str]]:
    def label(field: str, stated: str) -> str:
        return stated or site_phrase(labels.FIELDS.get(field, labels.FIELDS["subject"])[1])

    yield from ((label(note.kind, note.label), plain_text(note.body)) for note in own.notes)
    yield from ((label("other_codes", code.label), code.text) for code in own.other_codes)
    yield from ((label("extents", ""), wording.extent(extent)) for extent in own.extents)
    yield from ((label("forms", ""), form.text) for form in own.forms)
    yield from ((label("containers", box.label), box.text) for box in own.containers)
    yield from ((label("creators", creator.role), creator.text) for creator in own.creators)
    yield from ((label(term.kind, term.role), term.text) for term in own.terms)
