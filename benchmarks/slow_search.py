"""The browser's search on a slow mobile line."""

import json
import subprocess
import sys
from pathlib import Path

from benchmarks.archives import SHARED


def slow_search(site: Path, queries: list[dict[str, str]]) -> str:
    """The worst figures of `../shared/tools/slow-search` for the first ten queries that are mere words."""
    words = [query["q"] for query in queries if query.keys() == {"q"} and '"' not in query["q"]][:10]
    command = [sys.executable, SHARED / "tools" / "slow-search", site, *words]
    found = json.loads(subprocess.run(command, check=True, capture_output=True, text=True).stdout)
    seconds, requests, kilobytes = (max(own[name] for own in found) for name in ("seconds", "requests", "kB"))
    return f"{seconds} s, {requests} requests, {kilobytes} kB"
