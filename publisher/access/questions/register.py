"""Collects the doubts of one build into questions, and says what the answers so far make of each."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from datetime import date
from enum import Enum
from functools import cached_property

from msgspec.structs import replace

from publisher.access.questions.items import Digests, Item, StoredUnits
from publisher.access.questions.kinds import TREATMENTS, Holds
from publisher.access.questions.question import GivenAnswer, Question, QuestionUnit
from publisher.basics.phrases import phrase
from publisher.basics.problems import SettingsError
from publisher.basics.value import short_digest
from publisher.ledger.answers import Answer, Choice
from publisher.ledger.memory import Memory, sign
from publisher.model.doubts import Doubt, DoubtKind
from publisher.model.spelling import code_key
from publisher.settings.access import AccessSettings

_KEY_LENGTH = 8
_ORDER = {kind.value: number for number, kind in enumerate(DoubtKind)}


class Outcome(Enum):
    PUBLISHED = "publish"
    HELD = "hold"
    RESTRICTED = "restrict"
    WITHHELD = "withhold"


@dataclass(eq=False)
class _DoubtCase:
    """One doubt about one item."""

    doubt: Doubt
    item: Item
    answer: Answer | None = None
    is_online: bool = False
    outcome: Outcome = Outcome.HELD

    @property
    def holds(self) -> Holds:
        return self.item.holds or TREATMENTS[self.doubt.kind].holds

    @cached_property
    def digests(self) -> Digests:
        return self._digests("answer")

    @cached_property
    def online_digests(self) -> Digests:
        return self._digests(f"online{self.item.objects}")

    def _digests(self, purpose: str) -> Digests:
        evidence = code_key(self.item.evidence or self.doubt.evidence or self.doubt.subject)
        return tuple(sign(purpose, self.doubt.kind, f"{evidence}\n{name}") for name in self.item.names)

    @property
    def subject_digest(self) -> str:
        scope = self.item.scope if TREATMENTS[self.doubt.kind].is_asked_by_file else ""
        return sign(self.doubt.kind, f"{code_key(self.doubt.subject + self.doubt.evidence)}\n{scope}")

    @property
    def key(self) -> str:
        return self.digests[0][:_KEY_LENGTH]

    def shown(self) -> QuestionUnit:
        item = self.item
        return QuestionUnit(
            key=self.key,
            reference=item.reference,
            title=item.title,
            file=item.file,
            line=item.line,
            sheet=item.sheet,
            cell=item.cell,
            evidence=self.doubt.evidence,
            is_online=self.is_online,
            is_held=self.outcome is Outcome.HELD,
        )


class Questions:
    def __init__(self, memory: Memory, settings: AccessSettings, is_upgrade: bool) -> None:
        self._answers, self._is_upgrade = memory.answers, is_upgrade
        self._only_listed = {
            kind
            for kind, treatment in TREATMENTS.items()
            if (settings.questions == "list" and not treatment.holds_when_listing)
            or (settings.closing_notes == "ignore" and treatment.holds == "objects")
        }
        self._by_subject = {subject: answer for answer in self._answers for subject in answer.subjects}
        self._by_unit = StoredUnits((unit, answer) for answer in self._answers for unit in answer.units)
        self._online = StoredUnits((unit, True) for unit in memory.already_online)
        self._cases: dict[tuple[str, ...], list[_DoubtCase]] = defaultdict(list)
        # Says of an item that something plain closes it anyway. That is known only after all have been asked.
        self.is_closed_anyway: Callable[[Item, Holds], bool] = lambda item, holds: False

    def ask(self, doubt: Doubt, items: Iterable[Item]) -> list[Outcome]:
        """Raise one doubt about some units or files, and return what is to become of each."""
        return self.ask_all([(doubt, item) for item in items])

    def ask_all(self, doubted: Sequence[tuple[Doubt, Item]]) -> list[Outcome]:
        cases = self._judged(doubted)
        for case in cases:
            doubt = case.doubt
            file = case.item.file if TREATMENTS[doubt.kind].is_asked_by_file and case.holds != "file" else ""
            self._cases[doubt.kind, case.holds, file, code_key(doubt.subject)].append(case)
        return [case.outcome for case in cases]

    def outcome(self, doubt: Doubt, item: Item) -> Outcome:
        """Return what would become of an item, without raising the question."""
        return self._judged([(doubt, item)])[0].outcome

    def _judged(self, doubted: Sequence[tuple[Doubt, Item]]) -> list[_DoubtCase]:
        cases = [_DoubtCase(doubt, item) for doubt, item in doubted]
        if self._by_unit:
            for case, answer in zip(cases, self._by_unit.match([c.digests for c in cases]), strict=True):
                case.answer = answer
        if self._online:
            for case, found in zip(cases, self._online.match([c.online_digests for c in cases]), strict=True):
                case.is_online = bool(found)
        for case in cases:
            kind = case.doubt.kind
            if self._by_subject and not case.answer and TREATMENTS[kind].covers_later_units:
                case.answer = self._by_subject.get(case.subject_digest)
            case.is_online |= case.item.was_online and (self._is_upgrade or kind is DoubtKind.FILTER)
            if case.answer:
                case.outcome = Outcome(case.answer.choice)
            elif case.is_online or kind in self._only_listed:
                case.outcome = Outcome.PUBLISHED
        return cases

    def _questions(self) -> dict[str, list[_DoubtCase]]:
        """Return each question's cases by its key, which changes with them and so covers no unseen one."""
        questions = {}
        for group, cases in self._cases.items():
            is_general = TREATMENTS[cases[0].doubt.kind].covers_later_units
            named = sorted({case.subject_digest if is_general else case.digests[0] for case in cases})
            questions[short_digest(*group, *named, length=_KEY_LENGTH)] = cases
        return questions

    def _open(self, cases: Iterable[_DoubtCase]) -> list[_DoubtCase]:
        return [
            case for case in cases if not case.answer and not self.is_closed_anyway(case.item, case.holds)
        ]

    def open_questions(self) -> tuple[Question, ...]:
        """Return the questions that lack an answer, first those whose units are online already."""
        questions = []
        for key, cases in self._questions().items():
            if units := tuple(case.shown() for case in self._open(cases)):
                questions.append(Question.of(key, cases[0].doubt, cases[0].holds, units))
        return tuple(sorted(questions, key=lambda question: (not question.is_online, _ORDER[question.kind])))

    def given_answers(self) -> tuple[GivenAnswer, ...]:
        covered: dict[int, list[_DoubtCase]] = defaultdict(list)
        for case in (case for cases in self._cases.values() for case in cases):
            covered[id(case.answer)].append(case)
        lapsed = phrase("This answer covers nothing now: its units have gone, or what was seen has changed.")
        return tuple(
            GivenAnswer(
                key=answer.key,
                choice=answer.choice,
                day=answer.day,
                user=answer.user,
                kind=answer.kind,
                text=covered[id(answer)][0].doubt.sentence if covered[id(answer)] else lapsed,
                units=tuple(case.shown() for case in covered[id(answer)]),
            )
            for answer in self._answers
        )

    def already_online(self) -> set[str]:
        """Return the digests of the units that stay online only because an earlier version published them."""
        return {
            " ".join(case.online_digests)
            for cases in self._cases.values()
            for case in self._open(case for case in cases if case.is_online)
            if case.doubt.kind is not DoubtKind.FILTER
        }

    def with_answers(self, choices: Mapping[str, Choice], user: str) -> tuple[Answer, ...]:
        """Return the ledger's answers with these added. A key names a question, or one of its units."""
        questions = self._questions()
        singles: dict[str, list[_DoubtCase]] = defaultdict(list)
        for case in (case for cases in questions.values() for case in cases):
            for key in filter(choices.__contains__, (case.key, case.item.old_key)):
                singles[key].append(case)
        answers = list(self._answers)
        # Single units come last, so that they override the answer to their question.
        for key, choice in sorted(choices.items(), key=lambda pair: pair[0] not in questions):
            cases = questions.get(key) or singles[key]
            unanswered = self._open(cases)
            earlier = [answer for answer in answers if answer.key == key]
            if earlier and not unanswered:
                changed = [answer for answer in earlier if answer.choice != choice]
                answers = [answer for answer in answers if answer not in changed]
                answers += [replace(answer, choice=choice, day=date.today(), user=user) for answer in changed]
            elif cases:
                answers.append(_answer(key, unanswered or cases, choice, user, is_whole=key in questions))
            else:
                raise SettingsError(
                    phrase(
                        "there is no question with the key {key}. A key changes with the units of its "
                        "question. To see the open questions, run: publisher decide",
                        key=key,
                    )
                )
        return tuple(answers)


def _answer(key: str, cases: list[_DoubtCase], choice: Choice, user: str, is_whole: bool) -> Answer:
    kind = cases[0].doubt.kind
    treatment = TREATMENTS[kind]
    is_general = is_whole and treatment.covers_later_units
    # A finding aid that is named after its file is another one once that is renamed, but its units are not.
    names_units = not is_general or treatment.is_asked_by_file
    return Answer(
        key=key,
        kind=kind.value,
        choice=choice,
        day=date.today(),
        user=user,
        subjects=tuple(sorted({case.subject_digest for case in cases})) if is_general else (),
        units=tuple(sorted({" ".join(case.digests) for case in cases})) if names_units else (),
    )
