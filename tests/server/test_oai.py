from datetime import date

import pytest
from lxml import etree
from sickle import Sickle
from werkzeug.test import Client

import publisher
from publisher.server import oai
from tests.support.project import SHARED
from tests.support.servers import publisher_serve
from tests.support.sources import ead, file, fonds

OAI = {"o": "http://www.openarchives.org/OAI/2.0/"}
F, G, TEKTONIK = (f"oai:DE-Mus1:DE-Mus1_{name}" for name in ("f", "g", "Tektonik"))
ERRORS = {
    "": "badVerb",
    "verb=Dance": "badVerb",
    "verb=Identify&verb=Identify": "badVerb",
    "verb=Identify&set=x": "badArgument",
    "verb=ListRecords": "badArgument",
    "verb=ListRecords&metadataPrefix=ead&metadataPrefix=ead": "badArgument",
    "verb=ListRecords&metadataPrefix=ead&resumptionToken=x": "badArgument",
    "verb=ListRecords&metadataPrefix=ead&from=2020-13-01": "badArgument",
    "verb=ListRecords&metadataPrefix=ead&from=2020-01-01&until=2030-01-01T00:00:00Z": "badArgument",
    "verb=ListRecords&metadataPrefix=ead&from=2030-01-01&until=2020-01-01": "badArgument",
    "verb=GetRecord&metadataPrefix=ead&identifier=%22%3C%00": "badArgument",
    "verb=ListRecords&resumptionToken=%C3%A4%01": "badResumptionToken",
    "verb=ListSets&resumptionToken=x": "badResumptionToken",
    "verb=ListRecords&metadataPrefix=marc": "cannotDisseminateFormat",
    f"verb=GetRecord&metadataPrefix=marc&identifier={F}": "cannotDisseminateFormat",
    "verb=GetRecord&metadataPrefix=ead&identifier=oai:x:y": "idDoesNotExist",
    "verb=ListMetadataFormats&identifier=oai:x:y": "idDoesNotExist",
    "verb=ListIdentifiers&metadataPrefix=ead&until=2000-01-01": "noRecordsMatch",
    "verb=ListIdentifiers&metadataPrefix=ead&set=none": "noRecordsMatch",
}
ANSWERED = [
    "verb=Identify",
    "verb=ListSets",
    f"verb=ListMetadataFormats&identifier={F}",
    "verb=ListIdentifiers&metadataPrefix=ead",
    "verb=ListRecords&metadataPrefix=ead",
    "verb=ListRecords&metadataPrefix=oai_dc",
    f"verb=GetRecord&metadataPrefix=oai_dc&identifier={F}",
    f"verb=GetRecord&metadataPrefix=ead&identifier={G}",
]


@pytest.fixture
def project(project):
    project.add(
        ead(fonds("F & Co", file("A"), file("xqsecret", internal=True), id="f", text="About")), "f.xml"
    )
    project.add(ead(fonds("G", id="g")), "g.xml").build(as_of=date(2026, 1, 10))
    return project


def ask(project, query, method="GET"):
    client = Client(publisher.create_app(config=project.config))
    form = {"data": query, "content_type": "application/x-www-form-urlencoded"}
    reply = client.post("/oai", **form) if method == "POST" else client.get(f"/oai?{query}")
    assert (reply.status_code, reply.mimetype) == (200, "text/xml")
    return etree.fromstring(reply.data)


def listed(project, query=""):
    headers = ask(project, f"verb=ListIdentifiers&metadataPrefix=ead{query}").iterfind(".//o:header", OAI)
    return {header[0].text: header.get("status") for header in headers}


