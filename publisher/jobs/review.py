"""Writes the review of `publisher check` as a page of the reading room, with links to the units."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, replace

from publisher.access.questions.question import Question
from publisher.archive.layout import CachedView, Layout
from publisher.basics.phrases import joined
from publisher.basics.problems import Problem
from publisher.basics.value import fingerprint
from publisher.incremental.job import Job
from publisher.incremental.output import Stage
from publisher.jobs.context import JobContext, to_site
from publisher.model.text import plain
from publisher.site.paging import paged
from publisher.wording.review import more_units, review_sections, tally, verdict
from publisher.wording.translation import problem_message, translated

_ROWS_A_PAGE, _UNITS_A_QUESTION = 200, 50


@dataclass(frozen=True, slots=True, kw_only=True)
class AskedUnit:
    url: str
    label: str
    evidence: str
    key: str


@dataclass(frozen=True, slots=True, kw_only=True)
class ReviewRow:
    """Holds what `review.html` gets for a problem. `url` is empty if that is about no finding aid."""

    section: str
    heading: str
    url: str
    unit: str
    place: str
    message: str
    units: tuple[AskedUnit, ...] = ()  # of a question
    more: str = ""  # how many of them are not listed
    effects: tuple[tuple[str, str], ...] = ()  # the command for each answer, and what it does


@dataclass(frozen=True, slots=True)
class _Aid:
    view: CachedView
    line: int
    label: str


@dataclass(frozen=True, slots=True)
class _Target:
    url: str
    line: int
    label: str


class _Units:
    """Finds the unit that a problem is about, among those of one file."""

    def __init__(self, context: JobContext, aids: list[_Aid]) -> None:
        self._context, self._aids = context, aids
        self._roots = [_Target(_url(aid.view, 0), aid.line, aid.label) for aid in aids]
        self._by_label: dict[str, list[_Target]] = defaultdict(list)
        self._by_line: dict[int, list[_Target]] = defaultdict(list)

    def find(self, problem: Problem) -> _Target | None:
        """Return the unit, or else its finding aid where neither name nor line tells the units apart."""
        label = _label(problem.unit)
        for root in self._roots:
            if (root.label, root.line) == (label, problem.line):
                return root
        if label or problem.line:
            self._load()
            named = self._by_label.get(label, [])
            in_line = self._by_line.get(problem.line, [])
            begun = [target for target in in_line if label and target.label.startswith(label.rstrip("…"))]
            completed = [target for target in in_line if label.endswith(f" {target.label}")]
            for found in (named, [t for t in named if t.line == problem.line], begun, completed, in_line):
                if len(found) == 1:
                    return found[0]
        return self._roots[0] if len(self._roots) == 1 else None

    def _load(self) -> None:
        title = self._context.renderer.wording.title
        for aid in () if self._by_line else self._aids:
            for position, unit in enumerate(self._context.load(aid.view).view.units):
                label = _label(f"{unit.description.reference} {title(unit)}")
                target = _Target(_url(aid.view, position), unit.staff.line if unit.staff else 0, label)
                self._by_label[label].append(target)
                self._by_line[target.line].append(target)


@dataclass(frozen=True, kw_only=True)
class ReviewJob(Job[None]):
    context: JobContext
    problems: list[Problem]
    questions: tuple[Question, ...]
    aids: dict[str, list[_Aid]]  # by file, for the files that have problems
    counts: tuple[int, int, int]  # of all units, the restricted and the withheld

    @property
    def name(self) -> str:
        return "review"

    def key(self) -> str:
        views = [aid.view.key for aids in self.aids.values() for aid in aids]
        return fingerprint(
            self.context.look, self.problems, [own.parts() for own in self.questions], views, self.counts
        )

    def write(self, stage: Stage) -> None:
        renderer, language = self.context.renderer, self.context.site.language
        title = renderer.wording.gettext("What needs a decision")
        summary = [verdict(review_sections(self.problems)), tally(*self.counts)]
        shared = {"summary": " ".join(translated(sentence, language) for sentence in summary)}
        pages = (
            renderer.page("review.html", f"staff/{file}", title, rows=rows, pager=pager, **shared)
            for file, rows, pager in paged(list(self._rows(language)), "review", _ROWS_A_PAGE)
        )
        to_site(stage, pages)

    def _rows(self, language: str) -> Iterator[ReviewRow]:
        units = {file: _Units(self.context, aids) for file, aids in self.aids.items()}
        questions = {question.problem: question for question in self.questions}
        for section in review_sections(self.problems):
            for problem in section.problems:
                target = _find(units, problem)
                row = ReviewRow(
                    section=section.name,
                    heading=translated(section.heading, language),
                    url=target.url if target else "",
                    unit=problem.unit or (target.label if target else ""),
                    place=translated(problem.place, language),
                    message=problem_message(problem, language),
                )
                yield _asking(row, questions[problem], units, language) if problem in questions else row


def _find(units: dict[str, _Units], problem: Problem) -> _Target | None:
    return units[problem.file].find(problem) if problem.file in units else None


def _asking(row: ReviewRow, question: Question, units: dict[str, _Units], language: str) -> ReviewRow:
    """Return the row of a question, with its units and what each answer does."""
    listed = []
    for unit in question.units[:_UNITS_A_QUESTION]:
        target = _find(units, Problem("note", "", "", unit.file, unit.line, unit.label))
        evidence = "" if unit.evidence in unit.label else unit.evidence
        listed.append(
            AskedUnit(url=target.url if target else "", label=unit.label, evidence=evidence, key=unit.key)
        )
    rest = len(question.units) - len(listed)
    more = more_units(question.key, rest) if rest else ""
    return replace(
        row,
        message=translated(joined([question.text, question.state], " "), language),
        units=tuple(listed),
        more=translated(more, language),
        effects=tuple(
            (f"publisher decide {question.key} {choice}", translated(effect, language))
            for choice, effect in question.effects.items()
        ),
    )


def review_job(
    context: JobContext, layout: Layout, problems: list[Problem], questions: tuple[Question, ...]
) -> ReviewJob:
    files = {problem.file for problem in problems}
    files |= {unit.file for question in questions for unit in question.units[:_UNITS_A_QUESTION]}
    placed = layout.views_of_files()
    aids: dict[str, list[_Aid]] = {}
    for aid, view in placed:
        if aid.summary.file in files:
            fonds = aid.edition.brief.description
            label = _label(f"{fonds.reference} {plain(fonds.title)}")
            aids.setdefault(aid.summary.file, []).append(_Aid(view, aid.summary.line, label))
    summaries = [aid.summary for aid, _ in placed]
    counts = (
        sum(summary.units for summary in summaries),
        sum(summary.restricted for summary in summaries),
        sum(summary.withheld for summary in summaries),
    )
    return ReviewJob(context=context, problems=problems, questions=questions, aids=aids, counts=counts)


def _url(view: CachedView, position: int) -> str:
    return f"../{view.folder}/{view.names[position]}.html"


def _label(text: str) -> str:
    return " ".join(text.split())
