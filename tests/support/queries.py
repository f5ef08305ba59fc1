"""One small archive, and the queries that both search engines must answer alike."""

from contextlib import contextmanager

import pytest

from publisher.search_index.browser.word_files import Division
from tests.support.images import scan
from tests.support.sources import ead, file, fonds, item, series

TOWN = fonds(
    "Stadt",
    series(
        "Bauten",
        file(
            "Alte Mühle", ref="A 1/23", years=(1850, 1860), text="Am Fluß, siehe A 12/3 und A 12/3 und A 12/3"
        ),
        file(
            "Brücken und Stege", ref="A 12/30", years=(1900, 1910), scan="https://objects.example.org/a.pdf"
        ),
        file("Hôpital", item("Plan"), ref="A 12/3", years=(1950, 1960), person="Wehrle, Konrad"),
    ),
    file("Feuerwehrreglement", ref="A 2", years=(1868, 1868), text="Die alte Ordnung nennt die Mühle"),
    ref="A",
)
OTHER = fonds(
    "Nachlass",
    file("Mühlenrecht"),
    *(file(f"Brief {n}", years=(1900 + n, 1900 + n)) for n in range(45)),
    ref="N",
)

# The address's query, and the titles of the hits in order.
ANSWERS = {
    "q=Muehle": ["Alte Mühle", "Feuerwehrreglement", "Mühlenrecht"],
    "q=muhle": ["Alte Mühle", "Feuerwehrreglement", "Mühlenrecht"],
    "q=Fluss": ["Alte Mühle"],
    "q=hopital": ["Hôpital", "Plan"],
    "q=Brücke": ["Brücken und Stege"],
    "q=A 12/3": ["Hôpital", "Alte Mühle"],
    "q=a12/3": ["Hôpital", "Alte Mühle"],
    "q=reglement": ["Feuerwehrreglement"],
    "q=feuer*": ["Feuerwehrreglement"],
    "q=brue*&sort=title": ["Brücken und Stege"],
    "q=stege*": ["Brücken und Stege"],
    "q=m*&sort=title": ["Alte Mühle", "Feuerwehrreglement", "Mühlenrecht"],
    'q="alte Mühle"': ["Alte Mühle"],
    "q=alte Mühle": ["Alte Mühle", "Feuerwehrreglement"],
    "q=Mühle -Fluss": ["Feuerwehrreglement", "Mühlenrecht"],
    "q=Hôpital OR Stege&sort=oldest": ["Brücken und Stege", "Hôpital", "Plan"],
    "q=title:alte": ["Alte Mühle"],
    'q=term:"Wehrle, Konrad"': ["Hôpital"],
    "q=Mühle year:1860-1867": ["Alte Mühle"],
    "q=Mühle&from=1861": ["Feuerwehrreglement"],
    "q=Mühle&in=n": ["Mühlenrecht"],
    "q=Mühle&sort=newest": ["Feuerwehrreglement", "Alte Mühle", "Mühlenrecht"],
    "q=Mühle&sort=title": ["Alte Mühle", "Feuerwehrreglement", "Mühlenrecht"],
    "q=A&level=file&sort=reference": ["Alte Mühle", "Feuerwehrreglement", "Hôpital", "Brücken und Stege"],
    "digital=1": ["Brücken und Stege"],
    "level=item": ["Plan"],
    "q=Brief&sort=title&page=3": [f"Brief {n}" for n in range(40, 45)],
    "q=Bauten": ["Bauten", "Alte Mühle", "Brücken und Stege", "Hôpital", "Plan"],
    "q=title:Bauten": ["Bauten"],
    "q=Bauten 1905": ["Bauten", "Brücken und Stege"],
    "q=Bauten 1855-1905&level=file": ["Alte Mühle", "Brücken und Stege"],
    "q=die Brücke von der Stadt": ["Brücken und Stege"],
    "person=Wehrle, Konrad": ["Hôpital"],
    "title=Mühle&reference=A 1/23": ["Alte Mühle"],
    "q=Mühlenrechtsstreit": [],
    "q=Brükken": ["Brücken und Stege"],
    "q=Feuer-Wehr": ["Feuerwehrreglement"],
    "q=Korrespondenz 1944": ["Brief 44"],
    "q=Mühle&sort=aid": ["Alte Mühle", "Feuerwehrreglement", "Mühlenrecht"],
    "q=A 12 Nr. 30": ["Brücken und Stege"],
    "q=Hôpital Wehrle Zeppelin": ["Hôpital"],  # a near match
    'q=" ( * :': [],
    "q=<script>alert(1)</script>": [],
}


def fill(project):
    return project.add(ead(TOWN), "a.xml").add(ead(OTHER), "n.xml")


# By reference code, the text of each page.
TRANSCRIPTS = {
    "R 1": ["Deckblatt", "Erster Satz. Der Rath beschließt den Bau\nder alten Mühle. Letzter Satz.", "Zwirn"],
    "R 2": ["Klage des Müllers Quendel", *(f"Quendel {n} Mühle" for n in range(70)), "Zwirn an Quendel"],
    "R 3": ["Mühle xqsecret"],
}


def fill_with_scans(project, withheld=False):
    units = [
        file("Protokoll", ref="R 1", id="protokoll"),
        file("Prozess", ref="R 2", id="prozess"),
        file("Rechnung", ref="R 3", id="rechnung", internal=withheld),
        file("Plan der Mühle", ref="R 4", id="plan"),
    ]
    for shade, (code, texts) in enumerate(TRANSCRIPTS.items()):  # a copy of a closed scan would be closed too
        for number, text in enumerate(texts, 1):
            project.add(scan(shade), f"scans/{code}/{number}.jpg").add(text, f"scans/{code}/{number}.txt")
    project.configure(images={"folder": "scans", "text": True})
    return fill(project).add(ead(fonds("Sitzungen", *units, ref="R", id="r")), "r.xml")


@contextmanager
def finely_divided(units_in_a_part, file_size, letters=3):
    """A small archive gets the many parts, slices and files of a large one."""
    division = Division(letters=letters, slices=7, file_size=file_size, records_in_a_file=4)
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr("publisher.jobs.search.division.SMALLEST_LIMIT", units_in_a_part)
        patch.setattr("publisher.search_index.browser.word_files.DIVISIONS", {1 << 62: division})
        patch.setattr("publisher.search_index.browser.word_files._LONGEST_CHUNK", 4 * file_size)
        patch.setattr("publisher.search_index.browser.word_files._LONGEST_COPY", 40)
        patch.setattr("publisher.search_index.browser.overview.LISTED_TERMS", 9)
        patch.setattr("publisher.search_index.browser.overview.LISTED_FINDING_AIDS", 1)
        patch.setattr("publisher.jobs.search.plan._CHARACTERS_OF_A_UNIT", 20)
        yield
