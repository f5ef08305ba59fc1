"""Answers OAI-PMH 2.0 requests with the records that `harvest` lists."""

import base64
import re
import time
from collections.abc import Callable
from contextlib import suppress
from datetime import datetime
from urllib.parse import urlsplit

import msgspec
from werkzeug import Request, Response

from publisher.basics.problems import InputError
from publisher.portals import ape, ead
from publisher.portals.catalogue import APE, DDB, CatalogueEntry
from publisher.portals.ddb import profile
from publisher.portals.markup import XSI, escape, tag
from publisher.project.paths import Project
from publisher.server.harvest import Harvest, HarvestItem, Offer, UnavailableError, ead_of

_OAI = "http://www.openarchives.org/OAI/2.0/"
# For each prefix: its schema and its namespace.
_FORMATS = {
    "ead": (profile.SCHEMA_URL, ead.NAMESPACE),
    "ape_ead": (ape.SCHEMA_URL, ead.NAMESPACE),
    "oai_dc": (f"{_OAI}oai_dc.xsd", f"{_OAI}oai_dc/"),
}
_PORTALS = {"ead": DDB, "ape_ead": APE}
_SETS = {"findbuch": "Findbücher", "tektonik": "Tektonik"}
_SELECTION = {"from", "until", "set"}
# Required and optional arguments.
_VERBS: dict[str, tuple[set[str], set[str]]] = {
    "Identify": (set(), set()),
    "ListMetadataFormats": (set(), {"identifier"}),
    "ListSets": (set(), set()),
    "GetRecord": ({"identifier", "metadataPrefix"}, set()),
    "ListIdentifiers": ({"metadataPrefix"}, _SELECTION),
    "ListRecords": ({"metadataPrefix"}, _SELECTION),
}
_NAME = r"[A-Za-z0-9_!'$()+.*~-]+"
_SYNTAX = {
    "metadataPrefix": _NAME,
    "set": rf"{_NAME}(:{_NAME})*",
    "identifier": r"(?:[A-Za-z0-9_!'$()+.*~:/?@&=,;-]|%[0-9A-Fa-f]{2})+",
    "from": r"\d{4}-\d\d-\d\d(T\d\d:\d\d:\d\dZ)?",
    "until": r"\d{4}-\d\d-\d\d(T\d\d:\d\d:\d\dZ)?",
}
PAGE_SIZE, _PAGE_UNITS = 100, 10_000
_PAUSES = (0.05, 0.2, 0)  # after each attempt, since a build may be replacing the files


class _ProtocolError(Exception):
    def __init__(self, code: str, message: str) -> None:
        self.code, self.message = code, message


class Repository:
    def __init__(self, project: Callable[[], Project]) -> None:
        self._project = project
        self._harvest = Harvest(project)

    def respond(self, request: Request, url: str) -> Response:
        for pause in _PAUSES:
            with suppress(UnavailableError, OSError, InputError, msgspec.MsgspecError):
                return self._answer(request, url)
            time.sleep(pause)
        return Response("The records cannot be read just now.\n", 503, {"Retry-After": "60"})

    def _answer(self, request: Request, url: str) -> Response:
        given = request.form if request.method == "POST" else request.args
        arguments = given.to_dict()
        try:
            offer = self._harvest.offer()
            if not offer.items:
                return Response(
                    "There is no delivery to harvest. `publisher build` names the settings that it needs.\n",
                    404,
                )
            _check_arguments(arguments, [name for name, values in given.lists() if len(values) > 1])
            body = tag(arguments["verb"], _Reply(self._project(), offer, url).to(arguments))
        except _ProtocolError as error:
            body = tag("error", escape(error.message), code=error.code)
            arguments = {} if error.code in ("badVerb", "badArgument") else arguments
        return Response(
            f'<?xml version="1.0" encoding="UTF-8"?>\n<OAI-PMH xmlns="{_OAI}" xmlns:xsi="{XSI}" '
            f'xsi:schemaLocation="{_OAI} {_OAI}OAI-PMH.xsd">{tag("responseDate", offer.date)}'
            f"{tag('request', escape(url), **arguments)}{body}</OAI-PMH>\n",
            mimetype="text/xml",
        )


