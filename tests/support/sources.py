"""Invented finding aids: one tree of units, written in any of the formats."""

from dataclasses import dataclass, field
from xml.sax.saxutils import escape, quoteattr

XISADG_FLAGS = {
    "privacy": "hasPrivacyProtection",
    "open": "openToThePublic",
    "classification": "classification",
    "retention": "retentionPeriod",
}
ECH_FLAGS = {
    "privacy": "datenschutz",
    "open": "oeffentlichkeitsstatus",
    "classification": "klassifizierungskategorie",
    "retention": "schutzfrist",
}


@dataclass
class Node:
    level: str
    title: str
    children: list = field(default_factory=list)
    ref: str = ""
    id: str = ""
    years: tuple = ()
    flags: list = field(default_factory=list)
    internal: bool = False
    text: str = ""
    access_note: str = ""
    donor: str = ""
    staff_note: str = ""
    properties: dict = field(default_factory=dict)
    scan: str = ""
    person: str = ""
    extent: str = ""
    extra: str = ""  # XML of the format, as it is

    def walk(self):
        yield self
        for child in self.children:
            yield from child.walk()


def _maker(level):
    def make(title, *children, **given):
        flags = [(name, given.pop(name)) for name in XISADG_FLAGS if name in given]
        flags = [
            (name, str(one))
            for name, value in flags
            for one in (value if isinstance(value, list) else [value])
        ]
        return Node(level, title, list(children), flags=flags, **given)

    return make


fonds, series, file, item = map(_maker, ("fonds", "series", "file", "item"))


def _tag(name, text):
    return f"<{name}>{escape(str(text))}</{name}>" if text else ""


def _flags(node, names):
    return "".join(f"<{names[name]}>{escape(value)}</{names[name]}>" for name, value in node.flags)


def xisadg(node):
    dates = (
        f"<dates>{_tag('fromDate', node.years[0])}{_tag('toDate', node.years[1])}</dates>"
        if node.years
        else ""
    )
    properties = "".join(
        f"<property key={quoteattr(k)}>{escape(v)}</property>" for k, v in node.properties.items()
    )
    return (
        f'<archivalDescription xmlns="ISADG">\n<identity>{_tag("referenceCode", node.ref)}'
        f"{_tag('title', node.title)}"
        f"{dates}{_tag('descriptionLevel', node.level)}<extentMedium>{_tag('extent', node.extent)}"
        "</extentMedium></identity>"
        f"<context>{_tag('creator', node.person)}{_tag('acqInfo', node.donor)}</context>"
        f"<contentStructure><scopeContent>{_tag('content', node.text)}</scopeContent></contentStructure>"
        f"<conditionsAccessUse><accessConditions>{_flags(node, XISADG_FLAGS)}"
        f"{_tag('accessConditionsNotes', node.access_note)}</accessConditions></conditionsAccessUse>"
        f"<descriptionControl>{_tag('archivistsNote', node.staff_note)}</descriptionControl>"
        f"<additionalReference>{_tag('primaryDataLocator', node.scan)}</additionalReference>"
        f"<additionalData><mdWrap>{properties}</mdWrap></additionalData>{node.extra}\n"
        f"{''.join(map(xisadg, node.children))}</archivalDescription>"
    )


def _pairs(name, pairs):
    items = "".join(
        f"<defitem>{_tag('label', key)}<item>{escape(value)}</item></defitem>" for key, value in pairs
    )
    return f"<{name}><list>{items}</list></{name}>" if items else ""


def _note(name, text):
    return f"<{name}>{_tag('p', text)}</{name}>" if text else ""


def _ead_content(node):
    dates = _tag("unitdate", "-".join(map(str, node.years)))
    return (
        f"<did>{_tag('unitid', node.ref)}{_tag('unittitle', node.title)}{dates}"
        f"<physdesc>{_tag('extent', node.extent)}</physdesc>{_tag('physloc', node.staff_note)}</did>"
        + _note("scopecontent", node.text)
        + _note("acqinfo", node.donor)
        + _note("accessrestrict", node.access_note)
        + _pairs("accessrestrict", [(XISADG_FLAGS[name], value) for name, value in node.flags])
        + _pairs("odd", node.properties.items())
        + (f"<dao href={quoteattr(node.scan)}/>" if node.scan else "")
        + f"<controlaccess>{_tag('persname', node.person)}</controlaccess>{node.extra}\n"
    )


def _ead_attributes(node, level=None):
    identifier = f" id={quoteattr(node.id)}" if node.id else ""
    return f' level="{level or node.level}"{identifier}' + ' audience="internal"' * node.internal


def _component(node, level=None):
    return (
        f"<c{_ead_attributes(node, level)}>{_ead_content(node)}{''.join(map(_component, node.children))}</c>"
    )


def ead(node):
    return (
        f'<ead xmlns="urn:isbn:1-931666-22-9"><eadheader>{_tag("eadid", node.id)}</eadheader>\n'
        f"<archdesc{_ead_attributes(node)}>{_ead_content(node)}"
        f"<dsc>{''.join(map(_component, node.children))}</dsc></archdesc></ead>"
    )


