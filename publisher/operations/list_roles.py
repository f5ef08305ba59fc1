"""Names the roles of a list's columns, and the ways in which it can show a hierarchy, for menus."""

from publisher.basics.phrases import phrase, site_phrase
from publisher.model.description import STAFF_ONLY, NoteKind
from publisher.settings.spreadsheets import Role
from publisher.wording import labels

Choices = tuple[tuple[str, str], ...]  # a value of the settings, and its label


def role_choices() -> tuple[tuple[str, Choices], ...]:
    """Return every role in groups, each under its label."""
    groups = {
        phrase("Description"): _describing(),
        phrase("Kept internal"): {Role.STAFF: phrase("Internal, never published")} | _notes(are_public=False),
        phrase("Access"): _about_access(),
        phrase("Running text"): _notes(are_public=True),
        phrase("Hierarchy"): _placing(),
    }
    return tuple(
        (group, tuple((str(role), own) for role, own in roles.items())) for group, roles in groups.items()
    )


def hierarchy_choices() -> Choices:
    return (
        ("auto", phrase("Recognise it automatically")),
        ("flat", phrase("None: all units stand side by side")),
        ("headings", phrase("By headings in rows of their own")),
        ("columns", phrase("By headings in columns")),
        ("reference", phrase("By reference codes: A 1/2 lies within A 1")),
        ("level", phrase("By the level of description")),
        ("parent", phrase("By a column that names the parent")),
        ("depth", phrase("By a depth, or by indenting")),
    )


def _field(name: str) -> str:
    return site_phrase(labels.FIELDS[name][1])


def _notes(are_public: bool) -> dict[str, str]:
    return {kind: _field(kind) for kind in NoteKind if (kind not in STAFF_ONLY) == are_public}


def _describing() -> dict[str, str]:
    return {
        Role.REFERENCE: _field("reference"),
        Role.RUNNING_NUMBER: phrase("Running number"),
        Role.OTHER_CODE: _field("other_codes"),
        Role.TITLE: phrase("Title"),
        Role.DATES: _field("dates"),
        Role.DATE_FROM: phrase("First date"),
        Role.DATE_TO: phrase("Last date"),
        Role.DATE_NORMAL: phrase("Date in standard form (1921-05-03)"),
        Role.DATE_QUALIFIER: phrase("Word before the date (circa, before)"),
        Role.DATE_TYPE: phrase("Kind of date (bulk)"),
        Role.DATE_LABEL: phrase("What is dated (publication, copyright)"),
        Role.EXTENT: _field("extents"),
        Role.EXTENT_UNIT: phrase("Unit of measure"),
        Role.CONTAINER: _field("containers"),
        Role.CONTAINER_TYPE: phrase("Kind of container"),
        Role.FORM: _field("forms"),
        Role.LANGUAGES: _field("languages"),
        Role.CREATOR: _field("creators"),
        Role.PERSON: _field("person"),
        Role.BODY: _field("body"),
        Role.NAME: phrase("Names of persons or bodies"),
        Role.PLACE: _field("place"),
        Role.SUBJECT: _field("subject"),
        Role.OBJECT: phrase("File or address of a scan"),
        Role.THUMBNAIL: phrase("File or address of a thumbnail"),
        Role.OBJECT_TITLE: phrase("Title of a scan"),
    }


def _about_access() -> dict[str, str]:
    return {
        Role.ACCESS: phrase("Access in words (open, closed)"),
        Role.PUBLISH: phrase("Online only with a yes"),
        Role.PUBLIC: phrase("Online only with a yes, which also lifts a period"),
        Role.CLOSED: phrase("Not online with a yes: closed"),
        Role.STAFF_ONLY: phrase("Not online with a yes: internal"),
        Role.PRIVACY: phrase("Not online with a yes: personal data"),
        Role.SECRECY: phrase("Not online with a yes: secret"),
        Role.RESTRICTED: phrase("Online without scans with a yes"),
        Role.RETENTION: phrase("Closure period in years"),
        Role.CLOSED_UNTIL: phrase("End of the closure period"),
    }


def _placing() -> dict[str, str]:
    return {
        Role.FONDS: site_phrase("Fonds"),
        Role.HEADING: phrase("Heading that the unit stands under"),
        Role.HEADING_REFERENCE: phrase("Number of that heading"),
        Role.HEADING_DATES: phrase("Dates of that heading"),
        Role.PATH: phrase("Several headings in one cell (Council > Elections)"),
        Role.LEVEL: _field("level"),
        Role.ID: phrase("Id of the row"),
        Role.PARENT: phrase("Id or reference code of the parent"),
        Role.DEPTH: phrase("Depth as a number"),
        Role.OUTLINE: phrase("Number in the outline, not shown"),
        Role.INDENTED: phrase("Title, indented by columns"),
    }
