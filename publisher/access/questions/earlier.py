"""What the last build published, so that an upgrade or a filter takes nothing down that is online."""

import html
import re
from bisect import bisect_left
from collections import defaultdict
from collections.abc import Callable
from functools import cache, cached_property
from pathlib import Path

from publisher.access.closures.loaded_aid import LoadedAid
from publisher.access.closures.roster import code_number
from publisher.access.closures.summary import DoubtedUnits
from publisher.access.questions.kinds import TREATMENTS
from publisher.describe.identifiers import Claim
from publisher.incremental.manifest import Manifest, read_manifest
from publisher.ledger.file import Ledger
from publisher.model.doubts import DoubtKind
from publisher.model.view import State


class EarlierSite:
    """The ledger has a digest of each published unit's description, and the output has the rest."""

    def __init__(
        self, ledger: Ledger, output: Path, page_states: Callable[[Manifest], dict[str, State]]
    ) -> None:
        self.is_upgrade = ledger.is_upgrade
        self._ledger, self._output, self._page_states = ledger, output, page_states
        self._claims = cache(self._load_claims)
        self._pages = cache(self._load_pages)
        self._words = cache(self._load_words)

    @cached_property
    def _manifest(self) -> Manifest:
        return read_manifest(self._output)

    @cached_property
    def files(self) -> set[str]:
        """Return the paths of the files in the output."""
        return {file for result in self._manifest.results.values() for file in result.files}

    def times_published(self, aid: LoadedAid) -> int:
        """Count the published finding aids that asked for the folder which this one asks for."""
        return sum(
            bool(self._ledger.finding_aids[folder].units) for folder in self._folders[aid.summary.folder]
        )

    def has_page(self, aid: LoadedAid, position: int) -> bool:
        return bool(self._page(aid, position))

    def was_online(self, aid: LoadedAid, doubted: DoubtedUnits, position: int) -> bool:
        """Return whether what this doubt endangers was public, with the words that raise it."""
        kind, units = doubted.doubt.kind, aid.roster.units
        if kind is DoubtKind.FILTER:
            return bool(self._page(aid, position, by_code=bool(code_number(units[position].reference))))
        if not self.is_upgrade or not (page := self._page(aid, position)):
            return False
        origin = position
        while origin > 0 and origin not in doubted.origins:
            origin = units[origin].parent
        if not self._page(aid, origin) or (origin == 0 and not self._shows(aid, doubted.root_text)):
            return False
        if TREATMENTS[kind].holds == "unit":
            return True
        keys = aid.roster.keys_of(position)
        was_restricted = (keys.whole or keys.placed) in self._closed_keys
        return not was_restricted and self._states.get(page, State.OPEN) is State.OPEN

    def _page(self, aid: LoadedAid, position: int, by_code: bool = False) -> str:
        """Return the page on which the unit stood with the description that it has today."""
        claim = self._claims(aid)[position - bisect_left(aid.summary.unpublished, position)]
        by_mark, by_name = self._pages(aid.summary.folder)
        return by_mark.get(claim.mark) or (by_name.get(claim.name, "") if by_code else "")

    def _shows(self, aid: LoadedAid, text: str) -> bool:
        """Return whether the page of the fonds, of which the ledger has no digest, had these words."""
        words = self._words(self._page(aid, 0))
        return words is None or words.issuperset(re.findall(r"\w+", text))

    def _load_words(self, page: str) -> set[str] | None:
        try:
            source = (self._output / "site" / page).read_text("utf-8")
        except (OSError, UnicodeError):
            return None
        if "<html" not in source:
            return None
        # A tag may stand between two words, or within one.
        texts = (html.unescape(re.sub(r"<[^>]*>", gap, source)) for gap in ("", " "))
        return {word for text in texts for word in re.findall(r"\w+", text)}

    def _load_claims(self, aid: LoadedAid) -> list[Claim]:
        return aid.summary.public_claims.load(list[Claim]) if aid.summary.public_claims else []

    def _load_pages(self, claim: str) -> tuple[dict[str, str], dict[str, str]]:
        pages = [
            (f"{folder}/{name}.html", name, mark)
            for folder in self._folders[claim]
            for name, mark in self._ledger.finding_aids[folder].units.items()
        ]
        return {mark: page for page, _, mark in pages}, {name: page for page, name, _ in pages}

    @cached_property
    def _folders(self) -> dict[str, list[str]]:
        folders = defaultdict(list)
        for folder, owner in self._ledger.finding_aids.items():
            folders[owner.claim].append(folder)
        return folders

    @cached_property
    def _states(self) -> dict[str, State]:
        return self._page_states(self._manifest)

    @cached_property
    def _closed_keys(self) -> set[str]:
        closers = self._ledger.memory.closers if self._ledger.memory else ()
        closures = (closure for closer in closers for closure in closer.closures if closure.grade)
        return {closure.signs.whole or closure.signs.placed for closure in closures} - {""}
