"""The printed Findbuch."""

import re
from datetime import date
from pathlib import Path

import pytest
from pypdf import PdfReader

from tests.support.project import Project

PROVENANCE = "<origination>Erfundenes Bauamt</origination>"
INTRODUCTION = """<bioghist><head>Geschichte des Amtes</head><p>Erster Absatz.</p><p>Zweiter Absatz.</p>
<list type="ordered" numeration="upperroman"><item>Hochbau</item><item>Tiefbau</item></list>
<table><tgroup cols="2"><colspec colname="a"/><colspec colname="b"/>
<thead><row><entry namest="a" nameend="b">Leiter</entry></row></thead>
<tbody><row><entry>1900</entry><entry>Anton <emph render="bold">Erster</emph></entry>
</row></tbody></tgroup></table>
<chronlist><chronitem><date>1911</date><event>Umzug <ref target="u3">ins Rathaus</ref></event></chronitem>
</chronlist><bioghist><head>Nachkriegszeit</head><p>Dritter Absatz.</p></bioghist></bioghist>"""
TERMS = {
    3: "<persname>Zeller, Zita</persname><geogname>Ölmühle</geogname><subject>Hochwasser</subject>",
    30: "<persname>Zeller, Zita</persname><persname>Abel, Anton</persname>",
}


def record(number, lines=6, origin=PROVENANCE):
    text = "".join(f"<p>Zeile {line}</p>" for line in range(lines))
    return f"""<c level="file" id="u{number}"><did><unitid>{100 - number}</unitid>
<unitid type="Altsignatur">Alt {number}</unitid><unittitle>Anfang{number}x</unittitle>{origin}</did>
<scopecontent>{text}<p>Ende{number}x</p></scopecontent>
<controlaccess>{TERMS.get(number, "")}</controlaccess></c>"""


SOURCE = f"""<ead><eadheader><eadid>f</eadid></eadheader><archdesc level="fonds">
<did><unitid>Best. B</unitid><unittitle>Bauakten</unittitle>
<physdesc><dimensions>Folio</dimensions></physdesc></did>{INTRODUCTION}<dsc>
<c level="series"><did><unittitle>Brücken</unittitle></did>
  <c level="series"><did><unittitle>Stege</unittitle></did>{"".join(map(record, range(30)))}</c>
  {record(30, lines=25, origin="<origination>Erfundene Mühle</origination>")}{record(31, lines=120)}
</c></dsc></archdesc></ead>"""


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    project = Project(tmp_path_factory.mktemp("findbuch"))
    project.configure(site={"pdf": True}).add(SOURCE).build()
    return project


def read(project):
    reader = PdfReader(project.site / "f" / "finding-aid.pdf")
    return [" ".join(page.extract_text().split()) for page in reader.pages]


@pytest.fixture(scope="module")
def pages(built):
    return read(built)


def page_of(pages, text):
    (number,) = (number for number, page in enumerate(pages, 1) if text in page)
    return number


def test_it_is_offered_and_has_a_dated_title_page(built, pages):
    assert built.page("f/index.html").xpath("//a[@download]/@href") == ["ead.xml", "finding-aid.pdf"]
    assert re.match("Testarchiv .*Bauakten Best. B Stand: 20. Dezember 2026", pages[0])


def test_the_bookmarks_and_the_contents_follow_the_chapters(built, pages):
    def titles(outline):
        return [titles(item) if isinstance(item, list) else item.title for item in outline]

    assert titles(PdfReader(built.site / "f" / "finding-aid.pdf").outline) == [
        "Inhalt",
        "Einleitung",
        ["Geschichte des Amtes", ["Nachkriegszeit"]],
        "Brücken",
        ["Stege"],
        "Personenindex",
        "Ortsindex",
        "Sachindex",
        "Konkordanz",
        ["Signatur", "Altsignatur – Signatur"],
    ]
    assert re.search(rf"Stege[ .]+{page_of(pages, 'Anfang0x')}\b", pages[1].replace("\u2060", ""))


def test_the_introduction_keeps_its_lists_and_tables(pages):
    assert "Signatur Best. B Format Folio" in pages[2]
    assert "I. Hochbau II. Tiefbau Leiter 1900 Anton Erster 1911 Umzug ins Rathaus" in pages[2]


def test_only_an_entry_longer_than_a_page_breaks_and_it_loses_nothing(pages):
    broken = [n for n in range(32) if page_of(pages, f"Anfang{n}x") != page_of(pages, f"Ende{n}x")]
    assert broken == [31]
    assert all(f"Zeile {line} " in " ".join(pages) for line in range(120))


def test_the_usual_provenance_stands_once_and_another_at_its_entry(pages):
    assert " ".join(pages).count("Erfundenes Bauamt") == 1
    assert page_of(pages, "Erfundene Mühle") == page_of(pages, "Anfang30x")


def test_an_entry_after_a_subseries_says_where_it_belongs(pages):
    assert "Brücken (Fortsetzung) Best. B 70 Anfang30x" in " ".join(pages)


def test_indexes_and_concordances_lead_to_the_right_pages(pages):
    first, second = page_of(pages, "Anfang3x"), page_of(pages, "Anfang30x")
    back = " ".join(pages[second:])
    assert f"A Abel, Anton {second} Z Zeller, Zita {first}, {second}" in back
    assert (f"O Ölmühle {first}" in back, f"Hochwasser {first}" in back) == (True, True)
    assert re.search(rf"Best. B 70 S. {second} Best. B 71 ", back)
    assert re.search(rf"Alt 3 Best. B 97 S. {first} Alt 4 ", back)


def test_the_date_of_issue_moves_only_with_the_finding_aid(project):
    project.configure(site={"pdf": True}).add(SOURCE).build(as_of=date(2026, 1, 5))
    assert project.build(as_of=date(2026, 2, 6)).files_written == 0
    project.add(SOURCE.replace("Stege", "Stege und Furten")).build(as_of=date(2026, 3, 7))
    assert "Stand: 7. März 2026" in read(project)[0]


def test_a_users_copy_of_the_released_template_still_works(project):
    template = Path(__file__).with_name("released-finding-aid.typ")
    (project.root / "own").mkdir()
    (project.root / "own" / "finding-aid.typ").write_bytes(template.read_bytes())
    project.configure(site={"pdf": True, "theme": "own"}).add(SOURCE).build()
    assert "Best. B 97 Anfang3x Form und Inhalt: Zeile 0" in " ".join(read(project))
