"""Lists the browser's files, with the rules that its scripts share with the Whoosh engine."""

import msgspec

from publisher.model.description import TERM_KINDS
from publisher.search_index import excerpts, query, spellings, stems, words
from publisher.search_index.browser.index_files import FOLDER, Folder, packed, script, steps, varints
from publisher.search_index.browser.record_files import CHECK_LENGTH, PAGES_IN_A_FILE, PageFiles, PartFiles
from publisher.search_index.browser.word_files import FIELD_NUMBERS, WordFiles
from publisher.search_index.ranking import CODE_PLACES, RANKING
from publisher.search_index.results import MOST_FINDING_AIDS, MOST_INTRODUCTIONS, MOST_TERMS
from publisher.search_index.storage.segments import SegmentList, unpacked_units
from publisher.search_index.synonyms import Words

WORDS, PAGES = "words", "pages"  # the folders with the words of descriptions, and with those of scans


class BrowserContents(msgspec.Struct, kw_only=True):
    records_in_a_file: int
    parts: list[PartFiles]
    words: list[WordFiles]
    overview: str
    page_parts: list[PageFiles]
    page_words: list[WordFiles]


def rules(language: str, synonyms: list[list[Words]]) -> dict[str, object]:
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
        "spellings": spellings.spelling_rules(language),
        "doubled": spellings.DOUBLED.pattern,
        "continuations": " ".join(spellings.CONTINUATIONS),
        "noSpelling": stems.NO_SPELLING.pattern,
        "shortestKey": stems.SHORTEST_KEY,
        "synonyms": synonyms,
        "numberSigns": words.NUMBER_SIGNS,
        "closeness": {
            "sameWord": stems.SAME_WORD,
            "sameStem": stems.SAME_STEM,
            "inside": stems.INSIDE,
            "otherSpelling": stems.OTHER_SPELLING,
            "otherSpellingInside": stems.OTHER_SPELLING_INSIDE,
        },
        "sameMeaning": stems.SAME_MEANING,
        "halves": (stems.SHORTEST_HALF, stems.MOST_HALVINGS, stems.MOST_HITS_FOR_HALVES),
        "fieldByName": list(query.FIELD_BY_NAME.items()),
        "stopWords": sorted(query.STOP_WORDS),
        "years": (query.FIRST_YEAR, query.LAST_YEAR),
        "fields": list(FIELD_NUMBERS),
        "codePlaces": CODE_PLACES,
        "ranking": RANKING,
        "termKinds": TERM_KINDS,
        "mostFindingAids": MOST_FINDING_AIDS,
        "mostIntroductions": MOST_INTRODUCTIONS,
        "mostTerms": MOST_TERMS,
        "excerpts": {
            "marks": words.MARKS,
            "sentenceEnd": excerpts.SENTENCE_END,
            "before": excerpts.BEFORE,
            "length": excerpts.LENGTH,
        },
    }


def contents_files(catalogue: SegmentList, own: BrowserContents) -> dict[str, bytes]:
    """Return the lists, and `current.js`, which names them and alone changes under its name."""
    folder = Folder(WORDS)
    pages = {
        "parts": own.page_parts,
        "pagesInAFile": PAGES_IN_A_FILE,
        "postings": _directory([file for files in own.page_words for file in files.postings]),
        "units": packed(varints(map(_without_sign, steps(unpacked_units(catalogue.page_units).tolist())))),
    }
    contents = {
        "rules": rules(catalogue.language, catalogue.synonyms),
        "parts": own.parts,
        "recordsInAFile": own.records_in_a_file,
        "checkLength": CHECK_LENGTH,
        "postings": _directory([file for files in own.words for file in files.postings]),
        "spellings": folder.add(_directory([file for files in own.words for file in files.spellings])),
        "overview": own.overview,
        "pages": folder.add(pages) if catalogue.page_segments else "",
    }
    current = script(folder.add(contents))
    return {**folder.files, f"{FOLDER}/current.js": current}


def _without_sign(step: int) -> int:
    """Return twice the step, or an odd number for a step back."""
    return 2 * step if step >= 0 else -2 * step - 1


def _directory(files: list[tuple[str, str]]) -> str:
    return " ".join([f"{key} {name}" for key, name in sorted(files)])
