"""Tells from its path which unit a scan belongs to. In doubt it belongs to none."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace

from publisher.access.closures.scan_names import exact_key, loose_key, relaxed_key
from publisher.scans.matching.folder import ScanFile
from publisher.scans.matching.names import code_readings, is_page_name
from publisher.scans.matching.unit_index import ScanOwner, UnitIndex

_MOST_TOKENS = 12  # of a code within a longer name


@dataclass(frozen=True, slots=True)
class PathMatch:
    """Holds the units that a path names, down to one of its parts."""

    owners: tuple[ScanOwner, ...] = ()
    depth: int = -1  # of the name that decided
    closed: tuple[ScanOwner, ...] = ()  # other units that it may mean
    mentioned: tuple[ScanOwner, ...] = ()  # closed units whose codes stand among other words

    @property
    def is_in_record(self) -> bool:
        return any(owner.unit.is_record for owner in self.owners)

    @property
    def all_closed(self) -> list[ScanOwner]:
        return [owner for owner in (*self.owners, *self.closed, *self.mentioned) if owner.is_closed]


class PathMatcher:
    def __init__(self, files: Iterable[ScanFile], units: UnitIndex) -> None:
        self._units = units
        self._folders: dict[tuple[str, ...], PathMatch] = {(): PathMatch()}
        self._paths = {file: self._within(file.names, is_file=True) for file in files}
        # Folders that sort scans, and are no volume of pages.
        self._sorting = {
            file.names[:depth]
            for file, match in self._paths.items()
            for depth in range(match.depth + 1)
            if match.owners
        }

    def match(self, file: ScanFile) -> PathMatch:
        """Return the match. A stray name in the folder of a fonds or series is a mistyped code, no page."""
        match = self._paths[file]
        inner = file.names[match.depth + 1 :]
        if inner and match.owners and not match.is_in_record:
            folder = file.names[: match.depth + 1]
            continues_code = loose_key(inner[0]).startswith(loose_key(folder[-1]) + " ")
            if continues_code or folder in self._sorting:
                return PathMatch(closed=(*match.closed, *match.owners), mentioned=match.mentioned)
        return match

    def unmatched_depth(self, file: ScanFile) -> int:
        """Return the depth of the outermost folder in which nothing matches, to report a volume once."""
        depths = range(self._paths[file].depth + 1, len(file.names) - 1)
        return next((d for d in depths if file.names[: d + 1] not in self._sorting), len(file.names) - 1)

    def _folder(self, names: tuple[str, ...]) -> PathMatch:
        if names not in self._folders:
            self._folders[names] = self._within(names, is_file=False)
        return self._folders[names]

    def _within(self, names: tuple[str, ...], is_file: bool) -> PathMatch:
        above, depth = self._folder(names[:-1]), len(names) - 1
        named, continued = self._read(names, loose_key(names[-1]), above, is_file, is_exact=True)
        exact = (*named, *continued)
        is_spelled = any(_is_spelled(owner, names[-1]) for owner in named)
        guesses = [] if is_spelled else self._guesses(names, above, is_file, has_exact=bool(exact))
        meant = (*exact, *(owner for guess in guesses for owner in guess))
        closed = (*above.closed, *(owner for owner in meant if owner.is_closed))
        if not above.is_in_record:  # within the folder of a file, a guess can only close
            named = named or continued or next(iter(guesses), [])
        match = _deeper(above, named, closed, names[-1], depth)
        if match.depth == depth and match.is_in_record:
            return match
        mentioned = () if meant else self._mentioned(names[-1], above)
        return replace(match, mentioned=(*above.mentioned, *mentioned))

    def _read(
        self, names: tuple[str, ...], key: str, above: PathMatch, is_file: bool, is_exact: bool
    ) -> tuple[list[ScanOwner], list[ScanOwner]]:
        """Return the units that a key names alone, and with the folders above: "A 1/23" may be a path."""
        find = self._units.exactly if is_exact else self._units.roughly
        is_inner = len(names) > 1
        # Within a folder, a mere number counts pages. "S 1.jpg" may too, even where a fonds is so called.
        named = [] if is_inner and _is_number(key) else find(key)
        if is_inner and is_file:
            named = [o for o in named if o.unit.is_record or any(map(o.is_beneath, above.owners))]
        continued = []
        for folder in reversed(names[:-1]):
            key = f"{loose_key(folder)} {key}".strip()
            continued += find(key)
        return named, continued

    def _guesses(
        self, names: tuple[str, ...], above: PathMatch, is_file: bool, has_exact: bool
    ) -> list[list[ScanOwner]]:
        """Return what the name means with its numerals respelled or its page cut off, the best first."""

        def units(key: str) -> list[ScanOwner]:
            named, continued = self._read(names, key, above, is_file, is_exact=False)
            return named or continued

        def records(code: str) -> list[ScanOwner]:
            # After the code of a fonds or series, a number is that of a file, whoever else has that code.
            is_plain = all(owner.unit.is_record for owner in self._units.roughly(code))
            return [o for o in units(code) if o.unit.is_record and (is_plain or o.is_closed)]

        key = loose_key(names[-1])
        paged = list(map(records, code_readings(names[-1]))) if is_file else []
        whole = [] if has_exact else units(key)
        is_verso = key.endswith(" v")  # and no Roman five
        return list(filter(None, [*paged, whole] if is_verso else [whole, *paged]))

    def _mentioned(self, name: str, above: PathMatch) -> Iterator[ScanOwner]:
        """Yield the closed units whose codes stand in a name such as "A 1_2 Vormundschaft"."""
        tokens, start = loose_key(name).split(), 0
        has_numeric_codes = any(_is_number(loose_key(owner.code)) for owner in above.owners)
        while start < len(tokens) - 1:
            ends = range(min(len(tokens), start + _MOST_TOKENS), start + 1, -1)
            keys = {end: " ".join(tokens[start:end]) for end in ends}
            found = (
                (e, self._units.roughly(k)) for e, k in keys.items() if has_numeric_codes or not _is_number(k)
            )
            end, owners = next((pair for pair in found if pair[1]), (start + 1, []))
            for owner in owners:
                is_other = not any(own.is_beneath(owner) for own in above.owners)
                if owner.is_closed and is_other and (owner.unit.is_record or not is_page_name(name)):
                    yield owner
            start = end


def _deeper(
    above: PathMatch, named: list[ScanOwner], closed: tuple[ScanOwner, ...], name: str, depth: int
) -> PathMatch:
    if beneath := [owner for owner in named if any(map(owner.is_beneath, above.owners))]:
        # An open unit may stand beneath a restricted one.
        closed = tuple(other for other in closed if not all(o.is_beneath(other) for o in beneath))
        return PathMatch(_closest(beneath, name), depth, closed)
    if others := [owner for owner in named if owner not in above.owners]:
        return PathMatch((*above.owners, *_closest(others, name)), depth, closed)
    return PathMatch(above.owners, above.depth, closed)


def _is_number(key: str) -> bool:
    return not any(map(str.isalpha, relaxed_key(key)))


def _is_spelled(owner: ScanOwner, name: str) -> bool:
    return exact_key(name) in map(exact_key, owner.unit.codes)


def _closest(owners: list[ScanOwner], name: str) -> tuple[ScanOwner, ...]:
    """Prefer the units that are spelled like the name: "A 1_2" is "A 1/2" and not "A 1.2"."""
    return tuple(dict.fromkeys([owner for owner in owners if _is_spelled(owner, name)] or owners))
