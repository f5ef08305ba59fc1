"""Which descriptions point to a person whose data may still be protected. All persons are invented."""

from datetime import date

import pytest

from tests.support.gates import Passed
from tests.support.sources import WITH_FLAGS, ead, file, fonds, series

PROTECTED = [
    "Schulze, Erwin (*12.03.1941)",
    "Ohm, Erika, geb. Quendel, geb. 3.5.71",
    "Anna Ohm, geboren am 3. Mai 1971 in Quellbach",
    "Anna Ohm (geb. 1950, gest. 2020)",
    "Anna Ohm (* 1890, † 1960) und Ida Ohm (* 1950)",
    "Ann Ohm, born May 3, 1971",
    "Ohm, Ann (DOB 05/03/1971)",
    "OHM Anne, née le 3 mai 1971",
    "Anna Ohm, nata a Lugano il 3 maggio 1971",
    "Anna Ohm, geboren te Leiden op 3 mei 1971",
    "Ohm, Anna, Geb.-Datum: 03.05.1971",
    "Personalakte Schulze",
    "Personalakte Ohm-Quendel, Bd. 2",
    "Ermittlungen gegen Otto Zwirn",
    "Case file: Ohm, Ann",
    "Personalakte des Lehrers Erwin Schulze",
    "Schulze, Erwin: Personalakte",
    "Vormundschaft über Lieselotte Quandt",
    "Fürsorge für Familie Ostermühl",
    "Strafsache gegen Otto Zwirn wegen Diebstahls",
    "Patientenakte Nr. 12 Ida Quendel",
    "Personnel file of Ann Ohm",
    "Ohm, Ann: Medical Records",
    "Adoption of Ann Ohm",
    "Dossier de carrière de Jean Quendel",
    "Tutelle d'Anne Quendel",
    "Fascicolo personale di Anna Quendel",
    "Cartella clinica: Quendel, Anna",
    "Personeelsdossier van J. de Quendel",
    "Ohm, Josef, Jg. 1971",
    "Ohm, Uwe, Jg. 68",
    "Ohm, Aldo, classe 1951",
    "Ohm, Eva, geb. Zwirn, 12.3.1950",
    "Ohm, Karl (12.03.1961)",
    "Ohm, Karl (1961-)",
    "Ohm, Ugo (Roma, 4 aprile 1957)",
    "OHM Luc (né vers 1955)",
    "Ohm, Jan, geb. Leiden 4-4-1957",
    "Personalakte Li",
    "Bewährungshilfe für Jens Ohm",
    "Personalakte Koch",
    "PA Ohm, Otto",
    "Pers.-Akte Ohm, Kurt",
    "personalakte ohm, hans",
    "Patientenakte M. K.",
    "Schülerakte Tim Ohm",
    "Psychiatrisches Gutachten über Emil Ohm",
    "Fürsorgerische Freiheitsentziehung Hans Ohm",
    "Disziplinarverfahren gegen Lehrer Ohm",
    "Strafprozess gegen Max Ohm",
    "Pupille de l'État Marie Quendel",
    "Enquête sociale sur la famille Quendel",
    "Patient case notes: J. Ohm",
    "State v. Robert Ohm, criminal case file",
]
UNPROTECTED = [
    "Anna Ohm (*12.03.1901)",
    "Anna Ohm (geb. 1950, gest. 2001)",
    "Personalakte Schulze, Erwin, geb. 1.2.1899",
    "Personalakte Schulze († 1995)",
    "Anna Ohm, geb. Quendel, 1971",
    "Personalakten A-K",
    "Personalakten der Lehrer",
    "Vormundschaft, Allgemeines",
    "Fürsorge für Kriegsopfer",
    "Adoption of the Constitution",
    "Zoos - Adoption Programs",
    "Dogs: Racing, Adoption, Training",
    "Patient Accounting Proposal",
    "Personnel Files, General Correspondence",
    "Rogers, Charles B., 1965",
    "Protokolle, geb. 1950",
    "Busta b. 1985",
    "Born-digital files, 2020",
    "Dossiers de carrière, lettres A à K",
    "Protokoll n° 1971",
    "Amtsblatt, Jg. 1971",
    "Quellbacher Anzeiger, Jg. 1985",
    "Ohm, Anna (12.03.1986)",
    "Adoption of Standing Orders",
    "Heimunterbringung, Pflegesätze",
    "Bauakte Alte Mühle",
]


def _asked(*files, as_of=date(2026, 12, 20), write=ead, **settings):
    return list(Passed(write(fonds("F", *files)), as_of, **settings).doubts("personal_data"))


def test_dates_of_birth_and_named_case_files():
    assert _asked(*(file(title, years=(1980, 1990)) for title in PROTECTED + UNPROTECTED)) == PROTECTED


@pytest.mark.parametrize(
    ("title", "setting", "last_year"),
    [
        ("Personalakte Ohm (* 1950, † 2020)", "years_after_death", 2030),
        ("Personalakte Ohm (* 1950)", "years_after_birth", 2050),
        ("Personalakte Ohm", "years_after_last_date", 2060),
    ],
)
def test_each_period_ends_with_its_year_and_is_a_setting(title, setting, last_year):
    unit = file(title, years=(1990, 2000))
    assert _asked(unit, as_of=date(last_year, 12, 31)) == [title]
    assert _asked(unit, as_of=date(last_year + 1, 1, 1)) == []
    assert _asked(unit, as_of=date(last_year + 1, 1, 1), **{setting: 110}) == [title]


def test_an_undated_case_file_has_the_dates_of_its_series():
    old, new = (
        series(f"S{year}", file(f"Personalakte Ohm {year}"), years=(1900, year)) for year in (1920, 1990)
    )
    assert _asked(old, new) == ["Personalakte Ohm 1990"]
    assert _asked(file("Personalakte Ohm")) == ["Personalakte Ohm"]


def test_a_name_is_enough_in_a_series_of_case_files():
    titles = "Ohm, Anna", "Erwin Schulze", "Allgemeine Vorschriften"
    cases = series("Personalakten", series("A-Z", *(file(title, years=(1980, 1990)) for title in titles)))
    assert _asked(cases, series("Briefe", file("Zwirn, Otto", years=(1980, 1990)))) == [
        "Ohm, Anna",
        "Erwin Schulze",
    ]


def test_a_surname_is_enough_where_files_are_kept_by_name():
    files = [file(title, years=(1980, 1990)) for title in ("Koch", "Ng", "Ma-Mu", "Allgemeines")]
    assert _asked(series("Personalakten", *files)) == ["Koch", "Ng"]
    assert _asked(series("Fürsorge", *files)) == []


def test_a_note_may_name_a_case_file():
    named, general = "Enthält: Personalakte Koch, Erwin", "Enthält: Abgabe von Personalakten"
    assert _asked(file("named", text=named), file("general", text=general)) == ["named"]


@pytest.mark.parametrize("write", WITH_FLAGS)
def test_a_period_does_not_protect_the_title_but_a_flag_can_waive_privacy(write):
    files = (
        file("Personalakte Ohm", years=(2000, 2010), retention=30),
        file("Personalakte Zwirn", years=(2000, 2010), privacy="false"),
    )
    assert _asked(*files, write=write) == ["Personalakte Ohm"]


def test_only_public_fields_count():
    born = "Anna Ohm, geb. 3.5.1971"
    files = file("note", text=born), file("term", person=born), file("staff", staff_note=born)
    assert _asked(*files, file("year", text="Anna Ohm, geb. 1971")) == ["note", "term"]
    assert _asked(*files, hidden_fields=("scope_and_content", "terms")) == []
