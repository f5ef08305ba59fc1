"""Warns of example values from the starter or the manual that are still in the settings."""

import re
from collections.abc import Iterator

from publisher.basics.phrases import phrase
from publisher.basics.problems import Problem
from publisher.settings import Settings

# RFC 2606 reserves these domains for examples.
_EXAMPLE = re.compile(
    r"(?:^|[/.@])example\.(?:org|com|net)(?:[/:]|$)|\bMusterstadt\b|^DE-Mus1$|\bErlenbrück\b", re.IGNORECASE
)


def placeholder_warnings(settings: Settings) -> Iterator[Problem]:
    archive = settings.archive
    delivered = {
        "site.base_url": [settings.site.base_url],
        "archive.name": [archive.name],
        "archive.isil": [archive.isil],
        "archive.url": [archive.url],
        "archive.address": list(archive.address),
        "archive.email": [archive.email],
    }
    for setting, values in delivered.items():
        if example := next(filter(_EXAMPLE.search, values), None):
            message = phrase(
                "{setting} is still our example, {value!r}. Enter your own before you send the package.",
                setting=setting,
                value=example,
            )
            yield Problem("warning", "placeholder", message)
