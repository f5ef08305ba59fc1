import asyncssh
import pytest

from publisher import PublisherError, SettingsError
from publisher.hosting.hosts.ftp import read_plain_listing
from publisher.hosting.hosts.login import log_in
from publisher.settings.loading import parse_settings
from publisher.settings.upload import UploadSettings, read_address, read_fingerprint
from tests.support.hosts import PASSWORD, ftps_host, sftp_host
from tests.support.uploads import Person

on_servers = pytest.mark.parametrize("host", ["sftp", "ftps"], indirect=True)
OTHER = "SHA256:" + "A" * 43


@pytest.fixture
def connect(tmp_path):
    def attempt(host, person=None, password=None, **settings):
        first, _ = log_in(UploadSettings(**host.settings | settings), tmp_path, password, person)
        first.close()

    return attempt


@on_servers
@pytest.mark.parametrize("answers", [None, [False]])
def test_an_unknown_host_gets_no_password_and_the_message_has_the_line_to_add(host, connect, answers):
    with pytest.raises(PublisherError) as failure:
        connect(host, answers and Person(*answers), fingerprint="")
    assert f'fingerprint = "{read_fingerprint(host.settings["fingerprint"])}"' in str(failure.value)
    assert host.passwords == []


@on_servers
def test_a_host_is_confirmed_once_and_refused_when_its_key_changes(host, connect, tmp_path):
    connect(host, Person(True), fingerprint="")
    connect(host, fingerprint="")
    known = tmp_path / "ledger" / "known-hosts.txt"
    known.write_text(f"{known.read_text().split()[0]} {OTHER}\n")
    for pinned in ("", OTHER):
        with pytest.raises(PublisherError, match="another key or certificate"):
            connect(host, Person(True), fingerprint=pinned)
    assert len(host.passwords) == 2


@pytest.mark.parametrize("host", ["sftp"], indirect=True)
def test_any_of_the_hosts_keys_may_be_named_in_the_settings_or_in_known_hosts(host, connect, tmp_path):
    connect(host, fingerprint=host.keys[1].get_fingerprint())
    known = tmp_path / "home" / ".ssh" / "known_hosts"
    known.parent.mkdir(parents=True)
    known.write_bytes(b"[127.0.0.1]:%d " % host.port + host.keys[1].export_public_key())
    connect(host, fingerprint="")
    another = asyncssh.generate_private_key("ssh-ed25519")
    known.write_bytes(b"[127.0.0.1]:%d " % host.port + another.export_public_key())
    with pytest.raises(PublisherError, match="another key"):
        connect(host, fingerprint="")


def test_a_certificate_that_the_system_trusts_must_also_be_for_this_host(connect, tmp_path, monkeypatch):
    with ftps_host(tmp_path / "right") as host:
        monkeypatch.setenv("SSL_CERT_FILE", str(host.certificate))
        connect(host, fingerprint="")
        with pytest.raises(PublisherError, match="another key or certificate"):
            connect(host, fingerprint=OTHER)
    with ftps_host(tmp_path / "wrong", certified_for="192.0.2.1") as host:
        monkeypatch.setenv("SSL_CERT_FILE", str(host.certificate))
        with pytest.raises(PublisherError, match="mismatch"):
            connect(host, fingerprint="")


def test_a_trusted_certificate_for_the_providers_name_is_suggested_at_once(connect, tmp_path, monkeypatch):
    with ftps_host(tmp_path / "shared", certified_for="localhost") as host:
        with pytest.raises(PublisherError) as untrusted:
            connect(host, fingerprint="")
        assert "localhost" not in str(untrusted.value)

        monkeypatch.setenv("SSL_CERT_FILE", str(host.certificate))
        person = Person(False)
        for fingerprint in ("", OTHER):  # the first contact, and a renewal
            with pytest.raises(PublisherError, match="trusted certificate for localhost"):
                connect(host, person, fingerprint=fingerprint)
        assert ("trusted certificate for localhost" in person.questions[0], host.passwords) == (True, [])
        connect(host, to=host.settings["to"].replace("127.0.0.1", "localhost"), fingerprint="")


def test_ftps_never_falls_back_to_plain_ftp(connect, tmp_path):
    with (
        ftps_host(tmp_path / "plain", tls=False) as host,
        pytest.raises(PublisherError, match="not offer FTPS"),
    ):
        connect(host, to=host.settings["to"].replace("ftp:", "ftps:"))
    assert host.passwords == []


@on_servers
def test_the_password_is_asked_for_and_is_in_no_message(host, connect, monkeypatch):
    monkeypatch.delenv("PUBLISHER_PASSWORD")
    with pytest.raises(PublisherError, match="PUBLISHER_PASSWORD"):
        connect(host)
    with pytest.raises(PublisherError, match="does not accept") as failure:
        connect(host, password="xqwrong")
    assert "xqwrong" not in str(failure.value)
    connect(host, Person("mistyped", PASSWORD))
    assert host.passwords == ["xqwrong", "mistyped", PASSWORD]


