"""How often the unit that a researcher has in mind is among the first three hits.

    python -m benchmarks.known_items ../shared/archives

The finding aids that `known_items.tsv` names are built into one German site.
"""

import csv
import sys
import tempfile
from pathlib import Path

import publisher

QUERIES = Path(__file__).with_suffix(".tsv")


def ranks(archives: Path, project: Path) -> dict[str, int | None]:
    """For each query the place of its unit among the first 100 hits, from 1."""
    lines = [line for line in QUERIES.read_text("utf-8").splitlines() if not line.startswith("#")]
    rows = list(csv.DictReader(lines, delimiter="\t", quoting=csv.QUOTE_NONE))
    config = project / "publisher.toml"
    config.write_text('[site]\nlanguage = "de"\npdf = false\n', "utf-8")
    publisher.build(sorted({archives / row["file"] for row in rows}), config=config, jobs=None)
    return {row["query"]: _rank(row["unit"], row["query"], config) for row in rows}


def _rank(unit: str, query: str, config: Path) -> int | None:
    for rank, hit in enumerate(publisher.search(query, config=config, limit=100).hits, 1):
        # A title that says nothing alone is shown after that of its series.
        if hit.reference == unit or hit.title.startswith(unit) or hit.title.endswith(f": {unit}"):
            return rank
    return None


def main() -> None:
    with tempfile.TemporaryDirectory() as project:
        found = ranks(Path(sys.argv[1]).resolve(), Path(project))
    missed = {query: rank for query, rank in found.items() if not rank or rank > 3}
    for query, rank in missed.items():
        print(f"{query}: {rank or 'not found'}")
    first = list(found.values()).count(1)
    print(f"Of {len(found)} units, {len(found) - len(missed)} are among the first three, and {first} first.")


if __name__ == "__main__":
    main()
