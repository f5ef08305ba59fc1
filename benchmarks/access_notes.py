"""Judges the reader of closing notes on the real notes in ../shared/archives and ../shared/scale.

The labels in access_notes.tsv are model-labelled. They name a note by a digest: its words are not ours.
"whole" closes the unit on DAY; "part" closes a part, the originals or on a condition; "open" is the rest.
"""

import argparse
import csv
import hashlib
import re
import tarfile
import tempfile
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date
from pathlib import Path

from benchmarks.archives import SHARED
from publisher.access.notes.closures import closes_whole
from publisher.access.notes.sentences import Scope
from publisher.access.notes.texts import NoteText, text_of
from publisher.access.periods import last_year
from publisher.basics.problems import InputError
from publisher.model.description import NoteKind
from publisher.model.source import Unit, flatten
from publisher.model.text import plain
from publisher.readers import read_file

LABELS = Path(__file__).with_suffix(".tsv")
DAY = date(2026, 12, 20)  # for which the notes were labelled
_KINDS = (NoteKind.ACCESS, NoteKind.REPRODUCTION, NoteKind.NOTE, NoteKind.REMARK)


@dataclass(frozen=True)
class Sample:
    """A note, with the first unit that has it."""

    wording: NoteText
    unit: Unit

    @property
    def text(self) -> str:
        return f"[{self.wording.heading}] {' / '.join(self.wording.paragraphs)}"

    @property
    def verdict(self) -> str:
        reading = self.wording.reading
        if not closes_whole(reading, self.unit):
            return "open" if reading.scope is Scope.NOTHING else "listed"
        return "restricted" if reading.end_for(last_year(self.unit.description)) > DAY else "open"


def _files() -> Iterator[Path]:
    yield from sorted((SHARED / "archives").rglob("*.xml"))
    for archive in sorted((SHARED / "scale").glob("*.tar.xz")):
        with tempfile.TemporaryDirectory() as folder, tarfile.open(archive) as packed:
            packed.extractall(folder, filter="data")
            yield from sorted(Path(folder).rglob("*.xml"))


def collect() -> dict[str, Sample]:
    samples: dict[str, Sample] = {}
    for path in _files():
        try:
            aids = read_file(path, path.name)[0]
        except InputError:
            continue
        for unit in (unit for aid in aids for unit in flatten(aid.root)[0]):
            for wording in (text_of(note) for note in unit.description.notes if note.kind in _KINDS):
                letters = re.sub(r"\W+", "", "".join(wording.paragraphs).lower())
                samples.setdefault(hashlib.sha256(letters.encode()).hexdigest()[:12], Sample(wording, unit))
    return samples


def judge(samples: dict[str, Sample], show: bool) -> None:
    with LABELS.open(encoding="utf-8") as file:
        labels = {row["digest"]: row["label"] for row in csv.DictReader(file, delimiter="\t")}
    access_notes = sum(sample.wording.is_access_note for sample in samples.values())
    print(f"{len(samples):,} distinct notes, {access_notes:,} of them access notes; {len(labels)} labelled")
    print(f"labelled, but not found: {len(labels.keys() - samples.keys())}")
    counts: Counter[tuple[str, str]] = Counter()
    for digest, sample in sorted(samples.items()):
        label, verdict = labels.get(digest, "unlabelled"), sample.verdict
        if label != "unlabelled" or verdict == "restricted":
            counts[label, verdict] += 1
            if show and (label == "whole") != (verdict == "restricted"):
                print(
                    digest, label, verdict, plain(sample.unit.description.title)[:60], sample.text, sep="\t"
                )
    for (label, verdict), count in sorted(counts.items()):
        print(f"{label:10} {verdict:10} {count:4}")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--show", action="store_true", help="print the misses and false alarms")
    judge(collect(), parser.parse_args().show)
