"""Maps EAD's elements to our fields. Names are in lower case, so that EAD 4's match the older ones."""

from publisher.model.description import NoteKind, TermKind

COMPONENTS = frozenset({"c", *(f"c{number:02}" for number in range(1, 13))})
COMPONENT_LISTS = frozenset({"dsc", "descriptionofcomponents"})
OBJECTS = frozenset({"dao", "daogrp", "daoset"})

_NOTES = {
    NoteKind.DIMENSIONS: "dimensions",
    NoteKind.PHYSICAL_DESCRIPTION: "physfacet",
    NoteKind.MATERIAL: "materialspec",
    NoteKind.REPOSITORY: "repository",
    NoteKind.CREATOR_HISTORY: "bioghist",
    NoteKind.ARCHIVAL_HISTORY: "custodhist",
    NoteKind.ACQUISITION: "acqinfo sourceofacquisition",
    NoteKind.ABSTRACT: "abstract",
    NoteKind.SCOPE: "scopecontent",
    NoteKind.APPRAISAL: "appraisal",
    NoteKind.ACCRUALS: "accruals",
    NoteKind.ARRANGEMENT: "arrangement organization fileplan",
    NoteKind.ACCESS: "accessrestrict accessconditions legalstatus",
    NoteKind.REPRODUCTION: "userestrict useconditions",
    NoteKind.PHYSICAL_CONDITION: "phystech physicalortechnicalrequirements",
    NoteKind.FINDING_AIDS: "otherfindaid otherdescriptions",
    NoteKind.CITATION: "prefercite",
    NoteKind.ORIGINALS: "originalsloc",
    NoteKind.COPIES: "altformavail formsavailable",
    NoteKind.RELATED: "relatedmaterial separatedmaterial relations",
    NoteKind.PUBLICATIONS: "bibliography publicationnote",
    NoteKind.REMARK: "note didnote",
    NoteKind.NOTE: "odd otherdescriptiveinfo",
    NoteKind.INDEX: "index",
    NoteKind.ARCHIVIST: "processinfo",
    NoteKind.LOCATION: "physloc places",
}
NOTES = {name: kind for kind, names in _NOTES.items() for name in names.split()}

TERMS: dict[str, TermKind] = {
    "persname": "person",
    "famname": "person",
    "name": "",
    "corpname": "body",
    "geogname": "place",
    "subject": "subject",
    "function": "subject",
    "occupation": "subject",
    "genreform": "subject",
    "title": "subject",
}
