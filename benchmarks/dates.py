"""Prints the share of the dates in a folder of finding aids that we can read."""

import sys
from collections import Counter
from pathlib import Path

from publisher.dates import reread
from publisher.model.source import flatten
from publisher.readers import read_file


def main(folder: Path) -> None:
    counts: Counter[str] = Counter()
    for path in sorted(folder.rglob("*.xml")):
        for aid in read_file(path, path.name)[0]:
            for unit in flatten(aid.root)[0]:
                for date in map(reread, unit.description.dates):
                    counts[
                        "unreadable" if date.unreadable else "range" if date.start or date.end else "undated"
                    ] += 1
    print(f"{counts.total():,} dates")
    for name, count in counts.most_common():
        print(f"{name}: {count:,} ({count / counts.total():.2%})")


if __name__ == "__main__":
    main(Path(sys.argv[1]))