@pytest.mark.parametrize("method", ["GET", "POST"])
def test_a_real_client_harvests_everything_then_a_change_then_a_deletion(project, method):
    with publisher_serve(project.root, "--no-watch") as url:
        client = Sickle(f"{url}oai", http_method=method)
        records = list(client.ListRecords(metadataPrefix="ead"))
        assert {record.header.identifier for record in records} == {F, G, TEKTONIK}
        assert not any("xqsecret" in record.raw for record in records)

        project.add(ead(fonds("F & Co", file("Changed"), id="f", text="About")), "f.xml").build(
            as_of=date(2026, 2, 1)
        )
        (changed,) = client.ListRecords(**{"metadataPrefix": "ead", "from": "2026-01-11"})
        assert (changed.header.identifier, "Changed" in changed.raw) == (F, True)

        (project.content / "g.xml").unlink()
        project.build(as_of=date(2026, 3, 1))
        project.build(as_of=date(2026, 4, 1), clean=True)
        headers = client.ListIdentifiers(**{"metadataPrefix": "ead", "from": "2026-02-02T00:00:00Z"})
        assert {(h.identifier, h.deleted, h.datestamp[:10]) for h in headers} == {
            (G, True, "2026-03-01"),
            (TEKTONIK, False, "2026-03-01"),
        }
        assert client.GetRecord(identifier=F, metadataPrefix="oai_dc").metadata["title"] == ["F & Co"]


@pytest.mark.parametrize("method", ["GET", "POST"])
def test_the_protocols_error_codes(project, method):
    assert {query: ask(project, query, method).find("o:error", OAI).get("code") for query in ERRORS} == ERRORS


def test_sets_and_bounds_select(project):
    assert list(listed(project, "&set=tektonik")) == [TEKTONIK]
    assert list(listed(project, "&set=findbuch&from=2026-01-10&until=2026-01-10")) == [F, G]


def test_a_build_between_two_pages_skips_no_record(project, monkeypatch):
    monkeypatch.setattr(oai, "PAGE_SIZE", 2)
    token = ask(project, "verb=ListRecords&metadataPrefix=ead").findtext(
        ".//o:resumptionToken", namespaces=OAI
    )
    project.add(ead(fonds("A", id="a")), "a.xml").build()
    rest = ask(project, f"verb=ListRecords&resumptionToken={token}")
    assert rest.xpath("//o:identifier/text()", namespaces=OAI) == [G]
    assert rest.find(".//o:resumptionToken", OAI).text is None


def test_a_file_that_cannot_be_read_is_no_deletion(project):
    source = (project.content / "g.xml").read_text()
    project.add(source[:-20], "g.xml").build(keep_going=True)
    assert listed(project) == {F: None}
    project.add(source, "g.xml").build()
    assert listed(project, "&until=2026-01-10") == {F: None, G: None, TEKTONIK: None}


@pytest.mark.shared
def test_every_kind_of_reply_validates(project, monkeypatch):
    import xmlschema

    folder = SHARED / "schemas"
    elsewhere = {
        "http://www.loc.gov/standards/xlink/xlink.xsd": str(folder / "ddb" / "xlink.xsd"),
        "http://dublincore.org/schemas/xmls/simpledc20021212.xsd": str(
            folder / "oai" / "simpledc20021212.xsd"
        ),
        "http://www.w3.org/2001/03/xml.xsd": str(folder / "oai" / "xml.xsd"),
    }
    parts = [folder / "oai" / "OAI-PMH.xsd", folder / "oai" / "oai_dc.xsd", folder / "ead" / "ead-200804.xsd"]
    (project.content / "g.xml").unlink()
    project.build()
    monkeypatch.setattr(oai, "PAGE_SIZE", 2)
    for kind, selection in (("Findbuch", "&set=findbuch"), ("Tektonik", "&set=tektonik")):
        parts[2] = folder / "ddb" / f"EAD_DDB_1.2_{kind}_XSD1.1.xsd"
        schema = xmlschema.XMLSchema11(list(map(str, parts)), uri_mapper=elsewhere, allow="local")
        for query in [
            *ERRORS,
            *(query + selection * query.endswith("ListRecords&metadataPrefix=ead") for query in ANSWERED),
        ]:
            schema.validate(ask(project, query), use_location_hints=False)