@pytest.mark.parametrize("passphrase", [None, "xqphrase"])
def test_a_key_file_takes_the_place_of_the_password(connect, tmp_path, monkeypatch, passphrase):
    monkeypatch.delenv("PUBLISHER_PASSWORD")
    key = asyncssh.generate_private_key("ssh-ed25519")
    key.write_private_key(tmp_path / "key", passphrase=passphrase, rounds=1, ignore_few_rounds=True)
    with sftp_host(tmp_path / "keyed", client_key=key) as host:
        connect(host, passphrase and Person(passphrase), key_file="key")
        asyncssh.generate_private_key("ssh-ed25519").write_private_key(tmp_path / "other")
        with pytest.raises(PublisherError, match="does not accept the key"):
            connect(host, key_file="other")
    assert host.passwords == []


@pytest.mark.parametrize("form", ["openssh", "pkcs1-pem", "pkcs8-pem", "unknown"])
@pytest.mark.parametrize("takes_keys", [True, False])
def test_a_keys_passphrase_never_reaches_the_host(connect, tmp_path, monkeypatch, form, takes_keys):
    monkeypatch.setenv("PUBLISHER_PASSWORD", "xqphrase")
    key, other = (asyncssh.generate_private_key("ecdsa-sha2-nistp256") for _ in range(2))
    if form == "unknown":
        (tmp_path / "key").write_text("PuTTY-User-Key-File-3: ssh-ed25519\nEncryption: aes256-cbc\n")
    else:
        cipher = {"cipher_name": "aes128-cbc"} if form == "pkcs1-pem" else {}
        key.write_private_key(tmp_path / "key", form, "xqphrase", rounds=1, ignore_few_rounds=True, **cipher)
    person = Person("xqmistyped", "")
    with (
        sftp_host(tmp_path / "keyed", client_key=other if takes_keys else None) as host,
        pytest.raises(PublisherError, match="does not accept the key"),
    ):
        connect(host, person, key_file="key")
    assert host.passwords == []
    assert all("Passphrase of your key" in question for question in person.questions)


@pytest.mark.parametrize("host", ["sftp"], indirect=True)
def test_beside_a_key_without_a_passphrase_the_password_is_a_password(host, connect, tmp_path):
    asyncssh.generate_private_key("ssh-ed25519").write_private_key(tmp_path / "key")
    connect(host, key_file="key")
    assert host.passwords == [PASSWORD]


@pytest.mark.parametrize(
    ("table", "message"),
    [
        ({"to": "sftp://me:xqsecret@host.example.org/www"}, "password does not belong"),
        ({"to": "ftps://me:xq/secret@host.example.org"}, "password does not belong"),
        ({"to": "me:xqsecret@host.example.org:/www"}, "password does not belong"),
        ({"password": "xqsecret"}, "password does not belong"),
        ({"to": "ftp://me@host.example.org/"}, "plain_ftp"),
        ({"to": "sftp://host.example.org/"}, "user name"),
        ({"to": "https://me@host.example.org/"}, "must look like"),
        ({"to": "me@host.example.org:www"}, "must look like"),
        ({"to": "ftp.example.org/www"}, "must look like"),
        ({"to": "sftp:/me@host"}, "must look like"),
        ({"fingerprint": "xqsecret"}, "SHA-256"),
        ({"connections": 0}, "from 1 to 16"),
    ],
)
def test_wrong_settings_are_explained_and_not_quoted(table, message):
    with pytest.raises(SettingsError, match=message) as failure:
        parse_settings({"upload": table})
    assert "secret" not in str(failure.value)


def test_addresses_and_folders_are_told_apart():
    paths = {"": "", "/": "/", "/~/www/": "www", "/var/my%20site": "/var/my site", ":2222/a@b": "/a@b"}
    assert {rest: read_address(f"sftp://a@b.de@host{rest}").path for rest in paths} == paths
    assert not any(
        map(read_address, ["W:/web", "//server.example.org/web", r"\\server\web", "../web", "web"])
    )


@pytest.mark.parametrize("to", [".", "..", "content/web", "output/site", "ledger"])
def test_the_projects_own_folders_are_no_host(desk, to):
    with pytest.raises(SettingsError, match="a folder of its own"):
        desk.configure(to=to).upload()


def test_a_drive_that_is_not_connected_is_no_empty_host(desk, tmp_path):
    with pytest.raises(PublisherError, match="cannot reach"):
        desk.configure(to=str(tmp_path / "drive" / "web")).upload()


def test_the_listings_of_unix_and_windows_servers_are_read():
    listing = read_plain_listing(
        [
            "total 8",
            "-rw-r--r--    1 1001     web 2        512 Dez 20 06:00 a b.html",
            "drwxr-xr-x+   2 ftp      ftp         4096 Jan  2  2020 media",
            "drwxr-xr-x    2 65534    0            4096 Dec 20 06:36 a-1",
            "-rw-r--r--    1 nobody   10           2026 Dec 20 06:36 404.html",
            "lrwxrwxrwx    1 0        0              4 Jan 02  2020 link -> /etc",
            "12-20-26  06:00AM       <DIR>          assets",
            "12-20-2026  18:00                  77 index.html",
        ]
    )
    assert listing.is_whole
    assert listing.entries == {
        "a b.html": ("file", 512),
        "media": ("folder", 0),
        "a-1": ("folder", 0),
        "404.html": ("file", 2026),
        "link": ("other", 0),
        "assets": ("folder", 0),
        "index.html": ("file", 77),
    }
    assert not read_plain_listing(["something else"]).is_whole
