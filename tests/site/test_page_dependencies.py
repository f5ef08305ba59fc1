"""An edit renders the pages that show it, and no page stays stale."""

import random
import shutil

import pytest

from publisher.jobs import pages
from publisher.site.description.units import Units
from publisher.site.pages.dependencies import units_read
from publisher.site.pages.unit_pages import unit_page


def record(number):
    title = f"Bd. {number}" if number % 3 else f"Akte über Haus{number}"
    return f"""<c level="file" id="u{number}"><did><unitid>{number}</unitid><unittitle>{title}</unittitle>
<unitdate>{1900 + number}</unitdate></did>
<scopecontent><p>Text{number}, siehe <ref target="u{number * 7 % 120}">dort</ref></p></scopecontent></c>"""


def series(name, numbers):
    head = f"<did><unitid>{name}</unitid><unittitle>Serie {name}</unittitle></did>"
    return f'<c level="series" id="{name}">{head}{"".join(map(record, numbers))}</c>'


SOURCE = f"""<ead><eadheader><eadid>f</eadid></eadheader><archdesc level="fonds">
<did><unitid>Best. F</unitid><unittitle>Bauamt</unittitle><origination>Amt</origination></did>
<accessrestrict><p>Frei.</p></accessrestrict>
<dsc>{series("a", range(105))}{series("b", range(105, 120))}</dsc></archdesc></ead>"""
EDITS = [
    ("Haus30", "Hof30"),
    ("Serie b", "Reihe b"),
    ("Text101,", "Anderes,"),
    ("<unitdate>1950", "<unitdate>1750"),
    ("Frei.", "Nach Anmeldung."),
    ("Best. F", "Best. G"),
    ("<unitid>110<", "<unitid>1<"),  # numbers now begin anew in each series, which changes every full code
    ('id="u49"', 'id="u49" audience="internal"'),
    ('id="u14"', 'id="other"'),
    (record(119), ""),
    (record(104), record(104) + record(120)),
    ("Text", "The text of the file and "),
]


@pytest.fixture
def rendered(monkeypatch):
    calls = []
    monkeypatch.setattr(pages, "unit_page", lambda *given: calls.append(given) or unit_page(*given))
    return calls


def test_an_edited_title_renders_only_the_pages_that_show_it(project, rendered):
    project.add(SOURCE).build(jobs=1)
    rendered.clear()
    (project.site / "f" / "u90.html").unlink()
    project.add(SOURCE.replace("Haus30", "Hof30")).build(jobs=1)
    assert [page.path for _, _, page, _ in rendered] == [
        "f/index.html",
        "f/a.html",
        *(f"f/u{number}.html" for number in (*range(27, 34), 90)),
    ]


@pytest.mark.parametrize("seed", [0, *(pytest.param(seed, marks=pytest.mark.slow) for seed in range(1, 4))])
def test_after_each_edit_the_pages_are_those_of_a_clean_build(project, monkeypatch, seed):
    monkeypatch.setattr(pages, "PAGES_IN_A_JOB", 50 if seed % 2 else 4000)
    monkeypatch.setattr("publisher.jobs.printing.PAGES_IN_A_JOB", pages.PAGES_IN_A_JOB)
    source = SOURCE
    project.add(source).build(jobs=1)
    for old, new in random.Random(seed).sample(EDITS[:-1], len(EDITS) - 1) + EDITS[-1:]:
        assert old in source
        source = source.replace(old, new)
        project.add(source).build(jobs=1)
        edited = {path: path.read_bytes() for path in (project.site / "f").glob("*.html")}
        project.build(jobs=1, clean=True)
        assert [path.name for path, data in edited.items() if path.read_bytes() != data] == [], (old, new)


def test_without_the_earlier_view_every_page_is_rendered(project, rendered):
    project.add(SOURCE).build(jobs=1)
    count = len(rendered)
    shutil.rmtree(project.root / ".publisher" / "cache")
    project.add(SOURCE.replace("Haus30", "Hof30")).build(jobs=1)
    assert sum(page.path.startswith("f/") for _, _, page, _ in rendered[count:]) == 124


class Watched(list):
    def __init__(self, units):
        super().__init__(units)
        self.read = set()

    def __getitem__(self, position):
        self.read.update(range(len(self))[position] if isinstance(position, slice) else [position])
        return super().__getitem__(position)

    def __iter__(self):
        self.read.update(range(len(self)))
        return super().__iter__()


def test_a_page_reads_no_unit_that_the_comparison_leaves_out(project, rendered):
    project.add(SOURCE).build(jobs=1)
    checked = [call for call in rendered if call[2].position and call[2].path.startswith("f/")]
    assert len(checked) == 123
    for renderer, used, page, around in checked:
        placed = used.placed
        watched = Watched(placed.view.units)
        units = Units(
            type(placed)(type(placed.view)(watched), "f", placed.names), renderer.site, renderer.wording, str
        )
        for name in ("order_counts", "language"):  # these are compared
            setattr(units.entries, name, getattr(used.entries, name))
        assert units.placed.depths == placed.depths  # which follow from the ancestors
        units._text._url_of = used.entries.url  # every address is compared
        watched.read.clear()
        unit_page(renderer, units, page, around)
        assert watched.read <= set(units_read(used, page.position, page.children))
