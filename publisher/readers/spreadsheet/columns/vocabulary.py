"""Lists the usual headers in German, French, Italian and English, and those of archival systems.

Case, accents, spaces and punctuation do not matter. A header that is in none of these tables is for staff.
"""

from publisher.model.description import NoteKind
from publisher.settings.spreadsheets import Role

Kind = Role | NoteKind

HEADERS: dict[Kind, str] = {
    Role.REFERENCE: "Signatur, Signatur-Nr, Akte Nr, Dossier-Nr, Dossiernummer, Urkunden-Nr, Sign, Sig, "
    "Archivsignatur, Bestellsignatur, Bestellnummer, Bestell-Nr, Best-Nr, Archivnummer, Archiv-Nr, "
    "neue Signatur, Signatur neu, Neusignatur, Inventarnummer, Inventar-Nr, Inv-Nr, Aktennummer, Akten-Nr, "
    "Archivaliennummer, Archivaliensignatur, Bildnummer, Bild-Nr, Foto-Nr, Fotonummer, "
    "Ordnungspositionsnummer, Verzeichnungsnummer, cote, cotes, cotation, cote actuelle, nouvelle cote, "
    "cote définitive, identifiant_cote, référence, numéro d'inventaire, numéro d'article, n° d'article, "
    "segnatura, segnatura attuale, segnatura archivistica, segnatura definitiva, nuova segnatura, "
    "numero di inventario, codice di riferimento, identifier, unitid, RefNo, ref, reference, "
    "reference number, reference code, reference no, call number, call no, orig call number, shelfmark, "
    "unique id, component unique identifier, component unique id, component unit identifier, component id, "
    "catalogue number, catalogue reference, archive reference, ArchivalAgencyArchiveUnitIdentifier, "
    "inventarisnummer",
    Role.RUNNING_NUMBER: "lfd Nr, lfd Nummer, laufende Nummer, laufende Nr, lfd, Laufnummer, Lauf-Nr, "
    "fortlaufende Nummer, Pos, Zeile, n° d'ordre, numéro d'ordre, ordre, numero progressivo, n progressivo, "
    "n prog, n progr, progressivo, n d'ordine, numero d'ordine, running number, serial number, sequence, #",
    Role.OTHER_CODE: "AltRefNo, alternativeIdentifiers, alternative reference, other identifiers",
    Role.TITLE: "Titel, Kurztitel, Aktentitel, Objekttitel, Dossiertitel, Bildtitel, Akte Titel, "
    "Titel der Akte, Titel der Ordnungsposition, Titel der Verzeichnungseinheit, Aktenbezeichnung, "
    "Aktenbetreff, titre, intitulé, titre du dossier, intitulé du dossier, titolo, titolo attribuito, "
    "intitolazione, title, unittitle, effective_title, file title, folder title, item title, title of file, "
    "title of folder",
    Role.LEVEL: "Verzeichnungsstufe, Verzeichnungsebene, Erschließungsstufe, Stufe, Ebene, Hierarchieebene, "
    "Gliederungsebene, niveau, niveau de description, livello, livello di descrizione, level, "
    "levelOfDescription, description level, c level, c0x level, other level",
    Role.DATES: "Laufzeit, Laufzeiten, Datierung, Zeitraum, Entstehungszeit, Entstehungszeitraum, "
    "Entstehungsdatum, Entstehungsjahr, Aufnahmejahr, Aufnahmedatum, Zeitangabe, Laufzeit von-bis, von-bis, "
    "dates, dates extrêmes, datation, période, estremi cronologici, data estremi, date estreme, cronologia, "
    "datazione, unitdate, eventDates, date range, date expression, covering dates, creation date, "
    "date created, date of creation, dates of creation, date of the record, file date, file dates, "
    "folder date, folder dates, item date, inclusive dates, second date, datering",
    Role.DATE_FROM: "date1, eventStartDates, estremo remoto, DateEarliest",
    Role.DATE_TO: "date2, eventEndDates, estremo recente, DateLatest",
    Role.DATE_NORMAL: "date normalisée, dates normalisées, normalisierte Laufzeit, Laufzeit normiert, "
    "Laufzeit normalisiert, data normalizzata, normal, normalized date, normalised date, date normal",
    Role.DATE_QUALIFIER: "ergänzende Datierung, Datierungszusatz, circa, ca, date certainty, "
    "date is approximate, date is approximate = yes, date qualifier",
    Role.DATE_TYPE: "date type, dates type",
    Role.EXTENT: "Umfang, Menge, importance matérielle, métrage, volumétrie, consistenza, extent, "
    "extentAndMedium, physdesc, extent number, extent no, physical extent, quantity, omvang",
    Role.EXTENT_UNIT: "Maßeinheit, Umfangseinheit, Mengeneinheit, unité de mesure, unità di misura, "
    "extent type, extent unit, physical extent measure",
    Role.CONTAINER: "container, container number, container indicator, top container indicator, "
    "child indicator, physicalObjectName",
    Role.CONTAINER_TYPE: "container type, box type, top container type, child type, physicalObjectType",
    Role.FORM: "Archivalienart, Archivalientyp, Archivaliengattung, Objekttyp, Objektart, Dokumenttyp, "
    "Dokumentart, Medientyp, Gattung, typologie, typologie documentaire, type de document, tipologia, "
    "tipologia documentaria, genreform, genre, form / genre, genreAccessPoints, material type, "
    "radGeneralMaterialDesignation, document type, record type",
    Role.LANGUAGES: "Sprache, Sprachen, langue, langues, lingua, lingue, language, languages, langmaterial, "
    "language of material",
    Role.CREATOR: "Provenienz, Provenienzstelle, Aktenbildner, Bestandsbildner, Registraturbildner, "
    "aktenbildende Stelle, producteur, service producteur, origine, soggetto produttore, produttore, "
    "ente produttore, provenienza, creator, creators, CreatorName, name of creator, eventActors, "
    "origination, creator agent, creator primary name",
    Role.PERSON: "Person, Personen, Personenindex, Index Personen, Personennamen, personne, personnes, "
    "index_personne, index des personnes, persone, antroponimi, persname, people, persons, personal names, "
    "agent persname",
    Role.BODY: "Körperschaft, Körperschaften, Institutionen, index_collectivite, collectivité, organismes, "
    "enti, corpname, corporate names, corporate bodies, agent corpname",
    Role.NAME: "nameAccessPoints",
    Role.PLACE: "Ort, Orte, Ortsindex, Index Orte, Ortsteil, Ortsname, Aufnahmeort, Ausstellungsort, lieu, "
    "lieux, index_lieu, index géographique, commune, luogo, luoghi, località, toponimi, place, places, "
    "geogname, placeAccessPoints",
    Role.SUBJECT: "Schlagwort, Schlagworte, Schlagwörter, Stichwort, Stichworte, Stichwörter, Sachindex, "
    "Sachbegriffe, Deskriptoren, Index, mots-clés, mot-clé, mots matière, index_matiere, sujet, sujets, "
    "indexation, soggetti, parole chiave, subjects, keywords, tags, subjectAccessPoints",
    Role.OBJECT: "Digitalisat, Digitalisate, Scan, Scans, Bilddatei, URL Datei, URL Digitalisat, "
    "Link Digitalisat, Link zum Digitalisat, source_image, numérisation, document numérisé, immagine, "
    "oggetto digitale, dao, digital object, digitalObjectPath, digitalObjectURI, digital object link, "
    "image url, object_location",
    Role.THUMBNAIL: "Vorschaubild, vignette, miniatura, thumbnail, image_thumb",
    Role.OBJECT_TITLE: "digital object title",
    Role.ID: "ID, legacyId, objectid, id-système, Datensatz-ID, record id",
    Role.PARENT: "parent, parentId, parent reference, parent identifier, parent ref, Eltern-ID, "
    "übergeordnet, übergeordnete Einheit, übergeordnete Signatur, übergeordnete ID, gehört zu, Teil von, "
    "id parent, cote parente, cote du parent, id padre, padre, unità superiore, part of, is part of",
    Role.DEPTH: "Tiefe, profondeur, profondità, depth, c0x, hierarchical relationship",
    Role.FONDS: "Bestand, Best, Bestandsname, Bestandsbezeichnung, Bestandstitel, Bestandssignatur, fonds, "
    "nom du fonds, fondo, collection, collection title, collection name, titleproper",
    Role.HEADING: "Klassifikation, Klassifikationspunkt, Klassifikationsgruppe, Gliederung, "
    "Gliederungspunkt, Systematik, Systematikgruppe, Sachgruppe, Sachgebiet, Hauptgruppe, Obergruppe, "
    "Gruppe, Untergruppe, Aktengruppe, Abteilung, Unterabteilung, Rubrik, Kategorie, Unterkategorie, "
    "Teilbestand, Serie, Unterserie, Teilserie, Subserie, plan de classement, cadre de classement, "
    "rubrique, sous-rubrique, sous-série, sous-fonds, catégorie, sous-catégorie, classificazione, "
    "titolario, classe, sottoclasse, categoria, sottoserie, subfondo, sezione, classification, series, "
    "series title, series name, subseries, subseries title, subseries name, sub-subseries, sub-fonds, "
    "section, subsection, category, subcategory",
    Role.HEADING_REFERENCE: "series number, series no, subseries number, subseries no, Seriennummer, "
    "Gliederungsnummer, Gliederungs-Nr, Klassifikationsnummer, Klassifikations-Nr",
    Role.HEADING_DATES: "series dates, series date, subseries dates, subseries date",
    Role.PATH: "Klassifikationspfad, Gliederungspfad, Hierarchiepfad, Hierarchie, arborescence, "
    "fil d'Ariane, gerarchia, hierarchy, breadcrumb",
    Role.ACCESS: "Zugang, Zugänglichkeit, Zugangsstatus, Zugriff, Benutzung, Benutzbarkeit, Sichtbarkeit, "
    "Öffentlichkeitsstatus, Öffentlichkeit, Veröffentlichungsstatus, Publikationsstatus, Freigabestatus, "
    "accès, communicabilité, statut de publication, accesso, consultabilità, accessibilità, access, "
    "AccessStatus, publicationStatus, closure status, visibility, CatalogueStatus",
    Role.PUBLIC: "öffentlich, öffentlich zugänglich, zugänglich, frei zugänglich, frei, benutzbar, "
    "einsehbar, publique, communicable, consultable, pubblico, consultabile, public, is public, open, "
    "openToThePublic",
    Role.CLOSED: "Sperrvermerk, Sperrvermerke, gesperrt, Sperre, Sperrung, Sperrgrund, Benutzungssperre, "
    "nicht öffentlich, vertraulich, geheim, non communicable, confidentiel, restreint, riservato, "
    "riservatezza, non consultabile, closed, restricted, confidential, not public, embargo, sensitive",
    Role.PUBLISH: "veröffentlichen, veröffentlicht, Veröffentlichung erlaubt, publizieren, freigegeben, "
    "Freigabe, online, online stellen, Online-Freigabe, Internet, Web, sichtbar, anzeigen, publier, publié, "
    "à publier, publiable, en ligne, diffusable, diffusion, pubblicare, pubblica, pubblicato, pubblicabile, "
    "da pubblicare, visibile, publish, published, visible",
    Role.STAFF_ONLY: "intern, nur intern, privat, nicht veröffentlichen, nicht online, ausblenden, "
    "zurückhalten, Entwurf, interne, usage interne, privé, ne pas publier, interno, uso interno, privato, "
    "non pubblicare, internal, internal only, staff only, private, do not publish, unpublished, suppress, "
    "suppressed, hide, hidden, draft, withhold",
    Role.RESTRICTED: "restrictions_flag, restrictions apply",
    Role.PRIVACY: "Datenschutz, Datenschutzstufe, personenbezogen, personenbezogene Daten, Personendaten, "
    "Personenschutz, DSGVO, données personnelles, vie privée, RGPD, dati personali, dati sensibili, privacy, "
    "personal data, GDPR, hasPrivacyProtection",
    Role.SECRECY: "Klassifizierung, Klassifizierungskategorie, Geheimhaltung, Geheimhaltungsgrad, "
    "Vertraulichkeit, confidentialité, security classification",
    Role.RETENTION: "Schutzfrist, Schutzfristen, Sperrfrist, Sperrfristen, archivische Schutzfrist, "
    "Schutzfristdauer, Schutzfrist in Jahren, délai de communicabilité, délai de communication, "
    "délai de protection, termine di protezione, termine di consultabilità, closure period, retentionPeriod",
    Role.CLOSED_UNTIL: "Schutzfrist bis, Schutzfristende, Ende der Schutzfrist, Ende Schutzfrist, "
    "Ablauf Schutzfrist, Ablauf der Schutzfrist, Sperrfrist bis, Sperrfristende, gesperrt bis, Sperre bis, "
    "Sperrvermerk bis, Sperrjahr, frei ab, benutzbar ab, zugänglich ab, öffentlich ab, communicable en, "
    "communicable à partir de, communicable à partir du, date de communicabilité, "
    "non communicable jusqu'en, non communicable jusqu'au, fin du délai, consultabile dal, "
    "riservato fino al, non consultabile fino al, ClosedUntil, restricted until, embargo until, "
    "embargo date, opening date, open from, restriction end date",
    NoteKind.OTHER_TITLE: "Originaltitel, Untertitel, alter Titel, weiterer Titel, titre original, "
    "sous-titre, titolo originale, sottotitolo, alternateTitle, alternative title, original title, "
    "subtitle, parallel names, parallel title, translated title of record",
    NoteKind.PHYSICAL_DESCRIPTION: "äußere Beschreibung, Formalbeschreibung, Ausprägung, "
    "description physique, description matérielle, descrizione fisica, descrizione estrinseca, physfacet, "
    "physical description, physical details, container summary, extent container summary, "
    "radNotePhysicalDescription",
    NoteKind.DIMENSIONS: "Format, Maße, Größe, Abmessungen, dimensions, dimension, dimensioni, formato, "
    "size, extent dimensions",
    NoteKind.MATERIAL: "Material, Beschreibstoff, Technik, support, supporto, medium, materialspec",
    NoteKind.REPOSITORY: "repository, lieu de conservation, soggetto conservatore",
    NoteKind.CREATOR_HISTORY: "Verwaltungsgeschichte, Behördengeschichte, Geschichte des Bestandsbildners, "
    "Biographie, Biografie, biographische Angaben, histoire administrative, notice biographique, "
    "présentation du producteur, storia istituzionale, nota biografica, bioghist, AdminHistory, "
    "administrative history, biographical history, biographical / historical note, eventActorHistories",
    NoteKind.ARCHIVAL_HISTORY: "Bestandsgeschichte, Überlieferungsgeschichte, historique de la conservation, "
    "storia archivistica, custodhist, archivalHistory, CustodialHistory",
    NoteKind.ACQUISITION: "abgebende Stelle, abliefernde Stelle, modalités d'entrée, service versant, "
    "modalità di acquisizione, acqinfo, acquisition, immediate source of acquisition",
    NoteKind.ABSTRACT: "Kurzbeschreibung, Zusammenfassung, Regest, résumé, regesto, abstract, summary",
    NoteKind.SCOPE: "Form und Inhalt, Inhaltsangabe, Inhaltsbeschreibung, Bildbeschreibung, "
    "Bestandsbeschreibung, Einleitung, Vorwort, présentation du contenu, ambiti e contenuto, "
    "scopeAndContent, scopecontent, scope and content note, scope content note, scope note, scope",
    NoteKind.APPRAISAL: "Bewertung und Kassation, tris et éliminations, appraisal",
    NoteKind.ACCRUALS: "Neuzugänge, accroissements, incrementi previsti, accruals",
    NoteKind.ARRANGEMENT: "Ordnung, Ordnung und Klassifikation, mode de classement, criteri di ordinamento, "
    "arrangement, system of arrangement",
    NoteKind.ACCESS: "Zugangsbestimmungen, Zugangsbedingungen, Zugangsbeschränkung, Zugangsbeschränkungen, "
    "Benutzungsbedingungen, Benutzungsbestimmungen, Benutzungsbeschränkung, Benutzungsbeschränkungen, "
    "Benutzungshinweis, Benutzungshinweise, conditions d'accès, conditions_acces, modalités d'accès, "
    "restrictions d'accès, condizioni di accesso, accessrestrict, accessConditions, conditions of access, "
    "conditions governing access, restrictions on access, access restrictions, restrictions, access note",
    NoteKind.REPRODUCTION: "Reproduktionsbestimmungen, Nutzungsrechte, Nutzungsbedingungen, Urheberrecht, "
    "Rechte, Bildrechte, conditions d'utilisation, conditions_utilisation, conditions de reproduction, "
    "droits, condizioni di riproduzione, diritti, userestrict, reproductionConditions, rights, "
    "rightsstatement, conditions governing reproduction, conditions governing use, restrictions on use, "
    "terms of use, radNoteRights",
    NoteKind.LANGUAGE: "languageNote",
    NoteKind.PHYSICAL_CONDITION: "Erhaltungszustand, Erhaltungszustand des Objekts, Erhaltung, Zustand, "
    "physische Beschaffenheit, état de conservation, état matériel, stato di conservazione, phystech, "
    "physicalCharacteristics, physical condition, condition, radNoteConservation",
    NoteKind.FINDING_AIDS: "Findmittel, Findhilfsmittel, instruments de recherche, strumenti di ricerca, "
    "otherfindaid, findingAids",
    NoteKind.CITATION: "Zitierweise, Zitierempfehlung, prefercite, preferred citation",
    NoteKind.ORIGINALS: "Originale, originaux, originali, originalsloc, locationOfOriginals, originals",
    NoteKind.COPIES: "Kopien, Reproduktionen, Mikrofilm, altformavail, locationOfCopies, "
    "alternate form available",
    NoteKind.RELATED: "Verweis, Verweise, siehe auch, verwandte Unterlagen, verwandte Bestände, "
    "sources complémentaires, source_complementaire, voir aussi, documentazione collegata, relatedmaterial, "
    "related materials, relatedUnitsOfDescription, separatedmaterial, see also",
    NoteKind.PUBLICATIONS: "Literatur, Literaturhinweise, Veröffentlichungen, Edition, bibliographie, "
    "bibliografia, bibliography, publicationNote, PublnNote, publications",
    NoteKind.REMARK: "Bemerkung, Bemerkungen, Anmerkung, Anmerkungen, allgemeine Anmerkungen, Hinweis, "
    "Hinweise, remarque, remarques, observation, observations, osservazioni, annotazioni, nota, note, "
    "notes, remarks, generalNote, note text, general note text, public note",
    NoteKind.NOTE: "odd, odd p",
    NoteKind.RULES: "Verzeichnungsgrundsätze, règles ou conventions, rules, rules and conventions",
    NoteKind.ARCHIVIST: "Bearbeiter, Bearbeiterin, Bearbeitungsvermerk, archivinterne Bemerkungen, Notiz, "
    "Notizen, Kommentar, commentaire, commentaires, note de l'archiviste, nota dell'archivista, "
    "archivistNote, processing_note, processinfo, comment, comments",
    NoteKind.LOCATION: "Standort, Lagerort, Lagerung, Magazin, Regal, localisation, emplacement, "
    "collocazione, ubicazione, physloc, location, storage location, physicalObjectLocation, shelf",
    Role.STAFF: "Ansprechpartner, publisher, publication, Publikation, Zugangsnummer, Zugangs-Nr, "
    "Zugangsdatum, Akzession, accessionNumber, Aufbewahrungsfrist, descriptionStatus, languageOfDescription, "
    "digitalisiert, gescannt, verfilmt, restauriert, entsäuert, verpackt, foliiert, paginiert, numérisé, "
    "microfilmé, restauré, digitalizzato, restaurato, digitized, digitised, scanned, microfilmed, featured",
}

