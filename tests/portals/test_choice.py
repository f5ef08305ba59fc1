import pytest

from publisher.portals.choice import portals_for
from publisher.settings import Settings
from publisher.settings.archive import ArchiveSettings
from publisher.settings.portals import PortalSettings


@pytest.mark.parametrize(
    ("archive", "switches", "keys"),
    [
        ({"isil": "DE-1958"}, {}, "ddb dfg_viewer"),
        ({"state": "Hessen"}, {"ape": True}, "ddb dfg_viewer ape"),
        ({"isil": "CH-000001-5"}, {}, "ape sru"),
        ({"isil": "AT-OeStA"}, {}, "ape"),
        ({}, {}, "ddb dfg_viewer ape sru"),
    ],
)
def test_the_portals_follow_the_country_and_the_switches(archive, switches, keys):
    settings = Settings(archive=ArchiveSettings(**archive), portals=PortalSettings(**switches))
    assert [portal.key for portal in portals_for(settings)] == keys.split()
