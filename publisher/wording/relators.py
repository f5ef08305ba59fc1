"""Names the roles of persons and bodies, by their codes in the MARC list of relators and in UNIMARC."""

import re

RELATORS = {  # translated
    "act": "actor",
    "ann": "annotator",
    "arc": "architect",
    "arr": "arranger",
    "art": "artist",
    "asn": "associated name",
    "att": "attributed name",
    "aut": "author",
    "bnd": "binder",
    "cli": "client",
    "cll": "calligrapher",
    "cmp": "composer",
    "cnd": "conductor",
    "cng": "cinematographer",
    "col": "collector",
    "com": "compiler",
    "cph": "copyright holder",
    "cre": "creator",
    "crp": "correspondent",
    "ctb": "contributor",
    "ctg": "cartographer",
    "cur": "curator",
    "dnr": "donor",
    "dpc": "depicted",
    "dpt": "depositor",
    "drm": "draughtsman",
    "drt": "director",
    "dsr": "designer",
    "dst": "distributor",
    "dte": "dedicatee",
    "edt": "editor",
    "egr": "engraver",
    "eng": "engineer",
    "etr": "etcher",
    "fmk": "filmmaker",
    "fmo": "former owner",
    "fnd": "funder",
    "his": "host institution",
    "hnr": "honouree",
    "ill": "illustrator",
    "isb": "issuing body",
    "ive": "interviewee",
    "ivr": "interviewer",
    "ltg": "lithographer",
    "lyr": "lyricist",
    "mfr": "manufacturer",
    "mus": "musician",
    "nrt": "narrator",
    "org": "originator",
    "oth": "other role",
    "own": "owner",
    "pbl": "publisher",
    "pht": "photographer",
    "prf": "performer",
    "prm": "printmaker",
    "pro": "producer",
    "prt": "printer",
    "rcp": "addressee",
    "res": "researcher",
    "rps": "repository",
    "scl": "sculptor",
    "scr": "scribe",
    "sgn": "signer",
    "sng": "singer",
    "spk": "speaker",
    "spn": "sponsor",
    "srv": "surveyor",
    "trc": "transcriber",
    "trl": "translator",
    "wit": "witness",
}
_UNIMARC = {
    "040": "art",
    "070": "aut",
    "180": "ctg",
    "340": "edt",
    "350": "egr",
    "440": "ill",
    "600": "pht",
    "650": "pbl",
}
_WORDS = frozenset(RELATORS.values())
# "pht", "Photographer (pht)" and the code's web address
_CODE = re.compile(r"(?:(.*) \(|.*/relators/)?([a-z]{3}|\d{3})(?:\)|\.html)?")


def relator(role: str) -> tuple[str, bool]:
    """Return the role in words, and whether they are ours and so can be translated."""
    if role.lower() in _WORDS:
        return role.lower(), True
    if match := _CODE.fullmatch(role if len(role) > 3 else role.lower()):
        known = RELATORS.get(_UNIMARC.get(match[2], match[2]))
        return (known, True) if known else (match[1] or role, False)
    return role, False
