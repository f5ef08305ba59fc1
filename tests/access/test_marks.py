"""Near misses and other systems' marks close, never open, and are reported."""

from datetime import date

import pytest
from hypothesis import given
from hypothesis import strategies as st

from publisher.readers.marks.names import is_for_staff, mark_named
from tests.support.gates import Passed
from tests.support.sources import WITH_FLAGS, ead, ech0160, file, fonds, item, series, xfdu, xisadg

RECENT = (2010, 2020)
KEYS = {
    "withheld": [
        ("Datenschuz", "ja"),
        ("has_privacy_protecton", "true"),
        ("Klassifikation", "vertraulich"),
        ("publicationStatus", "Draft"),
        ("Statut de publication", "brouillon"),
        ("Veröffentlichen", "nein"),
        ("internal only", "x"),
        ("Zugänglichkeit", "nicht öffentlich"),
    ],
    "restricted": [
        ("Schutzfristende", "31.12.2095"),
        ("Ende der Schutzfrist", "unbefristet"),
        ("ClosedUntil", "2080"),
        ("Schutzfrsit", "30"),
        ("Sperrfrist", "30 Jahre"),
        ("Schutzfrist", "2030"),
        ("gesperrt", "ja"),
        ("AccessStatus", "Closed"),
        ("Openbaar vanaf", "2080"),
    ],
    "open": [
        ("Schutzfristende", "31.12.1995"),
        ("Schutzfristende", "keine"),
        ("Klassifikation", "2.1 Schulen"),
        ("publicationStatus", "Published"),
        ("Datenschuz", "nein"),
        ("Artenschutz", "Fledermäuse"),
        ("Zugänglichkeit", "Öffentlich"),
    ],
}


@pytest.mark.parametrize("write", WITH_FLAGS)
def test_keys_in_additional_data(write):
    # A title with such words would close the file by itself.
    titles = {pair: "".join(pair)[::-1].lower() for pairs in KEYS.values() for pair in pairs}
    wanted = {titles[pair]: state for state, pairs in KEYS.items() for pair in pairs}
    files = [file(title, years=RECENT, properties=dict([pair])) for pair, title in titles.items()]
    passed = Passed(write(fonds("F", *files)))
    assert passed.states == {"F": "open"} | wanted
    listed = {problem.unit for code in ("guessed-flag", "other-mark") for problem in passed.findings(code)}
    assert listed == {title for title, state in wanted.items() if state != "open"}


@given(
    st.sampled_from(["hasPrivacyProtection", "datenschutz", "oeffentlichkeitsstatus", "schutzfrist"]),
    st.data(),
)
def test_any_two_slips_still_name_the_flag(name, data):
    slipped = name
    for _ in range(2):
        at = data.draw(st.integers(0, len(slipped) - 1))
        slipped = slipped[:at] + data.draw(st.sampled_from(["", "q", "q" + slipped[at]])) + slipped[at + 1 :]
    assert mark_named(slipped, "30").flag is mark_named(name, "30").flag


@pytest.mark.parametrize(
    "near_miss", ["<openToPublic>public</openToPublic>", "<openToThePublic>public</openToThePublic>"]
)
def test_a_mistyped_or_misplaced_flag_opens_nothing(near_miss):
    passed = Passed(xisadg(fonds("F", file("A", years=RECENT, retention=30, extra=near_miss))))
    assert passed.states["A"] == "restricted"
    assert [problem.unit for problem in passed.findings("ignored-flag")] == ["A"]


def test_a_guess_does_not_shorten_an_inherited_period():
    passed = Passed(
        xisadg(fonds("F", file("A", years=RECENT, properties={"Schutzfrsit": "1"}), retention=80))
    )
    assert passed.decisions["A"].opens_on == date(2101, 1, 1)


def test_an_end_is_inherited_unless_a_unit_states_its_own():
    def until(year):
        return {"Schutzfristende": str(year)}

    tree = series("S", file("A"), file("B", properties=until(2001)), properties=until(2080))
    passed = Passed(xisadg(fonds("F", tree, file("C", item("X", properties=until(2070))))))
    ends = {title: own.opens_on and own.opens_on.year for title, own in passed.decisions.items()}
    assert ends == {"F": None, "S": 2081, "A": 2081, "B": None, "C": 2071, "X": 2071}


