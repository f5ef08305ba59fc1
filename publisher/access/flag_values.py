"""What the value of a flag means. A value that we do not know is a question."""

import re

from publisher.model.source import Flag
from publisher.model.spelling import keyword
from publisher.settings.access import ValueMappings

# Strictness, from the weakest. A retention period counts in years instead.
FREE, UNDEFINED, CLOSED = 0, 1, 2
UNKNOWN = 1_000_000

_SPELLINGS = {
    Flag.OPEN: {
        FREE: "public, öffentlich, einsehbar, accessible, publique, consultable, communicable, pubblico, "
        "pubblica, consultabile, accessibile",
        UNDEFINED: "undefined, nicht geprüft, indéfini, non défini, non vérifié, non examiné, indefinito, "
        "non definito, non verificato, ",
        CLOSED: "not public, nicht öffentlich, nicht einsehbar, not accessible, non public, non publique, "
        "non accessible, non consultable, non communicable, non pubblico, non pubblica, non consultabile, "
        "non accessibile",
    },
    Flag.CLASSIFICATION: {
        FREE: (
            "unclassified, nicht klassifiziert, not categorized, non classifié, non classé, "
            "non classificato, "
        ),
        CLOSED: "classified, in house, confidential, secret, other, intern, vertraulich, geheim, interne, "
        "confidentiel, interno, ad uso interno, confidenziale, riservato, segreto",
    },
    Flag.PRIVACY: {
        FREE: "false, 0, nein, falsch, no, non, faux, falso",
        CLOSED: "true, 1, ja, wahr, yes, oui, vrai, sì, vero",
    },
}
_KNOWN = {
    flag: {keyword(word): rank for rank, words in ranks.items() for word in words.split(", ")}
    for flag, ranks in _SPELLINGS.items()
}
_YEARS = re.compile(r"\+?(\d{1,4})(?: ?(?:jahre?|years?|ans?|anni))?", re.IGNORECASE | re.ASCII)


class FlagValues:
    def __init__(self, mappings: ValueMappings) -> None:
        meanings: dict[Flag, dict[str, int]] = {
            Flag.OPEN: {k: _KNOWN[Flag.OPEN][keyword(v)] for k, v in mappings.open_to_the_public.items()},
            Flag.CLASSIFICATION: {
                k: _KNOWN[Flag.CLASSIFICATION][keyword(v)] for k, v in mappings.classification.items()
            },
            Flag.PRIVACY: {k: CLOSED if v else FREE for k, v in mappings.privacy.items()},
            Flag.RETENTION: mappings.retention_period,
        }
        self._ranks = {
            flag: _KNOWN.get(flag, {}) | {keyword(word): rank for word, rank in own.items()}
            for flag, own in meanings.items()
        }

    def mapped_years(self, value: str) -> int | None:
        """Return the length that the settings give a retention period of this name."""
        return self._ranks[Flag.RETENTION].get(keyword(value))

    def rank(self, flag: Flag, value: str) -> int | None:
        """Return how strict the value is, or None if it says nothing."""
        word = keyword(value)
        if word in self._ranks[flag]:
            return self._ranks[flag][word]
        if not word:
            return None
        years = _YEARS.fullmatch(value) if flag is Flag.RETENTION else None
        return int(years[1]) if years else UNKNOWN


def mapping_table(flag: Flag) -> str:
    """Return the table of the settings that gives values of this flag their meaning."""
    return f"[access.values.{flag.value}]"