# The header says more than the field's name, so the page shows it as it is spelled here.
LABELLED_HEADERS: dict[Kind, str] = {
    Role.OTHER_CODE: "Altsignatur, Alte Signatur, Alte Archivsignatur, Vorsignatur, Frühere Signatur, "
    "Registratursignatur, Aktenzeichen, Aktenplannummer, Altes Aktenzeichen, Geschäftszeichen, "
    "Geschäftszahl, Az., GZ, Negativnummer, Ancienne cote, Anciennes cotes, Cote provisoire, "
    "Segnatura antica, Segnatura precedente, Segnatura originaria, Vecchia segnatura, Former reference, "
    "Old reference, Original reference",
    Role.EXTENT: "Blatt, Seiten, lfm, Metres, Pages, Feuillets, Carte",
    Role.CONTAINER: "Karton, Schachtel, Kasten, Mappe, Faszikel, Ordner, Carton, Boîte, Liasse, Busta, "
    "Faldone, Scatola, Fascicolo, Box, Folder",
    Role.CREATOR: "Fotograf, Fotografin, Photograph, Autor, Verfasser, Urheber, Absender, Aussteller, "
    "Vorprovenienz, Auteur, Photographe, Autore, Fotografo, Author, Photographer, Artist",
    Role.PERSON: "Empfänger, Adressat, Destinataire, Destinatario, Recipient",
    NoteKind.SCOPE: "Enthält, Enthält u. a., Enthält v. a., Enthält auch, Enthält nur, Darin, Darin auch, "
    "Intus, Contient, Contient aussi, Contiene, Contiene anche, Contains, Includes",
    NoteKind.REPRODUCTION: "Copyright, Lizenz, Rechteinhaber, Licence, License, Licenza",
    NoteKind.NOTE: "Band, Maßstab, Siegel, Échelle, Scala, Scale",
}

