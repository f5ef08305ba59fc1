"""Parses a file into XML trees, within limits and fetching nothing. A broken file gives no tree."""

import re
import zipfile
import zlib
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path, PurePosixPath

from lxml import etree

from publisher.basics.phrases import phrase, system_reason
from publisher.basics.problems import InputError, Problem, input_error
from publisher.model import limits
from publisher.readers.xml.elements import Element, line_of
from publisher.readers.xml.encoding import to_utf8
from publisher.readers.xml.entities import seal

_CONTROL_CHARACTERS = re.compile(rb"[\x01-\x08\x0b\x0c\x0e-\x1f]|&#(?:x0*[bcBC]|0*1[12]);")
_MANIFESTS = re.compile(r"metadata\.xml|mets[\w.-]*\.xml|(?:xfdu)?manifest\.(?:xml|safe|xfdu)", re.IGNORECASE)


@dataclass(slots=True)
class Source:
    """Names the file being read, and collects its problems."""

    name: str
    problems: list[Problem] = field(default_factory=list)
    unparsed_entities: dict[str, str] = field(default_factory=dict)

    def warn(self, code: str, message: str, where: Element | None = None) -> None:
        line = 0 if where is None else line_of(where)
        self.problems.append(Problem("warning", code, message, self.name, line))

    def remark(self, code: str, message: str, where: Element) -> None:
        self.problems.append(Problem("note", code, message, self.name, line_of(where)))

    def refusal(self, message: str, line: int = 0) -> InputError:
        return input_error("unreadable-file", message, self.name, line)


def load(path: Path, source: Source) -> Iterator[Element]:
    """Return the root of an XML file, or of each package description in a ZIP file."""
    try:
        with path.open("rb") as file:
            is_zip = file.read(4) in (b"PK\x03\x04", b"PK\x05\x06")
        if is_zip:
            yield from (_parse(data, source) for data in _unpack(path, source))
        else:
            _check_size(path.stat().st_size, source)
            yield _parse(path.read_bytes(), source)
    except OSError as error:
        raise source.refusal(phrase("cannot be read: {cause}", cause=system_reason(error))) from None
    except MemoryError:
        raise source.refusal(
            phrase("does not fit into this computer's memory. Export it in parts.")
        ) from None


def _check_size(size: int, source: Source) -> None:
    if size > limits.FILE_BYTES:
        limit = limits.FILE_BYTES >> 20
        raise source.refusal(
            phrase(
                "holds {size} MB of XML; our limit is {limit} MB. Export it in parts.",
                size=size >> 20,
                limit=limit,
            )
        )


def _unpack(path: Path, source: Source) -> Iterator[bytes]:
    try:
        with zipfile.ZipFile(path) as package:
            members = _descriptions(package.infolist())
            size = sum(member.file_size for member in members)
            _check_size(size, source)
            if size > max(limits.ZIP_RATIO_FROM, limits.ZIP_RATIO * sum(m.compress_size for m in members)):
                raise source.refusal(
                    phrase(
                        "unpacks to more than {ratio} times its size, which is our limit.",
                        ratio=limits.ZIP_RATIO,
                    )
                )
            for member in members:
                with package.open(member) as file:
                    yield file.read(member.file_size)  # a header that understates the size fails its checksum
    except (zipfile.BadZipFile, zlib.error, EOFError, RuntimeError, NotImplementedError) as error:
        raise source.refusal(
            phrase("the ZIP file cannot be unpacked ({cause}). Pack it again.", cause=error)
        ) from None


def _descriptions(members: list[zipfile.ZipInfo]) -> list[zipfile.ZipInfo]:
    """Return the topmost package descriptions. What lies deeper is payload."""
    paths = {member: PurePosixPath(member.filename.replace("\\", "/")) for member in members}
    depths = {
        member: len(path.parts) - (1.5 if path.parent.name.lower() == "header" else 0)
        for member, path in paths.items()
        if _MANIFESTS.fullmatch(path.name)
    }
    return [member for member, depth in depths.items() if depth == min(depths.values())]


def _parse(data: bytes, source: Source) -> Element:
    try:
        data = to_utf8(data, lambda message: source.warn("encoding", message))
    except (UnicodeError, LookupError) as error:
        raise source.refusal(
            phrase("its characters cannot be decoded ({cause}). Save it as UTF-8.", cause=error)
        ) from None
    if not data or data.isspace():
        raise source.refusal(phrase("the file is empty. Export it again, or remove it."))
    unfetched: dict[str, None] = {}
    data, source.unparsed_entities = seal(data, unfetched.setdefault)
    for message in unfetched:
        source.warn("external-entity", message)
    try:
        try:
            return etree.fromstring(data, _parser())
        except etree.XMLSyntaxError:
            # Text pasted from a word processor brings along control characters that XML forbids.
            data, replaced = _CONTROL_CHARACTERS.subn(b" ", data)
            if not replaced:
                raise
            source.warn(
                "control-characters", phrase("{count} control characters were read as spaces", count=replaced)
            )
            return etree.fromstring(data, _parser())
    except etree.XMLSyntaxError as error:
        cause = re.sub(r",? line \d+, column \d+$", "", error.msg).strip()
        if not data[-200:].rstrip().endswith(b">") and (error.lineno or 0) > data.rstrip().count(b"\n"):
            cause = "Premature end of data"
        raise source.refusal(_explained(cause), error.lineno or 0) from None


def _parser() -> etree.XMLParser:
    return etree.XMLParser(
        encoding="utf-8",
        resolve_entities="internal",
        load_dtd=False,
        no_network=True,
        huge_tree=False,
        remove_pis=True,
        collect_ids=False,
    )


def _explained(cause: str) -> str:
    if "Excessive depth" in cause:
        return phrase("elements are nested more than {depth} deep, which is our limit.", depth=limits.DEPTH)
    if re.search(r"amplification|entity reference loop|entity nesting", cause):
        return phrase(
            "its entities expand it more than {growth}-fold, which is our limit.", growth=limits.ENTITY_GROWTH
        )
    if re.search(r"too long|too big|huge text|Buffer size limit", cause):
        return phrase("one text is longer than our limit of {size:,} bytes.", size=limits.TEXT_BYTES)
    if re.search(r"Premature end|Couldn't find end|not terminated|not finished", cause):
        return phrase("the file is cut off ({cause}). Export the file again, or mend that line.", cause=cause)
    if "EntityRef" in cause:
        return phrase(
            "an & stands alone and must be written &amp;. Export the file again, or mend that line."
        )
    return phrase(
        "this is not well-formed XML ({cause}). Export the file again, or mend that line.", cause=cause
    )
