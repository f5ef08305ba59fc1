import pytest
from lxml import html

from tests.support.project import codes, fields
from tests.support.sources import ddb, ead, file, fonds, series


@pytest.fixture
def published(project):
    def published(extra, did=""):
        source = ead(fonds("F", file("A", extra=extra, id="a"), file("B", id="b")))
        project.add(source.replace("<unittitle>A</unittitle>", did or "<unittitle>A</unittitle>")).build()
        return project.page("f/a.html")

    return published


@pytest.mark.parametrize(
    ("content", "expected"),
    [
        ('<p>a <emph render="bold">b</emph><emph>c</emph> d</p>', "<p>a <strong>b</strong><em>c</em> d</p>"),
        ('<p>see<title render="doublequote"> T </title>now</p>', "<p>see “T” now</p>"),
        ("<p>a <lb/> b&lt;lb/&gt;c</p>", "<p>a<br>b<br>c</p>"),
        ('<list type="ordered"><item>a</item></list>', "<ol><li><p>a</p></li></ol>"),
        ("<p>a<list><item>b</item></list>c</p>", "<p>a</p><ul><li><p>b</p></li></ul><p>c</p>"),
        (
            "<list><defitem><label>a</label><item>b</item></defitem></list>",
            "<dl><dt><p>a</p></dt><dd><p>b</p></dd></dl>",
        ),
        (
            "<chronlist><chronitem><date>1900</date><eventgrp><event>a</event><event>b</event></eventgrp>"
            "</chronitem></chronlist>",
            "<dl><dt><p>1900</p></dt><dd><p>a</p><p>b</p></dd></dl>",
        ),
        (
            "<table><tgroup><thead><row><entry>h</entry></row></thead><tbody><row><entry>c</entry></row>"
            "</tbody></tgroup></table>",
            "<div><table><tr><th><p>h</p></th></tr><tr><td><p>c</p></td></tr></table></div>",
        ),
        ("<bibref>a</bibref><bibref>b</bibref>", "<p>a</p><p>b</p>"),
        ("<address><addressline>a</addressline><addressline>b</addressline></address>", "<p>a<br>b</p>"),
        ("<blockquote><p>a</p></blockquote>", "<blockquote><p>a</p></blockquote>"),
        (
            '<p><extref href="www.example.org/a b">a</extref></p>',
            '<p><a href="https://www.example.org/a%20b">a</a></p>',
        ),
        ('<p><extref href="javascript:alert(1)">a</extref></p>', "<p>a</p>"),
        (
            '<p><ref target="b">there</ref>, <ptr target="b"/></p>',
            '<p><a href="b.html">there</a>, <a href="b.html">B</a></p>',
        ),
        ('<p><ref target="nowhere">there</ref></p>', "<p>there</p>"),
    ],
)
def test_mixed_content_keeps_its_form(published, content, expected):
    value = published(f"<scopecontent>{content}</scopecontent>").xpath("//dl[@class='fields']/dd")[0]
    for element in value.iter():
        for name in set(element.attrib) - {"href"}:
            del element.attrib[name]
    assert html.tostring(value, encoding="unicode", with_tail=False) == f"<dd>{expected}</dd>"


@pytest.mark.parametrize(
    ("did", "label", "text"),
    [
        ("<unittitle>Letters, <unitdate>1900</unitdate></unittitle>", "Laufzeit", "1900"),
        (
            '<unitdate>1900-1950</unitdate><unitdate type="bulk">1920</unitdate>',
            "Laufzeit",
            "1900-1950; überwiegend 1920",
        ),
        (
            '<unitdatestructured><daterange><fromdate standarddate="1900"/><todate '
            'standarddate="1910"/></daterange></unitdatestructured>',
            "Laufzeit",
            "1900–1910",
        ),
        (
            "<physdescstructured><quantity>2.5</quantity><unittype>boxes</unittype></physdescstructured>",
            "Umfang",
            "2,5 boxes",
        ),
        ('<unitid type="Altsignatur">old</unitid><unitid>new</unitid>', "Signatur", "new"),
        ('<unitid type="former call number">old</unitid>', "Altsignatur", "old"),
        (
            "<origination><persname><part>Doe</part><part>1900-1950</part></persname></origination>",
            "Provenienz",
            "Doe, 1900-1950",
        ),
        ('<langmaterial><language langcode="fre"/></langmaterial>', "Sprache", "Französisch"),
        (
            '<container type="box">1</container><container localtype="folder">2</container>',
            "Behältnis",
            "Box 1, Folder 2",
        ),
    ],
)
def test_the_identity_of_a_unit(published, did, label, text):
    assert fields(published("", did))[label] == text


@pytest.mark.parametrize(
    ("title", "expected"),
    [
        ("Records<unitdate>1925</unitdate>", "Records 1925"),
        ("<emph>Records</emph>,<unitdate>1925</unitdate><unitdate>1930</unitdate>", "Records, 1925 1930"),
        ("Records <unitdate>1925</unitdate>-<unitdate>1930</unitdate>", "Records 1925-1930"),
        ("Records (<unitdate>1925</unitdate>)", "Records (1925)"),
    ],
)
def test_a_date_does_not_run_into_its_title(published, title, expected):
    assert published("", f"<unittitle>{title}</unittitle>").find(".//h1").text_content() == expected


@pytest.mark.parametrize(
    ("did", "heading"),
    [
        ("<unitid><unittitle>Inside</unittitle></unitid>", "Inside"),
        ("<unitid>X 1</unitid><unitdate>1900</unitdate>", "1900"),
        ("<unitid>X 1</unitid>", "X 1"),
        ("<unittitle/>", "Ohne Titel"),
    ],
)
def test_a_unit_without_a_title_goes_by_what_it_has(published, did, heading):
    assert published("", did).findtext(".//h1") == heading


def test_an_unknown_element_is_kept_for_staff_and_counted(project, published):
    published("<housefield>xqunknown</housefield>")
    assert not project.holding("xqunknown")
    assert codes(project.check(), "note").count("unknown-element") == 1
    project.build_staff()
    assert "xqunknown" in (project.staff_site / "f" / "a.html").read_text("utf-8")


def test_a_field_nested_in_another_keeps_its_own_rule(project, published):
    project.configure(access={"hidden_fields": ["acqinfo"]})
    page = published(
        "<custodhist><p>shown</p><acqinfo><p>xqdonor</p></acqinfo><processinfo><p>xqstaff</p></processinfo>"
        "</custodhist>"
    )
    assert fields(page)["Bestandsgeschichte"] == "shown"
    assert not project.holding("xqdonor") + project.holding("xqstaff")


@pytest.mark.parametrize(
    ("source", "titles"),
    [
        (ead(fonds("F", fonds("F", file("A")))), ["F", "A"]),
        (ddb(fonds("F", file("A"))), ["F", "A"]),
        (ead(fonds("F", series("F", file("A")))), ["F", "F", "A"]),
        (
            ead(fonds("F", file("A"))).replace(
                "</dsc>", "</dsc><dsc><c01><did><unittitle>B</unittitle></did></c01></dsc>"
            ),
            ["F", "A", "B"],
        ),
    ],
    ids=["repeated fonds", "ddb", "series of the same name", "two dsc"],
)
def test_which_elements_are_units(project, source, titles):
    assert [unit.title for unit in project.add(source).check().units] == titles


@pytest.mark.parametrize("around", ["odd", "controlaccess", "descgrp", "index"])
def test_a_note_for_staff_stays_hidden_wherever_it_stands(project, published, around):
    published(f'<{around}><note type="internal"><p>xqstaff</p></note></{around}>')
    assert not project.holding("xqstaff")
