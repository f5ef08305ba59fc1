"""Defines our extensions to Jinja."""

import re
from collections.abc import Iterator
from pathlib import Path

from jinja2 import nodes
from jinja2.ext import Extension
from jinja2.lexer import Token, TokenStream
from jinja2.parser import Parser

from publisher.site.theming.theme import SHIPPED

_INDENTATION = re.compile(r"^ +", re.MULTILINE)


class Unindent(Extension):
    """Removes the indentation of the shipped templates. A user's templates may hold preformatted text."""

    def preprocess(self, source: str, name: str | None, filename: str | None = None) -> str:
        is_shipped = filename and Path(filename).is_relative_to(SHIPPED)
        return _INDENTATION.sub("", source) if is_shipped else source


class TranslateOnce(Extension):
    """Translates `_("text")` when a template is compiled, and not again for every page."""

    def filter_stream(self, stream: TokenStream) -> Iterator[Token]:
        tokens: list[Token] = []
        for token in stream:
            tokens.append(token)
            match [(last.type, last.value) for last in tokens[-5:]]:
                case [(before, _), ("name", "_"), ("lparen", _), ("string", text), ("rparen", _)]:
                    if before not in ("dot", "pipe"):
                        gettext = self.environment.globals["_"]
                        assert callable(gettext)
                        tokens[-4:] = [Token(token.lineno, "string", gettext(text))]
        return iter(tokens)


class Reuse(Extension):
    """Accepts `{% reuse %}` and `{% reuse if condition %}` in users' themes, and renders their content."""

    tags = {"reuse"}  # noqa: RUF012

    def parse(self, parser: Parser) -> nodes.Node:
        line = next(parser.stream).lineno
        if parser.stream.skip_if("name:if"):
            parser.parse_expression()
        return nodes.Scope(parser.parse_statements(("name:endreuse",), drop_needle=True), lineno=line)
