"""The takedown list: which entry names which unit."""

import re

from publisher.describe.identifiers import without_twin
from publisher.model.names import ROOT_PAGE
from publisher.model.references import reference_forms
from publisher.model.source import FindingAid, Unit, flatten
from publisher.model.spelling import code_key, numbered_code_key


def match_takedowns(
    entries: tuple[str, ...],
    aid: FindingAid,
    units: list[Unit],
    folder: str,
    names: list[str],
    renamed: dict[str, int],
) -> dict[int, list[str]]:
    """Return the entries that name each unit, by its code, its id in the source, its address or DDB id.

    `renamed` has the unit of each page whose name may no longer be the one in `names`.
    """
    if not entries:
        return {}
    by_code: dict[str, list[str]] = {}
    by_name: dict[str, list[str]] = {}
    by_position: dict[int, list[str]] = {}
    own = rf"{re.escape(folder)}(?:--[a-z0-9-]+)?"
    address = re.compile(rf"(?:.*/)?{own}/(?:([a-z0-9_-]+)(?:\.\d+)?\.html)?(?:[#?].*)?")
    ddb_id = re.compile(rf"[A-Za-z]+-[A-Za-z0-9.-]+_{own}(?:_([a-z0-9_-]+))?")
    for entry in entries:
        for key in {code_key(entry), numbered_code_key(entry)}:
            by_code.setdefault(key, []).append(entry)
        if page := address.fullmatch(entry.strip()) or ddb_id.fullmatch(entry.strip()):
            by_name.setdefault(without_twin(page[1] or ROOT_PAGE), []).append(entry)
            by_position.setdefault(renamed.get(page[1], -1), []).append(entry)
    matches = {}
    forms = reference_forms([unit.description for unit in units], flatten(aid.root)[1])
    for position, unit in enumerate(units):
        codes = {unit.source_id, unit.description.reference, aid.identifier if position == 0 else ""}
        codes.update(forms[position], [unit.named_after.reference] if unit.named_after else [])
        codes.discard("")
        keys = {*map(code_key, codes), *map(numbered_code_key, forms[position])}
        found = [entry for key in sorted(keys) for entry in by_code.get(key, ())]
        found += by_name.get(without_twin(names[position]), []) + by_position.get(position, [])
        if found:
            matches[position] = list(dict.fromkeys(found))
    return matches
