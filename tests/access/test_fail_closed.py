"""Nothing becomes public between files or between builds, unless someone gave a reason."""

import re
import shutil
from datetime import date

import pytest

import publisher
from publisher import InputError, SettingsError
from publisher.operations.options import Options
from publisher.project.paths import open_project
from publisher.server.preview import Preview
from tests.support.project import SHARED, Project, codes
from tests.support.questions import age
from tests.support.sources import ead, file, fonds, series, tektonik, xisadg

LATER = date(2060, 1, 1)


@pytest.fixture
def case(tmp_path):
    def copy(name):
        project = Project(tmp_path / "case")
        source = SHARED / "faults" / "access" / name
        for path in filter(lambda path: path.is_file(), source.rglob("*")):
            (project.root / path.relative_to(source)).parent.mkdir(exist_ok=True)
            shutil.copyfile(path, project.root / path.relative_to(source))
        return project

    return copy


def truncate(project, name):
    project.add((project.content / name).read_bytes()[:-30], name)


def lose_cache_and_output(project):
    shutil.rmtree(project.root / ".publisher")
    shutil.rmtree(project.output)


def messages(report, code):
    return [str(problem) for problem in report.problems if problem.code == code]


def release_keys(report):
    return re.findall(r"--release (\w+)", " ".join(messages(report, "kept-closed")))


@pytest.mark.shared
class TestGivenCases:
    @pytest.mark.parametrize(
        ("name", "broken"), [("01-tektonik-keep-going", "t.xml"), ("01d-withheld-aid-broken", "b.xml")]
    )
    def test_a_broken_file_goes_on_withholding(self, case, name, broken):
        project = case(name)
        project.build()
        lose_cache_and_output(project)
        truncate(project, broken)
        assert "kept-closed" in codes(project.build(keep_going=True))
        assert project.holding("xqsecret") == []

    def test_a_tektonik_that_is_overwritten_goes_on_withholding(self, case):
        project = case("01b-tektonik-not-an-ead")
        project.build()
        assert "kept-closed" in codes(project.add("<html/>", "t.xml").build())
        assert project.holding("xqsecret") == []

    def test_a_tektonik_that_is_not_named_goes_on_withholding(self, case):
        project = case("01c-tektonik-not-named")
        project.build()
        assert "kept-closed" in codes(project.build(project.content / "a.xml", project.content / "b.xml"))
        assert project.holding("xqsecret") == []

    def test_a_holding_with_entries_beneath_it_withholds_its_finding_aid(self, case):
        project = case("02-tektonik-holding-with-child")
        assert codes(project.build()) == []
        assert project.holding("xqsecret") == []

    @pytest.mark.parametrize("is_all_lost", [False, True])
    def test_a_project_is_not_built_without_its_settings(self, case, monkeypatch, is_all_lost):
        project = case("03-settings-lost")
        project.build()
        if is_all_lost:
            lose_cache_and_output(project)
        project.config.rename(project.root / "publisher.toml.txt")
        monkeypatch.chdir(project.root)
        for operation in (publisher.build, publisher.check):
            with pytest.raises(SettingsError, match="built with settings"):
                operation()
        assert project.holding("xqsecret") == []

    @pytest.mark.parametrize("what", ["sources and output", "sources", "output"])
    def test_nor_from_another_folder(self, case, monkeypatch, tmp_path, what):
        project = case("03b-other-cwd")
        project.build()
        shutil.copytree(project.content, tmp_path / "elsewhere" / "content")
        monkeypatch.chdir(tmp_path / "elsewhere")
        with pytest.raises(SettingsError, match="built with settings"):
            publisher.build(
                [project.content] if "sources" in what else [],
                output=project.output if "output" in what else None,
            )

    def test_the_reading_room_of_another_day_leaves_the_output_and_the_ledger_alone(self, case):
        project = case("05-staff-as-of")
        project.build()
        before = project.files(), project.ledger.read_bytes()
        preview = Preview(
            lambda: open_project(project.config, as_of=LATER), Options(), lambda _: None, staff=True
        )
        preview.start()
        preview.stop()
        assert (project.staff_site / "index.html").exists()
        assert (project.files(), project.ledger.read_bytes()) == before

    def test_only_a_delivery_enters_a_future_day_in_the_ledger(self, case):
        project = case("05b-as-of-ledger")
        project.deliver()
        before = project.ledger.read_bytes()
        project.build(as_of=LATER, output=project.root / "vorschau")
        assert project.ledger.read_bytes() == before
        assert project.deliver().removed_ids == ()
        assert project.holding("xqsecret") == []
        project.build(as_of=LATER)
        project.deliver(as_of=LATER)
        assert "2060-01-01" in project.ledger.read_text()

    @pytest.mark.parametrize(
        ("name", "copy"), [("07-stale-copy", "b - Kopie.xml"), ("07b-stale-copy-unit", "b_2025.xml")]
    )
    def test_a_stale_copy_opens_nothing_even_when_it_is_left_alone(self, case, name, copy):
        project = case(name)
        (warning,) = messages(project.build(), "closed-elsewhere")
        assert copy in warning
        assert "content/b.xml" in warning
        assert project.holding("xqsecret") == []
        (project.content / "b.xml").unlink()
        assert "kept-closed" in codes(project.build())
        assert project.holding("xqsecret") == []

    def test_a_takedown_follows_its_unit_through_a_renumbering(self, case):
        project = case("10-takedown-renumbered")
        project.build()
        report = project.add((project.root / "new.xml").read_bytes(), "a.xml").build()
        assert "Correct the entry" in messages(report, "kept-closed")[0]
        assert project.holding("xqsecret") == []
        project.configure(access={"withhold": ["de-3"]})
        assert codes(project.build()) == []
        assert (project.holding("xqsecret"), bool(project.holding("Akte 1"))) == ([], True)

    def test_a_takedown_that_names_nothing_any_more_holds(self, case):
        project = case("10b-takedown-unmatched")
        project.build()
        project.add((project.content / "a.xml").read_text().replace("A 2", "A 2a"), "a.xml")
        truncate(project, "z.xml")
        project.build(keep_going=True)
        assert project.holding("xqsecret") == []

    def test_a_takedown_succeeds_under_strict(self, case):
        project = case("11-takedown-strict")
        project.build()
        assert project.configure(access={"withhold": ["A 2"]}).build(strict=True).ok
        assert project.holding("xqsecret") == []

    def test_a_page_stays_hidden_when_its_finding_aid_is_deleted(self, case):
        project = case("12-markdown-after-removal")
        project.build()
        (project.content / "N" / "b.xml").unlink()
        project.build()
        (project.content / "N").rename(project.content / "M")
        keys = release_keys(project.build())
        assert project.holding("xqsecret") == []
        project.build(release=keys)
        assert (codes(project.build()), bool(project.holding("xqsecret"))) == ([], True)

    def test_a_file_that_a_closed_unit_refers_to_is_copied_for_nobody(self, case):
        project = case("13-shared-media")
        of_unit, of_page = [p for p in project.build().problems if p.code == "closed-media"]
        assert (of_unit.unit, of_page.file) == ("A 1 Akte", "content/index.md")
        assert all("A 2 geheim" in problem.message for problem in (of_unit, of_page))
        assert [name for name in project.files() if "/media/" in name] == []


