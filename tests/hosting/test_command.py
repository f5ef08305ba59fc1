import os
import pty
import subprocess
import sys

import pytest

from tests.support.hosts import PASSWORD


def test_without_a_terminal_only_yes_uploads(desk, host, case):
    shown = desk.project.run("upload", input="yes\n")
    assert (shown.returncode, "only --yes uploads" in shown.stderr, host.site.exists()) == (1, True, False)
    assert "F 2 Akte xqgone  (f/xqgone.html)" in shown.stdout
    assert (case.upload("--config", desk.project.config, "--dry-run").status, host.site.exists()) == (
        0,
        False,
    )

    desk.upload()
    done = case.upload("--config", desk.take_down().project.config)
    assert (done.status, "3 pages that were taken down are gone" in done.shown) == (0, True)


@pytest.mark.parametrize("host", ["sftp"], indirect=True)
def test_on_a_terminal_it_asks_in_german_and_does_not_echo_the_password(desk, host, monkeypatch):
    monkeypatch.delenv("PUBLISHER_PASSWORD")
    monkeypatch.setenv("PUBLISHER_LANG", "de")
    desk.configure(fingerprint="")
    ours, theirs = pty.openpty()
    command, screen = [sys.executable, "-m", "publisher", "upload", "--jobs", "1"], b""
    streams = dict.fromkeys(("stdin", "stdout", "stderr"), theirs)
    with subprocess.Popen(command, cwd=desk.project.root, start_new_session=True, **streams) as process:
        os.close(theirs)
        try:
            for question, answer in {"denselben?": "ja", "Passwort für": PASSWORD, "hochladen?": "j"}.items():
                while question.encode() not in screen:
                    screen += os.read(ours, 4096)
                assert not host.site.exists()
                os.write(ours, f"{answer}\n".encode())
            while b"entspricht jetzt" not in screen:
                screen += os.read(ours, 4096)
            assert process.wait() == 0
        finally:
            process.kill()
            os.close(ours)
    assert (desk.differences(), PASSWORD.encode() in screen) == (set(), False)
    assert host.settings["fingerprint"].encode() in screen
