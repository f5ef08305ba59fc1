"""What `did` says of a unit: reference codes, titles, dates, extent, containers and languages."""

import re

from msgspec.structs import replace

from publisher.dates import read_date
from publisher.model.description import Labelled, NoteKind
from publisher.model.spelling import keyword
from publisher.readers.draft import Draft
from publisher.readers.ead.names import read_term
from publisher.readers.ead.notes import markup_for, read_note
from publisher.readers.elements import (
    Element,
    attributes,
    child,
    children,
    descendants,
    detach,
    elements,
    name_of,
    own_text,
    text_of,
    tidy,
)
from publisher.readers.extents import read_extent, typed_extent
from publisher.readers.languages import read_language

_CURRENT_CODE = re.compile(
    r"(?:call|reference|ref|bestell|inventaris)(?:number|nummer|code)|signatur|cote(?:de.*)?"
)
_OTHER_CODE = re.compile(
    r"former|alt|ancien|previous|old|vorl|vnum|accession|registratur|aktenzeichen|filereference|handle|ark|"
    r"doi|urn"
)
_SYSTEM_KEY = re.compile(r"guid|uuid|uri$|internalid|structure")


def read_reference(element: Element, draft: Draft, is_ddb: bool) -> None:
    for title in children(element, "unittitle") if len(element) else ():
        read_title(title, draft)
        detach(title)
    code = markup_for(draft).text(element)
    label = tidy(element.get("type") or element.get("localtype") or element.get("localType"))
    kind = keyword(label or element.get("label", ""))
    if not code:
        return
    if not is_ddb and _SYSTEM_KEY.search(kind):
        draft.add_text(NoteKind.TECHNICAL, code, label)
    elif not _CURRENT_CODE.fullmatch(kind) and (label if is_ddb else _OTHER_CODE.match(kind)):
        draft.other_codes.append(Labelled(code, label or tidy(element.get("label"))))
    else:
        draft.add_reference(code, label)


def read_title(element: Element, draft: Draft) -> None:
    if len(element):
        for date in descendants(element, "unitdate"):
            read_unit_date(date, draft)
        names = descendants(element, "persname", "famname", "corpname", "geogname", "subject")
        draft.terms += [term for name in names if (term := read_term(name, draft)).text]
    if title := markup_for(draft).inlines(element):
        draft.add_title(title, tidy(element.get("type")))


def read_unit_date(element: Element, draft: Draft) -> None:
    text = markup_for(draft).text(element)
    normal = element.get("normal") or (_standard_date(element) if len(element) else "")
    date = read_date(text, normal)
    if not text and not date.normal and any(digit in normal for digit in "12345678"):
        date = read_date(tidy(normal), normal)
    if "bulk" in (element.get("type"), element.get("unitdatetype")):
        date = replace(date, bulk=True)
    draft.add_date(date, element)


def _standard_date(element: Element) -> str:
    points = [attributes(part).get("standarddate", "") for part in element.iter()]
    return "/".join(filter(None, points))


def read_structured_date(element: Element, draft: Draft, bulk: bool = False) -> None:
    draft.keep_stray_text(element)
    bulk = bulk or element.get("unitdatetype") == "bulk"
    for part in elements(element):
        if name_of(part) == "dateset":
            read_structured_date(part, draft, bulk)
            continue
        ends = [child(part, "fromdate"), child(part, "todate")] if name_of(part) == "daterange" else [part]
        texts = [text_of(end) for end in ends]
        normal = "/".join("" if end is None else _point(end, is_last=end is ends[-1]) for end in ends)
        text = " – ".join(dict.fromkeys(texts)).strip() if any(texts) else ""
        draft.add_date(replace(read_date(text, normal), bulk=bulk), part)


def _point(end: Element, is_last: bool) -> str:
    given = attributes(end)
    return given.get("standarddate") or given.get("notafter" if is_last else "notbefore", "")


def read_physical_description(element: Element, draft: Draft) -> None:
    markup = markup_for(draft)
    is_sentence = any(character.isalnum() for character in own_text(element))
    for part in children(element, "extent", "genreform", "dimensions", "physfacet"):
        name, text = name_of(part), markup.text(part)
        if name == "genreform" and (text or part.get("normal")):
            draft.forms.append(Labelled(text or tidy(part.get("normal")), tidy(part.get("normal"))))
        elif name == "extent" and text:
            measure = tidy(part.get("unit")) if not re.search(r"[^\W\d]", text) else ""
            draft.extents.append(read_extent(f"{text} {measure}".strip()))
        elif name in ("dimensions", "physfacet") and not is_sentence:
            read_note(part, draft)
        if not is_sentence:
            detach(part)
    if any(character.isalnum() for character in text_of(element)):
        draft.add_note(NoteKind.PHYSICAL_DESCRIPTION, markup.blocks(element))


def read_structured_extent(element: Element, draft: Draft) -> None:
    draft.keep_stray_text(element)
    quantity, measure = text_of(child(element, "quantity")), text_of(child(element, "unittype"))
    if quantity or measure:
        draft.extents.append(typed_extent(quantity, measure))
    for part in elements(element):
        if name_of(part) in ("dimensions", "physfacet"):
            read_note(part, draft)
        elif name_of(part) not in ("quantity", "unittype"):
            draft.add_note(NoteKind.PHYSICAL_DESCRIPTION, markup_for(draft).blocks(part))


def read_container(element: Element, draft: Draft) -> None:
    label = tidy(element.get("type") or element.get("localtype") or element.get("label"))
    if text := text_of(element):
        draft.containers.append(Labelled(text, label[:1].upper() + label[1:]))


def read_languages(element: Element, draft: Draft) -> None:
    is_sentence = any(character.isalnum() for character in own_text(element))
    for language in descendants(element, "language"):
        given = attributes(language)
        script = next(
            (attributes(s) for s in children(language.getparent(), "script", "writingsystem")), given
        )
        found = read_language(
            text_of(language),
            given.get("langcode") or given.get("languagecode", ""),
            script.get("scriptcode", ""),
        )
        if found.text or found.code:
            draft.languages.append(found)
        if not is_sentence:
            detach(language)
    if any(character.isalnum() for character in text_of(element)):
        draft.add_note(NoteKind.LANGUAGE, markup_for(draft).blocks(element))
