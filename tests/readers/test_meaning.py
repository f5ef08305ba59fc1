"""A source is read as it is meant, and a unit is still named after what it says to the letter."""

import pytest

from publisher.describe.containers import nest_containers
from publisher.model.description import NoteKind
from publisher.model.text import lines, plain, plain_text
from publisher.readers import read_file
from publisher.wording import wording_for

ENGLISH = wording_for("en")


@pytest.fixture
def read(tmp_path):
    def unit(text):
        (tmp_path / "aid.xml").write_text(text, "utf-8")
        return read_file(tmp_path / "aid.xml", "aid.xml")[0][0].root

    return unit


def ead(content):
    return f'<ead><archdesc level="fonds">{content}</archdesc></ead>'


def xisadg(content):
    return f"<archivalDescription><descriptionLevel>file</descriptionLevel>{content}</archivalDescription>"


def mods(content):
    return (
        f'<mets><dmdSec ID="d"><mods>{content}</mods></dmdSec><structMap><div DMDID="d"/></structMap></mets>'
    )


def texts(description, kind=NoteKind.SCOPE):
    return [plain(line) for note in description.notes if note.kind is kind for line in lines(note.body)]


def cases(table):
    rows = " ".join(table.split()).split("•")[1:]
    return [tuple(cell.strip() for cell in row.split("¦")) for row in rows]


@pytest.mark.parametrize(("source", "shown", "literal"), cases("""
    • <p>Brief an<persname>Ida</persname>vom Mai</p> ¦ Brief an Ida vom Mai ¦ Brief anIdavom Mai
    • <p><geogname>Bern</geogname>er Mühle</p> ¦ Berner Mühle ¦ Berner Mühle
    • <p>l'<geogname>Isère</geogname>, 1<emph render="super">er</emph></p> ¦ l'Isère, 1er ¦ l'Isère, 1er
    • <p><emph>M</emph>ühle <emph>Darin:</emph>Plan</p> ¦ Mühle Darin: Plan ¦ Mühle Darin:Plan
    • <p><persname><part>Quendel,</part><part>Ida</part><part>(1900-1980)</part></persname></p>
      ¦ Quendel, Ida (1900-1980) ¦ Quendel,, Ida, (1900-1980)
    • <p>A<note><p>One</p></note> and B<note><p>Two</p></note> met.</p>
      ¦ A[1] and B[2] met. / [1] One / [2] Two ¦ A One and B Two met.
    • <list listtype="ordered" numeration="lower-roman"><item>a</item><item/><item>c</item></list>
      <list type="ordered" numeration="lowerroman" continuation="continues"><item>d</item></list>
      ¦ i. a / iii. c / iv. d ¦ 1. a 2. c 1. d
    • <table><tr><td colspan="2">a</td><td rowspan="2">b</td></tr><tr><td/><td>c</td></tr></table>
      ¦ a | | b / | c | b ¦ a | b c
    • <chronlist><chronitem><dateset><datesingle>1901</datesingle><datesingle standarddate="1905"/>
      <daterange><fromdate>1910</fromdate></daterange></dateset><event>Fire</event></chronitem></chronlist>
      ¦ 1901, 1905, 1910 –: Fire ¦ 1901 1910: Fire
    • <p>&lt;p&gt;One &lt;b&gt;two&lt;/b&gt;&lt;/p&gt;&lt;p&gt;K&amp;auml;se&lt;/p&gt;</p>
      ¦ One two / Käse ¦ <p>One <b>two</b></p><p>K&auml;se</p>
    • <p>Teil &lt;a&gt; &lt;unleserlich&gt;</p> ¦ Teil <a> <unleserlich> ¦ Teil <a> <unleserlich>
    • <p> -- </p> ¦ ¦ --
    • <head>Enthält</head> ¦ ¦ Enthält
"""))  # fmt: skip
def test_mixed_content(read, source, shown, literal):
    unit = read(ead(f"<scopecontent>{source}</scopecontent>"))
    assert " / ".join(texts(unit.description)) == shown
    assert [plain_text(note.body) for note in (unit.named_after or unit.description).notes] == [literal]


