import shutil
from datetime import UTC, date, datetime, timedelta
from itertools import count

import pytest
from lxml import etree
from sickle import Sickle
from sickle.oaiexceptions import NoRecordsMatch
from werkzeug.test import Client

import publisher
from publisher.server import datestamps, oai
from tests.support.project import SHARED, Project
from tests.support.servers import publisher_serve, wsgi_server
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


@pytest.fixture(autouse=True)
def clock(monkeypatch):
    """Each look at the clock finds it a second later, so that nothing has to wait."""
    seconds, start = count(), datetime(2026, 12, 20, tzinfo=UTC)
    monkeypatch.setattr(datestamps, "now", lambda: start + timedelta(seconds=next(seconds)))
    monkeypatch.setattr(datestamps, "await_next_second", lambda: None)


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


class Harvester:
    """Asks each time for what has changed since its last visit. Each visit meets a restarted server."""

    def __init__(self, project):
        self._project, self._since = project, ""
        assert self.visit() == {F: None, G: None, TEKTONIK: None}

    def visit(self):
        reply = ask(self._project, f"verb=ListRecords&metadataPrefix=ead{self._since}")
        self._since = "&from=" + reply.findtext("o:responseDate", namespaces=OAI)
        return {header[0].text: header.get("status") for header in reply.iterfind(".//o:header", OAI)}


def edit_f(project):
    return project.add(ead(fonds("F & Co", file("Changed"), id="f", text="About")), "f.xml")


def copy_to(server, project, *names):
    """With the files' dates, as rsync and robocopy do."""
    for name in names or ("output", "ledger"):
        shutil.rmtree(server.root / name, ignore_errors=True)
        shutil.copytree(project.root / name, server.root / name)
    return server


def status(project, query):
    return Client(publisher.create_app(config=project.config)).get(f"/oai?{query}").status_code


def test_a_real_client_harvests_everything_and_then_a_change_and_a_deletion(project):
    with publisher_serve(project.root, "--no-watch") as url:
        client = Sickle(f"{url}oai")
        harvest = client.ListRecords(metadataPrefix="ead")
        records = list(harvest)
        assert {record.header.identifier for record in records} == {F, G, TEKTONIK}
        assert not any("xqsecret" in record.raw for record in records)
        since = {"from": harvest.oai_response.xml.findtext("o:responseDate", namespaces=OAI)}
        with pytest.raises(NoRecordsMatch):
            client.ListIdentifiers(metadataPrefix="ead", **since)

        (project.content / "g.xml").unlink()
        edit_f(project).build(as_of=date(2026, 2, 1))
        changes = Sickle(f"{url}oai", http_method="POST").ListRecords(metadataPrefix="ead", **since)
        assert {
            (record.header.identifier, record.deleted, "Changed" in record.raw) for record in changes
        } == {
            (F, False, True),
            (G, True, False),
            (TEKTONIK, False, False),
        }
        assert client.GetRecord(identifier=F, metadataPrefix="oai_dc").metadata["title"] == ["F & Co"]


@pytest.mark.parametrize("day", [date(2020, 1, 1), date(2026, 12, 20)])
def test_a_build_that_reaches_the_server_after_a_harvest_is_in_the_next_one(project, tmp_path, day):
    server = copy_to(Project(tmp_path / "server"), project)
    harvester = Harvester(server)
    edit_f(project).build(as_of=day)
    listed(project)  # the desk's own server has seen the change, and its datestamps are copied too
    for own in (project.root / ".publisher").glob("datestamps-*"):
        shutil.copy(own, server.root / ".publisher")
    assert harvester.visit() == {}
    copy_to(server, project)
    assert (harvester.visit(), harvester.visit()) == ({F: None}, {})

    (project.content / "g.xml").unlink()
    project.build(as_of=day)
    assert harvester.visit() == {}
    copy_to(server, project)
    assert harvester.visit() == {G: "deleted", TEKTONIK: None}


def test_a_build_that_is_half_copied_gives_no_old_record_under_a_new_date(project, tmp_path):
    server = copy_to(Project(tmp_path / "server"), project)
    harvester = Harvester(server)
    edit_f(project).build()
    copy_to(server, project, "output/site", "ledger")
    assert status(server, "verb=ListRecords&metadataPrefix=ead") == 503
    copy_to(server, project, "output/ddb")
    assert harvester.visit() == {F: None}


@pytest.mark.parametrize("fault", ["lost", "damaged", "cannot be written"])
def test_a_server_without_its_datestamps_offers_everything_again(project, fault, caplog):
    harvester, state = Harvester(project), project.root / ".publisher"
    if fault == "damaged":
        next(state.glob("datestamps-*.json")).write_text("[")
    else:
        shutil.rmtree(state)
    if fault == "cannot be written":
        state.write_text("")
    assert harvester.visit().keys() == {F, G, TEKTONIK}
    assert ("cannot write" in caplog.text) == (fault == "cannot be written")


