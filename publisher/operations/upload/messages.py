"""The notes, warnings and errors of an upload."""

from collections.abc import Collection, Iterator
from dataclasses import replace

from publisher.basics.phrases import counted_phrase, joined, phrase
from publisher.basics.problems import InputError, Problem, PublisherError
from publisher.hosting.hosts.errors import HostError, NetworkError, RefusedError
from publisher.hosting.plan import Plan
from publisher.hosting.record import upload_time
from publisher.hosting.transfer import Transfer
from publisher.operations.upload.report import PageChange, UploadReport

_ROBOTS = "robots.txt"  # the site does well without its own
_MOST_NAMED = 10


def _listed(paths: Collection[str]) -> str:
    return ", ".join(sorted(paths)[:_MOST_NAMED]) + (", …" if len(paths) > _MOST_NAMED else "")


def blocking(plan: Plan) -> set[str]:
    return plan.in_the_way - {_ROBOTS}


def overwrite_question(paths: Collection[str]) -> str:
    return phrase(
        "The host has files that are not ours where the site needs their names: {paths}\n"
        "Replace them? They would be lost.",
        paths=_listed(paths),
    )


def host_problems(plan: Plan) -> Iterator[Problem]:
    if not plan.listings.has_site_folder:
        yield Problem("note", "new-folder", phrase("the folder is not on the host yet, and will be made"))
    if plan.record.is_damaged:
        message = phrase("the record on the host is damaged, so our files were told by their content")
        yield Problem("warning", "damaged-record", message)
    elif plan.record.was_interrupted:
        yield Problem("note", "resumed", phrase("the last upload did not finish, and this one completes it"))
    if _ROBOTS in plan.in_the_way:
        message = phrase("the host has a robots.txt of its own, which stays. You can name sitemap.xml in it.")
        yield Problem("note", "own-robots", message)
    if plan.foreign_pages:
        message = phrase(
            "these pages lie among ours and stay, since they do not seem to be ours. See that they show "
            "nothing closed: {paths}",
            paths=_listed(plan.foreign_pages),
        )
        yield Problem("warning", "foreign-pages", message)
    yield from private(() if plan.is_verified else plan.private - set(plan.to_send), is_mendable=True)
    yield from unlisted(plan)
    if paths := blocking(plan):
        message = phrase(
            "something that is not ours is in the way on the host: {paths}. Check the folder in upload.to. "
            "Then move it away, or replace such files with --overwrite.",
            paths=_listed(paths),
        )
        yield Problem("error", "in-the-way", message)


def with_leftovers_kept(report: UploadReport) -> UploadReport:
    kept = set(report.leftovers)
    message = phrase(
        "what an earlier copy left stays online, and may show what is closed: {paths}",
        paths=_listed(kept),
    )
    return replace(
        report,
        changes=tuple(page for page in report.changes if page.url not in kept),
        removed=tuple(path for path in report.removed if path not in kept),
        problems=(*report.problems, Problem("warning", "leftovers", message)),
    )


def failed_build(
    failure: PublisherError, online: list[Problem] | None, host_error: HostError | None = None
) -> PublisherError:
    """Return the error to raise. If `online` is None, the host could not be read and output/ stands in."""
    if isinstance(failure, InputError):
        said = failure.problems
    elif online:
        said = (Problem("error", "build", failure.args[0]),)
    else:
        return failure
    problems = [problem for problem in said if online is None or problem.code != "still-online"]
    if host_error:
        problems.append(Problem("warning", "host", not_begun(host_error).args[0]))
    return InputError([*problems, *(online or ()), Problem("error", "not-uploaded", _refusal(online))])


def not_in_last_build(urls: Collection[str]) -> Iterator[Problem]:
    if urls:
        message = phrase("the host still has pages that the last build has not: {paths}", paths=_listed(urls))
        yield Problem("warning", "not-in-build", message)


def _refusal(online: list[Problem] | None) -> str:
    count = sum(problem.code == "still-online" for problem in online or ())
    if not count:
        return phrase(
            "nothing was uploaded, since the build failed. What was online is still online. To upload "
            "without a file that cannot be read, give --keep-going."
        )
    return counted_phrase(
        "nothing was uploaded, since the build failed, and {count} closed unit is STILL ONLINE. Mend the "
        "error, and upload again.",
        "nothing was uploaded, since the build failed, and {count:,} closed units are STILL ONLINE. Mend the "
        "error, and upload again.",
        count,
    )


