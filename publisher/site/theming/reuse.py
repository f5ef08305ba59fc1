"""The tag `{% reuse %}`: what stands in it is rendered once for the same objects, and then used again.

A unit's link stands on the pages of all its neighbours, and a breadcrumb on those of all its siblings. The
tag finds out for itself which variables its content reads, so editing that content cannot make it stale.
`{% reuse if condition %}` saves the trouble of keeping what will not come again.
"""

from jinja2 import Environment, nodes
from jinja2.ext import Extension
from jinja2.meta import find_undeclared_variables
from jinja2.parser import Parser
from markupsafe import Markup

from publisher.basics.value import fingerprint

_MOST_KEPT = 2000
_OTHER_TEMPLATES = (nodes.Include, nodes.Import, nodes.FromImport, nodes.Block)
Values = tuple[object, ...]


class Reuse(Extension):
    tags = {"reuse"}  # noqa: RUF012

    def __init__(self, environment: Environment) -> None:
        super().__init__(environment)
        # The values are kept too, so that no other object can get the id of one.
        self._kept: dict[tuple[str | int, ...], tuple[Markup, Values]] = {}
        environment.filters.update(_recall=self._recall, _keep=self._keep)

    def _recall(self, values: Values, place: str) -> Markup | None:
        found = self._kept.get((place, *map(id, values)))
        return found[0] if found else None

    def _keep(self, html: Markup, values: Values, place: str) -> Markup:
        if len(self._kept) >= _MOST_KEPT:
            self._kept.clear()
        self._kept[(place, *map(id, values))] = html, values
        return html

    def parse(self, parser: Parser) -> nodes.Node:
        line = next(parser.stream).lineno
        condition = parser.parse_expression() if parser.stream.skip_if("name:if") else None
        body = parser.parse_statements(("name:endreuse",), drop_needle=True)
        reused = self._reused(body)
        if condition:
            reused = nodes.If(condition, [reused], [], [nodes.Scope(body)])
        return reused.set_lineno(line)

    def _reused(self, body: list[nodes.Node]) -> nodes.Node:
        content = nodes.Template(body).set_environment(self.environment)
        assert isinstance(content, nodes.Template)
        if any(content.find(kind) for kind in _OTHER_TEMPLATES):
            return nodes.Scope(body)  # what these read cannot be told from here
        names = find_undeclared_variables(content)
        if "loop" in names:  # it is one object that changes
            return nodes.Scope(body)

        def values() -> nodes.Tuple:
            return nodes.Tuple([nodes.Name(name, "load") for name in sorted(names)], "load")

        place = nodes.Const(fingerprint(repr(body)))  # the same in any process, for compiled code is kept
        recalled = nodes.Filter(values(), "_recall", [place], [], None, None)
        rendered = nodes.FilterBlock(body, nodes.Filter(None, "_keep", [values(), place], [], None, None))
        html = nodes.Name("_reused", "load")
        choice = nodes.If(html, [nodes.Output([html])], [], [rendered])
        return nodes.With([nodes.Name("_reused", "store")], [recalled], [choice])
