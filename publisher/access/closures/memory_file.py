"""Where the memory of what is closed is kept, and the refusal to build without its settings."""

import os
from pathlib import Path

import msgspec

from publisher.basics.files import patiently
from publisher.basics.phrases import phrase
from publisher.basics.problems import SettingsError
from publisher.incremental.manifest import Manifest
from publisher.ledger.file import Ledger, load_ledger
from publisher.ledger.memory import Memory
from publisher.project.paths import LEDGER_FILE, SETTINGS_FILE, Project

SETTINGS_MARK = "settings"  # an entry in the output's list of files, which says that it was built with some


def spare_file(project: Project) -> Path:
    return project.state / "memory" / project.cache_folder(project.output).name


def recalled(project: Project, ledger: Ledger) -> Memory:
    """Return the ledger's memory, or a spare copy, which serves where there is no ledger."""
    if ledger.memory is not None:
        return ledger.memory
    try:
        return msgspec.msgpack.decode(spare_file(project).read_bytes(), type=Memory)
    except (OSError, msgspec.MsgspecError, UnicodeError):
        return Memory()


def keep_spare(project: Project, memory: Memory) -> None:
    path = spare_file(project)
    path.parent.mkdir(parents=True, exist_ok=True)
    partial = path.with_suffix(".new")
    partial.write_bytes(msgspec.msgpack.encode(memory))
    patiently(os.replace, partial, path)


def refuse_lost_settings(project: Project, manifest: Manifest) -> None:
    """Stop if the project was built with settings and has none now, since it would lose every takedown."""
    if project.settings_file:
        return
    homes = dict.fromkeys(folder for source in project.sources for folder in (source, *source.parents))
    for folder in (project.root, *homes):
        if _rests_on_settings(folder, is_ours=folder == project.root):
            raise SettingsError(
                phrase(
                    "{folder} was built with settings, and none were found. Without them, what they keep "
                    "closed would be published. Put {file} back, run the command in that folder, or name "
                    "the settings with -c.",
                    folder=folder,
                    file=SETTINGS_FILE,
                )
            )
    # The first release left no mark, and wrote a catalogue only with settings.
    if {SETTINGS_MARK, "catalogue"} & manifest.results.keys() or recalled(project, Ledger.new()).identity:
        raise SettingsError(
            phrase(
                "{folder} was built with settings, and none were found. Without them, what they keep "
                "closed would be published. Name the settings with -c, or choose another output folder.",
                folder=project.output,
            )
        )


def _rests_on_settings(folder: Path, is_ours: bool) -> bool:
    if not (folder / LEDGER_FILE).is_file():
        return False
    memory = None if is_ours else load_ledger(folder / LEDGER_FILE).memory
    return memory is None or bool(memory.closers or memory.answers or memory.pages or memory.closing_settings)
