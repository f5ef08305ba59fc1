import codecs
import re
import subprocess
import sys
import zipfile

import pytest

from publisher import InputError
from publisher.model import limits
from publisher.model.text import plain
from publisher.readers import read_file
from tests.support.project import CHECKOUT
from tests.support.sources import ead, ech0160, file, fonds, xisadg

TITLE = "Mühle „Fluß“ €"
BODY = ead(fonds(TITLE))


def declared(encoding):
    return f'<?xml version="1.0" encoding="{encoding}"?>\n'


@pytest.fixture
def read(tmp_path):
    def read(data):
        (tmp_path / "in").write_bytes(data.encode() if isinstance(data, str) else data)
        return read_file(tmp_path / "in", "in")

    return read


def title(result):
    return plain(result[0][0].root.description.title)


ENCODED = {
    "utf-8 with a mark": codecs.BOM_UTF8 + BODY.encode(),
    "utf-16": (declared("UTF-16") + BODY).encode("utf-16"),
    "utf-16 called utf-8": (declared("UTF-8") + BODY).encode("utf-16"),
    "utf-16 without a mark": (declared("UTF-16") + BODY).encode("utf-16-be"),
    "utf-8 called utf-16": (declared("UTF-16") + BODY).encode(),
    "utf-8 called latin-1": (declared("ISO-8859-1") + BODY).encode(),
    "windows-1252 called utf-8": (declared("UTF-8") + BODY).encode("cp1252"),
    "windows-1252 called latin-1": (declared("ISO-8859-1") + BODY).encode("cp1252"),
    "utf-8 called latin-1, with a stray byte": (declared("ISO-8859-1") + BODY).encode() + b"<!-- \xf6 -->",
    "windows-1250": (declared("windows-1250") + BODY).encode("cp1250"),
    "blank lines first": ("\r\n\r\n" + declared("UTF-8") + BODY).encode(),
    "decomposed letters": BODY.replace("ü", "u\u0308").encode(),
    "a word processor's line break": BODY.replace("Mühle ", "Mühle\x0b").encode(),
    "named entities": BODY.replace("ü", "&uuml;").replace("€", "&euro;").encode(),
    "an entity of its own": (
        '<!DOCTYPE ead [<!ENTITY m "M&uuml;hle">]>' + BODY.replace("Mühle", "&m;")
    ).encode(),
}


@pytest.mark.parametrize("name", ENCODED)
def test_every_way_of_saving_gives_the_same_text(read, name):
    assert title(read(ENCODED[name])) == TITLE


def test_an_entity_in_a_cdata_section_is_escaped_markup_and_needs_no_declaration(read):
    assert title(read(BODY.replace(TITLE, "<![CDATA[M&uuml;hle &xqown;]]>"))) == "Mühle &xqown;"


@pytest.mark.parametrize(
    "doctype",
    [
        '<!DOCTYPE ead [<!ENTITY outside SYSTEM "{text}">]>',
        '<!DOCTYPE ead SYSTEM "{dtd}">',
        '<!DOCTYPE ead [<!ENTITY % more SYSTEM "{dtd}"> %more;]>',
        '<!-- a comment --><!DOCTYPE ead PUBLIC "-//X//EN" "{dtd}" [<!ENTITY outside PUBLIC "-//Y" '
        '"{text}">]>',
    ],
)
def test_an_external_entity_reads_nothing(read, tmp_path, doctype):
    (tmp_path / "text").write_text("xqsecret")
    (tmp_path / "dtd").write_text('<!ENTITY outside "xqsecret">')
    result = read(
        doctype.format(text=(tmp_path / "text").as_uri(), dtd=(tmp_path / "dtd").as_uri())
        + ead(fonds("A @")).replace("@", "&outside;")
    )
    assert title(result) == "A [outside]"
    assert [problem.code for problem in result[1]] == ["external-entity"]


def test_a_flag_that_lies_outside_the_file_closes(project):
    source = xisadg(fonds("F", file("A", open="@"))).replace("@", "&status;")
    project.add('<!DOCTYPE x [<!ENTITY status SYSTEM "status.txt">]>' + source)
    assert project.decisions()["A"].decision == "withheld"


def test_an_attribute_default_in_the_doctype_closes(project):
    project.add('<!DOCTYPE ead [<!ATTLIST c audience CDATA "internal">]>' + ead(fonds("F", file("A"))))
    assert project.decisions()["A"].decision == "withheld"


