"""The shipped templates are indented for those who edit them. Their pages need not carry that."""

import re
from pathlib import Path

from jinja2.ext import Extension

from publisher.site.theming.theme import SHIPPED

_INDENTATION = re.compile(r"^ +", re.MULTILINE)


class Unindented(Extension):
    """Leaves a user's templates alone, since they may hold preformatted text."""

    def preprocess(self, source: str, name: str | None, filename: str | None = None) -> str:
        is_shipped = filename and Path(filename).is_relative_to(SHIPPED)
        return _INDENTATION.sub("", source) if is_shipped else source