def ead3(node):
    text = ead(node).replace("urn:isbn:1-931666-22-9", "http://ead3.archivists.org/schema/")
    return text.replace("eadheader>", "control>").replace("eadid>", "recordid>")


def ead4(node):
    text = ead3(node).replace("http://ead3.archivists.org/schema/", "https://archivists.org/ns/ead/v4")
    names = {
        "archdesc": "archDesc",
        "did": "identificationData",
        "dsc": "descriptionOfComponents",
        "unittitle": "unitTitle",
        "unitid": "unitId",
        "unitdate": "unitDate",
        "recordid": "recordId",
        "accessrestrict": "accessConditions",
        "acqinfo": "sourceOfAcquisition",
    }
    for old, new in names.items():
        text = text.replace(f"<{old}", f"<{new}").replace(f"</{old}", f"</{new}")
    return text


def ddb(node, kind="Findbuch"):
    return (
        '<ead xmlns="urn:isbn:1-931666-22-9"><eadheader><eadid>hu</eadid></eadheader>\n'
        f'<archdesc level="collection" type="{kind}"><did/><dsc>{_component(node, "collection")}</dsc>'
        "</archdesc></ead>"
    )


def tektonik(node):
    return ddb(node, "Tektonik")


def _ech_content(node):
    ends = zip(("von", "bis"), node.years, strict=False)
    dates = "".join(f"<{end}>{_tag('datum', year)}</{end}>" for end, year in ends)
    properties = "".join(
        f"<merkmal name={quoteattr(k)}>{escape(v)}</merkmal>" for k, v in node.properties.items()
    )
    return (
        f"<entstehungszeitraum>{dates}</entstehungszeitraum>{_flags(node, ECH_FLAGS)}"
        f"{_tag('inhalt', node.text)}"
        f"{_tag('sonstigeBestimmungen', node.access_note)}{_tag('ablieferndeStelle', node.donor)}"
        f"{_tag('archivischeNotiz', node.staff_note)}<zusatzDaten>{properties}</zusatzDaten>{node.extra}\n"
    )


def _ech_unit(node):
    name = {"series": "ordnungssystemposition", "file": "dossier", "item": "dokument"}[node.level]
    return (
        f"<{name} id={quoteattr(node.id)}>{_tag('titel', node.title)}{_tag('aktenzeichen', node.ref)}"
        f"{_ech_content(node)}{''.join(map(_ech_unit, node.children))}</{name}>"
    )


def ech0160(node):
    return (
        f'<paket xmlns="http://bar.admin.ch/arelda/v4"><ablieferung>{_tag("ablieferungsnummer", node.ref)}'
        f"{_ech_content(node)}<provenienz>{_tag('aktenbildnerName', node.title)}</provenienz>"
        f"<ordnungssystem>{''.join(map(_ech_unit, node.children))}</ordnungssystem></ablieferung></paket>"
    )


def _property_list(node):
    pairs = [("title", node.title), ("identifier", node.ref), ("date", "/".join(map(str, node.years)))]
    pairs += [("description", node.text), ("accessRights", node.access_note), ("provenance", node.donor)]
    pairs = [pair for pair in pairs if pair[1]]
    pairs += [*((XISADG_FLAGS[name], value) for name, value in node.flags), *node.properties.items()]
    return (
        "".join(f"<property key={quoteattr(key)} value={quoteattr(value)}/>" for key, value in pairs)
        + node.extra
    )


def xfdu(root):
    numbers = {id(node): number for number, node in enumerate(root.walk())}

    def unit(node):
        inner = "".join(map(unit, node.children))
        return f'<contentUnit unitType="{node.level}" dmdID="d{numbers[id(node)]}">{inner}</contentUnit>\n'

    objects = "".join(
        f'<metadataObject ID="d{number}" category="DMD" classification="DESCRIPTION"><metadataWrap><xmlData>'
        f"{_property_list(node)}</xmlData></metadataWrap></metadataObject>"
        for number, node in enumerate(root.walk())
    )
    return (
        f"<XFDU><informationPackageMap>{unit(root)}</informationPackageMap><metadataSection>{objects}"
        "</metadataSection></XFDU>"
    )


def mets(root):
    """Described by embedded EAD."""
    numbers = {id(node): number for number, node in enumerate(root.walk())}

    def division(node):
        return f'<div DMDID="d{numbers[id(node)]}">{"".join(map(division, node.children))}</div>\n'

    sections = "".join(
        f'<dmdSec ID="d{number}"><mdWrap MDTYPE="EAD"><xmlData><c{_ead_attributes(node)}>'
        f"{_ead_content(node)}</c>"
        "</xmlData></mdWrap></dmdSec>"
        for number, node in enumerate(root.walk())
    )
    return (
        f'<mets xmlns="http://www.loc.gov/METS/">{sections}<structMap '
        f'TYPE="logical">{division(root)}</structMap></mets>'
    )


WITH_AUDIENCE = [ead, ead3, ead4, ddb, mets]
WITH_FLAGS = [xisadg, ech0160, xfdu, *WITH_AUDIENCE]
