"""The answers that people gave to questions. They name units by digests alone."""

from datetime import date
from typing import Literal

import msgspec

Choice = Literal["publish", "restrict", "withhold"]


class Answer(msgspec.Struct, frozen=True, kw_only=True, omit_defaults=True, forbid_unknown_fields=True):
    key: str  # of the question or the single unit, as it was when the answer was given
    kind: str
    choice: Choice
    day: date
    user: str
    subjects: tuple[str, ...] = ()  # the wording, column, colour or value, if later units are covered too
    units: tuple[str, ...] = ()  # for each unit its digests, the surest first, with spaces between them
