"""Lists the English names of fields and levels. They are the keys of the catalogues in locales/."""

from publisher.model.description import Level, NoteKind

LEVELS = {  # translated
    Level.FONDS: "Fonds",
    Level.SUBFONDS: "Sub-fonds",
    Level.CLASS: "Section",
    Level.SERIES: "Series",
    Level.SUBSERIES: "Sub-series",
    Level.FILE: "File",
    Level.SUBFILE: "Sub-file",
    Level.ITEM: "Item",
    Level.OTHER: "Other level",
}
CARRIERS = {"digital": "digital", "analogue": "analogue", "hybrid": "digital and analogue"}  # translated
# The controlled values of xIsadg's `scope`.
FORMS = {  # translated
    "text": "text",
    "image": "images",
    "audio": "sound recordings",
    "video": "video",
    "structured_data": "structured data",
}
LEGAL_STATUS = "Legal status"  # translated

IDENTITY = "Identity"  # translated
CONTEXT = "Context"  # translated
CONTENT = "Content and structure"  # translated
ACCESS = "Conditions of access and use"  # translated
ALLIED = "Allied materials"  # translated
NOTES = "Notes"  # translated
TERMS = "Index terms"  # translated
CONTROL = "Description control"  # translated
DATA = "Additional data"  # translated
AREAS = (CONTENT, IDENTITY, CONTEXT, ACCESS, ALLIED, NOTES, TERMS, CONTROL, DATA)

# Every field of a description by its name in the settings, with its ISAD(G) area and its label.
FIELDS: dict[str, tuple[str, str]] = {  # translated
    "reference": (IDENTITY, "Reference code"),
    "other_codes": (IDENTITY, "Other reference"),
    NoteKind.OTHER_TITLE: (IDENTITY, "Other title"),
    "dates": (IDENTITY, "Dates"),
    "level": (IDENTITY, "Level of description"),
    "extents": (IDENTITY, "Extent"),
    "forms": (IDENTITY, "Record type"),
    "carrier": (IDENTITY, "Form"),
    NoteKind.PHYSICAL_DESCRIPTION: (IDENTITY, "Physical description"),
    NoteKind.DIMENSIONS: (IDENTITY, "Dimensions"),
    NoteKind.MATERIAL: (IDENTITY, "Material"),
    "containers": (IDENTITY, "Container"),
    NoteKind.REPOSITORY: (IDENTITY, "Repository"),
    "creators": (CONTEXT, "Creator"),
    NoteKind.CREATOR_HISTORY: (CONTEXT, "Administrative or biographical history"),
    NoteKind.ARCHIVAL_HISTORY: (CONTEXT, "Archival history"),
    NoteKind.ACQUISITION: (CONTEXT, "Immediate source of acquisition"),
    NoteKind.ABSTRACT: (CONTENT, "Summary"),
    NoteKind.SCOPE: (CONTENT, "Scope and content"),
    NoteKind.APPRAISAL: (CONTENT, "Appraisal and destruction"),
    NoteKind.ACCRUALS: (CONTENT, "Accruals"),
    NoteKind.ARRANGEMENT: (CONTENT, "System of arrangement"),
    NoteKind.ACCESS: (ACCESS, "Conditions governing access"),
    NoteKind.REPRODUCTION: (ACCESS, "Conditions governing reproduction"),
    "licences": (ACCESS, "Licence"),
    "languages": (ACCESS, "Language"),
    NoteKind.LANGUAGE: (ACCESS, "Language and scripts"),
    NoteKind.PHYSICAL_CONDITION: (ACCESS, "Physical characteristics and technical requirements"),
    NoteKind.FINDING_AIDS: (ACCESS, "Other finding aids"),
    NoteKind.SOURCE_SYSTEM: (ACCESS, "In the archive's own catalogue"),
    NoteKind.CITATION: (ACCESS, "Preferred citation"),
    NoteKind.ORIGINALS: (ALLIED, "Location of originals"),
    NoteKind.COPIES: (ALLIED, "Copies"),
    NoteKind.RELATED: (ALLIED, "Related units of description"),
    NoteKind.PUBLICATIONS: (ALLIED, "Publications"),
    NoteKind.REMARK: (NOTES, "Note"),
    NoteKind.NOTE: (NOTES, "Further information"),
    "person": (TERMS, "Persons"),
    "body": (TERMS, "Corporate bodies"),
    "place": (TERMS, "Places"),
    "subject": (TERMS, "Subjects"),
    NoteKind.INDEX: (TERMS, "Index"),
    NoteKind.ARCHIVIST: (CONTROL, "Archivist's note"),
    NoteKind.RULES: (CONTROL, "Rules or conventions"),
    NoteKind.DESCRIPTION_DATES: (CONTROL, "Dates of description"),
    NoteKind.IMPRINT: (CONTROL, "About this finding aid"),
    "properties": (DATA, "Additional data"),
    NoteKind.LOCATION: (DATA, "Storage location"),
    NoteKind.FILE_PATH: (DATA, "File path"),
    NoteKind.TECHNICAL: (DATA, "Technical data"),
    NoteKind.COMMENT: (DATA, "XML comment"),
    NoteKind.INTERNAL: (DATA, "Marked as internal"),
    NoteKind.UNKNOWN: (DATA, "Unknown element"),
}

_CREATOR = (
    "creator, creators, creator(s), origination, provenienz, bestandsbildner, aktenbildner, producteur, "
    "producteurs, soggetto produttore, archiefvormer, archiefvormers, archiefvormer(s), productor"
)
# What EAD(DDB) and the Bundesarchiv write into `origination/@label` and `unitid/@type`.
SOURCE_LABELS = {  # translated
    "pre": "Former provenance",
    "final": "Provenance",
    "organisational unit": "Organisational unit",
    "file reference": "File reference",
    "former call number": "Former reference code",
    "ancienne_cote": "Former reference code",
    "ancienne-cote": "Former reference code",
    "obsolete": "Former reference code",
    "former": "Former reference code",
    "ancienne cote": "Former reference code",
    "filegrp": "Section",
    "altsignatur": "Former reference code",
    **dict.fromkeys(_CREATOR.split(", "), "Creator"),
}
# The headings that the reader gives to elements of EAD's header.
AUTHOR = "Compiled by"  # translated
CREATION = "Creation of the file"  # translated
PUBLICATION = "Publication of the finding aid"  # translated
HEADER_LABELS = (AUTHOR, CREATION, PUBLICATION)
# What systems write where they have nothing to say.
NO_VALUE = frozenset(
    "unspecified unknown undefined none null other default unbestimmt sonstige autre".split()
)
NO_ROLE = NO_VALUE | {"subject", "sujet", "soggetto", "thema", "topic", "oth", "mentioned"}
