"""Finds the phrases in the program's source, and the messages that were made without one."""

import ast
import re
from dataclasses import dataclass
from functools import cache
from string import Formatter

MAKERS = {"phrase": 1, "counted_phrase": 2}  # and how many patterns each takes
# What shows a message or hands it on, and which of its arguments that is.
OUTLETS = {
    "Problem": 2,
    "input_error": 1,
    "labelled": 1,
    "add_flag": 2,
    **dict.fromkeys(["PublisherError", "SettingsError", "fail", "progress"], 0),
    **dict.fromkeys(["print", "input", "say", "show", "ask", "ask_secret", "confirm"], 0),
}
_WORD = re.compile(r"(?<![\w-])[A-Z]?[a-z]{3,}(?![\w-])")
_SMALL_WORDS = "the is are was were be has have no not cannot must it its this that to of for with and or"
_SENTENCE = re.compile(rf"(?=.*(?:[A-Za-z]+,? ){{2}}[a-z]+).*\b(?:{_SMALL_WORDS.replace(' ', '|')}) ", re.S)


@dataclass(frozen=True)
class Use:
    place: str
    text: str
    plural: str
    given: frozenset | None  # the names of the values, unless they come from a mapping


def placeholders(pattern):
    return {name for _, name, _, _ in Formatter().parse(pattern) if name is not None}


def called(node):
    """The name of the function or method. A method is never one of the makers."""
    function = node.func if isinstance(node, ast.Call) else None
    if isinstance(function, ast.Attribute):
        return "" if function.attr in MAKERS else function.attr
    return getattr(function, "id", "")


def _is_text(node):
    return isinstance(node, ast.Constant) and isinstance(node.value, str)


