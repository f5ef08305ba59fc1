"""Search with no server: a Pagefind index for each part of the archive, merged in the browser.

Pagefind is given our own words, so that it finds what Whoosh finds. It reports hits by an id; what the page
needs to filter, sort and show them is in files of ours beside each index, and its own fragments are dropped.
"""

import gzip
import re
import subprocess
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import cache, lru_cache
from itertools import accumulate, chain
from pathlib import Path

import msgspec
from pagefind_bin import get_executable

from publisher.fulltext.documents import Document, sort_keys, tabulate
from publisher.fulltext.words import ENDINGS, shortest_part, stem, words
from publisher.model.files import write_file

FOLDER = "pagefind"
MOST_UNITS = 500_000
_RECORDS_IN_A_FILE, _LONGEST_TEXT = 100, 3000
# Pagefind matches any prefix, and falls back on shorter words when it finds none. A mark at the end of every
# word stops both. Folded words never contain this letter.
_END = "þ"
_SYLLABLE = re.compile(
    r"(?=(?:sch[lmnrw]?|s[pt]r?|pf[lr]?|[bfgkp][lr]|[dt]r|[cpt]h|kn|zw|[b-df-hj-np-tv-z])?[aeiou])"
)
_RUNTIME = ("pagefind.js", "pagefind-worker.js", "wasm.unknown.pagefind")
_SIGNATURE = b"pagefind_dcd"

running: set["subprocess.Popen[bytes]"] = set()


def version() -> int:
    """Changes when another Pagefind is installed."""
    return int(get_executable().stat().st_size)


@cache
def _tokeniser(language: str) -> Callable[[str], str]:
    return lru_cache(maxsize=1 << 16)(lambda word: stem(word, language) + _END)


@lru_cache(maxsize=1 << 16)
def _last_parts(word: str) -> tuple[str, ...]:
    """Pagefind finds how a word begins, so each possible later part of a compound is a word of its own."""
    root = stem(word, "de")
    starts = (found.start() for found in _SYLLABLE.finditer(root, 3)) if root.isalpha() else ()
    return tuple(root[start:] + _END for start in starts if len(root) - start >= shortest_part("de") - 1)


def _page(document: Document, language: str) -> str:
    own = list(chain.from_iterable(document.words))
    parts = dict.fromkeys(chain.from_iterable(map(_last_parts, own))) if language == "de" else ()
    return f"<html><body><p>{' '.join([*map(_tokeniser(language), own), *parts, _END])}</p></body></html>"


@contextmanager
def _pagefind(scratch: Path, pages: Iterator[str], name: str) -> Iterator[None]:
    """Pagefind runs while the caller does other work. It leaves its bundle in `scratch/bundle`."""
    (scratch / "pages").mkdir(parents=True)
    for number, page in enumerate(pages):
        write_file(f"{scratch}/pages/{number}.html", page.encode())
    # The language is no real one, which turns stemming off and makes each id name the part that it is from.
    options = [
        "--site",
        "pages",
        "--output-path",
        "bundle",
        "--force-language",
        name,
        "--max-fragments",
        "1",
        "--silent",
    ]
    with subprocess.Popen(
        [get_executable(), *options], cwd=scratch, stdout=subprocess.PIPE, stderr=subprocess.STDOUT
    ) as process:
        running.add(process)
        try:
            yield
            said = process.communicate()[0].decode(errors="replace").strip()
        finally:
            process.kill()
            running.discard(process)
    if process.returncode:
        raise OSError(f"Pagefind failed: {said[-300:] or process.returncode}")


def _packed(value: object) -> bytes:
    return gzip.compress(msgspec.json.encode(value), 5, mtime=0)


def _index_files(bundle: Path) -> dict[str, bytes]:
    paths = [bundle / "pagefind-entry.json", *bundle.glob("*.pf_meta"), *bundle.glob("index/*")]
    return {path.relative_to(bundle).as_posix(): path.read_bytes() for path in paths}


@contextmanager
def part_files(
    name: str, documents: list[Document], language: str, scratch: Path
) -> Iterator[dict[str, bytes]]:
    """Gives a dictionary that holds the part's files by their paths, once the block has ended."""
    result: dict[str, bytes] = {}
    files = {"order.bin": _packed(sort_keys(documents))}
    with _pagefind(scratch, (_page(document, language) for document in documents), name):
        for start in range(0, len(documents), _RECORDS_IN_A_FILE):
            records = [document.record for document in documents[start : start + _RECORDS_IN_A_FILE]]
            shortened = [
                msgspec.structs.replace(record, text=record.text[:_LONGEST_TEXT]) for record in records
            ]
            files[f"records-{start // _RECORDS_IN_A_FILE}.bin"] = _packed(shortened)
        yield result
    ids = [""] * len(documents)
    for path in (scratch / "bundle" / "fragment").iterdir():
        content = msgspec.json.decode(gzip.decompress(path.read_bytes()).removeprefix(_SIGNATURE))
        for page_id, fragment in ({path.stem: content} if "url" in content else content).items():
            ids[int(fragment["url"].strip("/").removesuffix(".html"))] = page_id.rpartition("_")[2]
    bundle = _index_files(scratch / "bundle")
    entry = bundle.pop("pagefind-entry.json").decode()
    meta = bundle.pop(next(file for file in bundle if file.endswith(".pf_meta")))
    # Where each field ends and how long the reference code is, for ranking and for a search in one field.
    ends = [n for d in documents for n in (*accumulate(map(len, d.words)), len(words(d.record.reference)))]
    table = _packed({**msgspec.structs.asdict(tabulate(documents)), "ids": ids, "ends": ends, "entry": entry})
    files["part.bin"] = len(meta).to_bytes(4) + meta + table  # one request where there would be three
    result |= {f"{FOLDER}/{name}/{file}": data for file, data in (files | bundle).items()}


def runtime_files(scratch: Path) -> dict[str, bytes]:
    """Pagefind's script, with the empty index into which the parts are merged."""
    with _pagefind(scratch, iter([f"<html><body><p>{_END}</p></body></html>"]), "main"):
        pass
    files = _index_files(scratch / "bundle") | {
        name: (scratch / "bundle" / name).read_bytes() for name in _RUNTIME
    }
    return {f"{FOLDER}/main/{name}": data for name, data in files.items()}


def contents_file(language: str, parts: dict[str, list[str]] | None, units: int) -> tuple[str, bytes]:
    """`parts` names the finding aids in each part, and is None for an archive too large for the browser."""
    rules = {"endings": ENDINGS[language], "shortest": shortest_part(language), "records": _RECORDS_IN_A_FILE}
    return f"{FOLDER}/parts.json", msgspec.json.encode({**rules, "units": units, "parts": parts})
