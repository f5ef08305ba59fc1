"""Assigns folders and page names. Whoever had a name before keeps it."""

from collections import defaultdict
from collections.abc import Callable, Container
from dataclasses import dataclass, field

from msgspec.structs import replace

from publisher.archive.summary import AidSummary, ViewSummary
from publisher.basics.phrases import phrase
from publisher.basics.problems import Problem
from publisher.basics.strings import Strings
from publisher.basics.value import short_digest
from publisher.describe.identifiers import Claim, without_twin
from publisher.describe.running_numbers import earlier_pages
from publisher.ledger.file import FolderOwner, Ledger
from publisher.ledger.gaps import gaps_after
from publisher.model.description import Description
from publisher.model.names import ROOT_PAGE, TWIN
from publisher.model.text import plain
from publisher.project.content import ContentFile

NO_NAMES = Strings.of([])


@dataclass(slots=True)
class NamedAid:
    """This is a finding aid with its place on the site."""

    file: ContentFile
    summary: AidSummary
    edition: ViewSummary
    folder: str = ""
    names: Strings = NO_NAMES
    owner: FolderOwner = field(default_factory=lambda: FolderOwner("", "", ""))


def _unused_name(name: str, taken: Container[str]) -> str:
    candidate, number = name, 1
    while candidate in taken:
        number += 1
        candidate = f"{name}-{number}"
    return candidate


def owner_signs(fonds: Description) -> tuple[str, str]:
    reference, title = fonds.reference, plain(fonds.title)
    return reference and short_digest(reference, length=8), title and short_digest(title, length=8)


def name_aids(aids: list[NamedAid], owners: dict[str, FolderOwner]) -> list[Problem]:
    """Give each finding aid its folder, its page names and its new entry for the ledger."""
    by_claim: dict[str, list[NamedAid]] = defaultdict(list)
    for aid in aids:
        aid.owner = FolderOwner(aid.edition.folder, *aid.edition.signs)
        by_claim[aid.edition.folder].append(aid)
    earlier: dict[str, dict[str, FolderOwner]] = defaultdict(dict)
    for folder, owner in owners.items():
        earlier[owner.claim][folder] = owner
    taken, problems = set(owners), []
    for claim, claimants in by_claim.items():
        if len(claimants) == len(earlier[claim]) == 1:
            (claimants[0].folder,) = earlier[claim]
        elif earlier[claim]:
            _find_earlier_folders(claimants, earlier[claim])
        for aid in claimants:
            if not aid.folder:
                twin = f"{claim}{TWIN}{short_digest(aid.owner.reference, aid.owner.title, length=5)}"
                aid.folder = _unused_name(twin, taken) if claim in taken else claim
                taken.add(aid.folder)
            _name_pages(aid, owners.get(aid.folder, aid.owner))
        first = next((aid for aid in claimants if aid.folder == claim), claimants[0])
        for aid in claimants:
            if aid is not first:
                message = phrase(
                    "claims the identity {claim!r}, as {other} does. It is published as {folder}/",
                    claim=claim,
                    other=first.summary.file,
                    folder=aid.folder,
                )
                problems.append(
                    Problem("warning", "identity-clash", message, aid.summary.file, aid.summary.line)
                )
    return problems


def _name_pages(aid: NamedAid, before: FolderOwner) -> None:
    """Name the pages. Unchanged claims keep the ledger's names, and need not be unpacked."""
    digest = aid.edition.stored_claims.digest
    if before.is_made_from(digest):
        aid.owner = replace(
            before, claim=aid.owner.claim, reference=aid.owner.reference, title=aid.owner.title
        )
    else:
        published = before.names()
        # `edition.claims` would keep those of the whole archive in memory.
        names = name_units(aid.edition.stored_claims.load(list[Claim]), before, aid.owner, digest)
        aid.owner.gaps = gaps_after(published, before.gaps, names)
    aid.names = Strings(aid.owner.names, length=aid.edition.size, first=ROOT_PAGE, key=aid.owner.names_key)