@pytest.mark.parametrize(("source", "shown"), cases("""
    • <unitdate certainty="approximate">ca. 1950</unitdate> ¦ ca. 1950
    • <unitdate certainty="inferred" label="Date:">1950</unitdate> ¦ 1950 (inferred)
    • <unitdate calendar="julian">1700</unitdate> ¦ 1700 (Julian calendar)
    • <unitdate normal="-0300/-0200"/> ¦ 300–200 BCE
    • <unitdate>?</unitdate> ¦
    • <unitdatestructured era="bce"><datesingle>44</datesingle></unitdatestructured> ¦ 44 BCE
    • <unitdatestructured label="digitized"><datesingle>2019</datesingle></unitdatestructured>
      ¦ Digitized: 2019
    • <unitdatestructured><dateset><datesingle>1901</datesingle><datesingle>1905</datesingle></dateset>
      </unitdatestructured><unitdate>1901 and 1905</unitdate> ¦ 1901 and 1905
"""))  # fmt: skip
def test_dates_say_all_that_the_source_does(read, source, shown):
    assert "; ".join(map(ENGLISH.labelled_date, read(ead(source)).description.dates)) == shown


def test_another_calendar_gives_a_range_only_where_the_source_converts_it(read):
    source = "".join(f'<unitdate calendar="hebrew" normal="{n}">5700</unitdate>' for n in ("1939/1940", ""))
    assert [(date.start, date.end) for date in read(ead(source)).description.dates] == [
        ("1939", "1940"),
        ("", ""),
    ]


URL = "https://example.org/a"


@pytest.mark.parametrize(("source", "reference", "others", "literal"), [
    (ead(f"<unitid>A 1 ({URL})</unitid>"), "A 1", [URL], f"A 1 ({URL})"),
    (ead(f'<unitid><extref href="{URL}">A 1</extref></unitid>'), "A 1", [URL], "A 1"),
    (ead(f'<unitid>A 1<extptr href="{URL}"/></unitid>'), "A 1", [URL], f"A 1{URL}"),
    (ead("<unitid>ark:/1/x</unitid><unitid>A 1</unitid>"), "A 1", ["ark:/1/x"], "ark:/1/x"),
    (xisadg(f"<referenceCode>A 1 {URL}</referenceCode>"), "A 1", [URL], f"A 1 {URL}"),
    (xisadg("<referenceCode>?</referenceCode>"), "", [], "?"),
])  # fmt: skip
def test_no_address_or_placeholder_is_a_reference_code(read, source, reference, others, literal):
    unit = read(source)
    assert (unit.description.reference, [code.text for code in unit.description.other_codes]) == (
        reference,
        others,
    )
    assert unit.named_after.reference == literal


def test_a_code_that_is_repeated_line_by_line_is_said_once(read):
    unit = read(ead("<unitid>177&lt;lb/&gt;177</unitid>"))
    assert (unit.description.reference, unit.named_after.reference) == ("177", "177 177")


def test_placeholders_are_no_values_in_any_field(read):
    fields = (
        "<title>---</title><creator>?</creator><extent>n/a</extent><scope>-</scope><content>...</content>"
    )
    own = read(xisadg(fields)).description
    assert (own.title, own.creators, own.extents, own.forms, texts(own)) == ((), (), (), (), [])


def test_a_heading_that_closes_keeps_its_words(read):
    own = read(ead("<accessrestrict><head>Gesperrt bis 2080</head></accessrestrict>")).description
    assert texts(own, NoteKind.ACCESS) == ["Gesperrt bis 2080"]


@pytest.mark.parametrize(("source", "is_public"), [
    ("<property>Nach Datum</property>", True),
    ("<property>Die Akte folgt dem Gang des Verfahrens.</property>", True),
    ('<property key="Ordnung">A-Z</property>', True),
    ("<property>Korrespondenz mit Meier</property>", False),
    ("<property>Personal/Meier</property>", False),
    ('<property origin="//ordner/name">chronologisch</property>', False),
])  # fmt: skip
def test_an_arrangement_is_public_unless_it_may_name_a_folder(read, source, is_public):
    own = read(xisadg(f"<arrangement>{source}</arrangement>")).description
    assert bool(texts(own, NoteKind.ARRANGEMENT)) is is_public


