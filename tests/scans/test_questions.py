"""Files that wait for an answer: the known faults about scans, and their kin."""

import json

import pytest

from publisher.access.closures.scan_names import loose_key
from publisher.ledger.memory import sign
from publisher.operations.decide import take_back
from tests.support.images import encoded, pdf, scan, texts_on, widths_on, written_page
from tests.support.project import SHARED, codes
from tests.support.questions import answer, given_case, opened
from tests.support.sources import ead, file, fonds

SCANS = {"folder": "scans", "text": True}


def media(project):
    return sorted(path.name for path in project.site.rglob("media/*") if ".preview." not in path.name)


def asked(report):
    return [sorted(unit.file.removeprefix("content/") for unit in own.units) for own in report.questions]


def decide(project, question, choice):
    answer(project, question.key, choice)
    return project.build()


@pytest.mark.shared
class TestKnownFaults:
    @pytest.fixture
    def case(self, project):
        def load(number):
            (folder,) = (SHARED / "faults" / "questions").glob(f"{number}-*")
            return given_case(project, folder.name).build()

        return load

    def test_12_a_misfiled_scan_that_is_named_after_a_closed_unit(self, project, case):
        named = [problem for problem in case(12).problems if problem.code == "scan-closed"]
        assert len(media(project)) == 1
        assert len(named) == 4
        assert all("A 1/2" in problem.message for problem in named)

    def test_13_names_that_close(self, project, case):
        report = case(13)
        assert len(media(project)) == 1
        assert {
            p.file.removeprefix("content/scans/") for p in report.problems if p.code == "closed-by-name"
        } == {
            "A 1_1/4_GESPERRT.jpg",
            "A 1_1/gesperrt",
            "nicht veröffentlichen",
        }
        assert asked(report) == [["scans/A 1_1/Original ungeschwärzt/3.jpg"]]

    def test_14_a_master_beside_its_redacted_copy_and_a_stray_document(self, project, case):
        assert asked(case(14)) == [["scans/A 1_1/1.tif", "scans/A 1_1/Benutzungsantrag intern.pdf"]]
        assert len(media(project)) == 1
        assert project.holding("xqsecret") == []

    def test_15_what_lies_beside_closed_scans(self, project, case):
        assert codes(case(15)) == []
        assert project.holding("xqsecret") == media(project) == []

    def test_16_a_copy_of_a_scan_that_is_taken_down(self, project, case):
        assert asked(case(16)) == []
        assert len(media(project)) == 2
        project.config.write_text(project.config.read_text("utf-8") + 'withhold = ["A 1/2"]', "utf-8")
        assert asked(project.build()) == [["bilder/titel.jpg"]]
        assert media(project) == []

    def test_36_units_that_are_opened_and_retitled_at_once(self, project, case):
        case(36)
        text = (project.content / "listen/a.csv").read_text("utf-8")
        report = project.add(text.replace("Bauakte", "Baugesuch").replace(";ja", ";"), "listen/a.csv").build()
        assert len(report.questions) == len(codes(report)) <= 1
        if report.questions:
            decide(project, report.questions[0], "publish")
        assert len(media(project)) == 12


@pytest.fixture
def two(project):
    units = [file("Offen", ref="A 1/1"), file("Zu", ref="A 1/2", internal=True)]
    return project.configure(images=SCANS).add(ead(fonds("F", *units, ref="A 1")))


def widths(project):
    return widths_on(project, project.urls()["Offen"])


def test_an_answer_publishes_a_second_version_until_it_is_taken_back_or_the_file_changes(two):
    two.add(encoded(written_page(covered="black", size=(300, 420))), "scans/A 1_1/1.jpg")
    two.add(encoded(written_page(), "TIFF"), "scans/A 1_1/1.tif").add("xqsecret", "scans/A 1_1/1.txt")
    (question,) = two.build().questions
    assert (question.holds, widths(two), two.holding("xqsecret")) == ("file", [300], [])
    assert two.check().questions == (question,)

    assert asked(decide(two, question, "publish")) == []
    assert widths(two) == [300, 600]
    assert texts_on(two, two.urls()["Offen"]) == ["xqsecret", None]

    take_back(opened(two), [question.key])
    assert asked(decide(two, question, "withhold")) == []
    assert (widths(two), two.holding("xqsecret")) == ([300], [])
    assert asked(two.add(encoded(written_page(1), "TIFF"), "scans/A 1_1/1.tif").build()) == [
        ["scans/A 1_1/1.tif"]
    ]
    two.build_staff()
    assert len(list(two.staff_site.rglob("*.web.jpg"))) == 2


