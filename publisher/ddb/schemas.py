"""Validation against the DDB's official XSD 1.1 schemas, which the user supplies."""

from collections.abc import Iterator
from pathlib import Path
from typing import Any

from lxml import etree

from publisher.ddb.profile import XLINK_SCHEMA_URL
from publisher.model.problems import SettingsError

_WHERE = "The DDB publishes them at https://github.com/Deutsche-Digitale-Bibliothek/ddb-metadata-ead"


class OfficialSchemas:
    def __init__(self, folder: Path, version: str) -> None:
        try:
            import xmlschema
        except ImportError:
            raise SettingsError(
                "--schemas needs the [validate] extra. Install it with: pip install xmlschema"
            ) from None
        xlink = next(folder.rglob("xlink.xsd"), None)
        if xlink is None:
            raise SettingsError(f"{folder} lacks xlink.xsd. Save {XLINK_SCHEMA_URL} there.")
        self._schemas: dict[str, Any] = {}
        for kind in ("Findbuch", "Tektonik"):
            name = f"EAD_DDB_{version}_{kind}_XSD1.1.xsd"
            path = next(folder.rglob(name), None)
            if path is None:
                raise SettingsError(f"{folder} lacks the schema {name}. {_WHERE}")
            try:
                mapping = {XLINK_SCHEMA_URL: str(xlink.resolve())}
                self._schemas[kind] = xmlschema.XMLSchema11(
                    str(path.resolve()), uri_mapper=mapping, allow="local"
                )
            except (xmlschema.XMLSchemaException, SyntaxError) as error:
                raise SettingsError(f"{path} is no usable schema: {str(error).splitlines()[0]}") from None

    def faults(self, root: etree._Element, kind: str) -> Iterator[tuple[etree._Element, str]]:
        for error in self._schemas[kind].iter_errors(root.getroottree(), use_location_hints=False):
            element = error.elem if isinstance(error.elem, etree._Element) else root
            yield (
                element,
                f"the official schema refuses <{etree.QName(element).localname}>: "
                f"{(error.reason or '')[:200]}",
            )
