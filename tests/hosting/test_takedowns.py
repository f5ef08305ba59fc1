"""A takedown goes through while something else is wrong."""

import os
import shutil

import pytest

import publisher
from publisher import InputError
from publisher.basics import files
from publisher.operations.options import Options
from tests.support.project import codes
from tests.support.sources import ead, file, fonds
from tests.support.uploads import first_aid, still_online

SCHOOL = ead(fonds("Schule", file("Schulhaus", id="s", ref="S 1"), id="school", ref="S"))


@pytest.mark.shared
def test_an_entry_for_a_broken_or_absent_file_stops_no_takedown_and_stays_in_force(case):
    case.copy("01-stale-entry-blocks-takedown")
    school = case.root / "content" / "b.xml"
    sound = school.read_bytes()
    assert case.upload().status == 0

    school.write_bytes(sound[:-30])
    case.edit("publisher.toml", '"B 1/1"', '"B 1/1", "A 1/2"')
    assert (case.upload().status, case.online("xqsecret")) == (1, False)
    assert case.online("xqshown")
    school.unlink()
    done = case.upload()
    assert (done.status, "note: publisher.toml" in done.text, case.online("xqsecret")) == (0, True, False)

    case.edit("publisher.toml", '"B 1/1", ', "")
    assert case.upload().status == 0
    school.write_bytes(sound)
    assert (case.upload().status, case.online("Schulhaus"), case.online("xqsecret")) == (0, True, False)


@pytest.mark.shared
def test_an_entry_whose_row_was_deleted_is_a_warning_for_as_long_as_it_stands(case):
    case.copy("02-takedown-then-row-deleted").upload()
    case.edit("content/listen/a.csv", "A 1/2;Vormundschaft xqsecret;1990;\n", "")
    case.edit("content/listen/a.csv", "xqsecret3;1990;", "xqsecret3;1990;ja")
    for title in ("Steg", "Furt"):
        done = case.upload()
        assert (done.status, "'A 1/2'" in done.text, case.online("xqsecret")) == (0, True, False)
        case.edit("content/listen/a.csv", ";1900;", f" {title};1900;")


@pytest.mark.shared
def test_removing_the_last_list_takes_it_down(case):
    case.copy("28-last-list-removed").upload()
    (case.root / "content" / "listen" / "a.csv").unlink()
    assert (case.upload("--dry-run").status, case.online("xqsecret")) == (0, True)
    done = case.upload()
    assert (done.status, "no finding aid any more" in done.text) == (0, True)
    assert (case.online("xqsecret"), case.online("xqshown"), case.online("Quellbach")) == (False, False, True)
    assert "nothing to publish" in case.upload().text


TAKEDOWNS = {
    "an entry": lambda desk: desk.take_down(),
    "a flag": lambda desk: desk.project.add(first_aid(internal=True), "f.xml"),
    "a deleted unit": lambda desk: desk.project.add(ead(fonds("Bauamt", id="f", ref="F")), "f.xml"),
    "a deleted file": lambda desk: (desk.project.content / "f.xml").unlink(),
}


@pytest.mark.parametrize("take_down", TAKEDOWNS.values(), ids=TAKEDOWNS)
def test_a_takedown_goes_through_while_another_file_is_broken(desk, host, take_down):
    desk.project.add(SCHOOL, "school.xml")
    desk.upload()
    take_down(desk)
    desk.project.add(SCHOOL[:-30], "school.xml")
    with pytest.raises(InputError, match=r"school\.xml") as failure:
        desk.upload()
    assert codes(failure.value, "note") == ["uploaded-despite-errors"]
    assert (host.holding("akte xqgone"), desk.differences()) == ([], set())

    desk.project.add(SCHOOL, "school.xml")
    assert desk.upload().is_done
    assert ("school/s.html" in host.files(), host.holding("akte xqgone")) == (True, [])


def test_a_unit_in_the_broken_file_itself_can_be_taken_down(desk, host):
    desk.upload()
    desk.project.add(first_aid()[:-30], "f.xml").configure(upload=host.settings, access={"withhold": ["F 2"]})
    with pytest.raises(InputError):
        desk.upload()
    assert host.holding("akte xqgone") == []


