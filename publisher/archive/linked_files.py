"""Looks for the files that a finding aid links, and names each link that leads to nothing."""

from collections.abc import Container, Iterator
from pathlib import Path

from publisher.access.gate import Gate
from publisher.archive.summary import ReadOptions
from publisher.basics.phrases import phrase
from publisher.basics.problems import Problem
from publisher.model.text import plain
from publisher.model.view import State
from publisher.project.content import ContentFile
from publisher.project.media import MediaFinder


def media_finder(file: ContentFile, options: ReadOptions, closed: Container[str] = ()) -> MediaFinder:
    """Return a finder that searches only content/. Around another source lies whatever the user has."""
    searches = file.root.is_relative_to((options.root / "content").resolve())
    return MediaFinder(file.path.parent, file.root, closed, searches, options.settings.images.base_url)


def missing_links(gate: Gate, file: ContentFile, missing: dict[str, list[Path]]) -> Iterator[Problem]:
    for position in gate.published if missing else ():
        unit = gate.units[position]
        own = unit.description
        addresses = dict.fromkeys(link.url for entry in own.objects for link in entry.links)
        for address in addresses if gate.decisions[position].state is State.OPEN else ():
            if address in missing:
                label = f"{own.reference} {plain(own.title)[:100]}".strip()
                message = _message(address, [path.relative_to(file.root) for path in missing[address]])
                yield Problem(
                    "warning", "missing-object", message, file.name, unit.line, label, sheet=unit.sheet
                )


def _message(address: str, fitting: list[Path]) -> str:
    if fitting:
        return phrase(
            "the link {address!r} is left out, since it fits {count} files, such as {first} and {second}. "
            "Add the folder to it.",
            address=address,
            count=len(fitting),
            first=fitting[0].as_posix(),
            second=fitting[1].as_posix(),
        )
    return phrase(
        "the link {address!r} is left out, since it leads neither to the web nor to a media file inside the "
        "content folder. If such files lie on a web server, give its address as images.base_url.",
        address=address,
    )
