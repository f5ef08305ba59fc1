"""The table [images]."""

from pathlib import PureWindowsPath

from publisher.basics.phrases import phrase
from publisher.basics.problems import SettingsError
from publisher.model.links import is_web, safe_url
from publisher.settings.table import SettingsTable


class ImageSettings(SettingsTable, frozen=True):
    folder: str = ""  # within content/: the scans that are named after reference codes
    text: bool = False  # whether the text of scans is searched and shown
    base_url: str = ""  # the web address to which the relative links of sources lead

    def __post_init__(self) -> None:
        if PureWindowsPath(self.folder).anchor or ".." in self.folder_names:
            raise SettingsError(
                phrase(
                    'images.folder must be a path within content/, such as "scans", and not "{folder}".',
                    folder=self.folder,
                )
            )
        if self.base_url and not is_web(safe_url(self.base_url)):
            raise SettingsError(
                phrase(
                    'images.base_url must be a web address that begins with https://, and not "{address}".',
                    address=self.base_url,
                )
            )

    @property
    def folder_names(self) -> tuple[str, ...]:
        """Split the path of the folder at either kind of slash."""
        return PureWindowsPath(self.folder).parts