def _find_earlier_folders(claimants: list[NamedAid], earlier: dict[str, FolderOwner]) -> None:
    """Find each finding aid's earlier folder, by the surest match first."""

    def shared_units(aid: NamedAid, owner: FolderOwner) -> int:
        units = owner.units
        return sum(units.get(claim.name) == claim.mark for claim in aid.edition.claims[1:])

    def pair_up(pairs: list[tuple[NamedAid, str]]) -> None:
        aids, folders = {id(aid) for aid, _ in pairs}, {folder for _, folder in pairs}
        if min(len(aids), len(folders)) < len(pairs):
            pairs.sort(key=lambda pair: -shared_units(pair[0], earlier[pair[1]]))
        for aid, folder in pairs:
            if not aid.folder and folder in earlier:
                aid.folder = folder
                del earlier[folder]

    keys: list[Callable[[FolderOwner], str]] = [
        lambda o: f"{o.reference}/{o.title}",
        lambda o: o.title,
        lambda o: o.reference,
    ]
    for key in keys:
        folders: dict[str, list[str]] = defaultdict(list)
        for folder, owner in earlier.items():
            folders[key(owner)].append(folder)
        waiting = [aid for aid in claimants if not aid.folder and key(aid.owner)]
        pair_up([(aid, folder) for aid in waiting for folder in folders[key(aid.owner)]])
    waiting = [aid for aid in claimants if not aid.folder]
    pair_up([(aid, folder) for aid in waiting for folder in earlier if shared_units(aid, earlier[folder])])


def name_units(claims: list[Claim], before: FolderOwner, after: FolderOwner, digest: str = "") -> list[str]:
    """Return the page names of one finding aid, and enter in `after` what the ledger must remember."""
    names = [claim.name for claim in claims]
    published, numbers = before.units, before.numbers
    keys = {position: claim.number_key for position, claim in enumerate(claims) if claim.number_key}
    for position, page in earlier_pages(numbers, keys, published).items():
        del numbers[page]
        if without_twin(page) != names[position]:  # its title or its dates were corrected
            names[position] = page
    wanted = set(names)
    known = before.retired | published
    contested = {without_twin(name) for name in known if TWIN in name and name not in wanted}
    if contested or len(wanted) < len(names):
        twins: dict[str, list[int]] = defaultdict(list)
        for position, name in enumerate(names):
            twins[name].append(position)
        earlier: dict[str, dict[str, str]] = defaultdict(dict)
        for name, mark in known.items():
            earlier[name if name in wanted else without_twin(name)][name] = mark
        taken = wanted | set(known)
        for name, positions in twins.items():
            if len(positions) > 1 or name in contested:
                marks = {position: claims[position].mark for position in positions}
                for position, settled in _name_twins(name, marks, earlier[name], published, taken):
                    names[position] = settled
    units = {name: claim.mark for name, claim in zip(names, claims, strict=True)}
    after.set_units(units, digest)
    after.set_numbers(dict(sorted((numbers | {names[p]: key for p, key in keys.items()}).items())))
    after.retired = retired(known, units) if contested else {}
    after.form, after.changed = before.form, before.changed
    return names


def numbered_pages(ledger: Ledger, entries: tuple[str, ...]) -> dict[str, str]:
    """Return the `number_key` of each page that an entry of `withhold` may name by its address or DDB id."""
    text = " ".join(entry for entry in entries if ".html" in entry or "_" in entry)
    owners = [owner for folder, owner in ledger.finding_aids.items() if folder in text]
    return {name: key for owner in owners for name, key in owner.numbers.items() if name in text}


def retired(known: dict[str, str], published: Container[str]) -> dict[str, str]:
    """Return the names of absent twins, which stay reserved so that no URL passes to another twin."""
    contested = {without_twin(name) for name in known if TWIN in name}
    return {
        name: mark
        for name, mark in sorted(known.items())
        if name not in published and without_twin(name) in contested
    }


def _name_twins(
    name: str, marks: dict[int, str], earlier: dict[str, str], published: Container[str], taken: set[str]
) -> list[tuple[int, str]]:
    """Return names for the units that claim one name. Only among identical ones does the order decide."""
    by_mark: dict[str, list[str]] = defaultdict(list)
    for old in sorted(earlier, key=lambda old: (len(old), old), reverse=True):
        by_mark[earlier[old]].append(old)
    settled = {position: by_mark[mark].pop() for position, mark in marks.items() if by_mark[mark]}
    new = [position for position in marks if position not in settled]
    left = [old for olds in by_mark.values() for old in olds if old in published]
    if len(new) == len(left) == 1:  # one unit was edited
        settled[new.pop()] = left[0]
    counts: dict[str, int] = defaultdict(int)
    for position in new:
        base = f"{name}{TWIN}{marks[position]}"
        while (candidate := f"{base}-{counts[base] + 1}" if counts[base] else base) in taken:
            counts[base] += 1
        settled[position] = candidate
        taken.add(candidate)
    return list(settled.items())
