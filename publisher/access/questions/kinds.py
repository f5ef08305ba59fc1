"""How each kind of doubt is treated. docs/access.md has the same table for archivists."""

from dataclasses import dataclass
from typing import Literal

from publisher.model.doubts import DoubtKind

Holds = Literal["unit", "objects", "file"]


@dataclass(frozen=True, slots=True, kw_only=True)
class Treatment:
    holds: Holds = "unit"
    is_asked_by_file: bool = False  # otherwise one question serves the whole archive
    covers_later_units: bool = False  # the answer is about the subject, and not only about the units named
    holds_when_listing: bool = False  # what it holds was closed before there were questions
    is_remembered: bool = True  # what it holds is held in other files and later builds too
    code: str = "question"  # of its warning


TREATMENTS = {
    DoubtKind.REOPENING: Treatment(
        is_asked_by_file=True, holds_when_listing=True, is_remembered=False, code="kept-closed"
    ),
    DoubtKind.COPY: Treatment(is_asked_by_file=True, is_remembered=False),
    DoubtKind.SAME_CODE: Treatment(is_asked_by_file=True, is_remembered=False),
    DoubtKind.INSTRUCTION: Treatment(),
    DoubtKind.FLAG_VALUE: Treatment(covers_later_units=True, holds_when_listing=True, code="unknown-value"),
    DoubtKind.COLUMN: Treatment(is_asked_by_file=True, covers_later_units=True),
    DoubtKind.COLOUR: Treatment(is_asked_by_file=True, covers_later_units=True),
    DoubtKind.FILTER: Treatment(is_asked_by_file=True, is_remembered=False),
    DoubtKind.PERSONAL_DATA: Treatment(is_asked_by_file=True),
    DoubtKind.CLOSING_WORDS: Treatment(holds="objects"),
    DoubtKind.ACCESS_NOTE: Treatment(holds="objects", covers_later_units=True),
    DoubtKind.CLOSED_COPY: Treatment(holds="file", holds_when_listing=True),
    DoubtKind.STRAY_FILE: Treatment(holds="file"),
}
