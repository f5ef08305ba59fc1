"""The list of the browser's files, with the rules that its scripts share with the Whoosh engine."""

from collections.abc import Sequence

from publisher.model.description import TERM_KINDS
from publisher.search_index import excerpts, query, stems, words
from publisher.search_index.browser.index_files import FOLDER, Folder, script
from publisher.search_index.browser.record_files import CHECK_LENGTH, PartFiles
from publisher.search_index.browser.word_files import FIELD_NUMBERS, Division, WordFiles
from publisher.search_index.ranking import CODE_PLACES, RANKING
from publisher.search_index.results import MOST_FINDING_AIDS, MOST_TERMS


def rules(language: str) -> dict[str, object]:
    return {
        "unspaced": words.UNSPACED,
        "apostrophes": words.APOSTROPHES,
        "invisible": words.INVISIBLE,
        "brackets": words.BRACKETS,
        "letters": words.LETTERS,
        "writtenOut": words.WRITTEN_OUT,
        "elided": words.ELIDED,
        "endings": stems.endings(language),
        "partStart": stems.PART_START,
        "shortestPart": stems.shortest_part(language),
        "shortestHead": stems.SHORTEST_HEAD,
        "longestCompound": stems.LONGEST_COMPOUND,
        "closeness": {"sameWord": stems.SAME_WORD, "sameStem": stems.SAME_STEM, "inside": stems.INSIDE},
        "fieldByName": list(query.FIELD_BY_NAME.items()),
        "fillers": sorted(query.STOP_WORDS),
        "years": (query.FIRST_YEAR, query.LAST_YEAR),
        "fields": list(FIELD_NUMBERS),
        "codePlaces": CODE_PLACES,
        "ranking": RANKING,
        "termKinds": TERM_KINDS,
        "mostFindingAids": MOST_FINDING_AIDS,
        "mostTerms": MOST_TERMS,
        "excerpts": {
            "marks": words.MARKS,
            "sentenceEnd": excerpts.SENTENCE_END,
            "before": excerpts.BEFORE,
            "length": excerpts.LENGTH,
        },
    }


def contents_files(
    language: str, division: Division, parts: Sequence[PartFiles], slices: Sequence[WordFiles]
) -> dict[str, bytes]:
    """`current.js` is the one file of the index that changes under its name. It names the list."""
    folder = Folder("words")
    contents = {
        "rules": rules(language),
        "parts": parts,
        "recordsInAFile": division.records_in_a_file,
        "checkLength": CHECK_LENGTH,
        "postings": _directory([file for own in slices for file in own.postings]),
        "spellings": folder.add(_directory([file for own in slices for file in own.spellings])),
    }
    current = script(folder.add(contents))
    return {**folder.files, f"{FOLDER}/current.js": current}


def _directory(files: list[tuple[str, str]]) -> str:
    return " ".join([f"{key} {name}" for key, name in sorted(files)])
