from datetime import date

import pytest

from tests.support.project import fields
from tests.support.sources import ead, file, fonds

DC = (
    '<dc xmlns="http://purl.org/dc/elements/1.1/"><title>Letter</title><date>1921-05-03</date><creator>'
    "Doe</creator></dc>"
)
MODS = """<mods><titleInfo><title>Letter</title></titleInfo><name><namePart>Doe</namePart></name>
<originInfo><dateCreated point="start">1921</dateCreated><dateCreated point="end">1922</dateCreated>
</originInfo>
<classification>shelf 3</classification></mods>"""


def right(act="Disseminate", restriction="Disallow", start="2000", end="2030-06-30"):
    term = f"<termOfRestriction><startDate>{start}</startDate><endDate>{end}</endDate></termOfRestriction>"
    return (
        f"<rightsStatement><rightsGranted><act>{act}</act><restriction>{restriction}</restriction>{term}"
        "</rightsGranted></rightsStatement>"
    )


def mets1(description=DC, rights="", division="", file=""):
    return f"""<mets OBJID="p"><dmdSec ID="d"><mdWrap><xmlData>{description}</xmlData></mdWrap></dmdSec>
<amdSec ID="a"><rightsMD ID="r"><mdWrap><xmlData>{rights}</xmlData></mdWrap></rightsMD></amdSec>
<fileSec><fileGrp><file ID="f" {file}><FLocat href="objects/xqpath.pdf"/></file></fileGrp></fileSec>
<structMap TYPE="physical"><div LABEL="Package"><div LABEL="scan"><fptr FILEID="f"/></div>
<div LABEL="Extra"/></div></structMap>
<structMap TYPE="logical"><div LABEL="Package"><div ID="x" LABEL="scan" DMDID="d" {division}/>
<div LABEL="Other"/></div></structMap></mets>"""


def mets2(description=DC, rights=""):
    return f"""<mets OBJID="p"><mdSec><md ID="d" USE="DESCRIPTIVE"><mdWrap><xmlData>{description}</xmlData>
</mdWrap></md>
<md ID="r" USE="RIGHTS"><mdWrap><xmlData>{rights}</xmlData></mdWrap></md></mdSec>
<structSec><structMap><div LABEL="Package"><div ID="x" MDID="d r"/><div LABEL="Other"/></div></structMap>
</structSec></mets>"""


@pytest.mark.parametrize("write", [mets1, mets2])
@pytest.mark.parametrize(
    ("description", "dates"), [(DC, "1921-05-03"), (MODS, "1921 - 1922")], ids=["dc", "mods"]
)
def test_a_division_of_the_logical_map_is_described_by_its_section(project, write, description, dates):
    project.add(write(description)).build()
    assert list(project.decisions()) == ["Package", "Letter", "Other"]
    assert fields(project.page("p/x.html")).items() >= {"Laufzeit": dates, "Provenienz": "Doe"}.items()
    assert not project.holding("xqpath")


@pytest.mark.parametrize(
    "source",
    [
        mets1(rights=right(), division='ADMID="r"'),
        mets1(rights=right("Publish"), file='ADMID="a"'),
        mets2(rights=right()),
    ],
    ids=["on the division", "on its file in the physical map", "mets 2"],
)
def test_a_premis_right_withholds_while_its_term_runs(project, source):
    project.add(source)
    assert project.decisions()["Letter"].published_on == date(2030, 7, 1)
    assert project.decisions()["Other"].decision == "open"
    days = (date(1999, 12, 31), date(2030, 6, 30), date(2030, 7, 1))
    assert [project.decisions(day)["Letter"].decision for day in days] == ["open", "withheld", "open"]


@pytest.mark.parametrize(
    ("rights", "decision"),
    [
        (right(end="OPEN"), "withheld"),
        (right(end="soon"), "withheld"),
        (right(restriction="Allow"), "restricted"),
        (right(restriction="Allow", end="2001"), "open"),
        (right("Delete"), "open"),
    ],
    ids=["open end", "unreadable end", "allowed after a term", "allowed", "another act"],
)
def test_which_rights_withhold(project, rights, decision):
    assert project.add(mets2(rights=rights)).decisions()["Letter"].decision == decision


def test_a_right_that_belongs_to_no_unit_withholds_the_package(project):
    assert project.add(mets1(rights=right())).decisions()["Package"].decision == "withheld"


def test_xfdu_is_described_by_attributes_as_in_kosts_examples(project):
    project.add("""<XFDU><informationPackageMap>
<contentUnit ID="Z" unitType="Bestand" unitTitle="Top" access="public">
<contentUnit ID="Z1" dmdID="d"/><contentUnit ID="Z2" textInfo="Closed" access="not public"/></contentUnit>
</informationPackageMap><metadataSection>
<metadataObject ID="d" category="DMD" unitType="Dossier" unitTitle="Referenced"/>
</metadataSection></XFDU>""")
    found = [(unit.reference, unit.title, unit.level, unit.decision) for unit in project.check().units]
    assert found == [
        ("Z", "Top", "fonds", "open"),
        ("Z1", "Referenced", "file", "open"),
        ("Z2", "Closed", "other", "withheld"),
    ]


def test_the_components_of_an_embedded_finding_aid_become_units(project):
    project.add(mets2(ead(fonds("Embedded", file("Inside"), file("Closed", internal=True)))))
    assert list(project.urls()) == ["Package", "Embedded", "Inside", "Other"]
