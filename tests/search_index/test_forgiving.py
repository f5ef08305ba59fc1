"""The search finds what is meant: joined words, old spellings, synonyms and near matches."""

import json
import shutil

import pytest
from hypothesis import given
from hypothesis import strategies as st

from publisher import SettingsError
from publisher.search_index.spellings import CONTINUATIONS, spelling_key
from publisher.search_index.stems import closeness
from publisher.search_index.words import words
from tests.support.project import SHARED, Project
from tests.support.sources import ead, file, fonds

# A title, and the queries that find it and no other.
FOUND = {
    "Ahndung von Zoll-Vergehen": ["Zollvergehen", "Zoll Vergehen"],
    "Reise nach Neuseeland": ["Neu-Seeland", "Neu Seeland"],
    "Wareneingangs-[Kontroll]-Buch": ["Kontrollbuch", "Wareneingangskontrollbuch"],
    "Radio-Empfang in Ost=Preußen": ["Radioempfang", "Ostpreußen"],
    "Kirchthurm": ["Turm", "Kirch-Turm"],
    "Schriftwechsel mit dem Landratsamt": ["Korrespondenz Landratsamt", "Briefe Landratsamt"],
    "Lichtbilder vom Hafen": ["Foto", "Photos", "Fotografien"],
    "Église Sainte-Odile": ["Ste Odile", "Ste-Odile", '"Ste Odile"', "St. Odile"],
    "Chapelle Ste Barbe": ["Sainte Barbe", '"Sainte-Barbe"'],
    "Grenze zur SBZ": ["sowjetische Besatzungszone Grenze", "Ostzone Grenze"],
    "Hilfe für die sowjetische Besatzungszone": ["SBZ Hilfe"],
    "Quendel an Zwirn über den Mühlgraben": [],
    "Protokoll der Sitzung": [],
    "Versuche zur Atoxyl- Therapie": ["Atoxyltherapie"],
    "Stand: 2. Jan. 2013 und Sept. 2014": ["Januar", "September 2014"],
    "Jan Zwirn, les sept collines": [],
}
CODES = {"B 2 Nr. 14": "Erste", "C 2/14": "Zweite", "D 2 14": "Dritte", "B 14/2": "Vierte", "B 2/1": "14"}


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    project = Project(tmp_path_factory.mktemp("forgiving"))
    project.configure(search={"synonyms": [["SBZ", "sowjetische Besatzungszone", "Ostzone"]]})
    project.add(ead(fonds("F", *map(file, FOUND), *(file(title, ref=code) for code, title in CODES.items()))))
    ranked = [file("Rathhaus"), file("Akten", text=f"{'Wort ' * 200} Rathaus"), file("Altrathaus")]
    project.add(ead(fonds("G", *ranked)), "g.xml").build()
    return project


def test_each_query_finds_its_title_alone(built):
    expected = {query: [title] for title, queries in FOUND.items() for query in queries}
    assert {query: [hit.title for hit in built.search(query).hits] for query in expected} == expected


def test_an_old_spelling_comes_after_the_exact_ones(built):
    assert [hit.title for hit in built.search("Rathaus").hits] == ["Altrathaus", "Akten", "Rathhaus"]
    assert built.search("Rathhaus").hits[0].title == "Rathhaus"
    assert built.search('"Rathaus"').total == 1


@pytest.mark.parametrize(
    ("language", "pairs"),
    [
        (
            "de",
            "Tor/Thor Kollegium/Collegium Konzession/Concession Telefon/Telephon Maier/Meyer Bayern/Baiern",
        ),
        ("de", "und/vnd Universität/Vniuersität Witwe/Wittwe Ware/Waare Kreuz/Kreutz Rat/Stadtrath"),
        ("fr", "roi/roy hôpital/hospital français/françois saint/sainct château/chasteau enquête/enqueste"),
        ("it", "notaio/notajo uomini/huomini nazione/natione teatro/theatro comune/commune"),
        ("en", "organisation/organization harbor/harbour program/programme traveler/traveller"),
    ],
)
def test_spellings_find_each_other(language, pairs):
    assert [pair for pair in pairs.split() if not closeness(*words(pair), language)] == []


@pytest.mark.parametrize(
    ("language", "pairs"),
    [
        ("de", "Mutter/Mut Tal/Metall Meyer/Mai Zelle/Kelle Stadt/Staat XVI/XVII AA/A C/K 11/1"),
        ("en", "three/tree four/for"),
    ],
)
def test_other_words_are_no_spellings(language, pairs):
    assert [pair for pair in pairs.split() if closeness(*words(pair), language)] == []


