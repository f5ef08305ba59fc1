"""Validates against a portal's official schemas, which the user supplies."""

from collections.abc import Iterator
from pathlib import Path
from typing import Any

from lxml import etree

from publisher.basics.phrases import phrase
from publisher.basics.problems import SettingsError
from publisher.portals.ead import XLINK_SCHEMA_URL


class OfficialSchemas:
    """Loads the schema that `names` gives for each kind of file. They are published at `url`."""

    def __init__(self, folder: Path, names: dict[str, str], url: str) -> None:
        try:
            import xmlschema
        except ImportError:
            raise SettingsError(
                phrase("--schemas needs the [validate] extra. Install it with: pip install xmlschema")
            ) from None
        xlink = next(folder.rglob("xlink.xsd"), None)
        if xlink is None:
            raise SettingsError(
                phrase("{folder} lacks xlink.xsd. Save {url} there.", folder=folder, url=XLINK_SCHEMA_URL)
            )
        self._schemas: dict[str, Any] = {}
        for kind, name in names.items():
            path = next(folder.rglob(name), None)
            if path is None:
                raise SettingsError(
                    phrase(
                        "{folder} lacks the schema {name}. It is published at {url}",
                        folder=folder,
                        name=name,
                        url=url,
                    )
                )
            try:
                mapping = {XLINK_SCHEMA_URL: str(xlink.resolve())}
                self._schemas[kind] = xmlschema.XMLSchema11(
                    str(path.resolve()), uri_mapper=mapping, allow="local"
                )
            except (xmlschema.XMLSchemaException, SyntaxError) as error:
                cause = str(error).splitlines()[0]
                raise SettingsError(
                    phrase("{path} is no usable schema: {cause}", path=path, cause=cause)
                ) from None

    def faults(self, root: etree._Element, kind: str) -> Iterator[tuple[etree._Element, str]]:
        for error in self._schemas[kind].iter_errors(root.getroottree(), use_location_hints=False):
            element = error.elem if isinstance(error.elem, etree._Element) else root
            name, cause = etree.QName(element).localname, (error.reason or "")[:200]
            yield element, phrase("the official schema refuses <{name}>: {cause}", name=name, cause=cause)