def test_a_deletion_is_harvested_although_the_ledger_was_lost(project):
    harvester = Harvester(project)
    (project.content / "g.xml").unlink()
    project.ledger.unlink()
    project.build()
    assert harvester.visit()[G] == "deleted"


def test_a_setting_that_changes_only_dublin_core_moves_the_datestamps(project):
    harvester = Harvester(project)
    project.configure(site={"base_url": "https://neu.example.org/"})
    assert harvester.visit().keys() == {F, G, TEKTONIK}


@pytest.mark.parametrize("method", ["GET", "POST"])
def test_the_protocols_error_codes(project, method):
    assert {query: ask(project, query, method).find("o:error", OAI).get("code") for query in ERRORS} == ERRORS


def test_sets_and_bounds_select(project):
    assert list(listed(project, "&set=tektonik")) == [TEKTONIK]
    assert list(listed(project, "&set=findbuch&from=2026-12-20&until=2026-12-20")) == [F, G]


def test_a_build_between_two_pages_skips_no_record(project, monkeypatch):
    monkeypatch.setattr(oai, "PAGE_SIZE", 2)
    token = ask(project, "verb=ListRecords&metadataPrefix=ead").findtext(
        ".//o:resumptionToken", namespaces=OAI
    )
    project.add(ead(fonds("A", id="a")), "a.xml").build()
    rest = ask(project, f"verb=ListRecords&resumptionToken={token}")
    assert rest.xpath("//o:identifier/text()", namespaces=OAI) == [G]
    assert rest.find(".//o:resumptionToken", OAI).text is None


def test_a_record_whose_source_is_broken_is_neither_deleted_nor_unknown_and_its_change_is_not_missed(project):
    harvester, source = Harvester(project), ead(fonds("G", file("New"), id="g"))
    project.add(source, "g.xml").build()
    listed(project)  # another harvester sees the change
    project.add(source[:-20], "g.xml").build(keep_going=True)
    assert harvester.visit() == {}
    assert status(project, f"verb=GetRecord&metadataPrefix=ead&identifier={G}") == 503
    assert ask(project, f"verb=ListMetadataFormats&identifier={G}").find("o:error", OAI) is None
    project.add(source, "g.xml").build()
    assert harvester.visit() == {G: None, TEKTONIK: None}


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


def test_a_real_client_harvests_ape_ead_and_its_deletions_with_no_delivery_to_the_ddb(tmp_path):
    project = Project(tmp_path).configure(portals={"ape": True}, archive={"isil": "AT-1", "state": None})
    project.add(ead(fonds("F", file("xqsecret", internal=True), id="f")), "f.xml")
    project.add(ead(fonds("G", id="g")), "g.xml").build()

    def harvested():
        with wsgi_server(publisher.create_app(config=project.config)) as url:
            client = Sickle(f"{url}oai")
            assert [each.metadataPrefix for each in client.ListMetadataFormats()] == ["ape_ead", "oai_dc"]
            assert client.GetRecord(identifier="oai:AT-1:AT-1_f", metadataPrefix="oai_dc").metadata[
                "title"
            ] == ["F"]
            records = list(client.ListRecords(metadataPrefix="ape_ead"))
        assert not any("xqsecret" in record.raw for record in records)
        return {
            record.header.identifier: (record.deleted, 'countrycode="AT"' in record.raw) for record in records
        }

    assert harvested() == {"oai:AT-1:AT-1_f": (False, True), "oai:AT-1:AT-1_g": (False, True)}
    (project.content / "g.xml").unlink()
    project.build()
    shutil.rmtree(project.root / ".publisher")  # the ledger knows of the deletion
    assert harvested() == {"oai:AT-1:AT-1_f": (False, True), "oai:AT-1:AT-1_g": (True, False)}


def test_ape_ead_is_offered_beside_the_ddb_files_but_not_for_the_tektonik(project):
    harvester = Harvester(project)
    assert b"cannotDisseminateFormat" in etree.tostring(
        ask(project, "verb=ListRecords&metadataPrefix=ape_ead")
    )
    project.configure(portals={"ape": True}).build()
    assert harvester.visit() == {F: None, G: None}
    reply = ask(project, "verb=ListRecords&metadataPrefix=ape_ead")
    assert [found.text for found in reply.iterfind(".//o:identifier", OAI)] == [F, G]
    assert [found.get("level") for found in reply.iterfind(".//{*}archdesc")] == ["fonds"] * 2
    reply = ask(project, f"verb=GetRecord&metadataPrefix=ape_ead&identifier={TEKTONIK}")
    assert reply.find("o:error", OAI).get("code") == "cannotDisseminateFormat"
