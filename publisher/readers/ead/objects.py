"""Digital objects: `dao`, `daogrp` and `daoset`."""

from publisher.model.description import DigitalObject, NoteKind, ObjectLink
from publisher.readers.draft import Draft
from publisher.readers.elements import Element, attributes, children, descendants, name_of, text_of, tidy
from publisher.readers.objects import object_link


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
    # One group is one object in several forms, unless it holds several images.
    images = [link for link, _ in links if link.role == "image"]
    if len(images) <= 1 and not any(text_of(place) for place in places if place is not element):
        title = next(filter(None, (_title(place) for place in (element, *places))), "")
        shown = tuple(link for link, _ in links)
        draft.objects.append(
            DigitalObject(shown, name or (title if title != caption else ""), caption, media_type, source_id)
        )
        return
    for number, (link, place) in enumerate(links):
        own = " ".join(filter(None, ("" if number else caption, text_of(place))))
        draft.objects.append(
            DigitalObject((link,), _title(place) or name, own, media_type, "" if number else source_id)
        )
    draft.add_text(NoteKind.COPIES, " ".join(text_of(place) for place in places if not _link(place, draft)))


def _link(place: Element, draft: Draft) -> ObjectLink | None:
    given = attributes(place)
    address = given.get("href") or draft.source.unparsed_entities.get(given.get("entityref", ""))
    role = given.get("role") or given.get("linkrole") or given.get("localtype") or given.get("label", "")
    return object_link(address, role) if address else None


def _title(place: Element) -> str:
    given = attributes(place)
    return given.get("title") or given.get("linktitle", "")


def _described(element: Element, places: list[Element]) -> tuple[str, str, str]:
    """Name, caption and media type, from the list that EAD(DDB) prescribes or from free text."""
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
