"""What the comparison of finding aids needs to know of each, and what it hands back."""

import msgspec

from publisher.incremental.cache import CacheRef
from publisher.ledger.memory import AccessLevel, Closure, HoldingKeys
from publisher.model.doubts import Doubt
from publisher.model.view import Rule


class DoubtedUnits(msgspec.Struct, kw_only=True):
    """One doubt, and by their positions the units of one finding aid that it endangers."""

    doubt: Doubt
    units: dict[int, str]  # with a digest of their digital objects, if it is about those
    if_scanned: list[int]  # those that it endangers only if scans are named after them
    origins: list[int]  # those that do not have it from above
    root_text: str  # the title and access notes of the fonds, if the doubt arises there
    cell: str  # of the first unit


class ClosureSummary(msgspec.Struct, kw_only=True):
    """What one finding aid closes, and the keys by which other files may name its units."""

    file: str
    folder: str  # the one that it asks for
    is_tektonik: bool
    roster: CacheRef
    holding: HoldingKeys
    holding_names: dict[int, tuple[str, ...]]
    code_numbers: bytes
    has_media: bool
    public_media: tuple[str, ...]  # the paths of the local files that its public view links
    closed: list[int]  # the positions of its closures
    closures: tuple[Closure, ...]
    doubts: list[DoubtedUnits]
    public_claims: CacheRef | None  # the names that its published units ask for
    unpublished: list[int]  # the positions of the other units


class ExternalClosure(msgspec.Struct, frozen=True, array_like=True):
    """An order to the gate, which closes one unit for a reason that lies outside its flags."""

    grade: AccessLevel
    rule: Rule
    detail: str
