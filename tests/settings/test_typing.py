"""Settings as people type, paste and save them."""

import re

import pytest
from hypothesis import given
from hypothesis import strategies as st

import publisher
from publisher import SettingsError
from publisher.basics.decoding import western_text
from publisher.settings.loading import load_settings, parse_settings
from publisher.settings.placeholders import placeholder_warnings
from publisher.settings.syntax import read_toml
from publisher.wording.translation import error_text
from tests.support.project import CHECKOUT

PLAIN = """[site]
title = "Findbücher „Süd“"
language = "fr"
base_url = "https://a.example.org/"
[archive]
type = "Kommunale Archive"
state = "Thüringen"
[ddb]
version = "1.1"
[access]
closed_units = "stub"
withhold = ["A 1", "Müller 2"]
"""


@pytest.fixture
def load(tmp_path):
    def read(data):
        (tmp_path / "typed.toml").write_bytes(data.encode() if isinstance(data, str) else data)
        return load_settings(tmp_path / "typed.toml")

    return read


@pytest.fixture
def starter(tmp_path):
    return publisher.init(tmp_path / "new").read_text("utf-8-sig")


VARIANTS = {
    "capitals": PLAIN.replace('"fr"', '"FR"').replace("stub", "Stub").replace("[site]\nt", "[Site]\nT"),
    "a language with its country": PLAIN.replace('"fr"', '"fr_CH"'),
    "a state without its umlaut": PLAIN.replace("Thüringen", "thueringen"),
    "a version as a number": PLAIN.replace('"1.1"', "1.1"),
    "no-break spaces": PLAIN.replace(" = ", "\xa0=\u202f").replace("\n", "\xa0\n\u200b"),
    "no-break spaces in values": PLAIN.replace("e Archive", "e\xa0Archive").replace('org/"', 'org/\xa0"'),
    "German quotes": re.sub(r'"(.*?)"', r"„\1“", PLAIN),
    "English quotes": re.sub(r'"(.*?)"', r"“\1”", PLAIN),
    "French quotes": re.sub(r'"(.*?)"', "«\xa0\\1\xa0»", PLAIN),
    "single quotes": re.sub(r'"(.*?)"', r"‘\1’", PLAIN),
    "one curly quote": PLAIN.replace('"stub"', '"stub”  # so'),
    "CR": PLAIN.replace("\n", "\r"),
    "CR CR LF": PLAIN.replace("\n", "\r\r\n"),
    "a stray byte": PLAIN.encode() + b"# gr\xf6\xdfer\n",
    "a stray byte after a mark": PLAIN.encode("utf-8-sig") + b"# \x81\n",
    "Windows-1252": PLAIN.encode("cp1252"),
    "added by PowerShell": PLAIN.encode().replace(b'version = "1.1"', b"")
    + '[ddb]\r\nversion = "1.1"\r\n'.encode("utf-16-le"),
    "a heading twice": PLAIN.replace('", "', '"]\n[access]\nwithhold = ["'),
}


@pytest.mark.parametrize("name", VARIANTS)
def test_a_variant_means_the_same(load, name):
    assert load(VARIANTS[name]) == load(PLAIN)


