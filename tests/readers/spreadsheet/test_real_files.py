"""The public spreadsheets in ../shared, and one finding aid saved by LibreOffice in every format."""

import csv
import shutil
import subprocess
from datetime import date

import pytest

from publisher.readers import read_file
from publisher.settings.loading import load_settings
from tests.support.project import SHARED, independent_check
from tests.support.spreadsheets import WORKBOOKS, Cell, Reading, Sheet, as_csv, as_xlsx, read

FOLDER = SHARED / "spreadsheets"
MAPPINGS = {
    "german/Mach-Findbuch.csv": """header_row = 0
        [spreadsheets.columns]
        "A:B" = "reference"
        "C:D" = "heading"
        F = "title"
        M = "form"
        P = "dates"
        U = "extent"
    """,
    "german/goobi_crown.xlsx": """[spreadsheets.columns]
        "A:L" = "indented"
    """,
    "french/FRAN_IR_050330_Rocard_allocutions.ods": """[spreadsheets.columns]
        id = "staff"
        unitid = "heading_reference"
        unittitle = "heading"
        unitdate = "heading_dates"
        date-normalisee = "staff"
    """,
    "boxlist/melbourne_painters_union.xlsx": """[spreadsheets.columns]
        hierarchy_path = "outline"
        finding_aid_reference_raw_value = "reference"
        text_value = "title"
        start_date_original_value = "date_from"
        end_date_original_value = "date_to"
    """,
    "other/utrecht_wo2_4.csv": """[spreadsheets.columns]
        INV = "reference"
        STUK_BESCHRIJVING = "title"
        BOVENLIGGENDE_BESCHRIJVING = "heading"
        TOEGANG_BESCHRIJVING = "fonds"
    """,
}
# The units that have no row. In all other files that is the fonds alone.
IMPLIED = {
    "atom/example_information_objects_isad.csv": 0,
    "atom/import_order.csv": 0,
    "atom/sfu-atom-import-template.xlsx": 1 + 2,  # two sheets as series
    "german/Mach-Findbuch.csv": 1 + 3,
    "german/bda_metadaten.xlsx": 1 + 3,
    "german/gever_ordnungssystem.xlsx": 0,
    # There are 114 parents. In 26 rows nothing but the parent's columns is filled: they are those parents.
    "french/FRAN_IR_050330_Rocard_allocutions.ods": 1 + 114 - 26,
    "french/resip_MetadataCSV.csv": 0,
    "uk/sample_calm.csv": 0,
    "boxlist/stead_wheless.csv": 1 + 3,
    "boxlist/nla_donor_scenario_3.xlsx": 1 + 1,
    "boxlist/nla_dlc.csv": 0,
    "other/utrecht_wo2_4.csv": 2 + 44,
}
ALL_WITHHELD = ("uk/tna_tdr_metadata.csv",)


def counts():
    """With no shared folder, one entry that is then skipped."""
    if not FOLDER.is_dir():
        return {"": 0}
    with (FOLDER / "SOURCES.tsv").open(encoding="utf-8") as table:
        return {
            row["file"]: int(row["rows"])
            for row in csv.DictReader(table, delimiter="\t", quoting=csv.QUOTE_NONE)
        }


def configured(project, names):
    tables = [f'[[spreadsheets]]\nfiles = "{name}"\n{MAPPINGS[name]}' for name in names if name in MAPPINGS]
    assert all(len(table.strip().splitlines()) <= 10 for table in tables)
    project.config.write_text("\n".join([project.config.read_text("utf-8"), *tables]), "utf-8")
    return project


@pytest.mark.shared
@pytest.mark.parametrize("name", counts())
def test_each_file_gives_its_rows_and_the_parents_that_they_imply(project, name):
    tables = load_settings(configured(project, [name]).config).spreadsheets
    found = Reading(*read_file(FOLDER / name, name, tables[0])) if tables else read(FOLDER / name)
    assert len(found.units) == counts()[name] + IMPLIED.get(name, 1)
    assert (set(found.states().values()) == {"withheld"}) == (name in ALL_WITHHELD)


@pytest.mark.shared
@pytest.mark.parametrize("most_rows", [10, pytest.param(3000, marks=pytest.mark.slow)])
def test_the_delivery_is_valid(project, most_rows):
    names = [name for name, rows in counts().items() if rows <= most_rows]
    sources = [FOLDER / name for name in names]
    asked = configured(project, names).check(*sources).questions  # such as those about colours
    report = project.build(*sources, release=[question.key for question in asked])
    assert report.finding_aids >= len(names) - len(ALL_WITHHELD)
    independent_check("check-delivery", project.output / "ddb")


@pytest.mark.shared
def test_a_real_list_is_the_same_as_csv_and_as_ods():
    one, other = (
        read(FOLDER / f"french/FRAN_IR_054722_reportages_de_Gaulle.{end}") for end in ("csv", "ods")
    )
    pairs = zip(one.units, other.units, strict=True)
    assert [a.line for a, b in pairs if a.description != b.description] == [174]
    assert ("code-as-date", "F174") in other.warnings()  # a date has slipped into the extent


