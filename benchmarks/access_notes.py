"""Judges the reader of access notes on the real notes in ../shared/archives and ../shared/scale.

The labels in access_notes.tsv are model-labelled. They name a note by a digest: its words are not ours.
"whole" closes the unit on DAY; "part" closes a part, the originals or on a condition; "open" is the rest.
The reader's verdict is "restricted", "asked" (the digital objects wait for an answer) or "open".
"""

import argparse
import csv
import hashlib
import re
import tarfile
import tempfile
from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from datetime import date
from pathlib import Path

from benchmarks.archives import SHARED
from publisher.access.notes.closures import closes_whole
from publisher.access.notes.doubts import doubt_about
from publisher.access.notes.texts import NoteText, text_of
from publisher.access.periods import Clock, last_year
from publisher.basics.problems import InputError
from publisher.model.description import NoteKind
from publisher.model.source import Unit, flatten
from publisher.model.text import plain
from publisher.readers import read_file

LABELS = Path(__file__).with_suffix(".tsv")
DAY = date(2026, 12, 20)  # for which the notes were labelled
_KINDS = (NoteKind.ACCESS, NoteKind.REPRODUCTION, NoteKind.NOTE, NoteKind.REMARK)
_ERRORS = (("whole", "open"), ("part", "open"), ("part", "restricted"), ("open", "restricted"))


@dataclass(frozen=True)
class Sample:
    """Holds a note and the first unit that has it."""

    note: NoteText
    unit: Unit

    @property
    def text(self) -> str:
        return f"[{self.note.heading}] {' / '.join(self.note.paragraphs)}"

    @property
    def verdict(self) -> str:
        reading = self.note.reading
        if closes_whole(reading, self.unit) and reading.end_for(last_year(self.unit.description)) > DAY:
            return "restricted"
        return "asked" if doubt_about(self.note, self.unit, Clock(DAY)) else "open"


def _files() -> Iterator[Path]:
    yield from sorted((SHARED / "archives").rglob("*.xml"))
    for archive in sorted((SHARED / "scale").glob("*.tar.xz")):
        with tempfile.TemporaryDirectory() as folder, tarfile.open(archive) as packed:
            packed.extractall(folder, filter="data")
            yield from sorted(Path(folder).rglob("*.xml"))


def _units() -> Iterator[Unit]:
    for path in _files():
        try:
            aids = read_file(path, path.name)[0]
        except InputError:
            continue
        for aid in aids:
            yield from flatten(aid.root)[0]


def collect(units: Iterable[Unit]) -> dict[str, Sample]:
    samples: dict[str, Sample] = {}
    for unit in units:
        for note in (text_of(note) for note in unit.description.notes if note.kind in _KINDS):
            letters = re.sub(r"\W+", "", "".join(note.paragraphs).lower())
            samples.setdefault(hashlib.sha256(letters.encode()).hexdigest()[:12], Sample(note, unit))
    return samples


def judge(samples: dict[str, Sample], show: bool) -> None:
    with LABELS.open(encoding="utf-8") as file:
        labels = {row["digest"]: row["label"] for row in csv.DictReader(file, delimiter="\t")}
    access_notes = sum(sample.note.is_access_note for sample in samples.values())
    print(f"{len(samples):,} distinct notes, {access_notes:,} of them access notes; {len(labels)} labelled")
    print(f"labelled, but not found: {len(labels.keys() - samples.keys())}")
    counts: Counter[tuple[str, str]] = Counter()
    for digest, sample in sorted(samples.items()):
        label, verdict = labels.get(digest, "unlabelled"), sample.verdict
        if label != "unlabelled" or verdict != "open":
            counts[label, verdict] += 1
        if show and (label, verdict) in _ERRORS:
            print(digest, label, verdict, plain(sample.unit.description.title)[:60], sample.text, sep="\t")
    for (label, verdict), count in sorted(counts.items()):
        print(f"{label:10} {verdict:10} {count:4}")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--show", action="store_true", help="print the misses and false alarms")
    judge(collect(_units()), parser.parse_args().show)
