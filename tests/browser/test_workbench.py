"""An archivist's whole way, in German, with nothing but the workbench."""

import io
import zipfile

import pytest
from axe_playwright_python.sync_playwright import Axe
from PIL import Image
from playwright.sync_api import expect

from tests.support.hosts import PASSWORD, USER, sftp_host
from tests.support.project import SHARED
from tests.support.sources import file, fonds, xisadg
from tests.support.workbench import publisher_workbench

LIST = SHARED / "faults" / "lists" / "running-numbers" / "content" / "listen" / "b2.xlsx"
XML = xisadg(
    fonds(
        "Gemeinde Quellbach",
        file("Bau der Xqbrücke", ref="A 1/1", years=(1901, 1903)),
        file("Mühlgraben", ref="A 1/2", years=(1930, 1930)),
        file("Personalakte Xqschulze, Erwin (*12.03.1961)", ref="A 1/3", years=(1980, 1990)),
        ref="A 1",
    )
)
CONTROLS = "a[href], button:enabled, input:not([type=hidden]), select, textarea, summary"
# Marks what the keyboard must reach. Tab stops only at the chosen one of a group of options.
MARK = f"""() => [...document.querySelectorAll("{CONTROLS}")]
  .filter((control) => control.checkVisibility() && (control.type !== "radio" || control.checked))
  .map((control) => {{
    control.dataset.unreached = "";
    control.addEventListener("focus", () => delete control.dataset.unreached);
  }}).length"""


def scan(name, colour):
    Image.new("RGB", (300, 400), colour).save(data := io.BytesIO(), "JPEG")
    return {"name": name, "mimeType": "image/jpeg", "buffer": data.getvalue()}


class Archivist:
    """Presses links and buttons by the keyboard, and has each page checked that it is asked to see."""

    def __init__(self, page):
        self.page = page

    def press(self, name, role="button", within="main"):
        control = self.page.locator(within).get_by_role(role, name=name).first
        with self.page.expect_navigation():
            control.press("Enter")
        expect(self.page.locator("[data-progress]")).to_have_count(0, timeout=120_000)

    def open(self, name):
        self.press(name, "link", "header")

    def fill(self, fields):
        for label, text in fields.items():
            self.page.get_by_label(label, exact=True).fill(text)

    def choose(self, files):
        with self.page.expect_navigation():
            self.page.get_by_label("Dateien wählen").set_input_files(files)
        expect(self.page.locator("[data-progress]")).to_have_count(0, timeout=120_000)

    def sees(self, words):
        page = self.page
        expect(page.locator("main")).to_contain_text(words)
        page.wait_for_load_state()
        result = Axe().run(page)
        assert result.violations_count == 0, result.generate_report()
        for _ in range(page.evaluate(MARK) + 4):
            page.keyboard.press("Tab")
        assert page.eval_on_selector_all("[data-unreached]", "all => all.map((one) => one.outerHTML)") == []
        page.set_viewport_size({"width": 390, "height": 800})
        assert page.evaluate("document.documentElement.scrollWidth") <= 390
        page.set_viewport_size({"width": 1280, "height": 800})


@pytest.fixture
def host(tmp_path):
    with sftp_host(tmp_path / "host") as host:
        yield host


