import pytest

from publisher.settings.typed import archive_type, upload_address, web_address
from publisher.settings.upload import read_address


@pytest.mark.parametrize(
    ("words", "kind"),
    [
        ("Stadtarchiv", "Kommunale Archive"),
        ("Stadtarchiv Kirchheim", "Kommunale Archive"),
        ("Kirchheim, Gemeindearchiv", "Kommunale Archive"),
        ("Stadt- und Kreisarchiv", "Kommunale Archive"),
        ("kommunal", "Kommunale Archive"),
        ("Staatsarchiv Darmstadt", "Staatliche Archive"),
        ("Diözesanarchiv", "Kirchliche Archive"),
        ("Kirchengemeindearchiv", "Kirchliche Archive"),
        ("Universitätsarchiv", "Archive der Hochschulen sowie wissenschaftlicher Institutionen"),
        ("Archiv Darmstadt", ""),
        ("Museum", ""),
    ],
)
def test_the_kind_of_archive_is_taken_only_from_a_plain_word(words, kind):
    assert archive_type(words) == kind


@pytest.mark.parametrize(
    ("typed", "address"),
    [
        ("www.quellbach.test", "https://www.quellbach.test"),
        ("findbuch.quellbach.test/archiv/", "https://findbuch.quellbach.test/archiv/"),
        ("http://quellbach.test", "http://quellbach.test"),
        ("weiß ich nicht", "weiß ich nicht"),
    ],
)
def test_a_web_address_needs_no_scheme(typed, address):
    assert web_address(typed) == address


@pytest.mark.parametrize(
    ("server", "user", "folder", "expected"),
    [
        ("host.test", "web", "/www/a b", ("host.test", 22, "web", "/www/a b")),
        ("sftp://host.test:2222/", "a@b/c", "www", ("host.test", 2222, "a@b/c", "www")),
        ("host.test", "web", "", ("host.test", 22, "web", "")),
        ("ftps://web@host.test/100%25", "", "", ("host.test", 21, "web", "/100%")),
    ],
)
def test_the_facts_of_a_provider_become_one_address(server, user, folder, expected):
    address = read_address(upload_address("sftp", server, user, folder))
    assert (address.host, address.port, address.user, address.path) == expected
