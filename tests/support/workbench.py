"""Two ways to use the workbench in a test: in this process without a browser, or as the real command."""

import io
import os
import re
import subprocess
import sys
import threading
from contextlib import contextmanager
from urllib.parse import urljoin

from lxml import html
from werkzeug.datastructures import MultiDict
from werkzeug.test import Client

from publisher.workbench.app import create_app
from publisher.workbench.guard import Guard
from publisher.workbench.state import Workbench
from tests.support.project import CHECKOUT

ORIGIN = "http://127.0.0.1:8000"


class Visitor:
    """Follows links and sends forms as a browser without scripts would, and waits for tasks."""

    def __init__(self, folder):
        self.state = Workbench(folder)
        self.guard = Guard(create_app(self.state))
        self.client = Client(self.guard)
        self.url = f"{ORIGIN}/"
        self._load(f"/?token={self.guard.token}")

    def request(self, url, data=None, **headers):
        headers = {"Origin": ORIGIN, "Referer": self.url, **headers} if data is not None else headers
        return self.client.open(
            urljoin(self.url, url).removeprefix(ORIGIN),
            base_url=ORIGIN,
            method="GET" if data is None else "POST",
            data=data,
            headers={name: value for name, value in headers.items() if value is not None},
            environ_base={"REMOTE_ADDR": "127.0.0.1"},
        )

    def _load(self, url, data=None):
        response = self.request(url, data)
        self.url = urljoin(self.url, url)
        if response.status_code == 303:
            return self._load(response.location)
        assert response.status_code == 200, response.text
        self.page = html.fromstring(response.text)
        if self.page.xpath("//*[@data-progress]"):
            assert self.state.task.has_ended(120)
            return self._load(self.url)
        return self

    def go(self, path):
        return self._load(f"{self.guard.root}/{path}")

    def follow(self, words):
        return self._load(self.page.xpath("//main//a[contains(., $words)]/@href", words=words)[0])

    def press(self, words, fields=None):
        button = self.page.xpath("//button[starts-with(normalize-space(), $words)]", words=words)[0]
        form = next(button.iterancestors("form"))
        pressed = {button.get("name"): button.get("value", "")} if button.get("name") else {}
        data = MultiDict(form.form_values())
        for name, value in (pressed | (fields or {})).items():
            data[name] = value
        return self._load(button.get("formaction") or form.action, data)

    def drop(self, path, files, **fields):
        uploads = [
            (io.BytesIO(data.encode() if isinstance(data, str) else data), name)
            for name, data in files.items()
        ]
        return self.go(path)._load(f"{self.guard.root}/{path}", {"files": uploads, **fields})

    @property
    def text(self):
        return " ".join(self.page.find(".//main").text_content().split())


@contextmanager
def publisher_workbench(folder, language="de"):
    """Runs `publisher workbench`, and gives the address that it prints."""
    command = [sys.executable, "-m", "publisher", "workbench", str(folder), "--no-open"]
    environment = os.environ | {"PUBLISHER_LANG": language}
    with subprocess.Popen(
        command, cwd=CHECKOUT, env=environment, stdout=subprocess.PIPE, encoding="utf-8"
    ) as process:
        try:
            address = re.search(r"http\S+", process.stdout.readline())[0]
            threading.Thread(target=process.stdout.read, daemon=True).start()
            yield address
        finally:
            process.kill()
