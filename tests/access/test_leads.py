"""No address on a restricted unit, and no index entry, leads to what is closed."""

from tests.support.gates import Passed
from tests.support.sources import ead, file, fonds

ADDRESSES = [
    "HTTP://scans.example.org/xqsecret",
    "www.example.org/xqsecret",
    "scans.example.org/xqsecret.pdf",
    "xqsecret.example.org",
    "doi:10.1234/xqsecret",
    "10.1234/xqsecret",
    "ark:/12345/xqsecret",
    "urn:nbn:de:xqsecret",
    "hdl:1234/xqsecret",
    r"\\server\scans\xqsecret.tif",
]


def test_a_restricted_unit_keeps_its_words_and_loses_every_address():
    text = f"Kept: Bl.12/13, z.B./u.a., archiv@example.org {' '.join(ADDRESSES)}"
    extra = (
        f'<did><unitid type="handle">1234/xqsecret</unitid><container>{text}</container></did>'
        f"<odd><head>{text}</head><p>Words</p></odd>"
    )
    unit = file(
        f"A {text}", ref="A 1", text=text, person=text, extent=text, access_note="Gesperrt", extra=extra
    )
    passed = Passed(ead(fonds("F", unit)))
    assert "xqsecret" not in passed.public
    assert passed.public.count("Kept: Bl.12/13, z.B./u.a., archiv@example.org") >= 6


def test_an_index_entry_goes_if_it_leads_only_to_withheld_units():
    entries = {
        "xqsecret one": '<ptr target="closed"/>',
        "xqsecret two": '<ptrgrp><ref target="closed">A 2</ref><ref href="#within">A 2.1</ref></ptrgrp>',
        "xqsecret three": "<ref>A 2</ref>",
        "Both": '<ptrgrp><ref target="closed">xqsecret title</ref><ref target="open">A 1</ref></ptrgrp>',
        "Nowhere": "",
    }
    index = "".join(
        f"<indexentry><persname>{name}</persname>{to}</indexentry>" for name, to in entries.items()
    )
    closed = file("B", file("C", id="within"), id="closed", ref="A 2", internal=True)
    passed = Passed(ead(fonds("F", file("A", id="open"), closed, extra=f"<index>{index}</index>")))
    assert "xqsecret" not in passed.public
    assert [term.text for term in passed.view.units[0].description.terms] == ["Both", "Nowhere"]
