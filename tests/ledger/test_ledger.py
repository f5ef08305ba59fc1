import json
from datetime import date

import pytest

import publisher
from publisher import InputError
from tests.support.project import TODAY, codes
from tests.support.sources import ead, file, fonds, xisadg

# As the first release wrote it. Every later one must open it, and keep what it says.
FORMAT_1 = """{"format": 1,
"finding_aids": {"hu--abcde": {"claim": "hu", "reference": "", "title": "x",
  "units": {"index": "", "t--old123": "aaaaaa"},
  "retired": {"t": "bbbbbb"}, "form": "0", "changed": "2026-01-02"}},
"records": {"DE-Mus1_gone": {"kind": "findbuch", "folder": "gone", "sha256": "", "changed": "2026-01-02",
  "datestamp": "2026-01-02T10:00:00Z", "status": "deleted", "removed": {"DE-Mus1_gone": "2026-01-02"}}},
"deliveries": [{"day": "2026-01-01", "file": "a.zip", "sha256": "0"}], "renumbered": 0}"""


def datestamps(project):
    return {
        record["folder"]: record["changed"]
        for record in json.loads(project.ledger.read_text())["records"].values()
    }


def test_a_ledger_of_format_1_opens(project):
    project.ledger.parent.mkdir()
    project.ledger.write_text(FORMAT_1)
    project.add(ead(fonds("F", file("A", id="t"), id="hu")))
    assert project.urls()["A"] == "hu--abcde/t--old123.html"
    assert project.deliver().removed_ids == ("DE-Mus1_gone",)
    migrated, before = json.loads(project.ledger.read_text()), json.loads(FORMAT_1)
    assert (migrated["format"], migrated["deliveries"][0]) == (3, before["deliveries"][0])
    assert migrated["records"]["DE-Mus1_gone"] == before["records"]["DE-Mus1_gone"]


def test_a_datestamp_moves_only_when_the_public_form_does(project):
    def write(secret):
        project.add(
            xisadg(
                fonds(
                    "F",
                    file("A", retention=30, years=(2000, 2000)),
                    file(secret, privacy="true"),
                    staff_note=secret,
                )
            )
        )

    write("one")
    project.add(ead(fonds("G")), "g.xml").build()
    write("another")
    project.configure(site={"language": "fr", "colour": "#000"}).deliver(as_of=date(2030, 12, 31))
    assert datestamps(project)["f"] == str(TODAY)
    project.deliver(as_of=date(2031, 1, 1))
    assert (datestamps(project)["f"], datestamps(project)["g"]) == ("2031-01-01", str(TODAY))


def test_the_ledger_holds_nothing_that_was_never_public(project):
    project.add(ead(fonds("F", file("xqsecret", id="xqsecret", internal=True))), "xqsecret.xml")
    project.add(ead(fonds("xqsecret", internal=True))).build()
    assert "xqsecret" not in project.ledger.read_text()


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", "damaged"),
        ('{"format": 1, "records": 3}', "damaged"),
        ("<<<<<<< HEAD", "damaged"),
        ('{"format": 4}', "newer"),
    ],
)
def test_a_damaged_or_newer_ledger_is_refused_and_never_overwritten(project, text, message):
    project.add(ead(fonds("F"))).build()
    project.ledger.write_text(text)
    with pytest.raises(InputError, match=message):
        project.build()
    assert project.ledger.read_text() == text


def test_a_build_without_settings_keeps_no_ledger_and_names_what_a_delivery_needs(project, monkeypatch):
    project.add(ead(fonds("F"))).config.unlink()
    monkeypatch.chdir(project.root)
    report = publisher.build(["content/aid.xml"])
    assert "archive.isil" in report.problems[0].message
    assert not project.ledger.parent.exists()
    assert not (project.output / "ddb").exists()
    assert (project.site / "f" / "ead.xml").exists()


def test_renumbering_is_reported_at_the_build_and_again_before_the_delivery(project):
    def warnings(report):
        return [code for code in codes(report) if code != "placeholder"]

    def numbered(prefix):
        return project.add(ead(fonds("F", *(file(f"U{n}", id=f"{prefix}{n}") for n in range(10)))))

    assert warnings(numbered("a").deliver()) == []
    assert warnings(numbered("b").build()) == ["renumbered"]
    assert warnings(numbered("a").deliver()) == []  # the old ids are back
    numbered("c").build()
    assert warnings(project.deliver()) == ["renumbered"]
    assert warnings(project.deliver()) == []


def test_a_list_that_was_edited_in_the_ledger_is_not_taken_on_trust(project):
    project.add(ead(fonds("F", file("A", id="a"), file("B", id="b")))).build()
    before, ledger = project.ledger.read_text(), json.loads(project.ledger.read_text())
    del ledger["finding_aids"]["f"]["units"]["a"]
    ledger["records"]["DE-Mus1_f"]["ids"].pop()
    project.ledger.write_text(json.dumps(ledger))
    project.build()
    assert project.ledger.read_text() == before
    project.ledger.write_text(json.dumps(ledger).replace('"index": ""', '"index": 3'))
    with pytest.raises(InputError, match="damaged"):
        project.build()


def test_two_changes_within_one_second_get_different_datestamps(project):
    def datestamp_after_build(*files):
        project.add(ead(fonds("F", *files))).build(as_of=date(2020, 1, 1))
        return json.loads(project.ledger.read_text())["records"]["DE-Mus1_f"]["datestamp"]

    assert datestamp_after_build(file("A")) == "2020-01-01T00:00:00Z"
    assert datestamp_after_build(file("B")) == "2020-01-01T00:00:01Z"
