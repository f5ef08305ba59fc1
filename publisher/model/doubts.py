"""Evidence that something may not be meant for the public. `access.questions` decides what follows."""

from dataclasses import dataclass, field
from enum import StrEnum

from publisher.basics.phrases import Pattern, Phrase


class DoubtKind(StrEnum):
    """The values are stored in the ledger, and given to programs."""

    REOPENING = "reopening"
    COPY = "copy"
    SAME_CODE = "same_code"
    INSTRUCTION = "instruction"
    FLAG_VALUE = "flag_value"
    COLUMN = "column"
    COLOUR = "colour"
    FILTER = "filter"
    PERSONAL_DATA = "personal_data"
    CLOSING_WORDS = "closing_words"
    ACCESS_NOTE = "access_note"
    CLOSED_COPY = "closed_copy"
    STRAY_FILE = "stray_file"


@dataclass(frozen=True, slots=True)
class Doubt:
    """Doubts of one kind and subject make one question."""

    kind: DoubtKind
    subject: str  # such as the wording, or the heading of the column
    seen: str  # a whole sentence, made by `phrase`, that says what was seen
    evidence: str = ""  # the words in this unit, where they are not the subject
    is_about_file: bool = False  # as its name is. It then says nothing of the same units in other files.
    pattern: Pattern | None = field(default=None, compare=False, repr=False)

    def __post_init__(self) -> None:
        if isinstance(self.seen, Phrase):
            object.__setattr__(self, "pattern", self.seen.pattern)
            object.__setattr__(self, "seen", str(self.seen))

    @property
    def sentence(self) -> str:
        """Return `seen` as a phrase that can be translated."""
        if self.pattern is None:
            return self.seen
        sentence = Phrase(self.seen)
        sentence.pattern = self.pattern
        return sentence
