import io
import re
from unittest.mock import patch

import pytest
from openpyxl import Workbook
from PIL import Image

from publisher.operations import decide
from publisher.settings.loading import load_settings
from publisher.settings.spreadsheets import ROLES
from tests.support.sources import ead, file, fonds, xisadg
from tests.support.workbench import Visitor

LIST = "Signatur;Titel;Bemerkungen\nB 1;Rechnungen;xqnotiz\nB 2;Personalakte Erwin Xqschulze (*12.03.1981);\n"


def test_an_empty_folder_becomes_a_project_only_with_sound_answers(tmp_path):
    visitor = Visitor(tmp_path / "new").go("scans")
    typed = {"archive.name": "Stadtarchiv Quellbach", "archive.url": "www.quellbach.test"}
    visitor.press("Start the project", typed | {"archive.email": "archiv"})
    assert "“E-mail address”: 'archiv' is not an e-mail address" in visitor.text
    assert not (tmp_path / "new").exists()
    assert "Add your first finding aid" in visitor.press("Start the project", {"archive.email": ""}).text
    archive = load_settings(tmp_path / "new" / "publisher.toml").archive
    assert (archive.type, archive.url) == ("Kommunale Archive", "https://www.quellbach.test")
    assert not list(tmp_path.rglob("*.xml"))
    for path in (
        "finding-aids",
        "scans",
        "questions",
        "questions/answers",
        "units",
        "texts",
        "publish",
        "setup",
    ):
        assert not visitor.go(path).page.find_class("error")


def test_a_change_made_by_hand_meanwhile_is_not_overwritten(visitor, project):
    visitor.go("setup")
    by_hand = project.config.read_text("utf-8").replace(
        'title = "Testarchiv"', 'title = "Von Hand"  # bleibt'
    )
    project.config.write_text(by_hand.replace("Hessen", "Bayern"), "utf-8")
    visitor.press("Save the settings", {"archive.name": "Neu", "archive.state": "Berlin"})
    assert "now says “Bayern” here" in visitor.text
    assert load_settings(project.config).archive.name == "Testarchiv"
    visitor.press("Save the settings")
    settings = load_settings(project.config)
    assert (settings.site.title, settings.archive.name, settings.archive.state) == (
        "Von Hand",
        "Neu",
        "Berlin",
    )
    assert "# bleibt" in project.config.read_text("utf-8")


def test_saving_an_untouched_form_changes_no_byte(visitor, project):
    project.configure(upload={"to": "sftp://a%2Fb@[::1]:2222/~/www"}, access={"closing_notes": "ignore"})
    before = project.config.read_bytes()
    assert "The settings are saved" in visitor.go("setup").press("Save the settings").text
    assert project.config.read_bytes() == before


def test_a_password_in_the_address_is_neither_saved_nor_accepted(visitor, project):
    visitor.go("setup").press("Save the settings", {"host.server": "127.0.0.1", "host.user": "web:xqsecret"})
    assert "and no password" in visitor.text
    assert "xqsecret" not in project.config.read_text("utf-8")


def test_a_logo_is_stored_and_can_be_given_up(visitor, project):
    visitor.go("setup").press("Save the settings", {"logo": (io.BytesIO(b"<svg/>"), "../Wappen.SVG")})
    assert (project.root / load_settings(project.config).site.logo).read_bytes() == b"<svg/>"
    visitor.press("Save the settings", {"site.logo": ""})
    assert load_settings(project.config).site.logo == ""


def test_settings_that_cannot_be_read_give_a_clear_page(visitor, project):
    project.config.write_text("[site]\ntitle = Mühle\n", "utf-8")
    assert "line 2: text needs quotation marks" in visitor.go("").text


def test_a_broken_file_is_named_and_the_good_one_can_be_brought_back(visitor, project, source):
    visitor.drop("finding-aids", {"aid.xml": source[:-40]})
    assert re.search(r"aid\.xml, line \d+", visitor.page.find_class("problems")[0].text_content())
    assert "Something cannot be read yet" in visitor.go("").text
    assert "Online: 3" in visitor.go("finding-aids").press("Bring back").text
    assert (project.content / "aid.xml").read_text("utf-8") == source


def test_an_older_export_does_not_lift_a_closure(visitor, project, source):
    closed = xisadg(
        fonds("Gemeinde", file("Mühle", ref="A 1/1", privacy="true"), file("Brücke", ref="A 1/2"), ref="A 1")
    )
    visitor.drop("finding-aids", {"aid.xml": closed}, modified="1700000000000")
    project.build()
    visitor.drop("finding-aids", {"Export.xml": source}, replaces="aid.xml", modified="1600000000000")
    assert "Mühle" in visitor.go("questions").text
    assert "Mühle" not in visitor.go("units?state=open").text
    assert "Mühle" in visitor.go("questions").press("Online").go("units?state=open").text


