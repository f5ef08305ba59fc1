"""Turns files into finding aids. The format is told from the content, and no XML leaves this package."""

from collections.abc import Callable, Iterator
from pathlib import Path

from publisher.basics.phrases import phrase
from publisher.basics.problems import Problem
from publisher.model.source import FindingAid
from publisher.readers.ead import read_ead
from publisher.readers.missing import mark_missing
from publisher.readers.packages.ech0160 import read_ech0160
from publisher.readers.packages.mets import read_mets
from publisher.readers.packages.xfdu import read_xfdu
from publisher.readers.xisadg import read_xisadg
from publisher.readers.xml.elements import Element, elements, name_of
from publisher.readers.xml.loading import Source, load
from publisher.settings.spreadsheets import SpreadsheetSettings

__all__ = ["read_file"]

_READERS: dict[str, Callable[[Element, Source], FindingAid]] = {
    "ead": read_ead,
    "archivaldescription": read_xisadg,
    "paket": read_ech0160,
    "mets": read_mets,
    "xfdu": read_xfdu,
}


def read_file(
    path: Path, name: str, spreadsheet: SpreadsheetSettings | None = None
) -> tuple[list[FindingAid], list[Problem]]:
    """Return the finding aids in a file, and the warnings about it. `name` is what messages call the file.

    A file is read as a spreadsheet only if it comes with settings for one.
    Raises InputError for a file that is broken: it is never half read.
    """
    if spreadsheet is not None:
        from publisher.readers.spreadsheet import read_spreadsheet  # most archives never need it

        aids, problems = read_spreadsheet(path, name, spreadsheet)
    else:
        aids, problems = _read_xml(path, name)
    return aids, [*problems, *(note for aid in aids for note in mark_missing(aid, name))]


def _read_xml(path: Path, name: str) -> tuple[list[FindingAid], list[Problem]]:
    source = Source(name)
    found = []
    for root in load(path, source):
        found += [_READERS[name_of(record)](record, source) for record in _records(root, source)]
    if not found:
        source.warn(
            "stray-file", phrase("passed over, because it holds no finding aid in a format that we know")
        )
    return found, source.problems


def _records(element: Element, source: Source) -> Iterator[Element]:
    """Yield the finding aids in a document: its root, or those in an envelope such as OAI-PMH's."""
    name = name_of(element)
    if name in _READERS and (name != "paket" or element.find("{*}ablieferung") is not None):
        yield element
    elif name == "record" and element.find("{*}header[@status='deleted']") is not None:
        source.warn("deleted-record", phrase("passed over a record that is marked as deleted"), element)
    elif name not in ("stylesheet", "transform", "schema"):
        for child in elements(element):
            yield from _records(child, source)
