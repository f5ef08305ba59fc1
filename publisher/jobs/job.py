"""What every job is given, and how one is run. This is all that crosses into a worker."""

from dataclasses import dataclass
from datetime import date
from pathlib import Path
from pkgutil import resolve_name
from typing import Any

import msgspec

from publisher.ddb.catalogue import Entry
from publisher.incremental.cache import Cache
from publisher.incremental.output import Lot, Stage
from publisher.site.context import Site
from publisher.site.theming.theme import Theme


@dataclass(frozen=True, slots=True)
class Workshop:
    site: Site
    theme: Theme
    cache: Cache
    output: Path
    as_of: date
    staff: bool


class Stored(msgspec.Struct, frozen=True, array_like=True):
    """A view in the cache, with its place on the site."""

    view: str
    folder: str
    names: list[str]


@dataclass(slots=True)
class Job:
    """Writes one lot of files. It is skipped while its key is that of the lot in the output."""

    name: str
    key: str
    function: str  # in `jobs`; it takes the workshop, a stage and the arguments, and may return facts
    arguments: tuple[Any, ...]
    weight: int


def run_job(workshop: Workshop, job: Job) -> tuple[Lot, list[str], int]:
    """The lot, those of its files that the output had already, and how many were written."""
    stage = Stage(workshop.output)
    facts = resolve_name(f"publisher.jobs.writing:{job.function}")(workshop, stage, *job.arguments)
    return (
        Lot(job.key, sorted(stage.files), b"" if facts is None else msgspec.msgpack.encode(facts)),
        stage.existing,
        stage.written,
    )


class EadFacts(msgspec.Struct):
    form: str  # the digest of the file without its date
    entry: Entry
