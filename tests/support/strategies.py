"""Random finding aids, flags and settings. Every unit's texts carry a word that no other unit has."""

from hypothesis import strategies as st

from tests.support.sources import Node

_FLAGS = st.lists(
    st.one_of(
        st.tuples(
            st.just("open"), st.sampled_from(["public", "public", "undefined", "not_public", "auf Gesuch"])
        ),
        st.tuples(st.just("privacy"), st.sampled_from(["true", "false", "false"])),
        st.tuples(st.just("classification"), st.sampled_from(["unclassified", "unclassified", "secret"])),
        st.tuples(st.just("retention"), st.sampled_from(["0", "30", "80"])),
    ),
    max_size=2,
)
_MARKS = st.sampled_from(
    [{}] * 6 + [{"publicationStatus": "draft"}, {"Datenschuz": "ja"}, {"Schutzfristende": "2080"}]
)
_YEARS = st.one_of(st.just(()), st.integers(1900, 2020).map(lambda year: (year, year + 3)))
_BENEATH = {
    "fonds": ["series", "file", "item"],
    "series": ["series", "file", "file"],
    "file": ["item"],
    "item": [],
}

access_settings = st.fixed_dictionaries(
    {},
    optional={
        "closed_units": st.just("stub"),
        "unflagged": st.sampled_from(["open", "open", "withhold"]),
        "hidden_fields": st.just(["acquisition"]),
        "withhold_if_note": st.just(["^gesperrt"]),
        "public_properties": st.just(["shown"]),
        "closing_notes": st.sampled_from(["withhold", "ignore"]),
        "privacy_years": st.just(100),
    },
)


def word(number, prefix="xq"):
    """No search engine folds or shortens it, and none is part of another."""
    return prefix + "".join("bcdfghjklm"[int(digit)] for digit in f"{number:03}") + "z"


def describe(node, token):
    node.title, node.text, node.person, node.donor = (
        f"{name} {token}" for name in ("Title", "Text", "Person", "Donor")
    )
    node.scan = f"https://objects.example.org/{token}.jpg"


@st.composite
def trees(draw, prefix="xq", flags=True):
    count = 0

    def unit(level, depth):
        nonlocal count
        count += 1
        token = word(count, prefix)
        node = Node(level, "", years=draw(_YEARS), extent=f"{count} Blatt", staff_note="Shelf xqstaff")
        describe(node, token)
        node.properties = {"hidden": "xqstaff", "shown": token}
        node.ref = f"{prefix.upper()} {count}" if not depth or draw(st.booleans()) else ""
        node.id = f"id-{token}" if depth and draw(st.booleans()) else ""
        if flags and draw(st.integers(0, 4 if not depth else 1)) == 1:
            node.flags = draw(_FLAGS)
        if flags and depth:
            node.internal = draw(st.integers(0, 7)) == 1
            node.properties |= draw(_MARKS)
            node.access_note = draw(st.sampled_from(["", "", "", "frei", "gesperrt", "Closed until 2080"]))
        number = draw(st.integers(0 if depth else 2, 3)) if _BENEATH[level] and depth < 3 else 0
        node.children = [unit(draw(st.sampled_from(_BENEATH[level])), depth + 1) for _ in range(number)]
        return node

    return unit("fonds", 0)
