"""Helpers for the paths of files within the site."""

import re
from collections.abc import Iterable
from itertools import groupby

from publisher.model.names import DEVICES

# The folder in which the host keeps our record, and its name where a host forbids a leading dot.
RECORD_FOLDERS = (".publisher-upload", "_publisher-upload")
_UNSAFE = re.compile(r'[\x00-\x1f\x7f\\:*?"<>|]|(?:^|/)(?:/|$)|[. ](?:/|$)')
_SEARCH = ("assets/search/index/", "pagefind/")
_LISTS = re.compile(r"assets/search/index/current\.js|sitemap.*\.xml|robots\.txt|ddb/index\.json")


def folder_of(path: str) -> str:
    return path.rpartition("/")[0]


def with_parents(folders: Iterable[str]) -> list[str]:
    """Return these folders and all above them, from the top down: "a/b" gives "a" and "a/b"."""
    parts = (folder.split("/") for folder in set(folders))
    found = {"/".join(names[: end + 1]) for names in parts for end in range(len(names))}
    return sorted(found - {""}, key=lambda folder: (folder.count("/"), folder))


def by_depth(folders: Iterable[str]) -> list[list[str]]:
    """Group folders that are in the order of `with_parents`."""
    return [list(level) for _, level in groupby(folders, lambda folder: folder.count("/"))]


def is_plain(path: str) -> bool:
    """Return whether the path stays inside the site's folder everywhere, and cannot end an FTP command."""
    parts = path.lower().split("/")
    is_device = any(part.partition(".")[0] in DEVICES for part in parts)
    return not _UNSAFE.search(path) and parts[0] not in RECORD_FOLDERS and not is_device


def is_search(path: str) -> bool:
    return path.startswith(_SEARCH)


def is_asset(path: str) -> bool:
    return path.startswith("assets/")


def names_other_files(path: str) -> bool:
    return bool(_LISTS.fullmatch(path))
