"""The files of a new project. The folder of each language holds the pages of a site in that language."""

from pathlib import Path

from publisher.project.starter.answers import Answers


def start_project(folder: Path, answers: Answers | None = None) -> Path:
    """Returns the path of the settings. Without answers, it is a project for a script to fill in."""
    from publisher.project.starter.writing import write_project

    return write_project(folder, answers or Answers())
