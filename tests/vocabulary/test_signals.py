"""What words mean, by the place in which they stand. All of them are invented."""

import unicodedata

import pytest
from hypothesis import given
from hypothesis import strategies as st

from publisher.vocabulary import Signal, in_name, in_page_name, in_prose, in_remark, in_title, in_value
from publisher.vocabulary.spelling import stems

ORDERS = [
    "nicht veröffentlichen",
    "NICHT VEROEFFENTLICHEN!",
    "bitte nicht veroffentlichen",
    unicodedata.normalize("NFD", "Nicht veröffentlichen"),
    "nicht online stellen",
    "nicht ins Internet",
    "darf nicht ins Netz, Familie hat widersprochen",
    "Darf nicht veröffentlicht werden",
    "auf keinen Fall publizieren",
    "Nicht zur Veröffentlichung bestimmt",
    "nicht auf die Homepage",
    "Do not publish",
    "Please don't put this online",
    "Not for publication",
    "must not be published",
    "Ne pas publier",
    "À ne pas diffuser",
    "ne pas mettre en ligne",
    "Da non pubblicare",
    "non mettere online",
    "Niet publiceren",
    "niet online zetten",
]
NAMES = {
    Signal.WITHHOLD: "nicht online | Nicht freigegeben | akten_nicht_veroeffentlichen | NichtOnline "
    "| do-not-publish | nur intern | staff only | usage interne "
    "| Internes Findbuch – nicht zur Veröffentlichung "
    "| Achtung: enthält personenbezogene Daten, nicht weitergeben!",
    Signal.CLOSED: "4_GESPERRT | gesperrt | Gesperrte Akten | Der Bestand ist gesperrt. | Vertraulich "
    "| closed "
    "| restricted_scans | non communicables | niet openbaar | riservato | nicht öffentlich",
    Signal.DOUBTFUL: "Notizen intern | Datenschutz | Schutzfrist | Schutzwürdig | sensibel | privat "
    "| Entwurf "
    "| Vertrauliche Ratsprotokolle | Original ungeschwärzt | Einzelne Akten sind gesperrt "
    "| données personnelles",
    Signal.NONE: "Talsperre | Haushalt | International | Internat | Geheimes Staatsarchiv | Private papers "
    "| Datenschutzbeauftragter | Export ohne gesperrte Akten | nicht gesperrt | Closed shop | Secret Service "
    "| Veröffentlichungen | Sperrmüll",
}
TITLES = {
    Signal.WITHHOLD: "Disziplinarsache Ohm - nicht veröffentlichen! | Briefe (nur intern) "
    "| Akte Ohm, nicht ins Netz",
    Signal.CLOSED: "GESPERRT: Adoption | Fürsorge [gesperrt bis 2060] | Gesperrte Akten "
    "| Diaries - RESTRICTED "
    "| Adoption Ohm GESPERRT | Tutelle (non communicable) | Brieven (niet openbaar) "
    "| Diaries [closed until 2070]",
    Signal.DOUBTFUL: "Protokoll (intern) | Bericht [vertraulich] | Adoption Ohm gesperrt "
    "| Akte Ohm DATENSCHUTZ | Gutachten VS-NfD | Diary [not for the online catalogue] "
    '| Artikel "Nicht zur Veröffentlichung" | Briefe (teilweise gesperrt)',
    Signal.NONE: "Die Brücke war gesperrt | Gesperrte Straßen | Interne Revision "
    "| Einführung des Datenschutzes "
    "| Tagung zum Datenschutz | Grievances: Closed | Restricted covenants | Vertrauliche Ratsprotokolle "
    "| Protokolle nichtöffentlicher Sitzungen | Unveröffentlichte Gedichte | Previously restricted material "
    "| Do Not Go Gentle",
}
REMARKS = {
    Signal.WITHHOLD: "nicht online | Nur für den internen Gebrauch | internal use only",
    Signal.DOUBTFUL: "Datenschutz! | personenbezogen, Schutzfrist beachten | intern | contains personal data "
    "| vie privée | dati sensibili | bevat persoonsgegevens | Er wollte das Buch nicht veröffentlichen "
    "| nicht veröffentlichen ohne Rücksprache | bitte vertraulich behandeln",
    Signal.NONE: "Einband lose | Datenschutz: nein | kein Datenschutz | Schutzfrist abgelaufen "
    "| nicht veröffentlicht "
    "| Enthält interne Vermerke | Manuscript, not published | Die Fotos zeigen nicht das Rathaus "
    "| Digitalisat im Portal verfügbar | Enthält nur Anzeigen",
}
VALUES = {
    Signal.WITHHOLD: "intern | Entwurf | bitte nicht online stellen",
    Signal.CLOSED: "gesperrt | vertraulich | gesperrt bis 2060 | niet openbaar",
    Signal.OPEN: "frei | Schutzfrist abgelaufen | aufgehoben | entsperrt | frei seit 2021 "
    "| librement communicable | Ohne Einschränkung benützbar | Available for general access",
    Signal.NONE: "ja | nein | Schenkung Meier 1998 | frei? | frei seit 2071 | frei für die Familie "
    "| Datenschutz",
}