def test_a_list_is_read_as_its_menus_say_and_is_never_changed(visitor, project):
    assert "xqnotiz" in visitor.drop("finding-aids", {"b.csv": LIST}).page.find(".//table").text_content()
    visitor.press("Save and show", {"column:Bemerkungen": "staff"})
    assert "xqnotiz" not in visitor.page.find(".//table").text_content()
    visitor.go("finding-aids").press("Remove: listen/b.csv").press("Bring back")
    project.build()
    assert (project.holding("xqnotiz"), bool(project.holding("Rechnungen"))) == ([], True)
    assert (project.content / "listen" / "b.csv").read_text("utf-8") == LIST


def test_the_sheets_and_the_header_row_can_be_chosen(visitor):
    workbook = Workbook()
    for sheet, title in ((workbook.active, "Rechnungen"), (workbook.create_sheet("Pläne"), "Ortsplan")):
        sheet.append(["Signatur", "Titel"])
        sheet.append([f"C {len(title)}", title])
    workbook.save(data := io.BytesIO())
    visitor.drop("finding-aids", {"c.xlsx": data.getvalue()})
    visitor.press("Save and show", {"sheet": "Pläne", "header_row": "1"})
    shown = visitor.page.find(".//table").text_content()
    assert ("Ortsplan" in shown, "Rechnungen" in shown) == (True, False)
    visitor.page.xpath("//input[@name='sheet'][@checked]")[0].checked = False
    assert "at least one sheet" in visitor.press("Save and show").text
    assert "Rechnungen" not in visitor.page.find(".//table").text_content()


def test_a_scan_is_shown_only_as_a_picture_that_we_have_drawn(visitor, project):
    Image.new("RGB", (900, 600)).save(data := io.BytesIO(), "TIFF")
    visitor.drop("scans", {"neu/1.tif": data.getvalue(), "x.svg": "<svg onload='alert(1)'/>"})
    assert visitor.request(visitor.page.xpath("//img/@src")[0]).mimetype == "image/jpeg"
    drawn = visitor.request(f"{visitor.guard.root}/scans/thumbnail?path=content/scans/x.svg")
    assert drawn.location.endswith("/static/file.svg")


def test_a_running_number_is_found_and_taken_down_by_its_full_code(visitor, project):
    visitor.drop("finding-aids", {"b2.csv": "Bestand B 2: Rat;\nLfd. Nr.;Titel\n1;Protokoll\n2;Rechnung\n"})
    visitor.press("Save and show", {"number_separator": "/"})
    visitor.go("units?q=B 2/2").follow("Rechnung").press("Take it down")
    assert load_settings(project.config).access.withhold == ("B 2/2",)


def test_a_list_that_nobody_asked_for_stays_unread(visitor, project):
    project.add("Name;Titel\nXqspender;Spende\n", "listen/spender.csv")
    visitor.drop("finding-aids", {"b.csv": LIST})
    assert "Is not read" in visitor.go("finding-aids").text
    project.build()
    assert project.holding("Spende") == []


def test_an_answer_is_listed_with_its_author_and_can_be_taken_back(visitor, monkeypatch):
    monkeypatch.setenv("LOGNAME", "kuehn")
    visitor.drop("finding-aids", {"b.csv": LIST})
    assert "Xqschulze" in visitor.go("units?state=held").text
    assert "No question is open" in visitor.go("questions").press("Online without scans").text
    assert "Xqschulze" in visitor.go("units?state=restricted").text
    assert "kuehn" in visitor.go("questions/answers").text
    assert "Xqschulze" in visitor.press("Take back").text


@pytest.mark.parametrize("is_built", [False, True])
def test_the_counts_include_the_units_that_a_brief_review_leaves_out(visitor, project, is_built):
    units = file("Lohn"), file("Personalakte Erwin Xqschulze (*12.03.1981)"), file("Xq", internal=True)
    project.add(ead(fonds("Personal", *units)), "b.xml")
    if is_built:
        project.build()
    project.add(ead(fonds("Neu", file("Plan"))), "c.xml")
    assert "9 units" in visitor.go("").text
    rows = [row.getparent().getparent() for row in visitor.go("finding-aids").page.find_class("tag open")]
    assert [[tag.text for tag in row.find_class("tag")] for row in rows] == [
        ["Online: 3"],
        ["Online: 2", "Not online: 1", "Waiting for an answer: 1"],
        ["Online: 2"],
    ]
    assert all(title in visitor.text for title in ("Gemeinde", "Personal", "Neu"))


