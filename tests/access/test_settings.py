"""Each access setting, in every format that can express what it acts on."""

from datetime import date

import pytest

from publisher import InputError, SettingsError
from tests.support.gates import Passed
from tests.support.project import BASE_URL, codes, fields
from tests.support.sources import (
    WITH_AUDIENCE,
    WITH_FLAGS,
    ddb,
    ead,
    ech0160,
    file,
    fonds,
    item,
    series,
    tektonik,
    xisadg,
)

every_format = pytest.mark.parametrize("write", WITH_FLAGS)


@every_format
def test_a_stub_keeps_reference_code_level_and_years(project, write):
    closed = file(
        "xqsecret",
        item("xqsecret", ref="xqsecret"),
        ref="A 1",
        id="xqsecret",
        years=("1950-03-04", "1960-05-06"),
        privacy="true",
        text="xqsecret",
    )
    project.configure(access={"closed_units": "stub"}).add(write(fonds("F", closed, file("B")))).build()
    page = project.page(project.check().units[1].url)
    assert page.findtext(".//h1") == "Gesperrte Unterlagen"
    assert fields(page) == {"Signatur": "A 1", "Laufzeit": "1950–1960", "Verzeichnungsstufe": "Akte"}
    assert not project.holding("xqsecret") + project.holding("03-04")


@pytest.mark.parametrize("write", WITH_AUDIENCE)
def test_what_is_internal_or_taken_down_leaves_no_stub(project, write):
    project.configure(access={"closed_units": "stub", "withhold": ["A 2"]})
    project.add(
        write(
            fonds(
                "F", file("A", internal=True, privacy="true"), file("B", ref="A 2", privacy="true"), file("C")
            )
        )
    )
    assert list(project.urls()) == ["F", "C"]


@every_format
def test_withholding_the_unflagged_keeps_the_levels_that_lead_to_public_units(project, write):
    tree = fonds(
        "F",
        series("S", file("A", item("X"), open="public"), file("B")),
        series("T", file("C", open="undefined"), file("D", open="public", privacy="true")),
    )
    assert list(project.configure(access={"unflagged": "withhold"}).add(write(tree)).urls()) == [
        "F",
        "S",
        "A",
        "X",
    ]


@every_format
@pytest.mark.parametrize(
    ("keys", "public"), [([], []), (["Ort"], ["xqplace"]), (["*"], ["xqplace", "xqname"])]
)
def test_additional_data_is_public_only_by_its_key(project, write, keys, public):
    project.configure(access={"public_properties": keys})
    project.add(write(fonds("F", file("A", properties={"Ort": "xqplace", "Opfer": "xqname"})))).build()
    assert [word for word in ("xqplace", "xqname") if project.holding(word)] == public


def test_a_vendors_data_can_never_be_public(project):
    vendor = (
        '<additionalData><mdWrap type="vendor"><property key="k">xqvendor</property></mdWrap>'
        "</additionalData>"
    )
    project.configure(access={"public_properties": ["*", "k"]}).add(xisadg(fonds("F", extra=vendor))).build()
    assert not project.holding("xqvendor")


@every_format
def test_a_hidden_field_is_not_shown_or_inherited(project, write):
    project.add(write(fonds("F", file("A"), donor="xqdonor"))).build()
    assert project.holding("xqdonor")
    project.configure(access={"hidden_fields": ["donor", "archival_history"]}).build()
    assert not project.holding("xqdonor")


@every_format
def test_the_takedown_list_names_a_unit_by_its_reference_code(project, write):
    project.configure(access={"withhold": ["a  1/2"]}).add(
        write(fonds("F", file("A", item("X"), ref="A 1/2"), file("B", ref="A 12")))
    )
    assert list(project.urls()) == ["F", "B"]