def test_what_is_asked_about_and_what_is_not(project):
    files = {
        "scans/A 1_1/1.jpg": False,
        "scans/A 1_1/A 1_1.pdf": False,
        "scans/A 1_1/Rechnung.pdf": True,
        "scans/A 1_2/Teil eins.pdf": False,
        "scans/A 1_2/Anhang.pdf": False,
        "scans/A 1_3_001_redacted.jpg": False,
        "scans/A 1_3_001.jpg": True,
        "scans/A 1_3_002.jpg": False,
        "scans/A 1_3.pdf": True,
        "scans/A 1_4/caviardé/1.jpg": False,
        "scans/A 1_4/master/1.png": True,
        "scans/Geheim 5/1.jpg": False,
        "Akte 6/1_anonymisiert.jpg": False,
        "Akte 6/1.jpg": True,
        "Datenschutz/Saal.jpg": True,
    }
    units = [file(f"Akte {n}", ref=f"A 1/{n}") for n in range(1, 5)]
    units += [file("Fünf", ref="Geheim 5"), file("Sechs", scan="Akte 6")]
    project.configure(images=SCANS).add(ead(fonds("F", *units, ref="A 1"))).add(
        scan(90), "intern/ohne Link.jpg"
    )
    for number, name in enumerate(files):
        project.add(pdf(name) if name.endswith("pdf") else scan(number), name)
    report = project.add("![Saal](Datenschutz/Saal.jpg)", "index.md").build()
    assert sorted(name for own in asked(report) for name in own) == sorted(
        name for name in files if files[name]
    )
    assert sum(name.endswith(".web.jpg") for name in media(project)) == list(files.values()).count(False)
    assert set(codes(report)) == {"question"}


def test_a_linked_file_is_left_out_where_its_name_closes_it(project):
    project.add(ead(fonds("F", file("Akte", scan="Bilder/ne pas diffuser/1.jpg"))))
    assert codes(project.add(scan(), "Bilder/ne pas diffuser/1.jpg").build()) == ["closed-by-name"]
    assert media(project) == []


@pytest.mark.parametrize("original", ["scans/A 1_2/1.jpg", "verlinkt.jpg"])
def test_a_copy_stays_held_when_the_closed_scan_is_deleted_and_goes_online_with_its_unit(two, original):
    def units(**closing):
        return ead(
            fonds(
                "F",
                file("Offen", ref="A 1/1"),
                file("Zu", ref="A 1/2", scan="verlinkt.jpg", **closing),
                ref="A 1",
            )
        )

    two.add(units(internal=True)).add(scan(1), original).add(scan(1), "scans/A 1_1/1.jpg")
    two.add(scan(2), "scans/A 1_1/2.jpg").configure(images=SCANS, access={"questions": "list"})
    assert asked(two.build()) == [["scans/A 1_1/1.jpg"]]
    (two.content / original).unlink()
    for _ in range(2):
        assert asked(two.add(f"Stand {_}", "index.md").build()) == [["scans/A 1_1/1.jpg"]]
    assert widths(two) == [62]
    assert asked(two.add(units()).build()) == []
    assert widths(two) == [61, 62]


def test_the_page_of_a_closed_item_does_not_pass_to_its_file_when_the_item_goes(project):
    closed = file("Zu", ref="A 1/1/2", internal=True)
    project.configure(images=SCANS).add(scan(1), "scans/A 1_1_001.jpg").add(scan(2), "scans/A 1_1_002.jpg")
    project.add(ead(fonds("F", file("Offen", ref="A 1/1"), closed, ref="A 1"))).build()
    report = project.add(ead(fonds("F", file("Offen", ref="A 1/1"), ref="A 1"))).build()
    assert (asked(report), widths(project)) == ([["scans/A 1_1_002.jpg"]], [61])


def test_what_version_0_1_remembered_stays_closed_until_its_key_releases_it(two):
    two.build()
    ledger, place = json.loads(two.ledger.read_bytes()), sign(loose_key("A 1_1"))
    ledger["memory"]["scans"] = {place: [sign("a unit that has gone")]}
    two.ledger.write_text(json.dumps(ledger))
    two.add(scan(), "scans/A 1_1/1.jpg")
    for _ in range(2):
        assert (asked(two.build(clean=True)), widths(two)) == ([["scans/A 1_1/1.jpg"]], [])
    two.build(release=[place[:6]])
    assert (asked(two.build()), widths(two)) == ([], [60])


def test_a_rebuild_notices_a_closed_scan_that_is_overwritten_with_an_open_one(two):
    assert asked(two.add(scan(1), "scans/A 1_1.jpg").add(scan(30), "scans/A 1_2.jpg").build()) == []
    assert asked(two.add(scan(1), "scans/A 1_2.jpg").build()) == [["scans/A 1_1.jpg"]]
