import re
import shutil

import pytest
import sruthi
from hypothesis import given, settings
from hypothesis import strategies as st
from lxml import etree
from werkzeug.test import Client

import publisher
from publisher.project.paths import open_project
from publisher.server.app import App
from tests.support.project import BASE_URL, SHARED, Project
from tests.support.servers import publisher_serve
from tests.support.sources import ead, file, fonds, item, series

MILL, FIRE, BRIDGE, PLAN = "Alte Mühle", "Brand der Mühle & Scheune", "Brücke and Steg", "Plan"
FOUND = {  # as on the site, a unit is also found by the titles above it
    "Mühle": {MILL, FIRE},
    'Serverchoice all "Mühle Brand" AND isad.date WITHIN "1000 2000"': {FIRE},
    'serverChoice ANY "Brand Brücke"': {FIRE, BRIDGE, PLAN},
    'cql.serverChoice adj "alte Mühle"': {MILL},
    'Serverchoice = "Mühle alte"': set(),
    'Serverchoice exact "Brücke and Steg"': {BRIDGE, PLAN},
    'Serverchoice all "Brücke AND Steg"': {BRIDGE, PLAN},
    'Serverchoice all "Mühle -Brand"': {FIRE},
    'any "Brand Steg" and (any "Mühle Wehr" and isad.descriptionlevel = Akte)': {FIRE},
    r'Serverchoice all "\"Scheune\""': {FIRE},
    "Scheu*": {FIRE},
    "Wehr": {MILL},
    "isad.title = Wehr": set(),
    "isad.title = Mühle": {MILL, FIRE},
    'isad.title == "Alte Mühle"': {MILL},
    "isad.title exact Mühle": set(),
    'isad.reference = "1/2"': {FIRE},
    'isad.reference == "A 1/3"': {BRIDGE, PLAN},
    "isad.descriptionlevel = Dossier and Mühle": {MILL, FIRE},
    "isad.descriptionlevel == einzel": {PLAN},
    "isad.descriptionlevel = Regal": set(),
    'Mühle AND isad.date within "1905-03-01 1906-12-31"': {MILL},
    "Mühle AND isad.date == 1950": {FIRE},
    'isad.title = Plan AND isad.date within "1000 2000"': set(),
    'isad.title = Plan AND isad.date within "0 9999"': {PLAN},
    "xqsecret": set(),
    "isad.title = and": {BRIDGE},
}
REFUSED = {
    "operation=scan": 4,
    "query=a&version=2.0": 5,
    "query=a&startRecord=0": 6,
    "query=a&maximumRecords=viele": 6,
    f"query=a&startRecord={'9' * 5000}": 6,
    "operation=searchRetrieve": 7,
    "query=a&stylesheet=x.xsl": 8,
    "query=a AND": 10,
    "query=alte Mühle": 10,
    "query=isad.title =": 10,
    f"query={'a' * 1001}": 12,
    "query=(a AND b": 13,
    "query=a) AND (b": 13,
    'query=all "Mühle': 14,
    'query=> dc = "x" dc.title = a': 15,
    "query=dc.title = a": 16,
    "query=isad.title < a": 19,
    "query=isad.date > 1900": 19,
    "query=isad.title =/stem a": 20,
    f'query=all "{"a " * 17}"': 23,
    'query=""': 27,
    "query=M?hle": 28,
    'query=isad.date within "2000 1900"': 36,
    "query=isad.date == gestern": 36,
    "query=a OR b": 37,
    "query=a not b": 37,
    f"query={' and '.join('abcdefghi')}": 38,
    "query=a and/x b": 46,
    "query=Mühle&startRecord=3": 61,
    "query=a&recordSchema=marcxml": 66,
    "query=a&recordPacking=string": 71,
    "query=a sortBy isad.date": 80,
    "query=%3C%00&version=%3C%01": 5,
}


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    creator = "<did><origination>Bauamt</origination></did>"
    tree = fonds(
        "Magistrat",
        series(
            "Bauten",
            file(MILL, ref="A 1/1", years=(1900, 1910), text="Mit Wehr", extent="2 Bände", extra=creator),
            file(
                FIRE,
                ref="A 1/2",
                extra="<did><unitdate>um 1950</unitdate></did>",
                scan="https://example.org/a.jpg",
            ),
            file(BRIDGE, item(PLAN, ref="A 1/3-1"), ref="A 1/3"),
            file("xqsecret Mühle", ref="A 1/4", internal=True),
        ),
        series("Viele", *(file(f"Protokoll {number}", ref=f"B {number}") for number in range(205))),
        ref="A 1",
    )
    project = Project(tmp_path_factory.mktemp("sru")).add(ead(tree))
    project.build()
    return project


@pytest.fixture(scope="module")
def client(built):
    return Client(publisher.create_app(config=built.config))


def ask(client, arguments):
    reply = client.get("/sru", query_string=arguments)
    assert (reply.status_code, reply.mimetype) == (200, "text/xml")
    return etree.fromstring(reply.data)


def diagnostic(reply):
    uri = reply.findtext(".//{http://www.loc.gov/zing/srw/diagnostic/}uri")
    return uri and int(uri.removeprefix("info:srw/diagnostic/1/"))


def leaves(record):
    return {etree.QName(element).localname: element.text for element in record.iter() if not len(element)}


