"""Loads templates so that they render faster. What they render is the same.

An archive has a page for every unit, and Jinja spends most of its time there on three things: looking up
fixed translations, setting up included templates, and wrapping each escaped value in an object.
The last is avoided by replacing a name in the generated code, which saves a seventh of a page's time. Should
Jinja rename it, pages only get slower.
"""

import re
from collections.abc import Callable, MutableMapping
from types import CodeType
from typing import Any

from jinja2 import BaseLoader, BytecodeCache, Environment, Template, nodes
from jinja2.visitor import NodeTransformer
from markupsafe import Markup, escape

_needs_escaping = re.compile("[&<>'\"]").search


def _escape(value: object) -> object:
    if type(value) is str:
        return escape(value) if _needs_escaping(value) else value
    return value if type(value) is Markup else escape(value)


class DirectEnvironment(Environment):
    """Raises AttributeError where Jinja would go on to look for an item, or give an undefined value."""

    getattr = staticmethod(getattr)  # type: ignore[assignment]


class _Folder(NodeTransformer):
    def __init__(self, parse: Callable[[str], nodes.Template], gettext: Callable[[str], str]) -> None:
        self._parse, self._gettext = parse, gettext
        self._open: list[str] = []

    def visit_Call(self, node: nodes.Call) -> nodes.Node:
        match node:
            case nodes.Call(node=nodes.Name(name="_"), args=[nodes.Const(value=str(message))], kwargs=[]):
                return nodes.Const(self._gettext(message), lineno=node.lineno)
        return self.generic_visit(node)

    def visit_Include(self, node: nodes.Include) -> nodes.Node:
        match node:
            case nodes.Include(
                template=nodes.Const(value=str(name)), with_context=True, ignore_missing=False
            ):
                included = self._parse(name)
                if name not in self._open and not (
                    included.find(nodes.Block) or included.find(nodes.Extends)
                ):
                    self._open.append(name)
                    body = self.visit(included).body
                    self._open.pop()
                    return nodes.Scope(body, lineno=node.lineno)
        return node


class QuickLoader(BaseLoader):
    """Its line numbers are not to be trusted, so errors are located with the plain loader."""

    def __init__(self, plain: BaseLoader, gettext: Callable[[str], str], kept: BytecodeCache | None) -> None:
        self._plain, self._gettext, self._kept = plain, gettext, kept

    def load(
        self, environment: Environment, name: str, globals: MutableMapping[str, Any] | None = None
    ) -> Template:
        template = environment.template_class.from_code(
            environment, self._code(environment, name), dict(globals or {})
        )
        template.root_render_func.__globals__["escape"] = _escape
        return template

    def _code(self, environment: Environment, name: str) -> CodeType:
        if not self._kept:
            return self._compile(environment, name)
        bucket = self._kept.get_bucket(environment, name, None, "")
        if bucket.code is None:
            bucket.code = self._compile(environment, name)
            self._kept.set_bucket(bucket)
        return bucket.code

    def _compile(self, environment: Environment, name: str) -> CodeType:
        def parse(template: str) -> nodes.Template:
            source, filename, _ = self._plain.get_source(environment, template)
            return environment.parse(source, template, filename)

        tree: nodes.Template = _Folder(parse, self._gettext).visit(parse(name))
        tree.set_environment(environment)
        return environment.compile(tree, name)