def test_an_envelope_may_hold_several_records_and_deleted_ones(read):
    records = "".join(f"<record><header/><metadata>{ead(fonds(name))}</metadata></record>" for name in "AB")
    aids, problems = read(
        f'<OAI-PMH><ListRecords>{records}<record><header status="deleted"/></record></ListRecords></OAI-PMH>'
    )
    assert [plain(aid.root.description.title) for aid in aids] == ["A", "B"]
    assert [problem.code for problem in problems] == ["deleted-record"]


@pytest.mark.parametrize(
    ("data", "line", "cause"),
    [
        ("\n\n" + declared("UTF-8") + BODY[:-20], 6, "cut off"),
        (BODY.replace("Mühle", "Kraut & Rüben"), 2, "&amp;"),
        (BODY.replace("Mühle", "&nothing;"), 2, "nothing"),
        ("<!DOCTYPE ead [\n\n]>\n" + BODY.replace("</did>", "</dad>"), 5, "not well-formed"),
        ("", 0, "empty"),
        (b"PK\x03\x04 no more", 0, "ZIP"),
        (declared("klingon").encode() + b"<ead>\xe4</ead>", 0, "UTF-8"),
        ("<ead><eadheader/></ead>", 1, "archdesc"),
    ],
)
def test_a_broken_file_gets_one_message_with_line_and_cause(read, data, line, cause):
    with pytest.raises(InputError) as caught:
        read(data)
    (problem,) = caught.value.problems
    assert (problem.file, problem.line) == ("in", line)
    assert cause in problem.message


def test_only_the_description_of_a_package_is_read(project):
    with zipfile.ZipFile(project.content / "sip.zip", "w") as package:
        package.writestr("SIP/header/metadata.xml", ech0160(fonds("Zipped")))
        package.writestr("SIP/content/metadata.xml", ead(fonds("Payload")))
    project.add(ech0160(fonds("Unpacked")), "SIP_2/header/metadata.xml").add(
        "<broken", "SIP_2/content/payload.xml"
    )
    assert set(project.decisions()) == {"Zipped", "Unpacked"}
    assert project.check().ok


def too_large(path):
    with path.open("wb") as stream:
        stream.truncate(limits.FILE_BYTES + 1)


def too_deep(path):
    path.write_text("<ead>" + "<c>" * limits.DEPTH + "</c>" * limits.DEPTH + "</ead>")


def too_long(path):
    path.write_text(ead(fonds("x" * (limits.TEXT_BYTES + 1))))


def nested_entities(path):
    entities = "".join(f'<!ENTITY e{n + 1} "{f"&e{n};" * 10}">' for n in range(10))
    path.write_text(f'<!DOCTYPE ead [<!ENTITY e0 "ha">{entities}]>' + ead(fonds("@")).replace("@", "&e10;"))


def repeated_entity(path):
    path.write_text(f'<!DOCTYPE ead [<!ENTITY e "{"x" * 100_000}">]><ead>{"<p>&e;</p>" * 100_000}</ead>')


def tightly_packed(path):
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as package:
        package.writestr("header/metadata.xml", b" " * (50 << 20))


@pytest.mark.parametrize(
    "make", [too_large, too_deep, too_long, nested_entities, repeated_entity, tightly_packed]
)
def test_a_file_past_a_limit_is_refused_within_a_cap_on_memory_and_processor_time(project, make):
    make(project.content / "big.xml")
    capped = (
        "import resource; resource.setrlimit(resource.RLIMIT_AS, (400 << 20,) * 2); "
        "resource.setrlimit(resource.RLIMIT_CPU, (10, 10)); from publisher.cli.commands import main; main()"
    )
    result = subprocess.run(
        [sys.executable, "-c", capped, "build", "--jobs", "1"],
        cwd=project.root,
        capture_output=True,
        text=True,
    )
    assert result.returncode == 1
    assert re.fullmatch(r"error: content/big.xml.* limit.*\n", result.stderr)


def test_a_tree_as_deep_as_the_limit_allows_is_published(project):
    tree = file("Deepest")
    for number in range(limits.DEPTH - 12):
        tree = file(f"Level {number}", tree)
    assert project.add(ead(fonds("F", tree))).build().pages == limits.DEPTH - 10


def test_the_manual_states_the_limits():
    manual = (CHECKOUT / "docs" / "formats.md").read_text("utf-8")
    for figure in (
        f"{limits.FILE_BYTES >> 20} MB",
        limits.DEPTH,
        f"{limits.TEXT_BYTES:,}",
        f"{limits.ZIP_RATIO} times",
    ):
        assert str(figure) in manual
