"""Lists the reference codes of a finding aid's units, closed ones too, for matching the names of scans."""

import re
from functools import lru_cache

import msgspec

from publisher.access.gate import Gate
from publisher.access.redaction.fields import Redactor
from publisher.basics.value import Value
from publisher.ledger.memory import sign
from publisher.model.description import RECORD_LEVELS
from publisher.model.references import reference_forms
from publisher.model.spelling import code_key, transliterated
from publisher.model.text import plain
from publisher.model.view import State
from publisher.settings.access import AccessSettings

_TOKEN = re.compile(r"\d+|[^\W\d_]+")
_NOT_IN_FILE_NAMES = re.compile(r'[/\\:*?"<>|]')
_NUMBER_SIGNS = frozenset({"nr", "no", "nro", "num", "nummer", "numero", "number"})
_TENS, _ONES = ("", *"x xx xxx xl l lx lxx lxxx".split()), ("", *"i ii iii iv v vi vii viii ix".split())
# L, C, D and M alone are letters.
_NUMERALS = {_TENS[n // 10] + _ONES[n % 10]: str(n) for n in range(1, 90) if n != 50}


class CodedUnit(Value, frozen=True):
    codes: tuple[str, ...]  # the full code first
    sign: str  # by which a later build knows it again
    position: int
    last_beneath: int  # the position of the last unit beneath it, or its own
    public_position: int  # -1 unless the public may see its scans
    is_record: bool  # and no fonds or series of records
    holds_closed: bool


class UnitCodes(Value, frozen=True):
    """Holds the units packed, since every build loads this for all finding aids, and few have scans."""

    file: str
    is_tektonik: bool
    keys: str  # a line for the relaxed key of each code
    packed: bytes

    def units(self) -> list[CodedUnit]:
        return msgspec.msgpack.decode(self.packed, type=list[CodedUnit])


@lru_cache(maxsize=4096)
def loose_key(name: str) -> str:
    """Return the words and numbers alone: "A 1/23", "a1-23" and "A_01_0023" agree, and "A 12/3" does not."""
    return " ".join([token.lstrip("0") or "0" for token in _TOKEN.findall(transliterated(name))])


def relaxed_key(key: str) -> str:
    """Return a loose key without "Nr." and with Arabic numerals: "A II Nr. 3" and "A 2/3" agree."""
    return " ".join([_NUMERALS.get(token, token) for token in key.split() if token not in _NUMBER_SIGNS])


def roman_value(numeral: str) -> int:
    """Return the value of a Roman numeral in lower case, or 0 if it is none."""
    return int(_NUMERALS.get(numeral, 0))


def file_name(code: str) -> str:
    """Return the code with an underscore for each character that Windows forbids in a name."""
    return _NOT_IN_FILE_NAMES.sub("_", code).strip(". ")


def exact_key(name: str) -> str:
    return code_key(_NOT_IN_FILE_NAMES.sub("_", name))


def unit_codes(gate: Gate, file: str, settings: AccessSettings) -> UnitCodes:
    descriptions = [unit.description for unit in gate.units]
    is_open = [decision.state is State.OPEN for decision in gate.decisions]
    last_beneath, holds_closed = list(range(len(descriptions))), [False] * len(descriptions)
    for position in range(len(descriptions) - 1, 0, -1):
        parent = gate.parents[position]
        last_beneath[parent] = max(last_beneath[parent], last_beneath[position])
        holds_closed[parent] |= holds_closed[position] or not is_open[position]
    shows_objects = "objects" not in Redactor(settings).hidden_fields
    places = {p: place for place, p in enumerate(gate.published) if is_open[p] and shows_objects}
    forms = [()] * len(descriptions) if gate.aid.is_tektonik else reference_forms(descriptions, gate.parents)
    units = [
        CodedUnit(
            codes=tuple(dict.fromkeys((*forms[position], own.reference))),
            sign=sign(f"{gate.folder}\n{own.reference}\n{plain(own.title)}"),
            position=position,
            last_beneath=last_beneath[position],
            public_position=places.get(position, -1),
            is_record=position > 0
            and not gate.aid.is_tektonik
            and (own.level in RECORD_LEVELS or last_beneath[position] == position),
            holds_closed=holds_closed[position],
        )
        for position, own in enumerate(descriptions)
        if own.reference
    ]
    keys = "\n".join([relaxed_key(loose_key(code)) for unit in units for code in unit.codes])
    return UnitCodes(
        file=file, is_tektonik=gate.aid.is_tektonik, keys=keys, packed=msgspec.msgpack.encode(units)
    )
