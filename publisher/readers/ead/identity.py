"""Reads a unit's `did`: reference codes, titles, extent, containers and languages."""

import re
from functools import lru_cache

from msgspec.structs import replace

from publisher.model.description import Container, Extent, Labelled, NoteKind
from publisher.model.links import is_web, safe_url
from publisher.model.spelling import keyword
from publisher.model.text import LineBreak, plain
from publisher.readers.draft import Draft
from publisher.readers.ead.dates import read_unit_date
from publisher.readers.ead.names import read_term
from publisher.readers.ead.notes import markup_for, read_note
from publisher.readers.extents import read_extent, typed_extent
from publisher.readers.languages import read_language
from publisher.readers.xml.elements import (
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

_CURRENT_CODE = re.compile(
    r"(?:call|reference|ref|bestell|inventaris)(?:number|nummer|code)|signatur|cote(?:de.*)?"
)
_OTHER_CODE = re.compile(
    r"former|alt|ancien|previous|old|vorl|vnum|accession|registratur|aktenzeichen|filereference|handle|ark|"
    r"doi|urn"
)
_SYSTEM_KEY = re.compile(r"guid|uuid|uri$|internalid|structure")
_PLAIN_LABEL = re.compile(
    r"extent|quantity|size|physicaldescription|physicalcharacteristics|umfang|omvang|consistenza"
    r"|descriptionphysique|importancematerielle"
)
_MEASURES = ("unittype", "unitofmeasurement")
# ArchivesSpace writes it after the label. It is for the strongroom.
_BARCODE = re.compile(r"\s*(?:\[[^\]]*\d[^\]]*\]|\([^)]*\d{5}[^)]*\))")


def read_reference(element: Element, draft: Draft, is_ddb: bool) -> None:
    for title in children(element, "unittitle") if len(element) else ():
        read_title(title, draft)
        detach(title)
    code = markup_for(draft).text(element)
    if " " in code and (len(element) or "<" in (element.text or "")):
        code = _said_once(element, code, draft)
    addresses: list[Labelled] = []
    if len(element):
        code, addresses = _without_links(element, code, draft)
    label = tidy(element.get("type") or element.get("localtype") or element.get("localType"))
    kind = keyword(label or element.get("label", ""))
    if not code:
        return
    if not is_ddb and _SYSTEM_KEY.search(kind):
        draft.add_text(NoteKind.TECHNICAL, " ".join([code, *(address.text for address in addresses)]), label)
        return
    if not _CURRENT_CODE.fullmatch(kind) and (label if is_ddb else _OTHER_CODE.match(kind)):
        draft.other_codes.append(Labelled(code, label or tidy(element.get("label"))))
    else:
        heading = tidy(element.get("label")).rstrip(": ")
        draft.add_reference(code, label or (heading if _CURRENT_CODE.fullmatch(kind) else ""))
    for address in addresses:
        draft.other_codes.append(address)
        draft.literal.note_addition(address)


def _said_once(element: Element, text: str, draft: Draft) -> str:
    """Drop the repetitions of a code, which some systems write once for each piece."""
    content = markup_for(draft).inlines(element)
    lines = {part for part in content if not isinstance(part, LineBreak)}
    code = plain(tuple(lines)) if len(lines) == 1 else text
    draft.literal.note(code, draft.literal.of(text))
    return code


def _without_links(element: Element, text: str, draft: Draft) -> tuple[str, list[Labelled]]:
    """Return the code and the addresses that it links to. A link with no number is no code."""
    links = {
        link: url
        for link in descendants(element, "extref", "extptr", "ref", "ptr")
        if is_web(url := safe_url(attributes(link).get("href", "")))
    }
    if not links:
        return text, []
    is_linked_code = not own_text(element) and any(map(str.isdigit, text_of(element)))
    addresses = [
        Labelled(url, "" if is_linked_code or safe_url(text_of(link)) else text_of(link))
        for link, url in links.items()
    ]
    if not is_linked_code:
        for link in links:
            detach(link)
    code = text_of(element) or addresses.pop(0).text
    draft.literal.note(code, draft.literal.of(text))
    return code, addresses


def read_title(element: Element, draft: Draft) -> None:
    if len(element):
        for date in descendants(element, "unitdate"):
            read_unit_date(date, draft)
        names = descendants(element, "persname", "famname", "corpname", "geogname", "subject")
        draft.terms += [term for name in names if (term := read_term(name, draft)).text]
    if title := markup_for(draft).inlines(element):
        draft.add_title(title, tidy(element.get("type")))


def read_physical_description(element: Element, draft: Draft) -> None:
    markup = markup_for(draft)
    is_sentence = any(character.isalnum() for character in own_text(element))
    is_part = element.get("altrender") == "part"  # as ArchivesSpace writes it
    earlier = len(draft.extents)
    for part in children(element, "extent", "genreform", "dimensions", "physfacet"):
        name, text = name_of(part), markup.text(part)
        if name == "genreform" and (text or part.get("normal")):
            draft.forms.append(Labelled(text or tidy(part.get("normal")), tidy(part.get("normal"))))
        elif name == "extent" and text:
            measure = tidy(part.get("unit")) if text[-1].isdigit() else ""
            if text.isdigit() and not measure and not _label(part):
                measure = tidy(part.get("type")).removesuffix("s" if text == "1" else "")
            extent = read_extent(text if measure.lower() in text.lower() else f"{text} {measure}")
            label = _label(part) or ("" if is_sentence else _label(element))
            if part.get("altrender") == "carrier" and len(draft.extents) > earlier:
                draft.extents.append(_restated(draft.extents.pop(), text))
            else:
                draft.extents.append(_qualified(extent, label, is_part))
        elif name in ("dimensions", "physfacet") and not is_sentence:
            read_note(part, draft)
        if not is_sentence:
            detach(part)
    if any(character.isalnum() for character in text_of(element)):
        draft.add_note(NoteKind.PHYSICAL_DESCRIPTION, markup.blocks(element), _label(element))
        draft.literal.note(draft.notes[-1], replace(draft.notes[-1], label=""))


def _restated(extent: Extent, text: str) -> Extent:
    """Add ArchivesSpace's summary of the containers, which counts the same records once more."""
    is_set_off = text.startswith(("(", "in "))
    return replace(extent, text=f"{extent.text} {text}" if is_set_off else f"{extent.text} ({text})")


def read_form(element: Element, draft: Draft) -> None:
    if text := text_of(element):
        draft.forms.append(Labelled(text))


def _label(element: Element) -> str:
    """Return the source's name for a field, unless it says no more than ours."""
    label = tidy(element.get("label")).rstrip(": ")
    return "" if _PLAIN_LABEL.fullmatch(keyword(label)) else label


def _qualified(extent: Extent, label: str, is_part: bool) -> Extent:
    return replace(extent, label=label, is_part=is_part) if label or is_part else extent


def read_structured_extent(element: Element, draft: Draft) -> None:
    if not len(element):
        draft.extents += [read_extent(text)] if (text := text_of(element)) else []
        return
    draft.keep_stray_text(element)
    number = child(element, "quantity")
    quantity, measure = text_of(number), " ".join(map(text_of, children(element, *_MEASURES)))
    if quantity or measure:
        is_rough = number is not None and number.get("approximate") == "true"
        extent = Extent(f"ca. {quantity} {measure}".strip()) if is_rough else typed_extent(quantity, measure)
        is_part = any(own.get("coverage") == "part" for own in (element, *element.iterancestors()))
        draft.extents.append(_qualified(extent, _label(element), is_part))
    for part in elements(element):
        if name_of(part) in ("dimensions", "physfacet"):
            read_note(part, draft)
        elif name_of(part) not in ("quantity", *_MEASURES):
            draft.add_note(NoteKind.PHYSICAL_DESCRIPTION, markup_for(draft).blocks(part))


def read_container(element: Element, draft: Draft) -> None:
    if text := text_of(element):
        given = dict(element.items())
        label, remark = _container_names(
            given.get("type") or given.get("localtype", ""), given.get("label", "")
        )
        container = Container(
            text=text,
            label=label,
            remark=remark,
            source_id=given.get("id", "").strip(),
            parent_id=given.get("parent", "").strip().partition(" ")[0],
        )
        draft.containers.append(container)


@lru_cache(maxsize=1024)
def _container_names(kind: str, label: str) -> tuple[str, str]:
    """Return the kind of container, and what else its label says."""
    kind, remark = tidy(kind or label), _BARCODE.sub("", tidy(label)).rstrip(": ")
    return kind[:1].upper() + kind[1:], "" if remark.lower() in kind.lower() else remark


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