def _check_arguments(arguments: dict[str, str], repeated: list[str]) -> None:
    verb = arguments.get("verb", "")
    if verb not in _VERBS or "verb" in repeated:
        raise _ProtocolError("badVerb", "The verb is missing, repeated or unknown.")
    required, optional = _VERBS[verb]
    names = arguments.keys() - {"verb"}
    is_resumed = names == {"resumptionToken"} and verb in ("ListSets", "ListIdentifiers", "ListRecords")
    if repeated or not (is_resumed or required <= names <= required | optional):
        raise _ProtocolError("badArgument", "An argument is missing, repeated or not allowed with this verb.")
    for name in names & _SYNTAX.keys():
        if not re.fullmatch(_SYNTAX[name], arguments[name], re.ASCII):
            raise _ProtocolError("badArgument", f"The value of {name} is malformed.")
    bounds = [arguments[name] for name in ("from", "until") if name in names]
    try:
        for bound in bounds:
            datetime.fromisoformat(bound)
    except ValueError:
        raise _ProtocolError("badArgument", "There is no such date.") from None
    if len(bounds) == 2 and (len(bounds[0]) != len(bounds[1]) or bounds[0] > bounds[1]):
        raise _ProtocolError("badArgument", "from and until must have one granularity, and be in order.")