@pytest.mark.parametrize("read", [in_name, in_title, in_remark, in_prose, in_value])
def test_an_order_not_to_publish_is_plain_wherever_it_stands(read):
    assert [order for order in ORDERS if read(order).signal is not Signal.WITHHOLD] == []


@pytest.mark.parametrize(
    ("read", "table"), [(in_name, NAMES), (in_title, TITLES), (in_remark, REMARKS), (in_value, VALUES)]
)
def test_other_words_depend_on_their_place(read, table):
    expected = {text: signal for signal, texts in table.items() for text in texts.split(" | ")}
    assert {text: read(text).signal for text in expected} == expected


def test_any_denial_near_a_word_for_publishing_may_be_an_order():
    remarks = (
        "Online: nein | Nicht veröffentl. | nicht veröfentlichen | kein Internet "
        "| Von der Online-Stellung ausnehmen "
        "| Do not display | should not appear online | ne pas afficher | Diffusion restreinte | Niet tonen "
        "| nicht veröff. | Nicht an Archivportal-D liefern | Nicht für Arcinsys freigeben | Namen schwärzen! "
        "| Erst nach dem Tod von Frau K. online stellen | Aus dem Online-Findbuch herausnehmen | Unpublish "
        "| Bitte vor Veröffentlichung rausnehmen | Hide from public view | À retirer du site "
        "| Da escludere dalla pubblicazione | Sous dérogation | Do not share | Bitte nicht mit ausspielen "
        "| Für die Webseite sperren | Da non rendere pubblico"
    )
    assert [text for text in remarks.split(" | ") if in_remark(text).signal is not Signal.DOUBTFUL] == []


def test_a_history_may_tell_of_publishing():
    assert in_prose("Sie wollte den Roman nicht veröffentlichen.").signal is Signal.NONE
    assert in_prose("The images may not be published without permission.").signal is Signal.NONE
    assert in_prose("Enthält: Arztbriefe. Nicht veröffentlichen!").signal is Signal.WITHHOLD


def test_a_page_may_be_about_privacy():
    assert [in_page_name(name).signal for name in ("datenschutz", "privacy", "Schutzfristen")] == [0, 0, 0]
    assert in_page_name("Notizen intern").signal is Signal.DOUBTFUL


def test_a_match_has_the_typed_words_and_the_last_end():
    found = in_title("Fürsorge, 1990 [Gesperrt bis 31.12.2040 bzw. 2060]")
    assert (found.words, found.key, found.until) == ("Gesperrt", "gesperrt", 2060)
    assert in_title("Fürsorge, 1990 [gesperrt]").until == 0
    for title in ("A (gesperrt bis 10 Jahre nach Tod 1995)", "A (gesperrt bis 2010, verlängert)"):
        assert (in_title(title).signal, in_title(title).until) == (Signal.CLOSED, 0)


def test_within_a_longer_title_an_order_or_an_end_may_be_the_subject():
    for title in ("Beschluss, die Protokolle nicht zu veröffentlichen", "Briefe bis 1950 gesperrt"):
        assert in_title(title).signal is Signal.DOUBTFUL


@given(st.lists(st.text("ab.* ", min_size=1, max_size=4), min_size=1), st.text("ab.* c"))
def test_stems_are_found_wherever_they_stand(texts, text):
    assert bool(stems(*texts).search(text)) == any(stem in text for stem in texts)
