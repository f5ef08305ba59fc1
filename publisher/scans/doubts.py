"""Raises the questions about files: what was closed before, what its name closes, and what may be astray."""

import os
import re
import unicodedata
from collections import defaultdict
from collections.abc import Iterable, Iterator
from contextlib import suppress
from functools import cache, cached_property
from pathlib import Path
from typing import NamedTuple
from urllib.parse import unquote

from publisher.access.closures.roster import media_sign
from publisher.access.closures.scan_names import loose_key
from publisher.access.questions.items import Item
from publisher.access.questions.register import Outcome
from publisher.archive.load_archive import ArchiveLoader
from publisher.basics.files import stamp
from publisher.basics.phrases import phrase
from publisher.ledger.memory import sign
from publisher.model.doubts import Doubt, DoubtKind
from publisher.model.names import slug
from publisher.model.pictures import WEB_ENDING
from publisher.project.content import closed_by_name
from publisher.project.media import MEDIA_ENDINGS
from publisher.scans.file_cache import FileCache
from publisher.scans.local_files import site_name
from publisher.scans.matching.folder import ScanFile, scan_files
from publisher.scans.matching.matches import ScanMatches, places_of
from publisher.scans.matching.names import without_code
from publisher.scans.matching.unit_index import ScanOwner
from publisher.scans.pages import Scan
from publisher.scans.selection import Selection
from publisher.settings.loading import read_typed_text
from publisher.vocabulary import Signal, WordMatch, in_name

_NO_WARNING = ""  # for `close_media`, where a question or a warning here says why


class _Case(NamedTuple):
    file: ScanFile
    doubt: Doubt
    reason: str  # an answer lapses when this or the file's content changes
    was_online: bool

    def item(self, digests: dict[str, str]) -> Item:
        content = digests[self.file.path] or self.file.shown
        return Item.of_file(self.file.shown, f"{self.reason} {content}", content, self.was_online)


