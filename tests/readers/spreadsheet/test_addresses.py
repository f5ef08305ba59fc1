"""Reading a list better moves no page. The names and marks here are those that version 0.1 gave out."""

import pytest

from publisher.access.gate import Gate
from publisher.settings.access import AccessSettings
from tests.support.project import TODAY
from tests.support.spreadsheets import read

LISTS = {
    "a ditto mark": [["Titel", "Karton"], ["Rat", "1"], ["Bau", '"']],
    "added headers": "Lfd. Nr. | Titel | Urk.-Nr. | Ausstellungsdatum | Caja\n1 | Kauf | U 1 | 1402 | 3",
    "an added label": "Benennung: Amt\nSerie | Titel | Olim\nRat | Wahl | B 4\nBau | | B 5",
    "Wax": "pid | label | title\nobj1 | Wehr | Brücke",
    "events": [
        ["title", "eventTypes", "eventDates", "eventActorHistories"],
        ["Rat", "Creation|Publication", "1900|1955", "NULL|Gegründet 1890"],
    ],
    "a slug": "legacyId | qubitParentSlug | title\n1 | | Briefe\n2 | briefe | An den Rat",
    "a translation": "legacyId | title | generalNote | culture\n1 | Rat | Eins | de\n1 | Conseil | Un | fr",
}
RELEASED = {
    "a ditto mark": "liste j5hgglpuey--quv3ap wvxx6olorz--7dcekx",
    "added headers": "liste kkhj663nlg--5ej23b",
    "an added label": "benennung-amt nfpq27ahcs--bc6aug ufr3e3uhdd--3vzcf6 pgwxpew43y--pu5mhg",
    "Wax": "liste ib2bboscc2--ulcjwv",
    "events": "liste t7hjxupex7--rbakdq",
    "a slug": "liste rsameermxf--qx4dya 3fl7i43276--zgvjdx",
    "a translation": "liste nfpq27ahcs--smrrig",
}


@pytest.mark.parametrize("name", LISTS)
def test_pages_are_named_as_they_were(name):
    gate = Gate(read(LISTS[name]).aids[0], AccessSettings(), TODAY)
    names = [f"{claim.name}--{claim.mark}" for claim in gate.staff_claims()]
    assert " ".join([gate.folder, *names[1:]]) == RELEASED[name]