@pytest.mark.parametrize("fault", ["broken", "replaced by a broken export", "folder gone"])
def test_with_nothing_to_take_down_a_failed_build_leaves_the_host_alone(desk, host, fault):
    desk.upload()
    before = host.files(with_record=True), desk.project.files()
    if fault == "folder gone":
        desk.project.content.rename(desk.project.root / "elsewhere")
    else:
        (desk.project.content / "f.xml").unlink()
        desk.project.add(first_aid()[:-30], "f.xml" if fault == "broken" else "f_2027.xml")
    with pytest.raises(InputError, match="nothing was uploaded"):
        desk.upload()
    assert (host.files(with_record=True), desk.project.files()) == before


def test_keep_going_uploads_without_the_broken_file(desk, host):
    desk.upload()
    desk.project.add(first_aid()[:-30], "f.xml")
    with pytest.raises(InputError, match=r"f\.xml"):
        desk.upload(Options(keep_going=True))
    assert ("f/index.html" in host.files(), desk.differences()) == (False, set())


def test_an_entry_that_never_named_anything_is_an_error_and_stops_no_other_takedown(desk, host):
    desk.upload()
    desk.project.configure(upload=host.settings, access={"withhold": ["F 22"]})
    with pytest.raises(InputError, match="'F 22' names nothing"):
        desk.upload()
    desk.project.configure(upload=host.settings, access={"withhold": ["F 22", "F 2", "G"]})
    with pytest.raises(InputError, match="'F 22' names nothing"):
        desk.upload()
    assert host.holding("xqgone") == []


def test_nothing_new_goes_online_beside_an_entry_that_may_have_been_meant_for_it(desk, host):
    desk.upload()
    desk.project.add(SCHOOL, "school.xml").configure(
        upload=host.settings, access={"withhold": ["S 11", "F 2"]}
    )
    with pytest.raises(InputError, match="nothing was uploaded") as failure:
        desk.upload()
    assert (host.holding("schulhaus"), "f/xqgone.html" in still_online(failure.value)) == ([], True)


def test_a_file_that_another_program_holds_in_the_output_stops_no_takedown(desk, host, monkeypatch):
    def refusing(change):
        def attempt(*paths, **options):
            if str(desk.project.site / "f" / "print.html") in map(str, paths):
                raise PermissionError(13, "The file is used by another process")
            change(*paths, **options)

        return attempt

    desk.upload()
    monkeypatch.setattr(files, "PAUSES", ())
    monkeypatch.setattr(os, "replace", refusing(os.replace))
    monkeypatch.setattr(shutil, "copyfile", refusing(shutil.copyfile))
    with pytest.raises(InputError, match=r"print\.html"):
        desk.take_down().upload()
    assert (host.holding("xqgone"), desk.differences()) == ([], {"f/print.html"})
    assert not (desk.project.root / ".publisher" / "takedown").exists()


def test_deleting_a_finding_aid_that_another_setting_names_takes_it_down(desk, host):
    desk.project.configure(upload=host.settings, ddb={"exclude": ["G"]})
    desk.upload()
    (desk.project.content / "g.xml").unlink()
    with pytest.raises(InputError, match="'G' names nothing"):
        desk.upload()
    assert host.holding("nachlass xqgone") == []


def test_the_preview_of_a_takedown_beside_a_broken_file_is_still_an_error_for_programs(desk, host):
    desk.upload()
    desk.take_down().project.add("<ead><", "broken.xml")
    assert [page for page in desk.upload(dry_run=True).changes if page.change == "take_down"]
    with pytest.raises(InputError, match=r"broken\.xml"):
        publisher.upload(config=desk.project.config, dry_run=True)
    assert host.holding("xqgone")


def test_a_failed_build_says_why_the_host_could_not_be_asked(desk, tmp_path):
    desk.project.add("<ead><", "broken.xml")
    with pytest.raises(InputError) as failure:
        desk.configure(to=str(tmp_path / "drive" / "web")).upload()
    assert any("cannot reach" in problem.message for problem in failure.value.problems)