@pytest.mark.parametrize("write", [ead, ech0160])
def test_the_takedown_list_names_a_unit_by_its_id(project, write):
    assert list(
        project.configure(access={"withhold": ["x1"]}).add(write(fonds("F", file("A", id="x1")))).urls()
    ) == ["F"]


def test_a_unit_with_no_code_is_taken_down_by_its_address_or_ddb_id(project):
    project.add(ead(fonds("F", file("A"), file("B"), file("C")))).build()
    project.configure(access={"withhold": [BASE_URL + project.urls()["A"], project.ddb_ids()["B"]]})
    assert list(project.urls()) == ["F", "C"]


def test_a_takedown_entry_that_matches_nothing_is_an_error(project):
    project.configure(access={"withhold": ["A 9"]}).add(ead(fonds("F", file("A", ref="A 1"))))
    with pytest.raises(InputError, match="'A 9' names nothing"):
        project.build(keep_going=True)
    assert not project.output.exists()
    assert not project.check().ok


@every_format
def test_a_matching_access_note_withholds(project, write):
    project.configure(access={"withhold_if_note": [r"gesperrt bis \d+"]})
    project.add(write(fonds("F", file("A", access_note="Gesperrt bis 2050"), file("B", access_note="frei"))))
    assert list(project.urls()) == ["F", "B"]


def test_a_pattern_matches_the_internal_part_of_a_note_too(project):
    note = '<accessrestrict><p>Status: <emph audience="internal">gesperrt</emph></p></accessrestrict>'
    project.configure(access={"withhold_if_note": ["Status: gesperrt"]}).add(
        ead(fonds("F", file("A", extra=note)))
    )
    assert list(project.urls()) == ["F"]


@every_format
@pytest.mark.parametrize(
    ("unit", "opens"),
    [
        (file("A", privacy="true", years=(1910, 1920)), date(2031, 1, 1)),
        (file("A", privacy="true", years=(1910, 1920), retention=120), date(2041, 1, 1)),
        (file("A", item("X", privacy="true", years=(1930, 1930)), years=(1910, 1920)), date(2041, 1, 1)),
        (file("A", privacy="true"), None),
        (file("A", privacy="true", open="not_public", years=(1910, 1920)), None),
    ],
    ids=[
        "after the last date",
        "after a longer period",
        "after the last document",
        "undated",
        "another flag",
    ],
)
def test_privacy_lapses(project, write, unit, opens):
    project.configure(access={"privacy_years": 110}).add(write(fonds("F", unit, file("B"))))
    assert project.decisions()["A"].published_on == opens
    last_closed_day = date(opens.year - 1, 12, 31) if opens else date(2500, 1, 1)
    assert project.decisions(last_closed_day)["A"].decision == "withheld"
    assert opens is None or project.decisions(opens)["A"].decision == "open"


def test_no_flag_lapses_without_the_setting(project):
    assert (
        project.add(xisadg(fonds("F", file("A", privacy="true", years=(1500, 1500)))))
        .decisions()["A"]
        .decision
        == "withheld"
    )


@every_format
def test_an_archives_own_values_can_be_mapped(project, write):
    values = {
        "open_to_the_public": {"Frei gegeben": "public", "zu": "not_public"},
        "classification": {"keine": "unclassified"},
        "privacy": {"entfällt": False},
        "retention_period": {"kurz": 10},
    }
    units = [
        file("A", open="freigegeben", classification="keine", privacy="entfällt"),
        file("B", open="zu"),
        file("C", retention="kurz"),
    ]
    report = project.configure(access={"values": values}).add(write(fonds("F", *units))).check()
    assert [unit.rule for unit in report.units[1:]] == ["open", "not_public", "retention_undated"]
    assert not codes(report)


