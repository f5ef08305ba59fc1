"""Lists the words that describers and researchers use for the same kind of record."""

from collections.abc import Sequence

from publisher.search_index.stems import SAME_MEANING, closeness
from publisher.search_index.words import words

Words = tuple[str, ...]

# A group on each line. Endings and old spellings need no entry.
_GROUPS = {
    "de": """
        Korrespondenz, Schriftwechsel, Schriftverkehr, Briefwechsel, Brief
        Foto, Fotografie, Lichtbild, Aufnahme
        Porträt, Portrait, Bildnis
        Postkarte, Ansichtskarte
        Plakat, Anschlag, Aushang
        Protokoll, Niederschrift
        Haushalt, Etat, Budget
        Verzeichnis, Liste, Register
        Satzung, Statut
        Vertrag, Kontrakt
        Gesuch, Antrag, Bittschrift, Supplik
        Testament, letztwillige Verfügung
        Organigramm, Organisationsplan
        Zeitungsausschnitt, Presseausschnitt, Zeitungsartikel
        Erinnerungen, Memoiren
        Heirat, Trauung, Eheschließung, Hochzeit
        Beerdigung, Begräbnis, Bestattung
        Auswanderung, Emigration
        Zuschuss, Beihilfe, Subvention
    """,
    "en": """
        correspondence, letter
        photograph, photo, snapshot
        clipping, cutting
        minutes, proceedings
        diary, journal
        memoir, reminiscence, recollection
        poster, broadside
        pamphlet, brochure, leaflet
        speech, lecture
        bylaws, statutes
        contract, agreement
        film, movie, motion picture
        marriage, wedding
        funeral, burial
    """,
    "fr": """
        correspondance, lettre, courrier
        photographie, photo, cliché
        affiche, placard
        procès-verbal, procès-verbaux, compte rendu, comptes rendus, PV
        répertoire, inventaire, liste
        cadastre, compoix, terrier
        recensement, dénombrement
        contrat, convention
        requête, pétition, supplique
        mémoires, souvenirs
        sépulture, inhumation, enterrement
    """,
    "it": """
        corrispondenza, carteggio, lettera, epistolario
        fotografia, foto
        manifesto, locandina
        verbale, resoconto
        elenco, lista, repertorio
        catasto, estimo
        mappa, pianta, planimetria
        contratto, convenzione
        istanza, supplica, petizione
        matrimonio, nozze
    """,
}


def synonym_groups(language: str, own: Sequence[Sequence[str]]) -> list[list[Words]]:
    """Return our groups for the language and the archive's own, with each entry cut into words."""
    groups = [*(line.split(",") for line in _GROUPS.get(language, "").splitlines()), *own]
    cut = [[tuple(words(entry)) for entry in group if words(entry)] for group in groups]
    return [group for group in cut if len(group) > 1]


class Synonyms:
    def __init__(self, groups: list[list[Words]], language: str) -> None:
        self._groups, self._language = groups, language

    def of(self, typed: Words) -> tuple[Words, ...]:
        """Return the other entries of each group that has one of these words, or its words joined."""

        def is_typed(entry: Words) -> bool:
            return any(closeness(word, "".join(entry), self._language) in SAME_MEANING for word in typed)

        groups = [group for group in self._groups if any(map(is_typed, group))]
        return tuple(entry for group in groups for entry in group if len(entry) > 1 or not is_typed(entry))
