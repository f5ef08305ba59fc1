"""The table [images]."""

from pathlib import PureWindowsPath

from publisher.basics.phrases import phrase
from publisher.basics.problems import SettingsError
from publisher.settings.table import SettingsTable


class ImageSettings(SettingsTable, frozen=True):
    folder: str = ""  # within content/: the scans that are named after reference codes

    def __post_init__(self) -> None:
        if PureWindowsPath(self.folder).anchor or ".." in self.folder_names:
            raise SettingsError(
                phrase(
                    'images.folder must be a path within content/, such as "scans", and not "{folder}".',
                    folder=self.folder,
                )
            )

    @property
    def folder_names(self) -> tuple[str, ...]:
        """Split the path of the folder at either kind of slash."""
        return PureWindowsPath(self.folder).parts
