"""A piece of work that writes some files of the output, and is skipped while its key stays the same."""

from abc import ABC, abstractmethod
from typing import Generic, TypeVar

import msgspec

from publisher.incremental.manifest import JobResult
from publisher.incremental.output import Stage

Facts = TypeVar("Facts")


class Job(ABC, Generic[Facts]):
    """A job crosses into a worker, so it holds little. `Facts` is what it finds out while it writes."""

    @property
    @abstractmethod
    def name(self) -> str:
        """The same in every build."""

    @abstractmethod
    def key(self) -> str:
        """A digest of all that goes into its files. It is kept in the output, so it covers nothing secret."""

    @abstractmethod
    def write(self, stage: Stage) -> Facts: ...

    def weight(self) -> int:
        """Its cost, where a page costs 1."""
        return 20

    def still_holds(self, earlier: JobResult) -> bool:
        """A last word on an earlier result with the same key."""
        return True


def facts_of(result: JobResult, shape: type[Facts]) -> Facts:
    return msgspec.msgpack.decode(result.facts, type=shape)