def test_the_page_after_an_answer_loads_nothing_again_unless_a_file_changes(visitor, project):
    project.add(xisadg(fonds("Personal", file("Personalakte Erwin Xqschulze (*12.03.1981)"))), "b.xml")
    visitor.go("questions")
    with patch.object(decide, "list_questions", wraps=decide.list_questions) as listing:
        assert "No question is open" in visitor.press("Online without scans").text
        assert not listing.called
        project.add(xisadg(fonds("Heim", file("Personalakte Erna Xqmeier (*12.03.1982)"))), "c.xml")
        assert "Xqmeier" in visitor.go("questions").text


def test_an_answer_to_a_question_that_has_changed_leads_to_the_present_one(visitor, project):
    project.add(xisadg(fonds("Personal", file("Personalakte Erwin Xqschulze (*12.03.1981)"))), "b.xml")
    visitor.go("questions")
    project.add(xisadg(fonds("Personal", file("Personalakte Erna Xqmeier (*12.03.1982)"))), "b.xml")
    visitor.press("Online without scans")
    assert "no question with the key" in visitor.text
    assert "Xqmeier" in visitor.text


@pytest.mark.parametrize(("codes", "offered"), [(("1", "2"), 1), (("B 1/1", "B 1/2"), 1), (("", ""), 0)])
def test_a_units_page_offers_no_answer_for_its_namesake_in_the_same_line(visitor, project, codes, offered):
    twins = (file("Personalakte Erwin Xqschulze (*12.03.1981)", ref=code) for code in codes)
    project.add(xisadg(fonds("Personal", *twins, ref="B 1")).replace("\n", " "), "b.xml")
    visitor.go("units?state=held").follow("Xqschulze")
    assert len(visitor.page.find_class("question")) == offered
    if offered:
        visitor.press("Online")
        assert [unit.decision for unit in project.check().units[-2:]] == ["open", "withheld"]


def test_a_unit_is_found_taken_down_and_released(visitor, project):
    visitor.go("units?q=a1/2").follow("Brücke").press("Take it down")
    assert project.decisions()["Brücke"].decision == "withheld"
    visitor.press("Release again")
    assert project.decisions()["Brücke"].decision == "open"


def test_a_takedown_spares_another_unit_with_the_same_code(visitor, project):
    project.add(xisadg(fonds("Nachlass", file("Brief", ref="1"), ref="N 1")), "n1.xml")
    project.add(xisadg(fonds("Verein", file("Satzung", ref="1"), ref="V 1")), "v1.xml")
    visitor.go("units?q=Brief").follow("Brief").press("Take it down")
    assert [title for title, unit in project.decisions().items() if unit.decision != "open"] == ["Brief"]


def test_a_text_that_was_changed_meanwhile_is_not_lost(visitor, project):
    visitor.go("texts").follow("Accessibility statement")
    assert "archiv@example.org" in visitor.text
    project.add("# Von Hand", "barrierefreiheit.md")
    visitor.press("Save the text", {"text": "# Unsere"})
    assert "# Von Hand" in visitor.text
    assert (project.content / "barrierefreiheit.md").read_text() == "# Von Hand"
    visitor.press("Save the text")
    assert (project.content / "barrierefreiheit.md").read_text() == "# Unsere"
    visitor.press("Bring back")
    assert (project.content / "barrierefreiheit.md").read_text() == "# Von Hand"


@pytest.mark.parametrize("language", ["de", "fr", "it"])
def test_no_page_shows_the_name_of_a_setting_or_a_role(visitor, project, language):
    project.configure(archive={"isil": None}, site={"base_url": None})
    project.add("a;b\n", "unread.csv").add(b"", "scans/A 9.jpg")
    visitor.drop(
        "finding-aids", {"b.csv": "Lfd. Nr.;Titel;Sperrfrist;DS\n1;Akte;10 J. nach Tod;x\n2;Plan;;\n"}
    )
    visitor.state.language = language
    roles = "|".join(role for role in ROLES if "_" in role)
    for path in (
        "",
        "finding-aids",
        "finding-aids/list?file=listen/b.csv",
        "scans",
        "questions",
        "publish",
        "setup",
    ):
        found = re.findall(
            rf"\b(?:site|archive|access|upload|ddb|images)\.\w\w+|publisher \w+|\w = |{roles}",
            visitor.go(path).text,
        )
        assert found == [], path
        assert not re.search(r"\b(?:the|your|and)\b", visitor.text), path