@given(st.sampled_from(["de", "en", "fr", "it"]), *[st.text("acehikoprstuvyz", min_size=1, max_size=5)] * 2)
def test_the_beginning_of_a_word_tells_the_browser_which_files_to_load(language, start, rest):
    starts = tuple(spelling_key(start + letters, language) for letters in ("", *CONTINUATIONS))
    assert spelling_key(start + rest, language).startswith(starts)


@pytest.mark.parametrize(
    "form", ["{} 2 Nr. 14", "{} 2/14", "{} 2 14", "{} 2 Nr.14", 'reference:"{} 2 Nr. 14"']
)
def test_a_running_number_is_found_however_it_is_joined(built, form):
    assert [built.search(form.format(letter)).hits[0].title for letter in "BCD"] == list(CODES.values())[:3]


@pytest.mark.parametrize(
    ("query", "near"),
    [
        ("Brief Quendel Mühlgraben", [("Quendel an Zwirn über den Mühlgraben", ("Brief",))]),
        ("Hafen Zeppelin-Fahrt Xanten", [("Lichtbilder vom Hafen", ("Zeppelin-Fahrt", "Xanten"))]),
        ("Sitzungsprotokoll", [("Protokoll der Sitzung", ("Sitzungsprotokoll",))]),
        ("Hafen Quendel -Zwirn", [("Lichtbilder vom Hafen", ("Quendel",))]),
        ("Hafen Quendel year:1900", []),
        ("Zeppelin Xanten", []),
    ],
)
def test_where_no_unit_has_all_words_those_that_lack_the_fewest_are_given(built, query, near):
    result = built.search(query)
    assert (result.total, result.hits, [(hit.title, hit.lacks) for hit in result.near]) == (0, (), near)


def test_there_are_no_near_matches_beside_hits(built):
    assert built.search("Quendel Zwirn").near == ()


def test_an_introduction_that_has_the_words_hides_no_near_match(project):
    units = [file("Brand der Mühle"), file("Brand im Wald")]
    project.add(ead(fonds("Stadt", *units, text="Ein Brand. Die Mühle. Ein Bericht."))).build()
    found = project.search("Bericht Brand Mühle")
    assert (found.total, [hit.title for hit in (*found.hits, *found.near)]) == (
        1,
        ["Stadt", "Brand der Mühle"],
    )
    near = project.search("Bericht Brand Mühle Zeppelin").near
    assert [(hit.title, len(hit.lacks)) for hit in near] == [("Stadt", 1), ("Brand der Mühle", 2)]
    assert project.search("Stadt").near == ()


def test_the_command_marks_near_matches(built):
    said = built.run("search", "Brief", "Quendel", "Mühlgraben").stdout.splitlines()
    assert (said[0], said[3], said[4]) == (
        "These come nearest, but lack some of the words:",
        "    Lacks: Brief",
        "0 hits",
    )
    printed = json.loads(built.run("search", "--json", "Brief Quendel Mühlgraben").stdout)
    assert (printed["total"], printed["hits"], printed["near"][0]["lacks"]) == (0, [], ["Brief"])


def test_a_new_synonym_is_found_after_a_rebuild(project):
    project.add(ead(fonds("F", file("Allmende")))).build()
    project.configure(search={"synonyms": [["Allmende", "Gemeindeweide"]]}).build()
    assert project.search("Gemeindeweiden").total == 1


@pytest.mark.parametrize("group", [["Foto"], ["Foto", " "]])
def test_a_group_of_synonyms_needs_two_words(project, group):
    with pytest.raises(SettingsError, match="two words or more"):
        project.configure(search={"synonyms": [group]}).build()


@pytest.mark.shared
@pytest.mark.parametrize(
    ("case", "found"),
    [
        (
            "historic-spelling",
            {"Rathaus": "1", "Turm": "1", "Institutio": "3", "Schifffahrt": "6", "Korrespondenz": "2"}
            | {"Fotografien": "7", "Mayer": "5", "Maier": "5"},
        ),
        (
            "joined-and-near",
            {"Zollvergehen": "1", "Neu-Seeland": "2", "Kontrollbuch": "3", "Korrespondenz Landratsamt": "4"},
        ),
    ],
)
def test_the_known_faults_are_mended(project, case, found):
    shutil.copytree(SHARED / "faults" / "spelling" / case, project.root, dirs_exist_ok=True)
    project.build()
    firsts = {query: project.search(query).hits[0].reference.rpartition("/")[2] for query in found}
    assert firsts == found
