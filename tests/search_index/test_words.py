"""Each way of writing a word that a researcher would not think of is found."""

import pytest

from tests.support.project import Project
from tests.support.sources import ead, file, fonds

# A title, and the queries that find it and no other.
FOUND = {
    "Costruzione dell'acquedotto": ["l'acquedotto", "acquedotto", "dell’acquedotto"],
    "Vente d'écurie à Fictiville": ["l'écurie Fictiville", "L’Écurie", '"vente d\'écurie"'],
    "Lettres de Jeanne d'Arvelle": ["Arvelle", "darvelle", "d'Arvelle"],
    "Post- und Telegrafendienst": ["Postdienst", "Telegrafendienst"],
    "Zoll-, Forst- u. Grenzverwaltung": ["Zollverwaltung", "Forstverwaltungen"],
    "Ein-/Ausfuhr": ["Einfuhr", "Ausfuhr"],
    "Jugendverbände und -heime": ["Jugendheim"],
    "Europabildungs- werk": ["Europabildungswerk"],
    "Kirche Saint-Exemple-le-Haut": ["St-Exemple", "St. Exemple", "saint exemple"],
    "Kloster St. Quirin": ["Sankt Quirin", "Saint-Quirin", "St Quirin"],
    "Pfarrei Sankt Ulmar": ["St. Ulmar", '"St. Ulmar"'],
    "Urkunden, Bd. 2": ["Urkunden Band 2"],
    "Teachers' salaries": ["teacher salary"],
    "Lindenstr. 4": ["Lindenstraße"],
    "Buchenstraße": ["Buchenstr."],
    "Wasser\u00adwerk": ["Wasserwerk", "Wasser\u00adwerk"],
    "Kor[r]espondenz": ["Korrespondenz", "Korespondenz"],
    "[G]utachten der Mitarbeiter(innen)": ['"Gutachten der Mitarbeiterinnen"', "Mitarbeiter"],
    "Bericht[Entwurf]": ["Entwurf", "Bericht"],
    "Akten der S.B.B.": ["SBB", "S.B.B.", "S. B. B."],
    "Fahrplan der PTT": ["P.T.T."],
    "Noten von E. T. A. Zwirn": ["ETA Zwirn", "E.T.A. Zwirn"],
    "O'Quendel papers": ["OQuendel", "O’Quendel", "Quendel", "O Quendel"],
    "Tannhof's diary": ["Tannhof", "Tannhofs", "Tannhof's"],
    "Notes on al-Qurʾān": ["Quran", "Qur'an", "Qurʾān"],
    "Letters of Igorʹ Ilʹich": ["Igor", "Ilich", "Il'ich"],
    "T︠S︡vetnik": ["Tsvetnik"],
    "東京都の古地図": ["東京", "古地図"],
    "京都の東の寺": ["京都 寺"],
    "서울특별시의 지도": ["서울", "특별시"],
    "バス": ["バス", "ﾊﾞｽ"],
    "パス": ["パス"],
    "แผนที่กรุงเทพ": ["กรุงเทพ"],
    "Main St. bridge": ["main st"],
}


@pytest.fixture(scope="module", params=["de", "en"])
def built(request, tmp_path_factory):
    project = Project(tmp_path_factory.mktemp("words")).configure(site={"language": request.param})
    project.add(ead(fonds("F", *map(file, FOUND)))).build()
    return project


def test_each_query_finds_its_title_alone(built):
    expected = {query: [title] for title, queries in FOUND.items() for query in queries}
    assert {query: [hit.title for hit in built.search(query).hits] for query in expected} == expected


def test_a_street_is_no_saint(built):
    assert built.search("saint bridge").total == 0
