"""Starts a new project."""

from pathlib import Path

from publisher.model.problems import SettingsError
from publisher.project.paths import SETTINGS_FILE

_STARTER = Path(__file__).parent / "starter_files"
_FILES = {
    "publisher.toml": SETTINGS_FILE,
    "index.md": "content/index.md",
    "beispiel.xml": "content/beispiel.xml",
}


def start_project(folder: Path) -> Path:
    """No file is overwritten, and the example goes only into a content folder that is new."""
    if (folder / SETTINGS_FILE).exists():
        raise SettingsError(f"{folder / SETTINGS_FILE} exists already, and was left as it is")
    has_content = (folder / "content").exists()
    try:
        (folder / "content").mkdir(parents=True, exist_ok=True)
        for source, target in _FILES.items():
            if target == SETTINGS_FILE or not has_content:
                (folder / target).write_bytes((_STARTER / source).read_bytes())
    except OSError as error:
        raise SettingsError(f"cannot start a project in {folder}: {error.strerror}") from None
    return folder / SETTINGS_FILE
