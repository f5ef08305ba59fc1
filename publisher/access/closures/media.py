"""The local files that closed units refer to."""

import os
import unicodedata
from dataclasses import dataclass
from pathlib import Path

from publisher.basics.phrases import phrase
from publisher.basics.problems import Problem
from publisher.ledger.memory import sign


def media_sign(root: Path, path: str) -> str:
    """The same after the project has moved, also to another system."""
    inside = path.removeprefix(os.path.join(root, "")).replace(os.sep, "/")
    return sign(unicodedata.normalize("NFC", inside).casefold())


@dataclass(frozen=True, slots=True)
class ClosedMedia:
    root: Path
    users: dict[str, str]  # by a file's sign: a closed unit that refers to it
    remembered: dict[str, str]  # by a file's sign: the key that releases it

    def __contains__(self, path: object) -> bool:
        if not self.users and not self.remembered:
            return False
        own = media_sign(self.root, str(path))
        return own in self.users or own in self.remembered

    def also(self, users: dict[str, str]) -> "ClosedMedia":
        """With more files, by their paths."""
        more = {media_sign(self.root, path): user for path, user in users.items()}
        return ClosedMedia(self.root, more | self.users, self.remembered)

    def warning(self, path: str, file: str, line: int = 0, unit: str = "") -> Problem:
        """For an open unit or a page that refers to a closed file."""
        own, name = media_sign(self.root, path), path.removeprefix(os.path.join(self.root, ""))
        if own in self.users:
            message = phrase(
                "{path} is left out, since a closed unit refers to it too: {other}",
                path=name,
                other=self.users[own],
            )
            return Problem("warning", "closed-media", message, file, line, unit=unit)
        message = phrase(
            "{path} is left out as in the last build, where a closed unit referred to it. To publish it on "
            "purpose, run: publisher build --release {key}",
            path=name,
            key=self.remembered[own],
        )
        return Problem("warning", "kept-closed", message, file, line, unit=unit)
