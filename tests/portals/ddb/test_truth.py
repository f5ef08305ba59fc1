"""The delivery claims no record type and no licence that the source does not bear out."""

import pytest

from publisher.model.description import Labelled
from publisher.portals.ddb.record_types import record_type
from publisher.portals.ddb.rules import DeliveryCheck
from tests.support.project import NS, codes, independent_check, temporary_project
from tests.support.published import Published
from tests.support.sources import ead, file, fonds, series

CC0 = "https://creativecommons.org/publicdomain/zero/1.0/"
MARKED_UP = (
    '<p>Seit <date normal="1950">1950</date> <emph>nur</emph> vor Ort</p>'
    '<p>Ab <date normal="1990">1990</date></p>'
)


@pytest.mark.parametrize(
    ("kind", "words"),
    {
        "Bilder": "Luftbilder; Photograph albums; carte postale; Fotografie; Ansichtskarten",
        "Akten": "Sachakte; Personalakten (Kopien); Akten über Fotos",
        "Audio-Visuelle Medien": "moving images; Videokassetten; Tonband",
        "Karten und Pläne": "Pläne; Flurkarten; maps and plans",
        "": (
            "Aufzeichnungen; Ausbildung; Karteikarten; Kontakte; Mikrofilm; Briefe und Fotos; "
            "business plans; film scripts; Verzeichnis der Fotos; Registratur; carte de visite"
        ),
    }.items(),
)
def test_record_types_come_from_whole_words(kind, words):
    assert {word: record_type(Labelled(word)) for word in words.split("; ")} == dict.fromkeys(
        words.split("; "), kind
    )


@pytest.fixture(scope="module")
def site():
    def terms(text):
        return f"<userestrict><p>{text}</p></userestrict>"

    notes = "".join(f"<{name}>{MARKED_UP}</{name}>" for name in ("accessrestrict", "userestrict", "odd"))
    tree = fonds(
        "F",
        series(
            "S", file("Reserved", scan="https://example.org/a.jpg"), extra=terms("Alle Rechte vorbehalten.")
        ),
        file("Free", scan="https://example.org/b.jpg", extra=terms("Keine Einschränkungen.")),
        file("Animated", scan="https://example.org/c.gif"),
        file("Notes", extra=notes),
    )
    with temporary_project() as project:
        yield Published(
            project.configure(ddb={"object_licence": CC0, "metadata_licence": None}).add(ead(tree))
        )


@pytest.mark.parametrize(("title", "is_licensed"), [("Reserved", False), ("Free", True), ("Animated", True)])
def test_the_default_licence_does_not_stand_over_a_restriction(site, title, is_licensed):
    unit = site.unit("aid", title)
    licences = unit.c.xpath("ancestor-or-self::*/e:userestrict[@type='dao']//@x:href", namespaces=NS)
    assert licences == ([CC0] if is_licensed else [])
    assert bool(unit.page.xpath(f"//a[@href='{CC0}']")) is is_licensed


def test_the_tektonik_claims_no_licence_for_the_objects_of_its_holdings(site):
    assert site.project.tektonik().xpath("//e:userestrict[@type='dao']", namespaces=NS) == []


def test_objects_without_a_licence_carry_their_conditions_and_get_a_warning(site):
    assert site.unit("aid", "Reserved").delivered("userestrict/p") == ["Alle Rechte vorbehalten."]
    report = site.project.deliver()
    assert codes(report).count("no-object-rights") == 1
    assert any("1 digital object" in p.message and "Reserved" in p.message for p in report.problems)


def test_paragraphs_hold_only_what_the_portal_takes(site):
    unit = site.unit("aid", "Notes")
    for name in ("accessrestrict", "userestrict"):
        assert unit.c.xpath(f"e:{name}/e:p/node()", namespaces=NS) == ["Seit 1950 nur vor Ort; Ab 1990"]
    assert unit.delivered("odd/p/date") == ["1990"]
    assert site.unit("aid", "Animated").delivered("daogrp/daoloc/@x:role") == ["externer_viewer"]


@pytest.mark.parametrize(
    ("right", "wrong", "fault"),
    [
        ("<accessrestrict><p>", "<accessrestrict><p><lb/>", "must be plain text"),
        ("<userestrict><p>", "<userestrict><p><emph>x</emph>", "only text and links"),
        ("1990</date></p></odd>", "1990</date> x</p></odd>", "no text after it"),
        ("<odd><p>", "<odd><p><date>x</date>", "one date at most"),
        ("b.jpg", "b.webp", "JPEG, PNG or TIFF"),
    ],
)
def test_our_own_check_knows_these_rules(site, right, wrong, fault):
    (path,) = (site.project.output / "ddb" / "findbuch").glob("*.xml")

    def is_found(text):
        return any(fault in p.message for p in DeliveryCheck("1.2", None).check(path.name, text.encode()))

    text = path.read_text("utf-8")
    assert (is_found(text), is_found(text.replace(right, wrong))) == (False, True)


@pytest.mark.shared
def test_the_delivery_is_valid(site):
    independent_check("check-delivery", site.project.output / "ddb")
