"""Checks one EAD file of a delivery, and names each fault with its finding aid and unit."""

from abc import ABC, abstractmethod
from collections.abc import Iterable, Iterator

from lxml import etree

from publisher.basics.phrases import phrase
from publisher.basics.problems import Problem
from publisher.portals.ead import NAMESPACE
from publisher.portals.markup import XLINK, XSI

Element = etree._Element
Fault = tuple[Element, str]
NAMESPACES = {"e": NAMESPACE, "x": XLINK, "s": XSI}


class FileCheck(ABC):
    def check(self, name: str, data: bytes) -> Iterator[Problem]:
        try:
            root = etree.fromstring(data, etree.XMLParser(resolve_entities=False, no_network=True))
        except etree.XMLSyntaxError as error:
            message = phrase("the file is damaged ({cause}). Run: publisher build --clean", cause=error.msg)
            yield Problem("error", "delivery", message, name)
            return
        for element, fault in self.faults(root, name):
            message = phrase("{unit}: {fault}", unit=unit_name(root, element), fault=fault)
            yield Problem("error", "delivery", message, name, element.sourceline or 0)
        yield from self.warnings(root, name)

    @abstractmethod
    def faults(self, root: Element, name: str) -> Iterable[Fault]:
        """Return what keeps the portal from taking the file."""

    def warnings(self, root: Element, name: str) -> Iterable[Problem]:
        return ()


def repeated_ids(root: Element, seen: set[str]) -> Iterator[Fault]:
    """Yield a fault for each unit whose id is in `seen` already, and add the others."""
    for unit in root.iterfind(".//e:c[@id]", NAMESPACES):
        if unit.attrib["id"] in seen:
            yield unit, phrase("the id {id} is used more than once", id=unit.attrib["id"])
        seen.add(unit.attrib["id"])


def unit_name(root: Element, element: Element) -> str:
    """Return the finding aid's title, with the code and title of the unit that holds the element."""
    title = root.findtext(".//e:titleproper", "", NAMESPACES)
    for unit in (element, *element.iterancestors()):
        if unit.tag == f"{{{NAMESPACE}}}c" and unit.get("level") != "collection":
            names = (unit.findtext(f"e:did/e:{name}", "", NAMESPACES) for name in ("unitid", "unittitle"))
            return f"{title}, {' '.join(filter(None, names)) or unit.get('id', '')}"
    return title