@pytest.mark.parametrize("query", FOUND)
def test_a_query_finds_its_units(client, query):
    reply = ask(client, {"operation": "searchretrieve", "version": "1.2", "query": query})
    titles = [title.text.rpartition(": ")[2] for title in reply.iterfind(".//{*}title")]
    assert (diagnostic(reply), set(titles)) == (None, FOUND[query])
    assert reply.findtext("{*}numberOfRecords") == str(len(titles))


@pytest.mark.parametrize(("arguments", "number"), REFUSED.items(), ids=[text[:30] for text in REFUSED])
def test_a_request_that_cannot_be_answered_gets_its_diagnostic(client, arguments, number):
    reply = ask(client, arguments)
    assert (diagnostic(reply), reply.find("{*}records")) == (number, None)


@settings(max_examples=150)
@given(
    st.lists(st.sampled_from([*'()"\\/=<*?\0', *"and any within isad.date isad.title 1900 Mühle".split()]))
)
def test_any_query_gets_an_answer_or_a_diagnostic(client, pieces):
    for query in ("".join(pieces), " ".join(pieces)):
        assert ask(client, {"query": query}).findtext("{*}numberOfRecords").isdigit()


def test_a_record_has_the_unit_and_the_portals_extra_data(built, client):
    (mill,) = map(leaves, ask(client, {"query": "Wehr"}).iterfind(".//{*}record"))
    assert mill == {
        "recordSchema": "isad",
        "recordPacking": "xml",
        "reference": "A 1/1",
        "title": MILL,
        "date": "1900-1910",
        "descriptionlevel": "Akte",
        "extent": "2 Bände",
        "creator": "Bauamt",
        "recordPosition": "1",
        "score": "1.00",
        "link": BASE_URL + built.urls()[MILL],
        "beginDateISO": "1900-01-01",
        "beginApprox": "0",
        "endDateISO": "1910-12-31",
        "endApprox": "0",
        "hasDigitizedItems": "0",
    }
    fire, bridge = (leaves(ask(client, {"query": f"isad.title = {word}"})) for word in ("Brand", "Steg"))
    assert (fire["beginApprox"], fire["hasDigitizedItems"], fire["extent"]) == ("1", "1", None)
    assert (bridge["beginDateISO"], bridge["endDateISO"]) == ("0001-01-01", "9999-12-31")


@pytest.mark.parametrize(("wanted", "given", "following"), [(0, 0, None), ("", 50, "51"), (999, 200, "201")])
def test_a_page_has_at_most_200_records(client, wanted, given, following):
    reply = ask(client, {"query": "Protokoll", "maximumRecords": wanted})
    assert reply.findtext("{*}numberOfRecords") == "205"
    assert (len(reply.findall(".//{*}record")), reply.findtext("{*}nextRecordPosition")) == (given, following)


@pytest.mark.filterwarnings("ignore::DeprecationWarning")
def test_a_real_client_explains_searches_and_pages(built):
    with publisher_serve(built.root, "--no-watch") as url:
        client = sruthi.Client(f"{url}sru", maximum_records=60)
        explained = client.explain()
        assert set(explained.index["isad"]) == {"title", "reference", "date", "descriptionlevel"}
        assert (explained.config["maximumRecords"], explained.server["database"]) == (200, "sru")
        records = client.searchretrieve('Serverchoice all "Protokoll"')
        assert records.count == 205
        assert sorted(record["reference"] for record in records) == sorted(f"B {n}" for n in range(205))
        with pytest.raises(sruthi.SruError, match="Unsupported index"):
            client.searchretrieve("dc.title = a")


def test_the_reading_room_answers_from_the_public_view(built):
    built.build_staff()
    project = open_project(built.config, None)
    client = Client(App(lambda: project, staff=True))
    reply = client.post("/sru", data={"query": "Mühle"}, environ_base={"REMOTE_ADDR": "127.0.0.1"})
    assert re.findall("<numberOfRecords>(.*?)<", reply.text) == ["2"]
    assert client.put("/sru", environ_base={"REMOTE_ADDR": "127.0.0.1"}).status_code == 405


def test_a_lost_index_is_reported_and_a_finding_aid_keeps_its_address(project):
    project.add(ead(fonds("F", ref="SRU"))).build()
    shutil.rmtree(project.output / "search")
    client = Client(publisher.create_app(config=project.config))
    assert diagnostic(ask(client, {"query": "a"})) == 2
    assert client.get("/sru").location == "/sru/"


@pytest.mark.shared
def test_the_answers_are_valid_and_shaped_like_a_real_one(client):
    folder = SHARED / "schemas/sru"
    schema = etree.XMLSchema(etree.parse(folder / "srw-types.xsd"))
    for arguments in ("", "version=9", "query=Mühle", "query=Protokoll", "query=nichts", *REFUSED):
        schema.assertValid(ask(client, arguments))
    etree.XMLSchema(etree.parse(folder / "zeerex-2.0.xsd")).assertValid(ask(client, "").find(".//{*}explain"))
    real = etree.parse(SHARED / "samples/sru-archives-online/sruthi-searchretrieve.xml")
    ours, theirs = (tree.find(".//{*}record").iter() for tree in (ask(client, "query=Steg"), real))
    assert [element.tag for element in ours] == [element.tag for element in theirs]