@pytest.mark.parametrize("attribute", ['audiense="internal"', 'altrender="Unpublished"', 'publish="false"'])
def test_an_attribute_withholds_a_unit_and_hides_a_field(attribute):
    xml = ead(fonds("F", file("A", id="a"), file("B", extra=f"<odd {attribute}><p>xqsecret</p></odd>")))
    passed = Passed(xml.replace('id="a"', attribute))
    assert passed.states == {"F": "open", "A": "withheld", "B": "open"}
    assert "xqsecret" not in passed.public


@pytest.mark.parametrize(
    "note",
    [
        '<odd type="publicationStatus"><head>Status</head><p>Published</p></odd>',
        "<accessrestrict><head>Sperrfrist</head><p>Einzelne Akten gesperrt</p></accessrestrict>",
        "<accessrestrict><head>Schutzfristenkategorie</head><p>Sachakten</p></accessrestrict>",
        "<odd><head>Datenschutz</head><p>Bitte beachten</p></odd>",
    ],
)
def test_a_heading_alone_closes_nothing(note):
    assert Passed(ead(fonds("F", file("A", extra=note)))).states["A"] == "open"


def test_labels_that_mean_internal():
    internal = [
        "Interne Bemerkung",
        "internalNote",
        "Note interne",
        "Nota interna",
        "Interne opmerking",
        "Archivintern",
        "Staff only",
        "private note",
        "Nicht öffentlich",
    ]
    other = [
        "Interne Revision",
        "Internet",
        "Internierung",
        "International",
        "Private papers",
        "Staff lists",
        "Note",
    ]
    assert [label for label in internal + other if is_for_staff(label)] == internal
    assert not is_for_staff("sources-internes", is_type=True)


@pytest.mark.parametrize(
    ("write", "note"),
    [
        (ead, '<scopecontent type="note interne"><p>xqsecret</p></scopecontent>'),
        (ead, '<odd type="intrenal"><p>xqsecret</p></odd>'),
        (ead, '<odd type="unpublished"><p>xqsecret</p></odd>'),
        (ead, "<odd><head>Interne Bemerkungen</head><p>xqsecret</p></odd>"),
        (xisadg, '<notes><note audience="internal">xqsecret</note></notes>'),
        (xisadg, '<notes><note>[scope:block key="Interne Notiz"]xqsecret[/scope:block]</note></notes>'),
        (ech0160, '<bemerkung typ="intern">xqsecret</bemerkung>'),
        (xfdu, '<mods><note displayLabel="Nota interna">xqsecret</note></mods>'),
    ],
)
def test_an_internal_note_is_for_staff_in_every_format(write, note):
    passed = Passed(write(fonds("F", file("A", extra=note))))
    assert passed.states["A"] == "open"
    assert "xqsecret" not in passed.public
    assert "xqsecret" in repr(passed.gate.staff_view("", str))


@pytest.mark.parametrize(
    ("statement", "state"),
    [
        ('<accessCondition href="http://purl.org/coar/access_right/c_16ec"/>', "restricted"),
        ("<rights>info:eu-repo/semantics/embargoedAccess</rights>", "restricted"),
        ("<rights>embargoedAccess</rights><date>info:eu-repo/date/embargoEnd/2001-01-01</date>", "open"),
        ("<rights>info:eu-repo/semantics/openAccess</rights>", "open"),
        (
            "<rightsGranted><act>Display</act><restriction>Disallow</restriction></rightsGranted>",
            "restricted",
        ),
        (
            "<rightsGranted><act>Publish</act><restriction>Allow</restriction>"
            "<termOfGrant><startDate>2000</startDate><endDate>2010</endDate></termOfGrant></rightsGranted>",
            "restricted",
        ),
        (
            "<rightsGranted><act>Publish</act><restriction>Allow</restriction>"
            "<termOfGrant><startDate>2000</startDate><endDate>OPEN</endDate></termOfGrant></rightsGranted>",
            "open",
        ),
    ],
)
def test_closed_access_in_a_package(statement, state):
    assert Passed(xfdu(fonds("F", file("A", extra=statement)))).states["A"] == state


def test_a_category_of_period_restricts_until_it_has_a_length():
    def category(title, name):
        return file(
            title, years=(1950, 1960), extra=f"<schutzfristenkategorie>{name}</schutzfristenkategorie>"
        )

    passed = Passed(ech0160(fonds("F", category("A", "Personendaten"), category("B", "Sachakten, 30 Jahre"))))
    assert (passed.states["A"], passed.states["B"]) == ("restricted", "open")
    assert "under [access.values.retention_period]." in passed.findings("guessed-flag")[0].message
