"""Measures how often the unit that a researcher has in mind is among the first three hits.

python -m benchmarks.known_items ../shared/archives
"""

import csv
import sys
import tempfile
from pathlib import Path

import publisher

LISTS = [Path(__file__).with_name(f"{name}_items.tsv") for name in ("known", "remembered", "held_out")]
KNOWN, REMEMBERED, _ = LISTS


def ranks(queries: Path, archives: Path, scratch: Path) -> dict[str, int | None]:
    """Return for each query the place of its unit among the first 100 that the search shows, from 1."""
    lines = [line for line in queries.read_text("utf-8").splitlines() if not line.startswith("#")]
    sites: dict[str, list[dict[str, str]]] = {}
    for row in csv.DictReader(lines, delimiter="\t", quoting=csv.QUOTE_NONE):
        sites.setdefault(row.get("language", "de"), []).append(row)
    found = {}
    for language, rows in sites.items():
        config = scratch / language / "publisher.toml"
        config.parent.mkdir(parents=True, exist_ok=True)
        config.write_text(f'[site]\nlanguage = "{language}"\npdf = false\n', "utf-8")
        publisher.build(sorted({archives / row["file"] for row in rows}), config=config, jobs=None)
        found |= {row["query"]: _rank(row["unit"], row["query"], config) for row in rows}
    return found


def _rank(unit: str, query: str, config: Path) -> int | None:
    result = publisher.search(query, config=config, limit=100)
    for rank, hit in enumerate((*result.hits, *result.near), 1):
        # A title that says nothing alone is shown after that of its series.
        if unit in (hit.url, hit.reference) or hit.title.startswith(unit) or hit.title.endswith(f": {unit}"):
            return rank
    return None


def figure(found: dict[str, int | None]) -> str:
    places = list(found.values())
    best = sum(place in (1, 2, 3) for place in places)
    return f"{best} of {len(places)} among the first three, {places.count(1)} first"


def main() -> None:
    for queries in LISTS:
        with tempfile.TemporaryDirectory() as scratch:
            found = ranks(queries, Path(sys.argv[1]).resolve(), Path(scratch))
        for query, rank in found.items():
            if rank not in (1, 2, 3):
                print(f"{query}: {rank or 'not found'}")
        print(f"{queries.name}: {figure(found)}")


if __name__ == "__main__":
    main()
