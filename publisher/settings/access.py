"""The table [access]."""

import re
from typing import Annotated, Literal

import msgspec

from publisher.basics.phrases import phrase
from publisher.basics.problems import SettingsError
from publisher.model.description import NoteKind
from publisher.model.spelling import keyword
from publisher.settings.table import SettingsTable, refuse

# What `hidden_fields` accepts: our name for a field, then its names in xIsadg and EAD.
HIDEABLE_FIELDS = {kind.value: "" for kind in NoteKind} | {
    "other_codes": "recordReference",
    "dates": "unitdate",
    "extents": "extent",
    "forms": "genreform",
    "containers": "container",
    "creators": "creator origination",
    "terms": "controlaccess",
    "objects": "dao primaryDataLocator",
    "physical_description": "physdesc medium",
    "material": "materialspec",
    "creator_history": "adminBioHistory bioghist",
    "archival_history": "custodhist",
    "acquisition": "acqInfo donor",
    "scope_and_content": "scopeContent content",
    "appraisal": "appraisalDestruction",
    "access_conditions": "accessrestrict",
    "reproduction_conditions": "reproConditions userestrict",
    "language": "languageScripts langmaterial",
    "physical_characteristics": "physTech",
    "finding_aids": "otherfindaid",
    "preferred_citation": "prefercite",
    "originals": "existenceLocationOriginals originalsloc",
    "copies": "existenceLocationCopies altformavail",
    "related_units": "relatedmaterial separatedmaterial",
    "publications": "publication bibliography",
    "note": "notes odd",
    "archivists_note": "processinfo",
    "rules": "rulesConventions descrules",
    "location": "physloc",
}
FIELD_BY_KEYWORD = {
    keyword(spelling): name
    for name, others in HIDEABLE_FIELDS.items()
    for spelling in (name, *others.split())
}


_Years = Annotated[int, msgspec.Meta(ge=0, le=1000)]


class ValueMappings(SettingsTable, frozen=True):
    open_to_the_public: dict[str, str] = msgspec.field(default_factory=dict)
    classification: dict[str, str] = msgspec.field(default_factory=dict)
    privacy: dict[str, bool] = msgspec.field(default_factory=dict)
    retention_period: dict[str, Annotated[int, msgspec.Meta(ge=0)]] = msgspec.field(default_factory=dict)


class AccessSettings(SettingsTable, frozen=True):
    closed_units: Literal["omit", "stub"] = "omit"
    unflagged: Literal["open", "withhold"] = "open"
    public_properties: tuple[str, ...] = ()
    hidden_fields: tuple[str, ...] = ()
    withhold: tuple[str, ...] = ()
    withhold_if_note: tuple[str, ...] = ()
    privacy_years: Annotated[int, msgspec.Meta(ge=1, le=1000)] | None = None
    values: ValueMappings = msgspec.field(default_factory=ValueMappings)
    closing_notes: Literal["restrict", "withhold", "ignore"] = "restrict"
    under_period: Literal["restrict", "withhold"] = "restrict"
    questions: Literal["hold", "list"] = "hold"
    years_after_death: _Years = 10
    years_after_birth: _Years = 100
    years_after_last_date: _Years = 60


def check_access(access: AccessSettings) -> None:
    for name in access.hidden_fields:
        if keyword(name) not in FIELD_BY_KEYWORD:
            refuse("access.hidden_fields", name, HIDEABLE_FIELDS)
    for pattern in access.withhold_if_note:
        try:
            re.compile(pattern)
        except re.error as error:
            message = phrase(
                "access.withhold_if_note: {pattern} is no valid pattern: {cause}",
                pattern=repr(pattern),
                cause=error,
            )
            raise SettingsError(message) from None
    meanings = {
        "open_to_the_public": ("public", "not_public", "undefined"),
        "classification": ("unclassified", "classified", "in_house", "confidential", "secret", "other"),
    }
    for flag, choices in meanings.items():
        for value, meaning in getattr(access.values, flag).items():
            if keyword(meaning) not in map(keyword, choices):
                refuse(f'access.values.{flag}."{value}"', meaning, choices)
