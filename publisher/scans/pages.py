"""Makes pages of a unit's files: one of a master and its copies, each with its label and its text."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import partial
from typing import Literal, TypeVar

from publisher.project.media import MASTER_ENDINGS, RASTER_ENDINGS, TEXT_ENDINGS
from publisher.scans.derivative_cache import Comparison, compare_images
from publisher.scans.file_cache import FileCache
from publisher.scans.matching import names
from publisher.scans.matching.folder import ScanFile

K = TypeVar("K")


@dataclass(frozen=True, slots=True, kw_only=True)
class Scan:
    """Stands for a page, or for a file with several pages, or for a recording."""

    file: ScanFile  # the best of its forms
    forms: tuple[ScanFile, ...]  # the files that show the same
    address: tuple[str, ...]  # what its name on the site is made from
    doubt: Literal["", "version", "unredacted", "stray"] = ""
    texts: tuple[ScanFile, ...] = ()  # the files that may hold its text, the most exact first
    rivals: tuple[ScanFile, ...] = ()  # other files that this text may have been read from


@dataclass(frozen=True, slots=True)
class UnitFiles:
    files: Sequence[ScanFile]
    codes: tuple[str, ...] = ()


def arrange(units: Mapping[K, UnitFiles], cache: FileCache) -> dict[K, list[Scan]]:
    """Return the scans of each unit in their order. Images that are named as one page are compared."""
    groups = {key: _groups(unit.files) for key, unit in units.items()}
    several = {_paths(forms) for own in groups.values() for forms in own if _are_compared(forms)}
    compared = compare_images(cache, sorted(several))
    arranged = {}
    for key, unit in units.items():
        scans = [scan for forms in groups[key] for scan in _versions(forms, compared.get(_paths(forms)))]
        scans = _with_texts(_with_doubts(scans, unit.codes), unit.files)
        arranged[key] = sorted(scans, key=partial(_order, unit.codes))
    return arranged


def _paths(forms: Sequence[ScanFile]) -> tuple[str, ...]:
    return tuple(file.path for file in forms)


def _kind(file: ScanFile) -> str:
    return "" if file.ending in RASTER_ENDINGS else file.ending


def _are_compared(forms: Sequence[ScanFile]) -> bool:
    return len(forms) > 1 and _kind(forms[0]) in ("", ".pdf")


def _groups(files: Sequence[ScanFile]) -> list[list[ScanFile]]:
    """Return the files that are named as one page, each group with its copy for use first."""
    groups = defaultdict(list)
    for file in files:
        if file.ending not in TEXT_ENDINGS:
            own = file.names if _kind(file) not in ("", ".pdf") else names.page_key(file.names)
            groups[own, _kind(file), names.is_redacted(file.names)].append(file)

    def rank(file: ScanFile) -> tuple[bool, int, int]:
        by_ending = 0 if _kind(file) else RASTER_ENDINGS.index(file.ending)
        return file.ending in MASTER_ENDINGS, names.rank_for_use(file.names), by_ending

    return [sorted(forms, key=rank) if len(forms) > 1 else forms for forms in groups.values()]


def _versions(forms: list[ScanFile], compared: Comparison | None) -> Iterator[Scan]:
    """Yield a scan for each thing that the forms show. The copy for use may be the only one redacted."""
    like = compared.like if compared and compared.like else (0, *[-1] * (len(forms) - 1))
    pixels = compared.pixels if compared and compared.pixels else (0,) * len(forms)
    versions = defaultdict(list)
    for number, first in enumerate(like):
        versions[max(first, 0)].append(number)  # what cannot be decoded counts as a form of the first
    taken = set()
    for first, numbers in versions.items():
        own = tuple(forms[number] for number in numbers)
        address = min(file.names for file in own)
        address += (own[0].ending,) if address in taken else ()
        taken.add(address)
        yield Scan(
            file=forms[max(numbers, key=pixels.__getitem__)],
            forms=own,
            address=address,
            doubt="version" if first else "",
        )


def _with_doubts(scans: list[Scan], codes: tuple[str, ...]) -> list[Scan]:
    """Doubt what lies beside its redacted version, and a document that is not named as the pages are."""
    redacted = {names.page_key(scan.file.names) for scan in scans if names.is_redacted(scan.file.names)}

    def is_regular(file: ScanFile) -> bool:
        if file.ending != ".pdf":
            return not _kind(file)
        rest = names.without_code(file.names[-1], codes)
        return names.is_count(rest) or names.is_page_name(rest) or names.is_redacted(file.names)

    has_regular = any(is_regular(scan.file) for scan in scans)

    def doubted(scan: Scan) -> Scan:
        file = scan.file
        may_show_more = redacted and (file.ending == ".pdf" or names.page_key(file.names) in redacted)
        if may_show_more and not names.is_redacted(file.names):
            return replace(scan, doubt="unredacted")
        if file.ending == ".pdf" and has_regular and not is_regular(file):
            return replace(scan, doubt="stray")
        return scan

    return list(map(doubted, scans))


def _with_texts(scans: list[Scan], files: Sequence[ScanFile]) -> list[Scan]:
    """Give each text to the first scan of its name. A redacted page takes only a redacted text."""
    texts = defaultdict(list)
    for file in files:
        if file.ending in TEXT_ENDINGS:
            texts[names.text_key(file.names), names.is_redacted(file.names)].append(file)
    named, numbered = defaultdict(list), defaultdict(list)
    for number, scan in enumerate(scans if texts else ()):
        numbered[names.last_number(scan.file.names)].append(number)
        if _kind(scan.file) in ("", ".pdf"):
            named[names.text_key(scan.file.names), names.is_redacted(scan.file.names)].append(number)
    scans = list(scans)
    for key in named.keys() & texts.keys():
        first, *others = sorted(named[key], key=lambda n: (bool(scans[n].doubt), _kind(scans[n].file)))
        # "1_gesperrt.tif" may be the original of "1.jpg".
        if page := names.last_number(scans[first].file.names):
            others += [number for number in numbered[page] if number != first]
        scans[first] = replace(
            scans[first],
            texts=tuple(sorted(texts[key], key=lambda file: TEXT_ENDINGS.index(file.ending))),
            rivals=tuple(file for number in others for file in scans[number].forms),
        )
    return scans


def _order(codes: tuple[str, ...], scan: Scan) -> tuple[list[str], tuple[str, ...], str]:
    """Return the key for sorting. Pages with Roman numerals come before the others of their folder."""
    *folders, last = names.page_order(scan.file.names) or [""]
    roman = names.roman_page(scan.file.names[-1], codes)
    return [*folders, f" {roman:03}" if roman else last], scan.address, scan.file.ending
