"""Lets a takedown pass warnings, and names what is still online if the build fails all the same."""

from functools import cached_property
from typing import Self

from publisher.archive.load_archive import Archive
from publisher.basics.phrases import counted_phrase, joined, phrase, system_reason
from publisher.basics.problems import InputError, Problem, PublisherError
from publisher.incremental.output import Output
from publisher.jobs.pages import page_states
from publisher.ledger.file import Ledger
from publisher.operations.still_online import StillOnline, still_online

# The warnings that closing something brings about.
_CONSEQUENCES = frozenset(
    {
        "closed-elsewhere",
        "closed-media",
        "public-beneath-withheld",
        "not-in-tektonik",
        "withheld-row",
        "guessed-flag",
    }
)
_MOST_NAMED = 20


class Takedowns:
    """Tracks the pages of the output that this build is to close."""

    def __init__(self, archive: Archive, ledger: Ledger, output: Output) -> None:
        self._archive, self._ledger, self._manifest = archive, ledger, output.manifest
        self._output = output
        self._is_done = False
        self._warnings_that_fail = 0

    @cached_property
    def _pending(self) -> list[StillOnline]:
        return list(still_online(self._archive, self._ledger, page_states(self._manifest)))

    def stop_on_warnings(self, problems: list[Problem]) -> None:
        """Fail on warnings for --strict, but only after any takedown has been carried out."""
        warnings = [problem for problem in problems if problem.severity == "warning"]
        if warnings and not self._pending:
            raise InputError([*problems, _strict(len(warnings))])
        self._warnings_that_fail = sum(warning.code not in _CONSEQUENCES for warning in warnings)

    def done(self, problems: list[Problem]) -> None:
        self._is_done = True
        if self._warnings_that_fail:
            message = phrase("the output was written all the same, since it closes something")
            raise InputError(
                [*problems, Problem("note", "strict", message), _strict(self._warnings_that_fail)]
            )

    def __enter__(self) -> Self:
        return self

    def __exit__(self, _: object, failure: BaseException | None, __: object) -> None:
        # A switch that has begun names the files that it could not remove.
        if self._is_done or self._output.manifest is not self._manifest:
            return
        if not isinstance(failure, PublisherError | OSError) or not self._pending:
            return
        if isinstance(failure, InputError):
            advice = Problem("error", "still-online", self._advice())
            raise InputError([*failure.problems, *(page.problem for page in self._pending), advice]) from None
        cause = system_reason(failure) if isinstance(failure, OSError) else failure.args[0]
        kind = PublisherError if isinstance(failure, OSError) else type(failure)
        named = [page.message for page in self._pending[:_MOST_NAMED]]
        raise kind(joined([cause, *named, self._advice()], "\n")) from None

    def _advice(self) -> str:
        message = counted_phrase(
            "{count} closed unit is still online, until a build succeeds and is uploaded.",
            "{count:,} closed units are still online, until a build succeeds and is uploaded.",
            len(self._pending),
        )
        if not self._archive.is_complete:
            advice = phrase(
                "Mend the broken file or move it away. Until then, publisher build --keep-going "
                "takes them out of the output folder."
            )
            return joined([message, advice], " ")
        return message


def _strict(count: int) -> Problem:
    message = phrase("with --strict, the {count} warnings count as errors", count=count)
    return Problem("error", "strict", message)