class _Reply:
    def __init__(self, project: Project, offer: Offer, url: str) -> None:
        self._project, self._items, self._url = project, offer.items, url
        self._portals = offer.portals
        self._settings = project.settings

    def to(self, arguments: dict[str, str]) -> str:
        verb = arguments["verb"]
        if verb == "Identify":
            return self._identify()
        if verb == "ListMetadataFormats":
            kind = self._item(arguments["identifier"]).kind if "identifier" in arguments else "findbuch"
            parts = ("metadataPrefix", "schema", "metadataNamespace")
            return "".join(
                tag("metadataFormat", "".join(map(tag, parts, (name, *_FORMATS[name]))))
                for name in self._formats(kind)
            )
        if verb == "ListSets":
            if "resumptionToken" in arguments:
                raise _ProtocolError("badResumptionToken", "The list of sets has one page.")
            return "".join(
                tag("set", tag("setSpec", spec) + tag("setName", name)) for spec, name in _SETS.items()
            )
        if verb == "GetRecord":
            item = self._item(arguments["identifier"])
            return self._record(item, self._format(arguments, item.kind))
        return self._list(arguments)

    def _formats(self, kind: str) -> list[str]:
        """Return the prefixes in which a record of this kind is offered. apeEAD has no Tektonik."""
        portals = [portal for portal in self._portals if kind == "findbuch" or portal is DDB]
        return [prefix for prefix in _FORMATS if prefix not in _PORTALS or _PORTALS[prefix] in portals]

    def _format(self, arguments: dict[str, str], kind: str = "findbuch") -> str:
        if arguments["metadataPrefix"] not in (formats := self._formats(kind)):
            raise _ProtocolError("cannotDisseminateFormat", f"The formats are {' and '.join(formats)}.")
        return arguments["metadataPrefix"]

    def _identify(self) -> str:
        archive = self._settings.archive
        facts = {
            "repositoryName": archive.name,
            "baseURL": self._url,
            "protocolVersion": "2.0",
            "adminEmail": archive.email or f"webmaster@{urlsplit(archive.url or self._url).hostname}",
            "earliestDatestamp": min(item.datestamp for item in self._items.values()),
            "deletedRecord": "persistent",
            "granularity": "YYYY-MM-DDThh:mm:ssZ",
        }
        return "".join(tag(name, escape(value)) for name, value in facts.items())

    def _item(self, identifier: str) -> HarvestItem:
        if identifier not in self._items:
            raise _ProtocolError("idDoesNotExist", "There is no record with this identifier.")
        return self._items[identifier]

    def _list(self, arguments: dict[str, str]) -> str:
        """Return one page. A token names the last id sent, so that a build in between skips no record."""
        verb, token, after = arguments["verb"], arguments.get("resumptionToken"), ""
        if token is not None:
            try:
                after, arguments = msgspec.json.decode(
                    base64.urlsafe_b64decode(token + "=="), type=tuple[str, dict[str, str]]
                )
                _check_arguments(arguments, [])
                self._format(arguments)
            except (ValueError, KeyError, msgspec.MsgspecError, _ProtocolError):
                raise _ProtocolError("badResumptionToken", "This is no token of ours.") from None
        prefix, first, last = (
            self._format(arguments),
            arguments.get("from", ""),
            arguments.get("until", "9999"),
        )
        wanted = [
            i for i in self._items.values() if first <= i.datestamp and i.datestamp[: len(last)] <= last
        ]
        # A record that is unavailable gets a new datestamp on its return, so the next harvest has it.
        wanted = [i for i in wanted if i.is_available and arguments.get("set", i.kind) == i.kind]
        wanted = [item for item in wanted if prefix in self._formats(item.kind)]
        rest = [item for item in wanted if item.identifier > after]
        if not rest:
            raise _ProtocolError("noRecordsMatch", "No record matches.")
        parts, units = [], 0
        for item in rest[:PAGE_SIZE]:
            parts.append(self._record(item, prefix) if verb == "ListRecords" else self._header(item))
            if verb == "ListRecords" and prefix in _PORTALS:
                units += max((entry.units for entry in item.entries.values()), default=0)
            if units >= _PAGE_UNITS:
                break
        following = ""
        if len(parts) < len(rest):
            following = (
                base64.urlsafe_b64encode(msgspec.json.encode((rest[len(parts) - 1].identifier, arguments)))
                .decode()
                .rstrip("=")
            )
        if following or token is not None:
            counts = {"completeListSize": str(len(wanted)), "cursor": str(len(wanted) - len(rest))}
            parts.append(tag("resumptionToken", following, **counts))
        return "".join(parts)

    def _header(self, item: HarvestItem) -> str:
        content = (
            tag("identifier", item.identifier) + tag("datestamp", item.datestamp) + tag("setSpec", item.kind)
        )
        return tag("header", content, status="" if item.entries else "deleted")

    def _record(self, item: HarvestItem, prefix: str) -> str:
        if not item.is_available:
            raise UnavailableError
        if not item.entries:
            return tag("record", self._header(item))
        if prefix not in _PORTALS:
            metadata = self._dublin_core(next(iter(item.entries.values())))
        elif entry := item.entries.get(_PORTALS[prefix]):
            metadata = ead_of(self._project, _PORTALS[prefix], entry)
        else:  # only one of the two catalogues is copied so far
            raise UnavailableError
        return tag("record", self._header(item) + tag("metadata", metadata))

    def _dublin_core(self, entry: CatalogueEntry) -> str:
        facts = [
            ("title", entry.title),
            *(("creator", creator) for creator in entry.creators),
            ("description", entry.summary),
            ("publisher", self._settings.archive.name),
            ("date", entry.dates),
            ("type", "Collection"),
            ("identifier", self._settings.site.base_url + entry.page),
            ("identifier", entry.reference),
        ]
        schema, namespace = _FORMATS["oai_dc"]
        spaces = {
            "xmlns__oai_dc": namespace,
            "xmlns__dc": "http://purl.org/dc/elements/1.1/",
            "xmlns__xsi": XSI,
        }
        content = "".join(tag(f"dc:{name}", escape(value)) for name, value in facts if value)
        return tag("oai_dc:dc", content, **spaces, xsi__schemaLocation=f"{namespace} {schema}")
