import hashlib
import zipfile
from datetime import date

import pytest

from publisher import InputError, SettingsError
from publisher.portals.ddb.rules import DeliveryCheck
from tests.support.project import SHARED, codes
from tests.support.sources import ead, file, fonds

LATER = date(2027, 2, 1)


@pytest.fixture
def project(project):
    project.add(
        ead(
            fonds(
                "Bauamt", file("Brücke", ref="A 1", id="a", years=(1900, 1910)), file("Gone", id="b"), id="f"
            )
        ),
        "f.xml",
    )
    return project.add(ead(fonds("G", ref="G 1", id="g")), "g.xml")


def members(report):
    with zipfile.ZipFile(report.package) as package:
        return {name: package.read(name) for name in package.namelist()}


def test_the_package_is_reproducible_and_has_checksums_and_a_note(project):
    report = project.deliver()
    first, files = report.package.read_bytes(), members(report)
    report.package.unlink()
    project.build(clean=True)
    assert project.deliver().package.read_bytes() == first
    sums = dict(line.split()[::-1] for line in files.pop("SHA256SUMS").decode().splitlines())
    assert sums == {name: hashlib.sha256(data).hexdigest() for name, data in files.items()}
    assert sorted(files) == [
        "LIEFERSCHEIN.txt",
        "findbuch/DE-Mus1_f.xml",
        "findbuch/DE-Mus1_g.xml",
        "tektonik/DE-Mus1_Tektonik.xml",
    ]
    assert "2 mit 4 Verzeichnungseinheiten" in files["LIEFERSCHEIN.txt"].decode()


def test_since_packs_what_changed_with_the_ids_that_were_removed(project):
    first = project.deliver().package
    assert project.deliver(as_of=LATER, since=LATER).package is None
    files = members(project.configure(access={"withhold": ["b"]}).deliver(as_of=LATER, since=LATER))
    assert [name for name in files if name.startswith("findbuch")] == ["findbuch/DE-Mus1_f.xml"]
    assert files["entfernte-ids.txt"] == b"DE-Mus1_f_b\n"
    assert not first.exists()
    assert project.configure().deliver(as_of=LATER, since=LATER).removed_ids == ()


def test_an_excluded_finding_aid_stays_on_the_site_and_out_of_the_delivery(project):
    project.deliver()
    report = project.configure(ddb={"exclude": ["G 1"]}).deliver()
    assert not [
        name for name, data in members(report).items() if name.endswith(".xml") and b"DE-Mus1_g" in data
    ]
    assert report.removed_ids == ("DE-Mus1_g",)
    assert (project.site / "g" / "index.html").exists()
    with pytest.raises(InputError, match=r"ddb\.exclude: 'G 2' names nothing"):
        project.configure(ddb={"exclude": ["G 2"]}).build()


def test_nothing_that_fails_is_packed_and_the_report_names_the_unit(project):
    project.build()
    path = project.output / "ddb" / "findbuch" / "DE-Mus1_f.xml"
    path.write_text(path.read_text("utf-8").replace("1900-01-01/1910-12-31", "1900/1910"), "utf-8")
    with pytest.raises(
        InputError, match="Bauamt, A 1 Brücke: '1900/1910' is not allowed as the normalised date"
    ):
        project.deliver()
    assert not list(project.output.rglob("*.zip"))


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        (' audience="external"', "", "not marked as public"),
        (' dateencoding="iso8601"', "", "five encodings"),
        ('mainagencycode="DE-Mus1"', 'mainagencycode="1"', "ISIL"),
        ('role="Kommunale Archive"', 'role="Stadtarchiv"', "type of archive"),
        ("<unittitle>Gone</unittitle>", "", "exactly one title"),
        ("<unitid>A 1</unitid>", "", "no reference code"),
        ('id="DE-Mus1_f_b"', 'id="DE-Mus1_f_a"', "more than once"),
        ('id="DE-Mus1_f_b"', 'id="1ä"', "as the id"),
        ('level="file" id="DE-Mus1_f_b"', 'level="item" id="DE-Mus1_f_b"', "no file above it"),
        ('href="https://findbuch', 'href="findbuch', "begin with http"),
        ("</otherfindaid>\n</c>", "</otherfindaid><odd><p/><p/></odd></c>", "exactly one paragraph"),
        ("</otherfindaid>\n</c>", "</otherfindaid><bioghist/></c>", "does not allow <bioghist>"),
        (">DE-Mus1_f</eadid>", ">other</eadid>", "eadid"),
        ("</ead>", "", "damaged"),
    ],
)
def test_each_rule_of_the_profile_can_fail(project, old, new, message):
    project.build()
    files, check, name = project.files(), DeliveryCheck("1.2", None), "findbuch/DE-Mus1_f.xml"
    assert not list(check.check("tektonik/DE-Mus1_Tektonik.xml", files["ddb/tektonik/DE-Mus1_Tektonik.xml"]))
    assert any(
        message in problem.message
        for problem in check.check(name, files[f"ddb/{name}"].replace(old.encode(), new.encode()))
    )


@pytest.mark.shared
@pytest.mark.parametrize("version", ["1.1", "1.2"])
def test_the_official_schemas_are_applied(project, version):
    assert project.configure(ddb={"version": version}).deliver(schemas=SHARED / "schemas" / "ddb").package
    path = project.output / "ddb" / "findbuch" / "DE-Mus1_f.xml"
    path.write_text(path.read_text("utf-8").replace("<unitid>A 1", '<unitid colour="red">A 1'), "utf-8")
    with pytest.raises(InputError, match="A 1 Brücke: the official schema refuses"):
        project.deliver(schemas=SHARED / "schemas" / "ddb")


def test_missing_settings_and_schemas_are_named(project, tmp_path):
    with pytest.raises(SettingsError, match=r"xlink\.xsd"):
        project.deliver(schemas=tmp_path)
    with pytest.raises(SettingsError, match=r"archive\.state"):
        project.configure(archive={"state": None}).deliver()


def test_an_isil_from_another_country_gets_a_warning(project):
    report = project.configure(archive={"isil": "CH-000001-5"}).deliver()
    assert set(codes(report)) == {"foreign-isil", "placeholder"}
