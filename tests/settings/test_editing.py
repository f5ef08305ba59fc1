import pytest

import publisher
from publisher import SettingsError
from publisher.settings.editing import change_settings, change_spreadsheet
from publisher.settings.loading import load_settings


@pytest.fixture
def file(tmp_path):
    return tmp_path / "publisher.toml"


def test_a_setting_takes_the_place_of_its_example_and_nothing_else_changes(tmp_path):
    file = publisher.init(tmp_path)
    before = file.read_text("utf-8")
    change_settings(file, {"archive.state": "Bayern", "upload.connections": 2, "site.logo": None})
    expected = before.replace('# state = "Hessen"', 'state = "Bayern"')
    assert file.read_text("utf-8") == expected.replace("[upload]\n", "[upload]\nconnections = 2\n")


def test_the_entries_of_a_list_keep_their_comments(file):
    file.write_text('[access]\nwithhold = [\n  "A 1",  # Anruf\n  "A 2",\n]\n')
    change_settings(file, {"access.withhold": ("A 1", "A 3")})
    assert load_settings(file).access.withhold == ("A 1", "A 3")
    assert '"A 1",  # Anruf' in file.read_text()


@pytest.mark.parametrize(
    "text",
    [
        '[site]\ntitle = "Mühle"  # bleibt',
        'site.title = "Mühle"  # bleibt\n',
        "[site]\ntitle = „Mühle“\n# bleibt\n",
        '[site]\nTitle = "Mühle"  # bleibt\n[access]\nWithhold = ["A 0"]\n',
        '[access]\nwithhold = ["A 0"]  # bleibt\n[site]\ntitle = "Mühle"\n[access]\nunflagged = "open"\n',
        '# bleibt\n[site]\ntitle = "Mühle"\n[access.values.open_to_the_public]\nwithhold = ["A 0"]\n',
    ],
)
@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
def test_every_file_that_can_be_read_can_be_changed(file, text, encoding):
    file.write_bytes(text.replace("\n", "\r\n").encode(encoding))
    change_settings(file, {"access.withhold": ["A 1"], "site.language": "fr"})
    settings = load_settings(file)
    assert (settings.site.title, settings.site.language) == ("Mühle", "fr")
    assert settings.access.withhold == ("A 1",)
    assert b"# bleibt\r\n" in file.read_bytes()


def test_a_wrong_value_leaves_the_file_alone(file):
    file.write_text("[site]\n")
    with pytest.raises(SettingsError):
        change_settings(file, {"site.title": "T", "site.language": "xx"})
    assert file.read_text() == "[site]\n"


@pytest.mark.parametrize("text", ["", '[[spreadsheets]]\nfiles = "*"\n', 'spreadsheets = [{files = "*"}]\n'])
def test_a_list_gets_one_table_of_its_own(file, text):
    file.write_text(f"{text}[access]\n")
    change_spreadsheet(file, "a.xlsx", {"columns": {"Nr.": "reference", "Text": "title"}})
    change_spreadsheet(file, "a.xlsx", {"columns": {"Nr.": None, "X": "staff"}, "hierarchy": "flat"})
    *others, own = load_settings(file).spreadsheets
    assert (own.files, own.hierarchy, own.columns) == ("a.xlsx", "flat", {"Text": "title", "X": "staff"})
    assert len(others) == bool(text)
