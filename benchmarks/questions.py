"""Counts the questions on the sample and on real archives."""

import argparse
import shutil
import statistics
import tempfile
from collections import Counter
from datetime import date
from pathlib import Path

import msgspec

from benchmarks.archives import SETTINGS, SHARED, real
from publisher.access.questions.question import Question
from publisher.basics.problems import InputError
from publisher.operations import decide
from publisher.project.paths import Project, open_project

DAY = date(2026, 12, 20)
CHECKOUT = Path(__file__).resolve().parents[1]


def _opened(folder: Path, *sources: Path) -> Project:
    return open_project(folder / "publisher.toml", sources=sources, as_of=DAY)


def _report(name: str, questions: tuple[Question, ...]) -> None:
    kinds = Counter(question.kind for question in questions)
    units = sum(len(question.units) for question in questions)
    print(f"{name}: {len(questions)} questions about {units} units {dict(kinds.most_common())}")


def sample(scratch: Path) -> tuple[Question, ...]:
    shutil.copytree(CHECKOUT / "content", scratch / "content")
    shutil.copy(CHECKOUT / "publisher.toml", scratch)
    return decide.list_questions(_opened(scratch))


def archives(scratch: Path) -> tuple[Question, ...]:
    """Ask about each file by itself, since many are versions of one another."""
    (scratch / "publisher.toml").write_text(SETTINGS.format(language="en"), "utf-8")
    found = []
    for path in sorted((SHARED / "archives").glob("*/**/*.xml")):
        try:
            found.append(decide.list_questions(_opened(scratch, path)))
        except InputError:
            continue
    counts = [len(questions) for questions in found]
    print(f"{len(counts)} files, of which {sum(map(bool, counts))} raise a question")
    print(f"Questions for each file: median {statistics.median(counts)}, most {max(counts)}")
    return tuple(question for questions in found for question in questions)


def whole_archive(scratch: Path, name: str) -> tuple[Question, ...]:
    return decide.list_questions(_opened(real(scratch, name, "en")))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("parts", nargs="+", choices=["sample", "archives", "cbh", "tamwag"])
    parser.add_argument("--json", type=Path, help="a folder for the questions of each part")
    options = parser.parse_args()
    for part in options.parts:
        with tempfile.TemporaryDirectory() as folder:
            run = {"sample": sample, "archives": archives}.get(part)
            questions = run(Path(folder)) if run else whole_archive(Path(folder), part)
        _report(part, questions)
        if options.json:
            (options.json / f"{part}.json").write_bytes(msgspec.json.encode(questions, enc_hook=str))


if __name__ == "__main__":
    main()
