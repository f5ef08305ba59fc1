"""What the path of a file in the site says about it."""

import re

from publisher.model.names import DEVICES

RECORD = ".publisher-upload"  # the folder in which the host keeps our record
_UNSAFE = re.compile(r'[\x00-\x1f\x7f\\:*?"<>|]|(?:^|/)(?:/|$)|[. ](?:/|$)')
_SEARCH = ("assets/search/index/", "pagefind/")
_LISTS = re.compile(r"assets/search/index/current\.js|sitemap.*\.xml|robots\.txt|ddb/index\.json")


def is_plain(path: str) -> bool:
    """Whether it stays inside the site's folder on every system, and cannot end an FTP command."""
    parts = path.lower().split("/")
    is_device = any(part.partition(".")[0] in DEVICES for part in parts)
    return not _UNSAFE.search(path) and parts[0] != RECORD and not is_device


def is_search(path: str) -> bool:
    return path.startswith(_SEARCH)


def is_asset(path: str) -> bool:
    return path.startswith("assets/")


def names_other_files(path: str) -> bool:
    return bool(_LISTS.fullmatch(path))