ROWS = [
    ["Stufe", "Signatur", "Titel", "Laufzeit", "Umfang", "Provenienz", "Enthält", "Orte"],
    ["Bestand", "A 1", "Gemeinde Unterlinden", "1850-1950", "2 lfm", "Gemeinde"],
    ["Serie", "", "Wege & Brücken"],
    [
        "Akte",
        "01/04",
        'Bau der "Hohen Brücke"; Pläne',
        1911,
        "40 Blatt",
        "",
        "Skizze\nRechnung",
        "Aue; Markt",
    ],
    ["Einzelstück", "1979.10", "Einweihung", Cell(date(1912, 5, 3), format="DD.MM.YYYY")],
    ["Akte", 12, "Fähre", "um 1900"],
]
EAD = """<ead><archdesc level="fonds">
<did><unitid>A 1</unitid><unittitle>Gemeinde Unterlinden</unittitle><unitdate>1850-1950</unitdate>
<physdesc><extent>2 lfm</extent></physdesc><origination>Gemeinde</origination></did>
<dsc><c level="series"><did><unittitle>Wege &amp; Brücken</unittitle></did>
<c level="file"><did><unitid>01/04</unitid><unittitle>Bau der "Hohen Brücke"; Pläne</unittitle>
<unitdate>1911</unitdate><physdesc><extent>40 Blatt</extent></physdesc></did>
<scopecontent><head>Enthält</head><p>Skizze<lb/>Rechnung</p></scopecontent>
<controlaccess><geogname>Aue</geogname><geogname>Markt</geogname></controlaccess>
<c level="item"><did><unitid>1979.10</unitid><unittitle>Einweihung</unittitle>
<unitdate normal="1912-05-03"/></did></c></c>
<c level="file"><did><unitid>12</unitid><unittitle>Fähre</unittitle><unitdate>um 1900</unitdate></did></c>
</c></dsc></archdesc></ead>"""


@pytest.fixture
def as_ead(tmp_path):
    (path := tmp_path / "aid.xml").write_text(EAD, "utf-8")
    return Reading(*read_file(path, path.name))


@pytest.mark.parametrize("write", [as_csv, *WORKBOOKS])
def test_a_list_gives_the_same_descriptions_as_ead(as_ead, write):
    found = read(write(ROWS))
    assert (found.outline(), found.descriptions()) == (as_ead.outline(), as_ead.descriptions())


def saved_by_libreoffice(folder, data, formats):
    program = shutil.which("soffice") or pytest.skip("needs LibreOffice Calc")
    (source := folder / "liste.xlsx").write_bytes(data)
    for target in formats:
        command = [program, f"-env:UserInstallation={(folder / 'profile').as_uri()}", "--headless"]
        subprocess.run(
            [*command, "--convert-to", target, "--outdir", folder / "saved", source],
            check=True,
            capture_output=True,
        )
        yield read(folder / "saved" / f"liste.{target.partition(':')[0]}")


@pytest.mark.slow
def test_a_list_saved_by_libreoffice_gives_the_same_descriptions_as_ead(as_ead, tmp_path):
    formats = ("xlsx", "ods", "xls", "csv:Text - txt - csv (StarCalc):59,34,76")
    for found in saved_by_libreoffice(tmp_path, as_xlsx(ROWS), formats):
        assert (found.outline(), found.descriptions()) == (as_ead.outline(), as_ead.descriptions())


@pytest.mark.slow
def test_what_is_hidden_or_formatted_survives_libreoffice(tmp_path):
    rows = [
        ["Signatur", "Titel", "Laufzeit", "Darin", "gesperrt"],
        [
            Cell(7, format="000"),
            Cell("Rat", comment="Quendel"),
            Cell(date(1921, 5, 1), format="mmm yyyy"),
            "Zwirn",
        ],
        [Cell(1979.1, format="0.00"), "Formel", "=1900+21", "", '=IF(1>2,"x","")'],
        ["A 2", "Versteckt"],
        ["A 3", Cell("Gestrichen", struck=True)],
        ["A 4", "Fehler", 1900, "", "=1/0"],
        ["A 5", "Oben", 1900, "", "x"],
        ["A 6", "Unten", 1900],
    ]
    sheets = (
        Sheet(rows, hidden_rows=(4,), hidden_columns=(4,), merged=("E7:E8",)),
        Sheet(rows, "Zwei", hidden=True),
    )
    for found in saved_by_libreoffice(tmp_path, as_xlsx(*sheets), ("xlsx", "ods", "xls")):
        assert found.outline()[:3] == ["liste", ". 007 Rat", ". 1979.10 Formel"]
        assert [title for title, state in found.states().items() if state == "open"] == [
            "liste",
            "Rat",
            "Formel",
        ]
        assert found.span("Rat") + found.span("Formel") == [("1921-05", "1921-05"), ("1921", "1921")]
        assert (found.for_staff("Rat"), found.notes("Rat")) == (["Quendel", "Zwirn"], [])


@pytest.mark.slow
def test_colours_and_a_filter_survive_libreoffice(tmp_path):
    rows = [["Signatur", "Titel"], ["A 1", "Rat"]]
    marked = [*rows, ["A 3", Cell("Rot", colour="red")], ["A 4", Cell("Gelb", fill="yellow")]]
    sheets = (
        Sheet(marked, "Akten"),
        Sheet([rows[0], ["A 1", "Bau"], ["B 2", "Weg"]], "Pläne", filtered_rows=(3,)),
    )
    for found in saved_by_libreoffice(tmp_path, as_xlsx(*sheets), ("xlsx", "ods", "xls")):
        assert found.doubts() == {"Rot": ["text FF0000"], "Gelb": ["fill FFFF00"], "Weg": ["Pläne"]}
