"""Copies the files that go to the site whole: the theme's own, the logo, and sound and video."""

from dataclasses import dataclass
from pathlib import Path

from publisher.basics.files import stamp
from publisher.basics.phrases import phrase
from publisher.basics.problems import input_error
from publisher.basics.value import fingerprint
from publisher.incremental.cache import program_version
from publisher.incremental.job import Job
from publisher.incremental.output import Stage
from publisher.jobs.context import JobContext
from publisher.project.paths import Project
from publisher.scans.images.errors import UnusableFileError


def copy_stripped(stage: Stage, name: str, source: str) -> None:
    """Put an image or a PDF into the site without its embedded descriptions, names and positions."""
    from publisher.scans.images.metadata import write_stripped  # it loads Pillow

    copy = stage.scratch(f"image-{fingerprint(name)}")
    copy.parent.mkdir(parents=True, exist_ok=True)
    try:
        write_stripped(source, copy)
    except UnusableFileError:
        message = phrase("this image is damaged or too large. Save it anew.")
        raise input_error("broken-image", message, source) from None
    stage.copy(f"site/{name}", copy)
    copy.unlink()


@dataclass(frozen=True)
class AssetsJob(Job[None]):
    files: dict[str, Path]  # by their paths in the site
    logo: str

    @property
    def name(self) -> str:
        return "assets"

    def key(self) -> str:
        return fingerprint(program_version(), {name: path.read_bytes() for name, path in self.files.items()})

    def write(self, stage: Stage) -> None:
        for name, path in self.files.items():
            if name == self.logo:
                copy_stripped(stage, name, str(path))
            else:
                stage.copy(f"site/{name}", path)


def assets_job(context: JobContext, project: Project) -> AssetsJob:
    static = context.theme.static_files()
    files = {f"assets/{name}": path for name, path in static.items() if name != "colour.css"}
    if context.site.logo:
        files[context.site.logo] = project.root / project.settings.site.logo
    return AssetsJob(files, context.site.logo)


@dataclass(frozen=True)
class MediaJob(Job[None]):
    folder: str
    files: dict[str, str]  # by their paths in the site

    @property
    def name(self) -> str:
        return f"media/{self.folder}"

    def key(self) -> str:
        return fingerprint({name: stamp(path) for name, path in self.files.items()})

    def weight(self) -> int:
        return len(self.files)

    def write(self, stage: Stage) -> None:
        for name, path in self.files.items():
            stage.copy(f"site/{name}", path)