@pytest.mark.shared
def test_from_an_empty_folder_to_a_site_a_takedown_and_a_package(page, host, tmp_path):
    with publisher_workbench(tmp_path / "Findbuch") as address:
        page.goto(address)
        she = Archivist(page)
        she.sees("Willkommen")
        she.fill(
            {"Name des Archivs": "Stadtarchiv Quellbach", "Postanschrift": "Dorfplatz 2\n00000 Quellbach"}
        )
        she.fill({"Website des Archivs": "www.quellbach.test"})
        she.press("Projekt anlegen")

        she.press("Findbücher hinzufügen", "link")
        she.choose(LIST)
        page.get_by_label("Wie eine laufende Nummer").select_option(label="B 2/14")
        she.press("Speichern und Ergebnis zeigen")
        she.sees("B 2/1")
        she.open("Findbücher")
        she.choose({"name": "a1.xml", "mimeType": "text/xml", "buffer": XML.encode()})
        she.sees("Gemeinde Quellbach")

        she.open("Scans")
        she.choose([scan("A 1_1.jpg", "tan"), scan("IMG_0042.jpg", "grey")])
        she.sees("Scans, die zu keiner Einheit passen")
        page.get_by_label("IMG_0042.jpg").first.fill("A 1/2")
        she.press("Zuordnen")
        expect(page.get_by_text("Kein Scan wartet")).to_be_visible()

        she.open("Fragen")
        she.sees("Xqschulze")
        she.press("Nicht online", within=".question:has-text('Xqschulze')")
        page.get_by_label("Alle ankreuzen").press("Space")
        she.press("Online ohne Scans", within="#ticked")
        expect(page.get_by_text("Keine Frage ist offen")).to_be_visible()
        she.press("Gegebene Antworten", "link")
        she.sees("Xqschulze")

        she.open("Texte")
        she.sees("Erklärung zur Barrierefreiheit")
        she.press("Impressum", "link")
        she.fill({"Ihr Text": "# Impressum\n\nEs zeichnet die **Xqleitung**."})
        expect(page.locator("#preview strong")).to_have_text("Xqleitung")
        she.sees("Vorschau")
        she.press("Text speichern")

        she.open("Einstellungen")
        she.fill({"Server": f"127.0.0.1:{host.port}", "Benutzername": USER, "Ordner": "/www"})
        she.fill({"Webadresse der Findbücher": "findbuch.quellbach.test", "ISIL": "DE-Que1"})
        page.get_by_label("Bundesland").select_option("Hessen")
        she.sees("Was online geht")
        she.press("Speichern und Verbindung testen")
        she.sees(host.settings["fingerprint"])
        she.press("Ja, es ist derselbe")
        she.fill({"Passwort": "falsch"})
        she.press("Verbinden")
        she.sees("nicht angenommen")
        she.fill({"Passwort": PASSWORD})
        she.press("Verbinden")
        expect(page.get_by_text("Die Verbindung funktioniert")).to_be_visible()

        # The tab is left as soon as the upload has begun.
        she.open("Veröffentlichen")
        she.press("Änderungen ansehen")
        she.sees("Neue Scans und Dateien")
        with page.expect_response(lambda response: response.url.endswith("/host/upload")):
            page.get_by_role("button", name="Jetzt hochladen").press("Enter", no_wait_after=True)
        she.page = page = page.context.new_page()
        page.context.pages[0].close()
        page.goto(address)
        expect(page.get_by_text("Zuletzt hochgeladen")).to_be_visible(timeout=120_000)
        she.sees("Jetzt online")
        assert all(map(host.holding, ["xqbrücke", "xqleitung"]))
        assert (host.holding("xqschulze"), len(list(host.site.rglob("*.web.jpg")))) == ([], 2)

        she.open("Einheit suchen")
        she.fill({"Signatur, Titel oder Adresse der Seite": "A 1/1"})
        she.press("Suchen")
        she.sees("Bau der Xqbrücke")
        she.press("Xqbrücke", "link")
        she.sees("Soll sie nicht online sein?")
        she.press("Vom Netz nehmen")
        with page.expect_popup() as staff:
            page.get_by_role("link", name="Interne Ansicht").press("Enter")
        expect(staff.value.locator("h1")).to_contain_text("Xqbrücke", timeout=120_000)
        staff.value.close()
        she.press("Zum Veröffentlichen", "link")
        she.sees("Seiten, die vom Netz gehen")
        she.press("Änderungen ansehen")
        she.press("Jetzt hochladen")
        assert (host.holding("xqbrücke"), len(list(host.site.rglob("*.web.jpg")))) == ([], 1)

        she.open("Veröffentlichen")
        she.press("Paket erstellen")
        she.sees("hat die Prüfung bestanden")
        with page.expect_download() as download:
            page.get_by_role("link", name="herunterladen").press("Enter")
        with zipfile.ZipFile(download.value.path()) as package:
            delivered = "".join(package.read(name).decode() for name in package.namelist())
        assert ("Mühlgraben" in delivered, "Gemeinderatsprotokolle" in delivered, "Xq" in delivered) == (
            True,
            True,
            False,
        )
