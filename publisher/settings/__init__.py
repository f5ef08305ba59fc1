"""Defines publisher.toml, with a module for each table. `loading` reads the file."""

import msgspec

from publisher.settings.access import AccessSettings
from publisher.settings.archive import ArchiveSettings, DdbSettings, SiteSettings
from publisher.settings.images import ImageSettings
from publisher.settings.portals import PortalSettings
from publisher.settings.search import SearchSettings
from publisher.settings.spreadsheets import SpreadsheetSettings
from publisher.settings.table import SettingsTable
from publisher.settings.upload import UploadSettings


class Settings(SettingsTable, frozen=True):
    site: SiteSettings = SiteSettings()
    archive: ArchiveSettings = ArchiveSettings()
    ddb: DdbSettings = DdbSettings()
    images: ImageSettings = ImageSettings()
    access: AccessSettings = msgspec.field(default_factory=AccessSettings)
    spreadsheets: tuple[SpreadsheetSettings, ...] = ()
    upload: UploadSettings = UploadSettings()
    portals: PortalSettings = PortalSettings()
    search: SearchSettings = SearchSettings()
