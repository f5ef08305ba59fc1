"""Finds the encoding and the separator of a CSV or TSV file, and reads its rows."""

import codecs
import csv
import io
import re
from collections import Counter
from collections.abc import Callable
from contextlib import suppress
from itertools import islice

from publisher.basics.phrases import phrase
from publisher.readers.spreadsheet.files.sheet import Sheet, clean
from publisher.settings.spreadsheets import SpreadsheetSettings

_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
    codecs.BOM_UTF8: "utf-8-sig",
}
# What Excel writes as "CSV", "CSV (MS-DOS)" and "CSV (Macintosh)" in western Europe.
_CODE_PAGES = ("cp1252", "cp850", "mac-roman")
_LETTERS = "äöüßÄÖÜéèêëàâçîïôùûœÉÈÀÇìòáíóúñ"
_SIGNS = "„“”‚‘’«»–—…°§€£©½¼¾×²³´·\xa0"
_SEPARATORS = ";,\t|:"
_STATED_SEPARATOR = re.compile(r'"?sep=(.)"?[;,\t]*(?=[\r\n])', re.IGNORECASE)
_FORCED_TEXT = re.compile(r'="(.*)"')  # how programs keep Excel from making a date of a code
_SAMPLE_ROWS = 60


def read_delimited(
    data: bytes, sheet: Sheet, settings: SpreadsheetSettings, count_headers: Callable[[list[str]], int]
) -> None:
    text = _decode(data, sheet, settings.encoding).lstrip("\ufeff").rstrip("\x1a")
    if not text.strip():
        raise sheet.error(phrase("The file is empty. Save it again, or remove it."))
    if "\0" in text or re.match(r"\s*<(?:\?xml|!doctype|html|table)", text, re.IGNORECASE):
        raise sheet.other_format()
    separator = settings.separator
    if stated := _STATED_SEPARATOR.match(text):
        separator, text = separator or stated[1], text[stated.end() :]
    separator = separator or _find_separator(text, sheet, count_headers)
    # Strictly, because an unclosed quotation mark would draw later rows, closed ones too, into one cell.
    reader = csv.reader(
        io.StringIO(text, newline=""), delimiter=separator, skipinitialspace=True, strict=True
    )
    width = 0
    try:
        for cells in reader:
            width = max(width, len(cells))
            sheet.check_size(len(sheet.rows) + 1, width)
            sheet.rows.append([_unquoted(clean(cell)) if cell else "" for cell in cells])
    except csv.Error:
        message = phrase(
            "A quotation mark in this row is not closed where its cell ends, or the file is cut off. "
            "Mend the row, or save the file again."
        )
        raise sheet.error(message, len(sheet.rows)) from None
    sheet.ends_within_row = not text.endswith(("\n", "\r"))


def _unquoted(text: str) -> str:
    return forced[1] if text.startswith("=") and (forced := _FORCED_TEXT.fullmatch(text)) else text


def _decode(data: bytes, sheet: Sheet, stated: str) -> str:
    marked = next((name for mark, name in _MARKS.items() if data.startswith(mark)), "")
    encoding = marked or _unmarked_utf16(data) or stated
    try:
        return data.decode(encoding or "utf-8")
    except UnicodeDecodeError as error:
        # Bytes that are part UTF-8 fit no code page either.
        if encoding or re.search(rb"\xc3[\x84\x96\x9c\x9f-\xbc]|\xe2\x80[\x93-\x9e]", data):
            message = phrase(
                "This row has a character that is not valid in {encoding}, the encoding of the file. "
                "Type it again, and save the file as CSV UTF-8.",
                encoding=(encoding or "utf-8").removesuffix("-sig"),
            )
            raise sheet.error(message, data.count(b"\n", 0, error.start)) from None
    return _decode_code_page(data, sheet)


def _unmarked_utf16(data: bytes) -> str:
    even, odd = data[0:200:2].count(0), data[1:200:2].count(0)
    if max(even, odd) * 4 < len(data[:200]) or min(even, odd) * 4 > max(even, odd):
        return ""
    return "utf-16-be" if even > odd else "utf-16-le"


def _decode_code_page(data: bytes, sheet: Sheet) -> str:
    """Decode with the code page that gives the most usual letters, since the file names none."""
    counts = Counter(re.sub(rb"[\x00-\x7f]+", b"", data))

    def usual(encoding: str) -> int:
        found = {bytes([byte]).decode(encoding, "replace"): count for byte, count in counts.items()}
        return sum(count for letter, count in found.items() if letter in _LETTERS + _SIGNS)

    def misplaced(encoding: str) -> int:
        """Count the signs and capitals in the middle of a word."""
        return len(re.findall("[a-z][ÄÖÜÉÈÀÇ„“”‚‘…°§€£©½¼¾×²³·][a-z]", data.decode(encoding, "replace")))

    encoding = max(_CODE_PAGES, key=lambda name: usual(name) - misplaced(name))
    text = data.decode(encoding, "replace")
    is_plain = encoding == "cp1252" and usual(encoding) == counts.total() and not misplaced(encoding)
    odd = re.search(f"[^\\x00-\\x7f{_LETTERS}{_SIGNS}]", text) or re.search(r"[^\x00-\x7f]", text)
    assert odd
    before, after = text[max(0, odd.start() - 20) : odd.start()], text[odd.start() : odd.start() + 20]
    message = phrase(
        'The file is not UTF-8, and was read as {encoding}, which gives "{sample}". If that is wrong, save '
        'it as CSV UTF-8, or name its encoding under [[spreadsheets]], as in encoding = "cp1250".',
        encoding=encoding,
        sample=re.split(r'[\s;,"]', before)[-1] + after[0] + re.split(r'[\s;,"]', after[1:])[0],
    )
    if is_plain:
        sheet.note(message, code="encoding")
    else:
        sheet.warn("encoding", message)
    return text


def _find_separator(text: str, sheet: Sheet, count_headers: Callable[[list[str]], int]) -> str:
    """Return the separator that gives the most known headers, or else the most rows of one length."""

    def score(separator: str) -> tuple[int, int]:
        rows: list[list[str]] = []
        with suppress(csv.Error):
            lines = io.StringIO(text[: 1 << 20], newline="")
            rows += islice(csv.reader(lines, delimiter=separator, skipinitialspace=True), _SAMPLE_ROWS)
        divided = [row for row in rows if len(row) > 1]
        headers = max(map(count_headers, divided), default=0)
        return headers if headers > 1 else 0, max(Counter(map(len, divided)).values(), default=0)

    merits = {separator: score(separator) for separator in _SEPARATORS}
    best, second = sorted(merits, key=merits.__getitem__, reverse=True)[:2]
    if not merits[best][0] and count_headers(text.strip().splitlines()[:1]) and best not in text.split()[0]:
        return "\t"  # a list of one column, whose commas are text
    if merits[best] == merits[second] != (0, 0):
        message = phrase(
            "The columns may be separated by {one} or by {other}. Say which under [[spreadsheets]], as in "
            "separator = {one}.",
            one=f'"{best}"'.replace("\t", "\\t"),
            other=f'"{second}"'.replace("\t", "\\t"),
        )
        raise sheet.error(message)
    return best
