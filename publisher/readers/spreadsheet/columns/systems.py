"""Lists the headers that have their own meaning in one system's files."""

from publisher.model.description import NoteKind
from publisher.readers.ead.vocabulary import NOTES
from publisher.readers.spreadsheet.columns.vocabulary import Kind
from publisher.settings.spreadsheets import Role

ARCHIVESSPACE = "archivesspacefieldcode"

# Keys are patterns for a whole header in lower case, with nothing but its letters and digits.
SYSTEMS: dict[str, dict[str, Kind]] = {
    ARCHIVESSPACE: {
        "title": Role.TITLE,
        "unitid": Role.REFERENCE,
        "refid": Role.ID,
        "hierarchy": Role.DEPTH,
        "level|otherlevel": Role.LEVEL,
        "publish": Role.PUBLISH,
        "restrictionsflag": Role.RESTRICTED,
        "eaccessrestrict": Role.CLOSED_UNTIL,
        "processingnote": NoteKind.ARCHIVIST,
        r"llang\d?": Role.LANGUAGES,
        r"nlangmaterial\d?": NoteKind.LANGUAGE,
        r"expression\d?": Role.DATES,
        r"begin\d?": Role.DATE_FROM,
        r"end\d?": Role.DATE_TO,
        r"datetype\d?": Role.DATE_TYPE,
        r"datecertainty\d?": Role.DATE_QUALIFIER,
        r"number\d?": Role.EXTENT,
        r"extenttype\d?": Role.EXTENT_UNIT,
        r"containersummary\d?|physicaldetails\d?|nphysdesc": NoteKind.PHYSICAL_DESCRIPTION,
        r"dimensions\d?": NoteKind.DIMENSIONS,
        r"type\d+": Role.CONTAINER_TYPE,
        r"indicator\d+": Role.CONTAINER,
        "digitalobjecttitle": Role.OBJECT_TITLE,
        "digitalobjectlink|(?:non)?repfileuri": Role.OBJECT,
        "thumbnail": Role.THUMBNAIL,
        r"(?:people|families)agentheader\d": Role.PERSON,
        r"corporateentitiesagentheader\d": Role.BODY,
        r"subject\dterm": Role.SUBJECT,
        **{f"n{name}": kind for name, kind in NOTES.items()},
        ".*": Role.STAFF,
    },
    # FranceArchives
    "identifiantcote": {"type": Role.FORM},
    # The National Archives' transfer metadata
    "closurestatus": {"filename": Role.TITLE, "isthe.*sensitive.*": Role.STAFF_ONLY},
    # OneGov GEVER, whose retention period is the time before a file goes to the archive
    "effectivetitle": {
        "effectivetitle": Role.TITLE,
        "effectivetitle..": NoteKind.OTHER_TITLE,
        "classification": Role.SECRECY,
        "privacylayer": Role.PRIVACY,
        "publictrial": Role.ACCESS,
        "custodyperiod": Role.RETENTION,
        "retentionperiod.*|archivalvalue.*|.*dossiersaccess": Role.STAFF,
    },
    # CollectionBuilder
    "displaytemplate": {"location": Role.PLACE, "format": Role.STAFF},
    # The University of Virginia's sheets for EAD
    "c0x": {"num": Role.HEADING_REFERENCE, "container": Role.CONTAINER_TYPE, "number": Role.CONTAINER},
}

# In ArchivesSpace's template, the columns that say whether another column's value is published.
PUBLISHED_BY = {
    r"n(.+)": r"p\1",
    r"digitalobjecttitle": "digitalobjectpublish",
    r"digitalobjectlink": "digitalobjectpublish digitalobjectlinkpublish",
    r"thumbnail": "digitalobjectpublish thumbnailpublish",
    r"repfileuri": "digitalobjectpublish",
    r"nonrepfileuri": "digitalobjectpublish nonreppublish",
}