@pytest.mark.parametrize(
    ("line", "setting", "value"),
    [
        ('withhold = ["A 1"]', "access.withhold", ("A 1",)),
        ('access.withhold = ["A 1"]', "access.withhold", ("A 1",)),
        ('[access]\nwithhold = ["A 1"]', "access.withhold", ("A 1",)),
        ('[access] withhold = ["A 1"]', "access.withhold", ("A 1",)),
        (
            '[access.values.open_to_the_public] "ja" = "public"',
            "access.values.open_to_the_public",
            {"ja": "public"},
        ),
        ('unflagged = "withhold"', "access.unflagged", "withhold"),
        ("privacy_years = 110", "access.privacy_years", 110),
        ('base_url = "https://a.example.org"', "site.base_url", "https://a.example.org/"),
        ('name = "Stadtarchiv"', "archive.name", "Stadtarchiv"),
        ('name = "public"', "access.values.open_to_the_public", {"name": "public"}),
    ],
)
def test_a_line_at_the_end_of_the_starter_works(load, starter, line, setting, value):
    found = load(starter + line)
    for name in setting.split("."):
        found = getattr(found, name)
    assert found == value


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ('withold = ["A 1"]', "Meinten Sie „withhold“"),
        ('titel = "Archiv"', "Meinten Sie „title“"),
        ('title = "Archiv"', "site.title steht zweimal"),
        ('withhold = "A 1"', "access.withhold: Hier gehört eine Liste"),
        ('withhold = ["A 1"]\nwithhold = ["A 2"]', "steht schon weiter oben"),
        ('withhold = ["A 1“, "A 2“]', "typografische Anführungszeichen"),
        ('withhold = ["A 1" "A 2"]', "Komma oder eine Klammer"),
        ('withhold = ["A 1",', "Komma oder eine Klammer"),
        ('withhold = "A 1", "A 2"', "Mehrere Werte"),
        ('name = "Archiv', "fehlt ein Anführungszeichen"),
        ("name = Archiv", "Text braucht Anführungszeichen"),
        ('name: "Archiv"', "Eine Einstellung sieht so aus"),
        ('name = "Ar\x02chiv"', "Steuerzeichen"),
        ('logo = "C:\\Users\\logo.png"', "Windows-Pfad"),
        ("pdf = False", "klein und ohne"),
        ('pdf = "nein"', "site.pdf: Hier gehört true"),
        ("privacy_years = 0", "mindestens 1"),
        ('footer_links = [{ label = "A" }]', "url fehlt"),
        ("[access", "Überschrift"),
        ('[spreadsheets]\nfiles = "a.xlsx"', "doppelte Klammern"),
        ('[[spreadsheets]]\nfile = "a.xlsx"', "Meinten Sie „files“"),
    ],
)
def test_what_cannot_be_forgiven_is_named(load, starter, line, cause):
    with pytest.raises(SettingsError) as refusal:
        load(starter + line + "\n")
    assert cause in error_text(refusal.value, "de")


@pytest.mark.parametrize(
    "line",
    [
        'Kennwort = "xqsecret"',
        'upload.password = "xqsecret"',
        '[upload]\nmot_de_passe = "xqsecret"',
        'to = "sftp://me:xqsecret@127.0.0.1/"',
        "password = xqsecret",
    ],
)
def test_a_password_is_refused_and_never_repeated(load, starter, line):
    with pytest.raises(SettingsError, match=r"a password does not belong|needs quotation marks") as refusal:
        load(starter + line)
    assert "xqsecret" not in str(refusal.value)


def test_a_fault_keeps_its_line_number_after_a_repeated_heading(load):
    with pytest.raises(SettingsError, match="line 14: text needs quotation marks"):
        load(PLAIN + "[site]\nlogo = wappen\n")
    with pytest.raises(SettingsError, match="line 13: text needs quotation marks"):
        load(PLAIN + "[site] logo = wappen\n")


@given(
    st.lists(st.sampled_from([*PLAIN.splitlines(), *"\n\n\n\"'„“[]=#\\ \xa0", "[[site]]", "[access.values]"]))
)
def test_any_jumble_is_read_or_refused_with_a_message(pieces):
    try:
        settings = parse_settings(read_toml("".join(pieces)))
    except SettingsError as refusal:
        assert error_text(refusal, "de") != str(refusal)  # noqa: PT017
    else:
        assert settings.site.language in ("de", "fr")


def test_a_word_processors_file_is_named_as_one(load):
    with pytest.raises(SettingsError, match="plain text"):
        load(rb"{\rtf1 [site]}")


@pytest.mark.parametrize(
    ("data", "text"),
    [
        ("Mühle ".encode() + b"Gr\xf6\xdfe", "Mühle Größe"),
        ("Żyła ".encode() + b"\x96", "Żyła –"),
        ("Fluß“ süß“".encode("cp1252"), "Fluß“ süß“"),
    ],
)
def test_a_stray_byte_changes_no_other_letter(data, text):
    assert western_text(data) == text


def test_a_stray_byte_in_a_page_changes_no_other_letter(project):
    project.add((CHECKOUT / "content/1-stadtverwaltung/a2-bauamt.xml").read_bytes())
    project.add("# Öffnungszeiten ".encode() + b"\x96 M\xe4rz", "zeiten.md").build()
    assert project.page("zeiten.html").findtext(".//h1") == "Öffnungszeiten – März"


def test_every_example_of_the_starter_that_would_be_delivered_is_noticed(load, starter):
    uncommented = re.sub(r"(?m)^# (?=(?:base_url|name|isil|url|address|email) = )", "", starter)
    for settings in (load(uncommented), load_settings(CHECKOUT / "publisher.toml")):
        assert [problem.message.split()[0] for problem in placeholder_warnings(settings)] == [
            "site.base_url",
            *(f"archive.{key}" for key in ("name", "isil", "url", "address", "email")),
        ]
    own = '[archive]\nisil = "DE-Mus12"\nurl = "https://myexample.org/"\naddress = ["Archivstraße 1"]'
    assert list(placeholder_warnings(load(own))) == []
