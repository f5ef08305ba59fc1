"""What a reader is shown in lists, headings and citations."""

import pytest

from publisher.model.description import Description, Note, NoteKind
from publisher.model.text import paragraph
from publisher.model.view import ViewUnit
from publisher.site.description.language import written_language
from publisher.site.shortening import cut
from tests.support.project import Project

SENTENCE = "Die Akten wurden mit der Registratur von der Stadt übernommen und neu verzeichnet. "
LONG = f"<p>{SENTENCE * 8}</p>" * 4
GERMAN = f"""<ead><eadheader><eadid>nl</eadid></eadheader><archdesc level="fonds">
<did><unitid>NL Erfunden</unitid><unittitle>Nachlass</unittitle><origination>Erfunden, Eva</origination></did>
<bioghist><head>Leben</head>{LONG}<bioghist><head>Jugend &amp; Studium</head>{LONG}</bioghist></bioghist>
<scopecontent><p>Kurz.</p></scopecontent><custodhist>{LONG}</custodhist><dsc>
<c level="series" id="s"><did><unittitle>Tagebücher</unittitle><abstract>Mit Lücken</abstract></did>
  <c level="file" id="a"><did><unitid>192</unitid><unittitle>Bd. 8</unittitle><unitdate>1901</unitdate>
    <abstract type="Enthält">Reise nach Rom<lb/>Skizzen</abstract>
    <abstract type="Darin">{SENTENCE * 9}</abstract>
    </did><c level="item" id="i"><did><unittitle>Skizze</unittitle></did></c></c>
  <c level="file" id="b"><did><unitid>193</unitid><unittitle>{SENTENCE * 6}</unittitle></did></c>
</c></dsc></archdesc></ead>"""
ENGLISH = """<ead><eadheader><eadid>ms</eadid></eadheader><archdesc level="collection">
<did><unitid>MS 7</unitid><unittitle>Papers of the invented family</unittitle></did>
<scopecontent><p>The collection holds letters from and to the family.</p></scopecontent><dsc>
<c level="series" id="s"><did><unitid>Series 2</unitid><unittitle>Letters</unittitle></did>
  <c level="file" id="a"><did><unittitle>Aunts</unittitle><container type="box">3</container></did>
    <c level="item" id="i"><did><unittitle>Postcard</unittitle></did></c></c>
</c></dsc></archdesc></ead>"""


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    project = Project(tmp_path_factory.mktemp("reading"))
    project.add(GERMAN, "nl.xml").add(ENGLISH, "ms.xml").build()
    return project


def texts(page, path):
    return [" ".join(node.text_content().split()) for node in page.xpath(path)]


def test_a_series_shows_what_each_file_contains_and_counts_files_not_their_items(built):
    page = built.page("nl/s.html")
    contains, within = texts(page, "//span[@class='excerpt']")
    assert contains == "Enthält: Reise nach Rom; Skizzen"
    assert (within.startswith("Darin: Die Akten"), within.endswith(" …"), len(within) < 520) == (True,) * 3
    assert page.xpath("//li/button/@data-order") == ["NL Erfunden 192", "NL Erfunden 193"]
    assert texts(page, "//button[@data-order-all]") == ["Alle 2 bestellen"]
    assert texts(page, "//p[@class='lead'] | //a[@href='#description'] | //main//h2")[:3] == [
        "Mit Lücken",
        "Beschreibung ↓",
        "Inhalt 2",
    ]


def test_a_bare_number_and_a_bare_title_are_completed_wherever_they_stand_alone(built):
    page = built.page("nl/a.html")
    assert page.findtext(".//title") == "NL Erfunden 192 Tagebücher: Bd. 8 – Testarchiv"
    assert texts(page, "//p[@class='eyebrow']/b | //p[@class='series'] | //h1 | //*[@data-citation]") == [
        "NL Erfunden 192",
        "Tagebücher:",
        "Bd. 8",
        "Testarchiv, NL Erfunden 192, Tagebücher: Bd. 8 (1901).",
    ]
    assert page.xpath("//div[@class='actions']/button/@data-title") == ["Tagebücher: Bd. 8"]


@pytest.mark.parametrize(
    ("path", "code"),
    [
        ("nl/i.html", "NL Erfunden 192"),
        ("ms/a.html", "MS 7, Series 2, Box 3"),
        ("ms/i.html", "MS 7, Series 2, Box 3"),
    ],
)
def test_a_unit_without_a_code_is_ordered_by_what_lies_around_it(built, path, code):
    assert built.page(path).xpath("//div[@class='actions']/button/@data-order") == [code]


def test_long_texts_fold_and_have_a_table_of_contents(built):
    page = built.page("nl/index.html")
    links = page.xpath("//nav[@class='outline']//a")
    targets = [page.get_element_by_id(link.get("href")[1:]).text_content() for link in links]
    assert [link.text for link in links] == targets
    assert {"Leben", "Jugend & Studium"} < set(targets)
    assert "Kurz." not in " ".join(texts(page, "//div[@class='folded']"))
    assert page.xpath("//div[@class='folded']")
    assert not built.page("ms/index.html").xpath("//nav[@class='outline'] | //div[@class='folded']")


def test_an_inherited_value_names_its_source(built):
    assert texts(built.page("nl/b.html"), "//a[@class='derived']") == ["übernommen aus Nachlass"]


def test_only_what_is_in_another_language_is_marked(built):
    assert texts(built.page("ms/index.html"), "//main//*[@lang='en']") == [
        "Papers of the invented family",
        "The collection holds letters from and to the family.",
        "Letters",
    ]
    assert texts(built.page("index.html"), "//main//*[@lang]") == ["Papers of the invented family"]
    assert built.page("nl/index.html").xpath("//body//@lang[. != 'de']") == []


@pytest.mark.parametrize(
    ("text", "declared", "language"),
    [
        ("Les dossiers du service et les plans pour la ville", "en", "fr"),
        ("Stukken betreffende het beheer van een molen", "", "nl"),
        ("Carteggio della famiglia, con lettere dei figli e degli amici", "", "it"),
        ("Paris 1900", "ita", "it"),
        ("Paris 1900", "ger", "de"),
        ("Paris 1900", "und", ""),
        ("Acta et decreta et statuta et privilegia", "", ""),
        ("Briefe und Akten mit letters and the like", "", ""),
    ],
)
def test_the_language_is_told_from_plain_evidence_only(text, declared, language):
    unit = ViewUnit(Description(notes=(Note(NoteKind.SCOPE, paragraph(text)),), written_in=declared), -1)
    assert written_language([unit]) == language


@pytest.mark.parametrize(
    ("text", "shortened"),
    [
        ("Neubau der Brücke", "Neubau der Brücke"),
        ("Neubau der Mühle, Bd. 2", "Neubau der Mühle …"),
        ("x" * 30, "x" * 18 + " …"),
    ],
)
def test_text_is_cut_at_a_word(text, shortened):
    assert cut(text, 20) == shortened
