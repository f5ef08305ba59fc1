"""Puts boxes and folders into words."""

import re

from publisher.model.description import Container, Description

_KINDS = (
    "box|carton|binder|folder|volume|vol|reel|drawer|tube|album|envelope|case|karton|kasten|schachtel|mappe"
    "|ordner|band|bd|faszikel|boîte|boite|liasse|chemise|registre|busta|scatola|fascicolo|doos|omslag|map"
)
_NAMES_ITS_KIND = re.compile(rf"({_KINDS})e?s?\b\.? ?\w", re.IGNORECASE)
_IN_WORDS = re.compile(r"\D*[^\W\dA-Z]{3}\D*")


def containers(description: Description, remarks: bool = False) -> str:
    text = ""
    for entry in description.containers:
        text += "" if not text else "; " if entry.begins_place else ", "
        text += _container(entry)
        text += f" ({entry.remark.replace('_', ' ')})" if remarks and entry.remark else ""
    return text


def _container(entry: Container) -> str:
    """Return "Box 5", but "Binder 5" and "Box: Network drive"."""
    label = entry.label[:1].upper() + entry.label[1:].replace("_", " ")
    if entry.text[:1].isdigit() or not label:
        return f"{label} {entry.text}".strip()
    if _NAMES_ITS_KIND.match(entry.text) or entry.text.casefold().startswith(label.casefold()):
        return entry.text
    return f"{label}: {entry.text}" if _IN_WORDS.fullmatch(entry.text) else f"{label} {entry.text}"