def holding(*files, **given):
    return fonds("Bestand", *files, **{"ref": "B", "id": "b"} | given)


@pytest.mark.parametrize(
    "copy",
    [
        xisadg(holding(file("xqsecret", ref="B 1"))),
        ead(holding(file("xqsecret, so far", ref="b1"))),
        ead(holding(file("xqsecret", ref="B 7"), id="other")),
        ead(holding(series("Moved", file("xqsecret")))),
        ead(fonds("Older title", file("xqsecret", ref="B 1"), id="b")),
        ead(fonds("A selection", file("xqsecret", ref="B 1"), ref="S", id="s")),
        ead(file("xqsecret", ref="B 1", id="part")),
        tektonik(fonds("T", file("Bestand", file("xqsecret", ref="B 1"), ref="B"))),
    ],
)
def test_what_one_file_closes_is_closed_in_any_other(project, copy):
    project.add(ead(holding(file("xqsecret", ref="B 1", internal=True)))).add(copy, "copy.xml").build()
    assert project.holding("xqsecret") == []


def test_a_restriction_reaches_a_copy_and_ends_on_its_day(project):
    def write(name, **flags):
        scanned = file(
            "Akte", ref="B 1", years=(2000, 2000), scan="https://example.org/xqsecret.jpg", **flags
        )
        project.add(xisadg(holding(scanned)), name)

    write("b.xml", retention=30)
    write("newer.xml")
    age(project.content / "b.xml")
    project.build()
    (project.content / "b.xml").unlink()
    project.build(as_of=date(2030, 12, 31))
    assert project.holding("xqsecret") == []
    project.build(as_of=date(2031, 1, 1))
    assert project.holding("xqsecret")


def test_other_holdings_with_the_same_ids_numbers_and_titles_stay_open(project):
    def aid(title, internal, *more):
        return ead(
            fonds(title, file("Briefe", ref="1", id="ref1", internal=internal), *more, id="hu", ref=title)
        )

    project.add(aid("Quendel", True, file("Fotos"), file("Karten")))
    project.add(aid("Zwirn", False, file("Reden"), file("Verse")), "z.xml")
    assert project.build().withheld == 1


