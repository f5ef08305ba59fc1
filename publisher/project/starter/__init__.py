"""The files of a new project. The folder of each language holds the pages of a site in that language."""

from pathlib import Path

from publisher.project.starter.answers import Answers


def start_project(folder: Path, answers: Answers | None = None) -> Path:
    """Write a new project, and return the path of its settings."""
    from publisher.project.starter.writing import write_project

    return write_project(folder, answers or Answers())
