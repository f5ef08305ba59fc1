import os
import re
import signal
import subprocess
from urllib.request import HTTPCookieProcessor, ProxyHandler, build_opener

import pytest

from tests.support.project import CHECKOUT


@pytest.mark.slow
def test_the_start_files_install_the_program_once_and_open_the_workbench(tmp_path):
    environment = {name: value for name, value in os.environ.items() if name != "PYTHONPATH"}
    environment |= {"XDG_DATA_HOME": str(tmp_path / "Programme & Co"), "DISPLAY": "", "WAYLAND_DISPLAY": ""}

    def start(file):
        """Returns what was printed before the address, and the first page."""
        command = [CHECKOUT / file, tmp_path / "Mein Archiv", "--no-open"]
        with subprocess.Popen(
            command,
            cwd="/",
            env=environment,
            stdout=subprocess.PIPE,
            encoding="utf-8",
            start_new_session=True,
        ) as process:
            try:
                said = ""
                for line in process.stdout:
                    if address := re.search(r"http://127\S+", line):
                        browser = build_opener(ProxyHandler({}), HTTPCookieProcessor())
                        return said, browser.open(address[0]).read().decode()
                    said += line
                pytest.fail(said)
            finally:
                os.killpg(process.pid, signal.SIGKILL)

    said, page = start("start-linux.sh")
    assert "Installing" in said
    assert "Mein Archiv" in page
    assert start("start-macos.command")[0] == ""