def test_a_namesake_stays_open_when_a_closed_unit_is_deleted(project):
    project.add(ead(holding(file("Akte", ref="B 1"), file("Akte", ref="B 2", internal=True)))).build()
    report = project.add(ead(holding(file("Akte", ref="B 1"))), "new.xml").build()
    (project.content / "aid.xml").unlink()
    assert (report.withheld, project.build().withheld) == (1, 0)


@pytest.mark.parametrize("is_renamed", [False, True])
def test_taking_a_flag_out_releases_the_unit_in_its_file_and_in_copies(project, is_renamed):
    closed, opened = (ead(holding(file("xqshown", ref="B 1", internal=flag))) for flag in (True, False))
    project.add(closed).add(opened, "copy.xml").build()
    name = "renamed.xml" if is_renamed else "aid.xml"
    (project.content / "aid.xml").rename(project.content / name)
    project.build()
    report = project.add(opened, name).build()
    assert (report.withheld, codes(report)) == (0, ["question"])


def test_what_was_kept_closed_is_released_by_its_key_and_stays_so(project):
    project.add(ead(holding(file("xqshown")))).add(ead(fonds("Other")), "o.xml")
    project.add(tektonik(fonds("T", file("Entry", ref="B", internal=True))), "t.xml").build()
    (project.content / "t.xml").unlink()
    keys = release_keys(project.check())
    assert project.build().withheld == 2
    assert project.build(release=keys).withheld == 0
    assert (project.build().withheld, codes(project.build())) == (0, [])


def test_an_entry_that_leaves_the_tektonik_opens_nothing_and_one_that_returns_open_asks(project):
    def arrange(*entries):
        return project.add(tektonik(fonds("T", file("Other", ref="O"), *entries)), "t.xml").build().withheld

    project.add(ead(holding())).add(ead(fonds("Other", ref="O")), "o.xml")
    assert [arrange(file("B", ref="B", internal=True)), arrange(), arrange(file("B", ref="B"))] == [2, 1, 2]
    assert project.build(release=release_keys(project.check())).withheld == 0
    assert [arrange(file("B", ref="B", internal=True)), arrange(file("B", ref="B"))] == [2, 0]


def test_a_local_file_stays_closed_when_the_finding_aid_that_closed_it_is_gone(project):
    project.add(ead(holding(file("Closed", internal=True, scan="s.pdf")))).add("xqsecret", "s.pdf")
    project.add(ead(fonds("Other", file("Open", scan="./s.pdf"))), "o.xml").build()
    (project.content / "aid.xml").unlink()
    assert release_keys(project.build())
    assert not [name for name in project.files() if name.endswith(".pdf")]


@pytest.mark.parametrize(
    ("closing", "opening"),
    [
        ({"unflagged": "withhold"}, {"unflagged": "open"}),
        ({"hidden_fields": ["acquisition"]}, {"hidden_fields": []}),
        ({"withhold_if_note": ["heikel"]}, {"withhold_if_note": []}),
    ],
)
def test_a_setting_that_has_gone_applies_until_the_settings_say_otherwise(project, closing, opening):
    closed = file("Akte", ref="B 1", donor="xqsecret", access_note="heikel")
    project.add(xisadg(holding(closed, file("Frei", open="public")))).configure(access=closing).build()
    project.configure().build()
    assert "kept-closed" in codes(project.build(clean=True))
    assert project.holding("xqsecret") == []
    assert codes(project.configure(access=opening).build()) == []
    assert project.holding("xqsecret")


@pytest.mark.parametrize("text", ["", "# nothing\n", '[archive]\nname = "A new one"\n'])
def test_settings_that_were_emptied_or_replaced_undo_no_takedown(project, text):
    project.add(ead(holding(file("xqsecret", ref="B 1")))).configure(access={"withhold": ["B 1"]}).build()
    project.config.write_text(text)
    project.build()
    assert "kept-closed" in codes(project.build(clean=True))
    assert project.holding("xqsecret") == []
    assert codes(project.configure(access={"withhold": ["B 1"]}).build()) == []
    assert project.configure().build().withheld == 0


def test_the_memory_outlives_the_ledger_and_needs_no_settings(project, monkeypatch):
    project.config.unlink()
    monkeypatch.chdir(project.root)
    project.add(ead(holding(file("xqsecret")))).add(ead(fonds("Other")), "o.xml")
    project.add(tektonik(fonds("T", file("Entry", ref="B", internal=True))), "t.xml")
    publisher.build()
    (project.content / "t.xml").unlink()
    publisher.build()
    project.configure().build()
    project.ledger.unlink()
    project.build()
    assert project.holding("xqsecret") == []


