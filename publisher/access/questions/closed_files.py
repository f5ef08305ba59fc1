"""A local file that a closed unit refers to is closed for all, and one that was is a question."""

import os
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from pathlib import Path

from publisher.access.closures.recall import ClosedBefore
from publisher.access.closures.roster import media_sign
from publisher.access.questions.items import Item
from publisher.access.questions.register import Outcome, Questions
from publisher.basics.phrases import phrase
from publisher.basics.problems import Problem
from publisher.model.doubts import Doubt, DoubtKind

_SEEN = phrase("These files belonged to a closed unit, which has since gone or changed.")
_REOPENING = Doubt(DoubtKind.REOPENING, "files", _SEEN)


@dataclass(frozen=True, slots=True)
class ClosedMedia:
    """Files go by their digests, of which `media_sign` makes one from the path."""

    root: Path
    users: dict[str, str]  # a closed unit that refers to the file, or "" if another message explains it
    remembered: Mapping[str, ClosedBefore]
    questions: Questions

    def __contains__(self, path: object) -> bool:
        if not self.users and not self.remembered:
            return False
        if media_sign(self.root, str(path)) in self.users:
            return True
        item = self._reopened(str(path), ())
        return item is not None and self.questions.outcome(_REOPENING, item) is not Outcome.PUBLISHED

    def was_closed(self, path: str) -> bool:
        """Return whether a closed unit refers to the file or did so, whatever has been answered."""
        if not self.users and not self.remembered:
            return False
        own = media_sign(self.root, path)
        return own in self.users or own in self.remembered

    def has_closed_user(self, path: str) -> bool:
        return media_sign(self.root, path) in self.users

    def remembering(self, more: Mapping[str, ClosedBefore]) -> "ClosedMedia":
        return replace(self, remembered={**more, **self.remembered})

    def also(self, users: dict[str, str]) -> "ClosedMedia":
        """Return the same with more files, which `users` gives by their paths."""
        more = {media_sign(self.root, path): user for path, user in users.items()}
        return replace(self, users=more | self.users)

    def may_publish(self, path: str, digests: Iterable[str] = ()) -> bool:
        """Ask about a file that would be published, if it was closed under its path or another digest."""
        item = self._reopened(path, digests)
        return item is None or self.questions.ask(_REOPENING, [item]) == [Outcome.PUBLISHED]

    def warnings(self, path: str, file: str, line: int = 0, unit: str = "") -> list[Problem]:
        """Report that an open unit or a page refers to this file: by a warning, a question, or not at all."""
        if (other := self.users.get(media_sign(self.root, path))) is None:
            self.may_publish(path)
        if not other:
            return []
        message = phrase(
            "{path} is left out, since a closed unit refers to it too: {other}",
            path=self._shown(path),
            other=other,
        )
        return [Problem("warning", "closed-media", message, file, line, unit=unit)]

    def _reopened(self, path: str, digests: Iterable[str]) -> Item | None:
        own = media_sign(self.root, path)
        before = next(filter(None, map(self.remembered.get, (own, *digests))), None)
        if before is None:
            return None
        item = Item.of_file(self._shown(path), before.evidence, own)
        item.old_key = before.old_key
        return item

    def _shown(self, path: str) -> str:
        return path.removeprefix(os.path.join(self.root, "")).replace(os.sep, "/")


def may_publish_page(questions: Questions, name: str, digests: list[str]) -> bool:
    """Ask about a text page that was hidden with its folder's finding aids, which have gone since."""
    seen = phrase(
        "These pages were not online, like the finding aids in their folder, which have gone since."
    )
    item = Item(names=tuple(digests), title=name, file=name, holds="file", old_key=digests[0][:6])
    return questions.ask(Doubt(DoubtKind.REOPENING, "pages", seen), [item]) == [Outcome.PUBLISHED]
