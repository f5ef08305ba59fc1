"""Understands what people type into a form or at a prompt, where it can mean only one thing."""

import re
from urllib.parse import quote

from publisher.model.links import safe_url
from publisher.model.spelling import unaccented
from publisher.settings.archive import ARCHIVE_TYPES

# Words in the names of archives, for each of ARCHIVE_TYPES but the last.
_TYPE_WORDS = (
    "staatlich|staatsarchiv|landes(haupt)?archiv|bundesarchiv",
    "kommunal|stadt|gemeinde|kreis|marktarchiv|ortsarchiv|amtsarchiv",
    "kirch|pfarr|bistum|diozes|kloster|ordens|abtei|evangelisch|katholisch",
    "herrschaft|familien|adels|furstlich|graflich|gutsarchiv",
    "wirtschaft|unternehmen|firmen|werksarchiv|konzern|bankarchiv",
    "parlament|landtag|partei|stiftung|verband|vereins|gewerkschaft",
    "medien|rundfunk|presse|zeitung|filmarchiv",
    "hochschul|universitat|uniarchiv|akademie|wissenschaft",
)


def archive_type(words: str) -> str:
    """Return the DDB's kind of archive for words such as "Stadtarchiv", or "" if that is not plain."""
    for word in (
        unaccented(words).lower().split()
    ):  # the name of the place comes later: "Stadtarchiv Kirchheim"
        found = [
            kind for kind, signs in zip(ARCHIVE_TYPES, _TYPE_WORDS, strict=False) if re.search(signs, word)
        ]
        if "Kirchliche Archive" in found and "archiv" in word:  # "Kirchengemeindearchiv"
            return "Kirchliche Archive"
        if found and ("archiv" in word or len(words.split()) == 1):
            return found[0] if len(found) == 1 else ""
    return ""


def web_address(typed: str) -> str:
    """Add the https:// that people leave out."""
    if "://" in typed or not re.fullmatch(r"[\w-]+(?:\.[\w-]+)*\.[^\W\d]{2,}(?::\d+)?(?:/\S*)?", typed):
        return typed
    return safe_url(f"https://{typed}") or typed


def address_lines(typed: str) -> list[str]:
    """Split a postal address at its line breaks or, if it has none, at its commas."""
    return [line.strip() for line in typed.split("\n" if "\n" in typed else ",") if line.strip()]


def upload_address(scheme: str, server: str, user: str, folder: str) -> str:
    """Make `upload.to` of the facts that a provider gives. Without a scheme, the folder is a local one."""
    if not scheme:
        return folder
    if "://" in server and "@" in server:  # the whole address was pasted
        return server
    server = server.rpartition("://")[2].rstrip("/")
    folder = quote(folder.replace("\\", "/"), safe="/~ ")
    path = folder if not folder or folder.startswith("/") else f"/~/{folder.removeprefix('~/')}"
    return f"{scheme}://{quote(user, safe='@')}@{server}{path}" if server or user else ""