# Other spellings of those.
ABBREVIATIONS = {
    "Enthält": "Enthältvermerk, Enthält-Vermerke, Enth",
    "Darin": "Darinvermerk",
    "Altsignatur": "Signatur alt, alte Sign, alte Nr, alte Nummer, Altsignaturen",
    "Blatt": "Blattzahl, Blattanzahl, Anzahl Blatt, Bl",
    "Seiten": "Seitenzahl, Anzahl Seiten",
    "Band": "Bd, Bandnummer, Band-Nr",
}

# Headers that have the first role only if no other column has it, in the order of their claim to it.
# Otherwise they have the second.
SECOND_CHOICES: list[tuple[Role, Kind, str]] = [
    (Role.TITLE, NoteKind.SCOPE, "Bezeichnung, Betreff, Gegenstand, denominazione, oggetto, objet, libellé"),
    (Role.TITLE, NoteKind.SCOPE, "analyse, item description, Motiv, Bildinhalt, légende, caption"),
    (Role.TITLE, Role.STAFF, "Name, Akte, Dossier"),
    (
        Role.TITLE,
        NoteKind.SCOPE,
        "Inhalt, Akteninhalt, Beschreibung, contenu, contenuto, descrizione, description",
    ),
    (Role.TITLE, NoteKind.SCOPE, "content, contents, beschrijving"),
    (Role.TITLE, Role.SUBJECT, "Thema, subject, soggetto"),
    (Role.TITLE, Role.STAFF, "Dateiname, filename"),
    (Role.REFERENCE, Role.OTHER_CODE, "Nr, Nummer, n°, no, n, numéro, numero, number, item number, item no"),
    (Role.REFERENCE, Role.OTHER_CODE, "file number, file no, control no, code, codice, identifiant"),
    (Role.DATES, Role.STAFF, "Datum, Jahr, Jahre, Zeit, date, année, années, data, anno, anni, year, years"),
]

# The two ends of a date are named by a word from each of two lists, in either order, or by the second alone.
DATE_WORDS = (
    "laufzeit datierung datum jahr zeitraum entstehungszeit date dates annee periode data anno year "
    "unitdate coveringdate"
)
FROM_WORDS = (
    "von ab beginn anfang anfangs start debut dedebut de du dal da inizio iniziale from begin earliest"
)
TO_WORDS = "bis ende end fin defin a au al fine finale to until latest"