def test_a_name_in_mods_has_its_normal_form_and_one_role(read):
    name = (
        '<name><namePart type="given">Ida</namePart><namePart type="family">Quendel,</namePart>'
        '<displayForm>Tante Ida</displayForm><role><roleTerm type="code">dnr</roleTerm>'
        "<roleTerm>Donor</roleTerm></role></name>"
    )
    (term,) = read(mods(name)).description.creators
    assert (term.text, term.wording, term.role, term.is_donor) == ("Quendel, Ida", "Tante Ida", "Donor", True)


def test_conditions_of_use_in_mods_are_those_of_reproduction(read):
    own = read(mods('<accessCondition type="use and reproduction">No copies.</accessCondition>')).description
    assert texts(own, NoteKind.REPRODUCTION) == ["No copies."]


@pytest.mark.parametrize("name", ["LOG_0001", "DIV1", "uuid-1", "F81D4FAE-7DEC-11D0", "ID3"])
def test_a_key_of_a_system_is_no_reference_code(read, name):
    assert read(f'<mets><structMap><div ID="{name}"/></structMap></mets>').description.reference == ""


@pytest.mark.parametrize(("links", "objects"), [
    ("a.jpg b.jpg thumbs/b.jpg thumbs/a.jpg", ["a.jpg thumbs/a.jpg", "b.jpg thumbs/b.jpg"]),
    ("a.jpg thumb1.jpg b.jpg", ["a.jpg thumb1.jpg", "b.jpg"]),
    ("a.pdf thumb1.jpg b.jpg", ["a.pdf", "b.jpg thumb1.jpg"]),
    ("thumb1.jpg thumb2.jpg", ["thumb1.jpg", "thumb2.jpg"]),
])  # fmt: skip
def test_a_thumbnail_joins_its_image(read, links, objects):
    source = "".join(
        f'<dao href="{url}" role="{"Image-Thumbnail" if "thumb" in url else ""}"/>' for url in links.split()
    )
    found = read(ead(source)).description.objects
    assert [" ".join(link.url for link in entry.links) for entry in found] == objects


@pytest.mark.parametrize(("source", "shown"), cases("""
    • <container type="box">1</container><container type="folder">2</container>
      <container type="box">3</container><container type="folder">4</container>
      ¦ Box 1, Folder 2; Box 3, Folder 4
    • <container type="box" label="Audio [31142054875]">1</container> ¦ Box 1 (Audio)
    • <container id="a" parent="b" type="box">1</container>
      <container id="b" parent="a" type="case">2</container>
      ¦ Case 2, Box 1
    • <container parent="gone" type="folder">2</container> ¦ Folder 2
"""))  # fmt: skip
def test_containers(read, source, shown):
    descriptions = [read(ead(source)).description]
    nest_containers(descriptions)
    assert ENGLISH.containers(descriptions[0], remarks=True) == shown


def test_a_label_that_only_begins_like_ark_is_on_the_reference_code(read):
    unit = read(ead('<unitid label="Arkivnummer">7</unitid>'))
    assert (unit.description.reference, unit.named_after.reference) == ("7", "")


@pytest.mark.parametrize(("kind", "label"), [("OPENBAARHEID", "Openbaarheid"), ("ligeo-note_2", "")])
def test_a_note_without_a_heading_goes_by_its_type(read, kind, label):
    assert read(ead(f'<odd type="{kind}"><p>Beperkt</p></odd>')).description.notes[0].label == label


def test_a_file_in_a_tektonik_is_called_a_fonds(read):
    root = read(
        '<ead><archdesc type="Tektonik"><dsc><c level="class"/><c level="file"/></dsc></archdesc></ead>'
    )
    assert [ENGLISH.level(unit.description) for unit in root.children] == ["Section", "Fonds"]


def test_a_warning_names_its_unit(tmp_path):
    (tmp_path / "aid.xml").write_text(
        ead("<unitdate>Ostern</unitdate><unitid>7</unitid><unittitle>Brief</unittitle>")
    )
    assert [problem.unit for problem in read_file(tmp_path / "aid.xml", "aid.xml")[1]] == ["7 Brief"]


def test_years_stay_beside_the_same_date_in_another_calendar(read):
    unit = read(ead("<did><unitdate>1793-1794</unitdate><unitdate>an II</unitdate></did>"))
    assert [date.text for date in unit.description.dates] == ["1793-1794", "an II"]
