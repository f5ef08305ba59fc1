"""Questions and answers as people and programs see them. These classes are part of the Python API."""

from dataclasses import dataclass
from datetime import date

from publisher.access.questions.kinds import TREATMENTS, Holds
from publisher.basics.phrases import counted_phrase, joined, phrase
from publisher.basics.problems import Problem
from publisher.model.doubts import Doubt, DoubtKind

_UNITS_GO_ONLINE = phrase("The units go online, as far as nothing else keeps them back.")
QUESTION_CODES = frozenset(treatment.code for treatment in TREATMENTS.values())


@dataclass(frozen=True, slots=True, kw_only=True)
class QuestionUnit:
    """A unit or file that a question is about. Its `key` answers for it alone."""

    key: str
    reference: str
    title: str
    file: str
    line: int
    sheet: str
    cell: str
    evidence: str  # the words that were seen in it, if the question does not quote them
    is_online: bool  # it was public before the question arose, and stays so
    is_held: bool

    @property
    def label(self) -> str:
        return f"{self.reference} {self.title}".strip()


QuestionParts = tuple[str, Doubt, Holds, tuple[QuestionUnit, ...]]


@dataclass(frozen=True, slots=True, kw_only=True)
class Question:
    """`text` says what was seen, and `effects` what each answer does. `units` have no answer yet."""

    key: str
    kind: str
    text: str
    holds: Holds
    is_holding: bool
    is_online: bool
    effects: dict[str, str]
    units: tuple[QuestionUnit, ...]

    @classmethod
    def of(cls, key: str, doubt: Doubt, holds: Holds, units: tuple[QuestionUnit, ...]) -> "Question":
        return cls(
            key=key,
            kind=doubt.kind.value,
            text=doubt.sentence,
            holds=holds,
            is_holding=any(unit.is_held for unit in units),
            is_online=any(unit.is_online for unit in units),
            effects=_effects(doubt.kind, holds),
            units=units,
        )

    def parts(self) -> QuestionParts:
        """Return the arguments of `of`, which unlike its phrases can be cached."""
        return self.key, Doubt(DoubtKind(self.kind), "", self.text), self.holds, self.units

    @property
    def state(self) -> str:
        """Return a sentence that says what waits for the answer, and what is online meanwhile."""
        held = [unit for unit in self.units if unit.is_held]
        online = [unit for unit in self.units if not unit.is_held]
        sentences = []
        if online and self.is_online:
            sentences.append(phrase("Already online: {units}.", units=_counted(online, self.holds)))
        elif online:
            sentences.append(phrase("Online without an answer: {units}.", units=_counted(online, self.holds)))
        if held:
            sentences.append(phrase("Waiting for an answer: {units}.", units=_counted(held, self.holds)))
        return joined(sentences, " ")

    @property
    def problem(self) -> Problem:
        """Return the question as a warning if it holds something, and otherwise as a note."""
        first = next((unit for unit in self.units if unit.is_held), self.units[0])
        advice = [phrase("To answer, run: publisher decide {key}", key=self.key)]
        if self.kind == DoubtKind.REOPENING:
            advice.append(phrase("(or, to publish at once: publisher build --release {key})", key=self.key))
        return Problem(
            severity="warning" if self.is_holding else "note",
            code=TREATMENTS[DoubtKind(self.kind)].code,
            message=joined([self.text, self.state, *advice], " "),
            file=first.file,
            line=first.line,
            unit="" if first.label == first.file else first.label,
            sheet=first.sheet,
            cell=first.cell,
        )


@dataclass(frozen=True, slots=True, kw_only=True)
class GivenAnswer:
    """`units` are those that the answer covers now. It has none once it has lapsed."""

    key: str
    choice: str
    day: date
    user: str
    kind: str
    text: str
    units: tuple[QuestionUnit, ...]


def _counted(units: list[QuestionUnit], holds: Holds) -> str:
    """Return how many units or files there are, and name the first."""
    count, first = len(units), units[0].label
    if holds == "file":
        return counted_phrase(
            "{count} file ({first})", "{count:,} files (the first is {first})", count, first=first
        )
    named = counted_phrase(
        "{count} unit ({first})", "{count:,} units (the first is {first})", count, first=first
    )
    return phrase("the scans of {units}", units=named) if holds == "objects" else named


def _effects(kind: DoubtKind, holds: Holds) -> dict[str, str]:
    """Return what each answer does."""
    if holds == "file":
        return {
            "publish": phrase("The files go online."),
            "withhold": phrase("The files are not put online."),
        }
    if kind is DoubtKind.COPY:
        return {
            "publish": phrase("Both files go online, as two finding aids."),
            "withhold": phrase("This file is not put online. The other one is."),
        }
    sentences = {
        "publish": phrase("The scans go online.") if holds == "objects" else _UNITS_GO_ONLINE,
        "restrict": phrase("The units go online without scans, with a notice that they are closed."),
        "withhold": phrase("The units are not put online, nor is anything beneath them."),
    }
    later = (
        [phrase("So it will be with later ones like them.")] if TREATMENTS[kind].covers_later_units else []
    )
    return {choice: joined([sentence, *later], " ") for choice, sentence in sentences.items()}
