"""What the comparison of finding aids needs to know of each, and what it hands back."""

import msgspec

from publisher.incremental.cache import CacheRef
from publisher.ledger.memory import AccessLevel, Closure, HoldingKeys
from publisher.model.view import Rule


class ClosureSummary(msgspec.Struct, kw_only=True):
    """What one finding aid closes, and the keys by which other files may name its units."""

    file: str
    is_tektonik: bool
    roster: CacheRef
    holding: HoldingKeys
    holding_names: dict[int, tuple[str, ...]]
    code_numbers: bytes
    has_media: bool
    public_media: tuple[str, ...]  # the paths of the local files that its public view links
    closed: list[int]  # the positions of its closures
    closures: tuple[Closure, ...]


class ExternalClosure(msgspec.Struct, frozen=True, array_like=True):
    """Closes one unit from outside its file."""

    grade: AccessLevel
    rule: Rule
    detail: str
