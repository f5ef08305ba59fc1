"""Applies words such as "gesperrt" in the name of a file or of a folder above it."""

from publisher.basics.phrases import phrase
from publisher.model.description import RECORD_LEVELS
from publisher.model.doubts import Doubt, DoubtKind
from publisher.model.source import FindingAid, Mark, Meaning, flatten
from publisher.vocabulary import Signal, WordMatch


def mark_by_name(aid: FindingAid, found: WordMatch) -> None:
    """Withhold or doubt all of a finding aid, as the name of its file says.

    A list of closed files may bear the name of their fonds. So the files are marked, and the levels above
    them go with them here, but are not closed in another finding aid.
    """
    if found.signal is Signal.DOUBTFUL:
        seen = phrase(
            'The words "{words}" in the name of a file or folder may be an instruction not to publish.',
            words=found.words,
        )
        aid.root.doubts += (Doubt(DoubtKind.INSTRUCTION, f"name: {found.key}", seen, is_about_file=True),)
    elif found.signal >= Signal.CLOSED:
        for unit in flatten(aid.root)[0]:
            if unit.children and unit.description.level not in RECORD_LEVELS:
                unit.is_implied = True
            else:
                unit.marks += (Mark(Meaning.WITHHELD, found.words, is_guess=False),)
