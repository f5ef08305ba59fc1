"""Defines the table [portals]."""

from publisher.settings.table import SettingsTable


class PortalSettings(SettingsTable, frozen=True):
    dfg_viewer: bool = False
    ape: bool = False  # Archives Portal Europe