def not_begun(error: HostError) -> PublisherError:
    if isinstance(error, NetworkError | RefusedError):
        return PublisherError(
            phrase("the host cannot be read ({reason}), and nothing on it was changed", reason=error.reason)
        )
    return error


def ledger_behind(unknown_uploads: list[str]) -> Problem:
    when = upload_time(max(unknown_uploads))
    message = phrase(
        "the host has an upload of {day} that this project does not know. It was made on another computer, "
        "or after the backup that this project comes from. Nothing was changed, since this could publish "
        "again what was taken down there. Copy content/, ledger/ and publisher.toml from there, and upload "
        "again. If this project is the right one, look at every change with --dry-run --all --take-over, "
        "and then upload with --take-over.",
        day=f"{when.astimezone():%Y-%m-%d %H:%M}" if when else "?",
    )
    return Problem("error", "ledger-behind", message)


def earlier_target(target: str) -> Problem:
    message = phrase(
        "an earlier copy of the site lies at {target}, and still shows whatever was taken down since.\n"
        'To remove it: publisher upload --clear "{target}"\n'
        'If it is gone already: publisher upload --forget "{target}"',
        target=target,
    )
    return Problem("warning", "earlier-target", message)


def unlisted(plan: Plan) -> Iterator[Problem]:
    if plan.unlisted:
        message = phrase(
            "the host does not list these folders whole, so an earlier copy of the site may still show "
            "there what is closed: {paths}. Either it cuts long lists short, or a name there is not in "
            "UTF-8. Rename such a file, or remove the site's files from these folders by other means, and "
            "upload again.",
            paths=_listed([f"{folder or '.'}/" for folder in plan.unlisted]),
        )
        yield Problem("error", "not-listed", message)


def private(paths: Collection[str], is_mendable: bool) -> Iterator[Problem]:
    if paths:
        message = phrase(
            "not everyone may read these files and folders on the host, so visitors may get “403 Forbidden”: "
            "{paths}.",
            paths=_listed(paths),
        )
        if is_mendable:
            advice = phrase("An upload with --verify tries to make them readable.")
        else:
            advice = phrase(
                "The host does not let us change that. Ask your provider for the modes 644 and 755."
            )
        yield Problem("warning", "not-readable", joined([message, advice], " "))


def interrupted(error: HostError, transfer: Transfer, closed: list[PageChange]) -> Iterator[Problem]:
    """Yield what is still online after a transfer that broke off, and then its cause."""
    if transfer.is_checked:
        yield from _not_removed(transfer)
    elif closed:
        for page in closed:
            if page.url not in transfer.removed and page.url not in transfer.sent:
                message = phrase("STILL ONLINE, though it is closed by now: {url}", url=page.url)
                yield Problem("warning", "still-online", message, unit=page.title)
        message = phrase("until an upload finishes, lists and downloads may still show what was taken down")
        yield Problem("warning", "takedown-unfinished", message)
    if missing := transfer.missing:
        message = phrase(
            "these files may have shown what is closed, and were removed since they could not be replaced. "
            "They are missing until an upload succeeds: {paths}",
            paths=_listed(missing),
        )
        yield Problem("warning", "removed-outdated", message)
    cause = error.reason
    if isinstance(error, NetworkError | RefusedError):
        cause = phrase(
            "the connection to the host broke ({reason}). Upload again: it goes on where it stopped.",
            reason=error.reason,
        )
    yield Problem("error", "interrupted", cause)


def _not_removed(transfer: Transfer) -> Iterator[Problem]:
    for path, reason in sorted(transfer.not_removed.items()):
        message = phrase("STILL ONLINE: it could not be removed ({reason})", reason=reason)
        yield Problem("warning", "still-online", message, path)


def failures(transfer: Transfer) -> Iterator[Problem]:
    for path, reason in sorted(transfer.not_sent.items())[:_MOST_NAMED]:
        yield Problem("warning", "not-sent", phrase("could not be sent ({reason})", reason=reason), path)
    yield from _not_removed(transfer)
    if transfer.not_sent or transfer.not_removed:
        message = phrase(
            "the host does not match the site (files not sent: {unsent:,}, not removed: {left:,}). Check "
            "your rights and the space on the host, and upload again.",
            unsent=len(transfer.not_sent),
            left=len(transfer.not_removed),
        )
        yield Problem("error", "incomplete", message)