class TestTakedownComesFirst:
    @pytest.fixture
    def pending(self, project):
        project.add(ead(holding(file("xqsecret", ref="B 1", id="x"), file("Kept", id="k")))).build()
        return project.configure(access={"withhold": ["B 1"]})

    def test_a_warning_about_something_else_fails_a_strict_build_only_afterwards(self, pending):
        with pytest.raises(InputError, match="--strict"):
            pending.add("?", "stray.doc").build(strict=True)
        assert pending.holding("xqsecret") == []

    def test_a_link_to_what_is_taken_down_fails_no_strict_build(self, project):
        project.add(ead(holding())).add(ead(fonds("Other")), "o.xml").add("[B](aid.xml)", "index.md").build()
        project.configure(access={"withhold": ["B"]}).build(strict=True)
        assert project.build(strict=True, clean=True).withheld == 1

    def test_a_build_that_stops_at_a_broken_file_says_what_is_still_online(self, pending):
        with pytest.raises(InputError, match="--keep-going") as failure:
            pending.add("<ead>", "broken.xml").build()
        (online,) = [p for p in failure.value.problems if p.code == "still-online" and p.unit]
        assert (online.unit, "b/x.html" in online.message) == ("B 1 xqsecret", True)

    def test_so_does_one_that_stops_at_a_broken_theme(self, pending):
        (pending.root / "own").mkdir()
        (pending.root / "own" / "unit.html").write_text("{% if %}")
        with pytest.raises(SettingsError, match=r"(?s)unit\.html.*STILL ONLINE.*b/x\.html"):
            pending.configure(site={"theme": "own"}, access={"withhold": ["B 1"]}).build()


def test_a_file_that_an_open_unit_marks_as_internal_is_copied_for_nobody(project):
    marked = file("Open", scan="open.mp3", extra='<dao audience="internal" href="s.mp3"/>')
    project.add(ead(holding(marked))).add("xqsecret", "s.mp3").add("open", "open.mp3")
    project.add(ead(fonds("Other", file("Open too", scan="s.mp3"))), "o.xml")
    assert codes(project.build()) == ["closed-media"]
    assert [data for name, data in project.files().items() if name.endswith(".mp3")] == [b"open"]
    (project.content / "aid.xml").unlink()
    assert codes(project.build()) == ["kept-closed"]


class TestSpreadsheets:
    @staticmethod
    def build(project, text, name="liste.csv", **options):
        project.add(text, name).config.write_text('[[spreadsheets]]\nfiles = "*.csv"\n')
        return project.build(**options)

    CLOSED = "Signatur;Titel;Öffentlich\n1;Protokolle;ja\n2;xqsecret;nein\n3;Pläne;ja\n"
    BARE = "Signatur;Titel\n1;Protokolle\n2;xqsecret\n3;Pläne\n"

    def test_a_column_of_flags_that_has_gone_opens_nothing_and_a_changed_flag_does(self, project):
        self.build(project, self.CLOSED)
        self.build(project, self.BARE)
        assert "column" in messages(project.build(clean=True), "kept-closed")[0]
        assert project.holding("xqsecret") == []
        assert self.build(project, self.CLOSED.replace("nein", "ja")).withheld == 0

    def test_sorting_rows_out_from_beneath_a_closed_heading_opens_nothing(self, project):
        rows = [
            "Signatur;Titel;Laufzeit;gesperrt",
            ";1. Rat;;",
            "A 1;Wahlen;1900;",
            ";2. Personal;;x",
            "A 2;xqsecret;1950;",
        ]
        self.build(project, "\n".join(rows))
        report = self.build(project, "\n".join(rows[n] for n in (0, 2, 4, 1, 3)))
        assert "sorted" in messages(report, "kept-closed")[0]
        assert project.holding("xqsecret") == []
        assert self.build(project, "\n".join(rows).replace(";;x", ";;")).withheld == 0

    def test_a_copy_is_known_by_its_rows_though_it_is_named_after_its_file(self, project):
        self.build(project.add(self.BARE, "liste - Kopie.csv"), self.CLOSED)
        assert project.holding("xqsecret") == []


def test_codes_that_a_converter_gives_to_every_file_match_nothing_by_themselves(project):
    project.add(xisadg(fonds("Bauamt", file("Pläne", ref="A.1", privacy="true"), file("Akten"), ref="A")))
    for name in ("Schulamt", "Forstamt", "Zollamt", "Postamt"):
        project.add(xisadg(fonds(name, file(f"Listen {name}", ref="A.1"), ref="A")), f"{name}.xml")
    assert project.build().withheld == 1


def test_a_fonds_that_one_of_its_parts_withholds_as_a_whole_is_withheld_in_all(project):
    project.add(ead(fonds("Teil 1", file("Akte"), ref="B", id="b1", internal=True)))
    project.add(ead(fonds("Teil 2", file("xqsecret"), ref="B", id="b2")), "b2.xml").build()
    assert project.holding("xqsecret") == []
