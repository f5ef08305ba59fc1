"""Reads the digital objects in `dao`, `daogrp` and `daoset`."""

from msgspec.structs import replace

from publisher.model.description import DigitalObject, NoteKind, ObjectLink
from publisher.readers.draft import Draft
from publisher.readers.objects import is_thumbnail, object_link
from publisher.readers.xml.elements import Element, attributes, children, descendants, name_of, text_of, tidy


def read_objects(element: Element, draft: Draft) -> None:
    places = (
        [element]
        if name_of(element) == "dao"
        else descendants(element, "dao", "daoloc", "extrefloc", "extptrloc")
    )
    links = [(link, place) for place in places if (link := _link(place, draft))]
    name, caption, media_type = _described(element, places)
    if not links:
        draft.add_text(NoteKind.COPIES, f"{name} {caption}")
        return
    source_id = element.get("id", "")
    title, titles = _title(element), dict.fromkeys(filter(None, (_title(place) for _, place in links)))
    # One group is one object in several forms, unless it holds several images or names several things.
    roles = [link.role for link, _ in links]
    is_several = roles.count("image") > 1 or roles.count("thumbnail") > 1
    is_several |= len(titles) > 1 and len(set(roles)) < len(roles)
    if not is_several and not any(text_of(place) for place in places if place is not element):
        title = title or next(iter(titles), "")
        name = name or (title if title != caption else "")
        shown = tuple(
            replace(link, title="" if _title(place) in (name, caption) else _title(place))
            for link, place in links
        )
        draft.objects.append(DigitalObject(shown, name, caption, media_type, source_id))
        return
    for number, (link, place) in enumerate(links):
        own_name = _title(place) or name or title
        first = () if number else (text for text in (name, title, caption) if text != own_name)
        own = " ".join(filter(None, dict.fromkeys((*first, text_of(place)))))
        draft.objects.append(DigitalObject((link,), own_name, own, media_type, "" if number else source_id))
    draft.add_text(NoteKind.COPIES, " ".join(text_of(place) for place in places if not _link(place, draft)))


def _link(place: Element, draft: Draft) -> ObjectLink | None:
    given = attributes(place)
    address = given.get("href") or draft.source.unparsed_entities.get(given.get("entityref", ""))
    role = given.get("role") or given.get("linkrole") or given.get("localtype") or given.get("label", "")
    if is_thumbnail(f"{given.get('label', '')} {given.get('arcrole', '')}") and given.get("role", "") in (
        "",
        "image",
    ):
        role = "thumbnail"
    return object_link(address, role) if address else None


def _title(place: Element) -> str:
    given = attributes(place)
    return given.get("title") or given.get("linktitle", "")


def _described(element: Element, places: list[Element]) -> tuple[str, str, str]:
    """Return name, caption and media type, from EAD(DDB)'s list or from free text."""
    items = [item for desc in children(element, "daodesc") for item in descendants(desc, "item")]
    parts = [
        [text_of(part) for item in items for part in children(item, name)]
        for name in ("name", "title", "genreform")
    ]
    whole = text_of(element)
    if sorted(" ".join(text for texts in parts for text in texts).split()) == sorted(whole.split()):
        name, caption, media_type = ("; ".join(dict.fromkeys(filter(None, texts))) for texts in parts)
        return name, caption, media_type
    if places == [element] or not any(attributes(place).get("href") for place in places):
        return "", whole, ""
    outside = [
        element.text or "",
        *(f"{'' if part in places else text_of(part)} {part.tail or ''}" for part in element),
    ]
    return "", tidy(" ".join(outside)), ""
