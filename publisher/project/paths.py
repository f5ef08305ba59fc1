"""Where a project's files are, and the day that counts."""

import os
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date
from pathlib import Path

from publisher.basics.phrases import phrase
from publisher.basics.problems import SettingsError
from publisher.basics.value import fingerprint
from publisher.settings import Settings
from publisher.settings.loading import load_settings

PathLike = str | os.PathLike[str]
SETTINGS_FILE = "publisher.toml"
LEDGER_FILE = "ledger/ledger.json"


@dataclass(frozen=True, slots=True)
class Project:
    root: Path
    settings_file: Path | None
    settings: Settings
    sources: tuple[Path, ...]
    output: Path
    as_of: date

    @property
    def state(self) -> Path:
        """Return the folder of the cache and of the reading room."""
        return self.root / ".publisher"

    @property
    def staff_output(self) -> Path:
        return self.state / "staff"

    @property
    def ledger_file(self) -> Path | None:
        return self.root / LEDGER_FILE if self.settings_file else None

    @property
    def looks_ahead(self) -> bool:
        return self.as_of > date.today()

    def cache_folder(self, output: Path) -> Path:
        return self.state / "cache" / fingerprint(str(output))[:12]

    def shown(self, path: Path) -> str:
        """Return the path as messages give it."""
        text, root = str(path), os.path.join(self.root, "")
        return text.removeprefix(root).replace(os.sep, "/") if text.startswith(root) else text


def open_project(
    config: PathLike | None,
    output: PathLike | None = None,
    sources: Sequence[PathLike] = (),
    as_of: date | None = None,
) -> Project:
    if isinstance(sources, str | os.PathLike):
        sources = [sources]
    file = Path(config or SETTINGS_FILE).absolute()
    has_settings = config is not None or file.exists()
    root = file.parent.resolve()
    project = Project(
        root,
        root / file.name if has_settings else None,
        load_settings(file) if has_settings else Settings(),
        tuple(Path(source).resolve() for source in sources) or ((root / "content").resolve(),),
        (Path(output) if output else root / "output").resolve(),
        as_of or date.today(),
    )
    for private in (project.state, *project.sources):
        if private.is_relative_to(project.output):
            raise SettingsError(
                phrase(
                    "the output folder {output} would hold {private}, and nothing confidential may lie in "
                    "it. Choose an output folder of its own.",
                    output=project.output,
                    private=private,
                )
            )
    return project


def remember_sources(project: Project) -> None:
    """Note what this build was made from, for the commands that bring the last build up to date."""
    record = project.cache_folder(project.output).with_suffix(".sources")
    if project.sources == ((project.root / "content").resolve(),):
        record.unlink(missing_ok=True)
    else:
        record.write_text("\n".join(map(str, project.sources)), "utf-8", "surrogateescape")


def reopen_project(
    config: PathLike | None, output: PathLike | None, as_of: date | None, sources: Sequence[PathLike] = ()
) -> Project:
    """Open the project with the given sources, or else with those of its last build."""
    project = open_project(config, output, sources, as_of)
    try:
        text = (
            project.cache_folder(project.output).with_suffix(".sources").read_text("utf-8", "surrogateescape")
        )
    except OSError:
        return project
    paths = [Path(line) for line in text.splitlines()]
    is_sound = all(path.is_absolute() and "\0" not in str(path) for path in paths)
    return open_project(config, output, paths, as_of) if is_sound and not sources else project