class FileDoubts:
    """Closes or holds files, in three steps of loading."""

    def __init__(self, loader: ArchiveLoader, matches: ScanMatches, cache: FileCache) -> None:
        self._loader, self._matches, self._cache = loader, matches, cache
        self._project, self._content = loader.settings.project, loader.load_cache.content
        self._linked = loader.linked_media("public")
        self._owners = {file.path: owner for owner, files in matches.owned.items() for file in files}
        self._doubtful_names: dict[str, WordMatch] = {}

        home = (self._project.root / "content").resolve()
        paths = {str(file.path) for file in self._content.media} - matches.paths
        others = scan_files(self._project, [path for path in paths if _is_media(path)], home, home)
        # Beside a source that lies elsewhere, only the files that it links are known.
        for path in self._linked - {file.path for file in (*others, *matches.files)}:
            if _is_media(path):
                others += scan_files(self._project, [path], Path(path).parent, Path(path).parent)
        self._files = {file.path: file for file in (*others, *matches.files)}

    def close_reopened(self) -> None:
        """Hold the scans that lie where those of a closed unit lay, until a person has answered."""
        closed, held = self._loader.closed_media, []
        for file in self._matches.files if closed.remembered else ():
            places = [place for place in places_of(file) if place in closed.remembered]
            # The loader asks about a linked file that it remembers by its path.
            is_asked = file.path in self._linked and closed.was_closed(file.path)
            is_closed = file.path in self._matches.closed or closed.has_closed_user(file.path)
            if is_closed or is_asked or not (places or closed.was_closed(file.path)):
                continue
            if not (self._is_wanted(file) and closed.may_publish(file.path, places)):
                held.append(file.path)
        self._close(held)

    def close_by_names(self) -> None:
        """Leave out the files whose names or folders say "gesperrt", and note those that say "intern"."""
        read, closed, warnings = cache(in_name), [], []
        for file in self._files.values():
            if all(read(name).signal < Signal.DOUBTFUL for name in file.names):
                continue
            names = _without_codes(file.names, self._owners.get(file.path))
            depth, found = max(enumerate(map(read, names)), key=lambda pair: pair[1].signal)
            if found.signal < Signal.DOUBTFUL or self._matches.is_closed(file.path):
                continue
            if found.signal is Signal.DOUBTFUL:
                self._doubtful_names[file.path] = found
                continue
            closed.append(file.path)
            if self._is_wanted(file):
                warnings.append(closed_by_name(file.shown_up_to(depth), found))
        self._matches.problems += dict.fromkeys(warnings)
        self._close(closed)

    def hold_strays(self, selection: Selection) -> None:
        """Ask about second versions, stray documents, doubtful names and copies of closed files."""
        arranged = ((key, scan) for key in selection.scans for scan in selection.unclosed(key))
        shown = {file.path: (key, scan) for key, scan in arranged for file in scan.forms}
        copies = [_Case(self._files[path], self._copy(path), "", False) for path in self._copies()]
        cases = [*self._strays(shown), *copies]

        asked = [case for case in cases if case.file.path in shown or self._is_referred_to(case.file)]
        digests = self._cache.digests(phrase("Reading"), {case.file.path for case in asked})
        outcomes = self._loader.questions.ask_all([(case.doubt, case.item(digests)) for case in asked])
        published = {case for case, own in zip(asked, outcomes, strict=True) if own is Outcome.PUBLISHED}
        selection.held = {case.file.path for case in cases if case not in published}
        # A second version may be right for a text page, and a copy or a doubtful name is doubtful anywhere.
        anywhere = {*self._doubtful_names, *(case.file.path for case in copies)}
        self._loader.close_media(dict.fromkeys(selection.held & anywhere, _NO_WARNING))

    def _strays(self, shown: dict[str, tuple[ScanOwner | str, Scan]]) -> list[_Case]:
        """Return one case for each file that its neighbours or its name make doubtful."""
        # A source that links a file says that it belongs there.
        strays = {
            scan.file.path: _Case(scan.file, _stray(key), scan.doubt, self._was_online(key, scan))
            for key, scan in shown.values()
            if scan.doubt and self._linked.isdisjoint(file.path for file in scan.forms)
        }
        for path, found in self._doubtful_names.items():
            file = self._files[path]
            was_online = self._was_linked(file) or (path in shown and self._was_online(*shown[path]))
            case = strays.get(path) or _Case(file, _doubtful_name(found), "", was_online)
            strays[path] = case._replace(reason=case.reason + found.key)
        return list(strays.values())

    def _copies(self) -> list[str]:
        """Return the files that equal a closed one, or did. Only files of the same size are read."""
        loader, is_closed = self._loader, self._matches.is_closed
        media = [path for path in self._files if _is_media(path)]
        closed, remembered = set(filter(is_closed, media)), loader.closed_media.remembered
        if not closed and not remembered:
            return []
        stamps = {path: stamp(path) for path in media}
        self._matches.looked_at |= stamps
        sizes = {path: seen.partition("/")[0] for path, seen in stamps.items()}
        closed_sizes = {sizes[path] for path in closed} - {"", "0"}
        marks = {
            path: sign("copy", media_sign(self._project.root, path)) for path in media if path not in closed
        }
        twins = [path for path, mark in marks.items() if sizes[path] in closed_sizes or mark in remembered]
        twin_sizes = {sizes[path] for path in twins}
        originals = [path for path in closed if sizes[path] in twin_sizes]
        digests = self._cache.digests(phrase("Reading"), [*twins, *originals])
        by_digest = defaultdict(list)
        for path in originals:
            by_digest[digests[path]].append(path)
        copies = []
        for path in twins:
            content = sign("content", digests[path])
            if content and (digests[path] in by_digest or content in remembered):
                copies.append(path)
                # So that deleting the closed file does not open its copy.
                for original in by_digest.get(digests[path], ()):
                    owners = [(own.aid, own.unit.position) for own in self._matches.closed.get(original, ())]
                    for aid, position in owners or loader.closed_units_linking(original):
                        loader.remember_media(aid, position, (content, marks[path]))
        return copies

    def _copy(self, path: str) -> Doubt:
        owner = self._owners.get(path)
        seen = phrase("Each of these files is an exact copy of a scan that is not online.")
        return Doubt(DoubtKind.CLOSED_COPY, owner.code if owner else "linked", seen)

    def _close(self, paths: Iterable[str]) -> None:
        self._matches.left_out.update(paths := list(paths))
        self._loader.close_media(dict.fromkeys(paths, _NO_WARNING))

    def _is_wanted(self, file: ScanFile) -> bool:
        """Return whether a unit or a page would show the file. A doubt about any other endangers nothing."""
        owner = self._owners.get(file.path)
        in_folder = any(str(above) in self._linked for above in Path(file.path).parents[:2])
        return bool(owner and not owner.is_closed) or in_folder or self._is_referred_to(file)

    def _is_referred_to(self, file: ScanFile) -> bool:
        return file.path in self._linked or _folded(os.path.basename(file.shown)) in self._pages

    @cached_property
    def _pages(self) -> str:
        """Return the text of all Markdown pages, whose links are resolved only after loading."""
        texts = []
        for page in self._content.pages:
            with suppress(OSError):
                texts.append(read_typed_text(page.path))
        return _folded("\n".join([*texts, *map(unquote, texts)]))

    @cached_property
    def _published_before(self) -> set[str]:
        """Return the names of the media files that the version before an upgrade published."""
        earlier = self._loader.earlier
        files = earlier.files if earlier.is_upgrade else ()
        return {path.rpartition("/")[2] for path in files if "/media/" in path}

    def _was_online(self, key: ScanOwner | str, scan: Scan) -> bool:
        if not isinstance(key, ScanOwner) or not self._published_before:
            return False
        name = site_name(slug(key.code, 30), scan).removeprefix("media/")
        return not self._published_before.isdisjoint((name, os.path.splitext(name)[0] + WEB_ENDING))

    def _was_linked(self, file: ScanFile) -> bool:
        pattern = re.compile(rf"{slug(file.names[-1], 30) or 'file'}-\w{{6}}{re.escape(file.ending)}")
        return any(map(pattern.fullmatch, self._published_before))


def _stray(key: ScanOwner | str) -> Doubt:
    name = key.code if isinstance(key, ScanOwner) else os.path.basename(key)
    seen = phrase(
        "These files may not belong among the scans of {unit}. Each is a second version of a page that may "
        "show more, such as the original of a redacted copy, or a document that is not named as the pages "
        "are.",
        unit=name,
    )
    return Doubt(DoubtKind.STRAY_FILE, name, seen)


def _doubtful_name(found: WordMatch) -> Doubt:
    seen = phrase('The names of these files, or of their folders, say "{words}".', words=found.words)
    return Doubt(DoubtKind.STRAY_FILE, f"name {found.key}", seen)


def _without_codes(names: tuple[str, ...], owner: ScanOwner | None) -> Iterator[str]:
    """Yield the names without the unit's code, which may have a word such as "Geheim" in it."""
    for name in names:
        if not owner:
            yield name
        else:
            is_part = f" {loose_key(name)} " in f" {loose_key(owner.code)} "
            yield "" if is_part else without_code(name, owner.unit.codes)


def _is_media(path: str) -> bool:
    return os.path.splitext(path)[1].lower() in MEDIA_ENDINGS


def _folded(text: str) -> str:
    return unicodedata.normalize("NFC", text).casefold()
