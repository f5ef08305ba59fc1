"""A built project, looked at unit by unit: on its page, in the delivery and in the search."""

import re
from html import unescape

from lxml import etree

from tests.support.project import NS


def words(element):
    """The text, with a space wherever a line or a paragraph ends."""
    markup = etree.tostring(element, encoding="unicode", with_tail=False)
    return " ".join(
        unescape(re.sub(r"<[^>]*>", " ", re.sub(r"</?(?:emph|em|a)\b[^>]*>", "", markup))).split()
    )


class Published:
    def __init__(self, project):
        self.project, self.report = project, project.build()
        self.units = project.check().units

    def unit(self, file, code=None):
        """By the file's name without its ending, and a reference code or title. Without one, its root."""
        own = [unit for unit in self.units if unit.file.removesuffix(".xml").endswith(file) and unit.url]
        found = [unit for unit in own if code in (unit.reference, unit.title)] if code else own
        return PublishedUnit(self.project, found[0].url)

    def found(self, file, query):
        """The pages of one finding aid that a query finds."""
        folder = self.unit(file).url.partition("/")[0]
        hits = self.project.search(query, limit=1000).hits
        return {hit.url for hit in hits if hit.url.startswith(f"{folder}/")}

    def index(self, name):
        return self.project.page(f"indexes/{name}.html")


class PublishedUnit:
    def __init__(self, project, url):
        self.url, self.page = url, project.page(url)
        self.text = " ".join(self.page.xpath("//main")[0].text_content().split())
        folder, _, name = url.partition("/")
        self.file = etree.parse(project.site / folder / "ead.xml")
        query = f"//e:c[e:otherfindaid/e:extref[contains(@x:href, '/{url}')]]"
        (self.c,) = self.file.xpath("//e:dsc/e:c" if name == "index.html" else query, namespaces=NS)

    def values(self, label):
        return self.page.xpath(
            f"//dl[@class='fields']/dt[normalize-space() = '{label}']/following-sibling::dd[1]"
        )

    def field(self, label):
        """The field's text, without the mark of a derived value."""
        query = ".//text()[not(ancestor::*[@class='derived'])] | p[preceding-sibling::p]"
        texts = (
            "".join(part if isinstance(part, str) else " " for part in dd.xpath(query))
            for dd in self.values(label)
        )
        return " | ".join(" ".join(text.split()) for text in texts)

    def is_inherited(self, label):
        return all(dd.xpath(".//a[@class='derived']") for dd in self.values(label)) and bool(
            self.values(label)
        )

    def delivered(self, path):
        """Texts or attribute values in the unit's `c`, by a path with no prefixes but `x:`."""
        query = "/".join(step if step.startswith("@") else f"e:{step}" for step in path.split("/"))
        return [
            found if isinstance(found, str) else words(found) for found in self.c.xpath(query, namespaces=NS)
        ]