class Module:
    def __init__(self, name, source):
        self.name, self.tree = name, ast.parse(source)
        self.nodes = list(ast.walk(self.tree))
        self.parents = {child: node for node in self.nodes for child in ast.iter_child_nodes(node)}
        self._assignments, self._returned = cache(self._assignments_in), cache(self._returned_by)

    def place(self, node):
        return f"{self.name}:{node.lineno}"

    def phrases(self):
        for node in self.nodes:
            patterns = node.args[: MAKERS[called(node)]] if called(node) in MAKERS else []
            if patterns and all(map(_is_text, patterns)):
                text, plural = [*(pattern.value for pattern in patterns), ""][:2]
                given = {keyword.arg for keyword in node.keywords} | ({"count"} if plural else set())
                yield Use(self.place(node), text, plural, None if None in given else frozenset(given))

    def faults(self, site_words=(), other_english=()):
        """`site_words` are those that the site's catalogues translate.

        `other_english` are the beginnings of texts that read like a sentence and are no message.
        """
        found = {}
        for node in self.nodes:
            name = called(node)
            if name in MAKERS and not all(map(_is_text, node.args[: MAKERS[name]])):
                found[node] = "the pattern is no literal"
            for message in self._messages(node):
                for source in self._sources(message):
                    if self._is_plain_words(source, site_words):
                        found[source] = "a message without a phrase"
            if self._flattens_a_phrase(node):
                found[node] = "a phrase is joined to other text, and so stays English"
            if isinstance(node, ast.Attribute) and node.attr == "strerror":
                found[node] = "the system's words stay English; use system_reason"
        lines = {line for node in found for line in range(node.lineno, node.end_lineno + 1)}
        for node in self.nodes:
            is_new = self._is_loose_sentence(node, site_words) and node.lineno not in lines
            if is_new and not node.value.startswith(other_english):
                found[node] = "an English sentence outside a phrase"
        return sorted({f"{self.place(node)}: {why}: {ast.unparse(node)[:70]}" for node, why in found.items()})

    def _messages(self, node):
        if not isinstance(node, ast.Call):
            return []
        name, arguments = called(node), node.args
        messages = [keyword.value for keyword in node.keywords if keyword.arg in ("help", "message")]
        if name == "run" and re.search("pool|runner", ast.unparse(node.func), re.IGNORECASE):
            return arguments[:1]
        if name == "say" and len(arguments) > 2:  # a spreadsheet's: severity, code and message
            return arguments[2:3]
        if name in ("warn", "remark"):
            return messages + arguments[1:2]
        if name == "joined" and isinstance(arguments[0], ast.List):
            return arguments[0].elts
        return messages + arguments[OUTLETS[name] :][:1] if name in OUTLETS else messages

    def _sources(self, node, depth=0):
        """The expressions that a value may come from, as far as this module tells."""
        inner = []
        if isinstance(node, ast.IfExp):
            inner = [node.body, node.orelse]
        elif isinstance(node, ast.BoolOp | ast.Dict):
            inner = node.values
        elif isinstance(node, ast.Subscript):
            inner = [node.value]
        elif isinstance(node, ast.Name):
            inner = self._assigned(node)
        elif isinstance(node, ast.Call):
            inner = self._returned(called(node))
        if not inner or depth > 4:
            return [node]
        return [source for part in inner for source in self._sources(part, depth + 1)]

    def _returned_by(self, name):
        functions = [f for f in self.nodes if isinstance(f, ast.FunctionDef) and f.name == name]
        return [r.value for f in functions for r in ast.walk(f) if isinstance(r, ast.Return) and r.value]

    def _assigned(self, name):
        functions = [node for node in self._ancestors(name) if isinstance(node, ast.FunctionDef)]
        found = (self._assignments(scope).get(name.id) for scope in (*functions, self.tree))
        return next(filter(None, found), [])

    def _assignments_in(self, scope):
        values = {}
        for node in scope.body if scope is self.tree else ast.walk(scope):
            if isinstance(node, ast.Assign | ast.AnnAssign | ast.NamedExpr) and node.value:
                for target in getattr(node, "targets", None) or [node.target]:
                    values.setdefault(getattr(target, "id", ""), []).append(node.value)
        return values

    def _ancestors(self, node):
        while node := self.parents.get(node):
            yield node

    def _pieces(self, node):
        """What an expression makes a new text of."""
        if isinstance(node, ast.JoinedStr):
            return [getattr(part, "value", part) if not _is_text(part) else part for part in node.values]
        if isinstance(node, ast.BinOp) and isinstance(node.op, ast.Add | ast.Mod):
            return [node.left, node.right]
        if called(node) in ("format", "strip", "rstrip", "capitalize", "lower") and hasattr(
            node.func, "value"
        ):
            return [node.func.value]
        if called(node) == "join" and _is_text(getattr(node.func, "value", None)):
            listed = node.args[0]
            return getattr(listed, "elts", None) or [getattr(listed, "elt", listed)]
        return []

    def _is_plain_words(self, node, site_words):
        if _is_text(node):
            is_setting = re.match(r"\[|\w+ = |(?:\w+, )+\w+$", node.value)  # lines to paste, or values
            return bool(_WORD.search(node.value)) and not is_setting and node.value not in site_words
        return any(self._is_plain_words(piece, site_words) for piece in self._pieces(node))

    def _flattens_a_phrase(self, node):
        sources = [source for piece in self._pieces(node) for source in self._sources(piece)]
        return any(
            called(source) in (*MAKERS, "joined", "site_phrase", "system_reason") for source in sources
        )

    def _is_loose_sentence(self, node, site_words):
        if not _is_text(node) or not _SENTENCE.match(node.value) or node.value in site_words:
            return False
        parent = self.parents[node]
        if isinstance(parent, ast.Expr) or getattr(parent, "attr", "") == "split":
            return False  # a docstring, or a list of words
        for outer in self._ancestors(node):
            # Patterns are read and not shown, and an exception of Python's own is for programmers.
            if isinstance(outer, ast.Assert) or (called(outer) in MAKERS and node in outer.args):
                return False
            if isinstance(outer, ast.Call) and re.fullmatch(
                r"re\.\w+|.*\.(?:startswith|endswith)|(?:Value|Type|Runtime|_Protocol)Error",
                ast.unparse(outer.func),
            ):
                return False
        return not isinstance(parent, ast.Compare)
