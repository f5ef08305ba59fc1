"""A job writes some files of the output, and is skipped while its key stays the same."""

from abc import ABC, abstractmethod
from typing import Generic, TypeVar

import msgspec

from publisher.incremental.manifest import JobResult
from publisher.incremental.output import Stage

Facts = TypeVar("Facts")


class Job(ABC, Generic[Facts]):
    """A job is sent to a worker, so it holds little. `Facts` is what it finds out while it writes."""

    @property
    @abstractmethod
    def name(self) -> str:
        """Return a name that is the same in every build."""

    @abstractmethod
    def key(self) -> str:
        """Return a digest of the job's inputs. It is kept in the output, so it must cover nothing secret."""

    @abstractmethod
    def write(self, stage: Stage) -> Facts: ...

    def weight(self) -> int:
        """Return the job's cost, where a page costs 1."""
        return 20

    def still_holds(self, earlier: JobResult) -> bool:
        """Return whether an earlier result with the same key may be kept."""
        return True


def facts_of(result: JobResult, shape: type[Facts]) -> Facts:
    return msgspec.msgpack.decode(result.facts, type=shape)