@pytest.mark.parametrize(
    ("access", "message"),
    [
        ({"withold": ["A"]}, 'access.withold. Did you mean "withhold"'),
        ({"closed_units": "stubs"}, 'Did you mean "stub"'),
        ({"hidden_fields": ["aquisition"]}, 'Did you mean "acquisition"'),
        ({"withhold": "A 1"}, "access.withhold: Expected array"),
        ({"withhold_if_note": ["*x"]}, "no valid pattern"),
        ({"privacy_years": 0}, "access.privacy_years"),
        ({"values": {"open_to_the_public": {"x": "publik"}}}, 'Did you mean "public"'),
        ({"values": {"open_to_public": {}}}, 'Did you mean "open_to_the_public"'),
        ({"language": "de"}, r"belongs under \[site\]"),
    ],
)
def test_a_mistyped_setting_never_passes(project, access, message):
    with pytest.raises(SettingsError, match=message):
        project.configure(access=access).add(ead(fonds("F"))).build()


@pytest.mark.parametrize("closed", ["finding aid", "holding"])
def test_a_holding_and_its_finding_aid_are_withheld_together(project, closed):
    project.add(ead(fonds("xqsecret", file("xqsecret"), ref="B 1", internal=closed == "finding aid")))
    project.add(
        tektonik(fonds("T", file("xqsecret", ref="B 1", internal=closed == "holding"), file("Other"))),
        "t.xml",
    ).build()
    assert not project.holding("xqsecret")


def test_a_folder_of_withheld_finding_aids_does_not_show(project):
    project.add(ead(fonds("F"))).add(ead(fonds("G", internal=True)), "xqsecret/g.xml")
    project.add("# xqsecret", "xqsecret/index.md").add("# xqsecret", "xqsecret/more.md").build()
    assert not project.holding("xqsecret")


def test_a_reference_code_is_not_taken_for_the_address_of_another_finding_aid(project):
    project.add(ead(fonds("F", file("A", ref="A 5/1"), file("B", ref="1/2"))))
    project.add(ead(fonds("G", file("C", id="2"), id="1")), "g.xml")
    assert list(project.configure(access={"withhold": ["A 5/1", "1/2"]}).urls()) == ["F", "G", "C"]


def test_a_group_that_shares_its_code_with_a_withheld_finding_aid_stays(project):
    project.add(ead(fonds("F", ref="1", internal=True)))
    project.add(tektonik(fonds("T", series("Group", file("Holding"), ref="1"))), "t.xml")
    assert list(project.urls()) == ["T", "Group", "Holding"]


@pytest.mark.parametrize(("privacy", "is_named"), [("false", True), ("true", False)])
def test_a_fonds_that_is_only_a_stub_names_no_institution(privacy, is_named):
    parent = '<repository><corpname role="Übergeordnete Institution">Klinik xqparent</corpname></repository>'
    xml = ddb(fonds("F", ref="F", privacy=privacy)).replace("<did/>", f"<did>{parent}</did>")
    passed = Passed(xml, closed_units="stub")
    assert len(passed.view.units) == 1
    assert ("xqparent" in passed.public) is is_named


def test_under_period_withholds_the_records_whose_period_runs_until_it_ends():
    tree = fonds(
        "F",
        series("S", file("Old", years=(1900, 1900)), file("Young", years=(2010, 2010)), retention=30),
        series("T", file("In T"), access_note="Gesperrt bis 2060"),
        file("Until", access_note="Gesperrt bis 2071"),
        file("Permission", access_note="Access only with the donor's permission."),
    )
    passed = Passed(xisadg(tree), under_period="withhold")
    assert {title: (own.state, own.published_on) for title, own in passed.decisions.items()} == {
        "F": ("open", None),
        "S": ("open", None),
        "T": ("withheld", date(2061, 1, 1)),
        "In T": ("withheld", date(2061, 1, 1)),
        "Old": ("open", None),
        "Young": ("withheld", date(2041, 1, 1)),
        "Until": ("withheld", date(2072, 1, 1)),
        "Permission": ("restricted", None),
    }
    assert Passed(xisadg(tree)).states["Young"] == "restricted"
