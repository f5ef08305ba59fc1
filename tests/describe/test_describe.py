import pytest

from tests.support.project import fields
from tests.support.sources import ead, file, fonds, item, series, xisadg


def test_what_is_inherited_is_marked_and_links_to_its_source(project):
    project.add(
        xisadg(
            fonds(
                "F", series("S", file("A"), file("B", person="Own")), ref="R", person="Office", donor="Town"
            )
        )
    ).build()
    assert (
        fields(project.page_of("A")).items()
        >= {
            "Signatur": "R übernommen aus F",
            "Provenienz": "Office übernommen aus F",
            "Abgebende Stelle": "Town übernommen aus F",
        }.items()
    )
    assert set(project.page_of("A").xpath("//a[@class='derived']/@href")) == {"index.html"}
    assert fields(project.page_of("B"))["Provenienz"] == "Own"


def test_dates_extents_and_forms_rise_to_units_that_state_none(project):
    def form(name, carrier):
        return f"<scope>{name}</scope><physTech>{carrier}</physTech>"

    first = file(
        "A", years=(1900, 1910), extent="1 folder", extra=form("text", "digital") + "<extent>0,5 lfm</extent>"
    )
    second = file("B", item("X", years=(1950, "1960-05")), extent="2 folders", extra=form("image", "analog"))
    project.add(xisadg(fonds("F", series("S", first, second), years=(1800, 1801)))).build()
    gathered = {
        label: text.removesuffix(" aus dem Inhalt ermittelt")
        for label, text in fields(project.page_of("S")).items()
        if "ermittelt" in text
    }
    assert gathered == {
        "Laufzeit": "1900–1960",
        "Umfang": "3 folders; mindestens 0,5 lfm",
        "Archivalienart": "Text; Bild",
        "Ausprägung": "digital und analog",
    }
    assert fields(project.page_of("F"))["Laufzeit"] == "1800–1801"


def test_the_names_that_were_given_out_never_change(project):
    units = [
        file("Id", id="ref_16"),
        file("Code", ref="A 12/3"),
        file("Neither", years=(1900, 1901)),
        file("Twin", ref="T"),
        file("Other twin", ref="T"),
    ]
    project.add(ead(fonds("F", *units, id="Mühle 1"))).build()
    assert project.urls() == {
        "F": "muehle-1/index.html",
        "Id": "muehle-1/ref_16.html",
        "Code": "muehle-1/a-12-3-sh6wu.html",
        "Neither": "muehle-1/64zaw55zwt.html",
        "Twin": "muehle-1/t-4yzlo--sz5pjk.html",
        "Other twin": "muehle-1/t-4yzlo--slnabn.html",
    }
    assert project.ddb_ids()["Id"] == "DE-Mus1_muehle-1_ref_16"


@pytest.mark.parametrize("attribute", ["id", "ref"])
def test_awkward_codes_get_distinct_names_that_every_system_takes(project, attribute):
    awkward = [
        "index",
        "print",
        "search",
        "CON",
        "con",
        "nul",
        "a",
        "A",
        "a.1",
        "a/1",
        "a-1",
        "a--1",
        "../x",
        "שם",
        "x" * 300,
        "x" * 301,
        "1",
        ".",
    ]
    project.add(
        ead(fonds("F", *(file(f"U{n}", **{attribute: code}) for n, code in enumerate(awkward)), id="search"))
    ).build()
    urls = list(project.urls().values())
    assert len({url.lower() for url in urls}) == len(awkward) + 1
    assert all(
        (project.site / url).is_file() and url.isascii() and len(url) < 80 and url.count("/") == 1
        for url in urls
    )
    assert not {url.split("/")[1] for url in urls} & {"con.html", "nul.html", "print.html"}
    assert not urls[0].startswith("search/")
