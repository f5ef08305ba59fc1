"""Brings the catalogues and their templates up to date with the source. See docs/translating.md."""

import ast
import io
import re
import sys
from collections.abc import Callable, Iterator
from pathlib import Path
from string import Formatter

from babel import Locale
from babel.messages import Catalog, Message
from babel.messages.plurals import get_plural
from babel.messages.pofile import read_po, write_po
from jinja2 import Environment

from publisher.basics.languages import LANGUAGES

ROOT = Path(__file__).parents[1]
PROGRAM = ROOT / "publisher" / "wording" / "locales" / "program.pot"
THEMES = ROOT / "themes" / "default" / "locales" / "themes.pot"
# Users' copies of released templates go on asking for these words.
RELEASED = Path(__file__).with_name("released_theme_words.txt")
TRANSLATED_LANGUAGES = [code for code in LANGUAGES if code != "en"]

# The functions that take English text, and how many forms of it.
_FUNCTIONS = {"phrase": 1, "counted_phrase": 2, "site_phrase": 1, "gettext": 1, "_": 1}
# Babel would add a third form for whole millions.
_TWO_FORMS = {"fr": "nplurals=2; plural=(n > 1);", "it": "nplurals=2; plural=(n != 1);"}
_MARK = "# translated"
_PERCENT_FIELD = re.compile(r"%\((\w+)\)s")

English = tuple[str, ...]  # a text, or its singular and its plural
Words = dict[English, list[str]]  # with the files in which each is used


def words_in(path: Path) -> list[English]:
    source = path.read_text("utf-8")
    found = _words_in_python(source) if path.suffix == ".py" else _words_in_template(source)
    # Even colons and quotation marks differ between languages.
    return [forms for forms in found if re.search("[A-Za-z:“]", re.sub(r"\{[^}]*\}", "", forms[0]))]


def _words_in_python(source: str) -> Iterator[English]:
    marked = {number for number, line in enumerate(source.split("\n"), 1) if line.endswith(_MARK)}
    for node in ast.walk(ast.parse(source)):
        if isinstance(node, ast.Call):
            name = getattr(node.func, "id", "") or getattr(node.func, "attr", "")
            forms = [_literals(argument) for argument in node.args[: _FUNCTIONS.get(name, 0)]]
            yield from zip(*forms, strict=False)
        elif isinstance(node, ast.Assign | ast.AnnAssign) and node.lineno in marked:
            yield from ((text,) for text in _literals(node.value))
        elif isinstance(node, ast.Constant) and node.lineno in marked:
            yield from ((text,) for text in _literals(node) if " " in text)


def _literals(node: ast.AST | None) -> list[str]:
    """Return the strings that an expression may give. Of a dictionary, only the values count."""
    match node:
        case ast.Constant(value=str(text)):
            return [text]
        case ast.Dict(values=parts) | ast.Tuple(elts=parts) | ast.List(elts=parts):
            return [text for part in parts for text in _literals(part)]
        case ast.IfExp(body=first, orelse=second):
            return _literals(first) + _literals(second)
    return []


def _words_in_template(source: str) -> Iterator[English]:
    """Read the tokens, since parsing would need the extensions of whoever renders the template."""
    tokens = [(kind, text) for _, kind, text in Environment().lex(source) if kind != "whitespace"]
    for position, (kind, name) in enumerate(tokens):
        if kind == "name" and name in _FUNCTIONS and tokens[position + 1][1] == "(":
            forms = [""]
            for kind, text in tokens[position + 2 :]:
                if kind == "string":
                    forms[-1] += ast.literal_eval(text)
                elif text == "," and len(forms) < _FUNCTIONS[name]:
                    forms.append("")
                else:
                    break
            yield tuple(forms)


def extract(read: Callable[[Path], list[English]] = words_in) -> dict[Path, Words]:
    """Return the words of each template. The themes fall back on the program's catalogue."""

    def collect(*patterns: str) -> Words:
        words: Words = {}
        for path in sorted(path for pattern in patterns for path in ROOT.glob(pattern)):
            for forms in set(read(path)):
                words.setdefault(forms, []).append(path.relative_to(ROOT).as_posix())
        return words

    program = collect("publisher/**/*.py", "publisher/workbench/**/*.html")
    themes = {(line,): [] for line in RELEASED.read_text("utf-8").splitlines()} | collect("themes/**/*.html")
    return {
        PROGRAM: program,
        THEMES: {forms: files for forms, files in themes.items() if forms not in program},
    }


def _forms(text: str | tuple[str, ...] | list[str] | None) -> tuple[str, ...]:
    return (text,) if isinstance(text, str) else tuple(text or ())


def read_translations(language: str) -> dict[English, Message]:
    """Return the entries of both catalogues, so that a word can move from one to the other."""
    found = {}
    for path in filter(
        Path.is_file, (template.with_name(f"{language}.po") for template in (THEMES, PROGRAM))
    ):
        with path.open("rb") as file:
            found |= {_forms(entry.id): entry for entry in read_po(file, abort_invalid=True) if entry.id}
    return found


def faults(words: Words, known: dict[English, Message]) -> Iterator[str]:
    for english in sorted(words):
        entry = known.get(english)
        own = _forms(entry.string) if entry else ()
        if entry is None or not all(own) or entry.fuzzy:
            yield f"not translated: {english[0]!r}"
        elif not all(_has_same_fields(english, text) for text in own):
            yield f"other placeholders than in: {english[0]!r}"


def _has_same_fields(english: English, text: str) -> bool:
    def fields(pattern: str) -> set[tuple[str, bool]]:
        # Only a number takes a format, and one language writes "one" where another gives the count.
        named = {(name, bool(spec)) for _, name, spec, _ in Formatter().parse(pattern) if name is not None}
        named |= {(f"%{name}", False) for name in _PERCENT_FIELD.findall(pattern)}
        return {field for field in named if field[0] != "count" or len(english) == 1}

    try:
        return any(fields(text) == fields(form) for form in english)
    except ValueError:
        return False


def po_text(words: Words, language: str = "", known: dict[English, Message] | None = None) -> str:
    """Return a catalogue or, with no language, a template. Neither holds a date or a line number."""
    catalogue = Catalog()
    plural_forms = _TWO_FORMS.get(language) or get_plural(language or "en").plural_forms
    catalogue.mime_headers = [("Plural-Forms", plural_forms)]
    for english, files in sorted(words.items()):
        entry = (known or {}).get(english)
        catalogue.add(
            english if len(english) > 1 else english[0],
            entry.string if entry else None,
            locations=[] if language else [(file, 0) for file in files],
            flags=["fuzzy"] if entry and entry.fuzzy else [],
            user_comments=entry.user_comments if entry else [],
        ).flags &= {"fuzzy"}
    write_po(body := io.BytesIO(), catalogue, width=110, omit_header=True, include_lineno=False)
    fields = ["Content-Type: text/plain; charset=UTF-8"]
    if language:
        fields += [f"Language: {language}", f"Plural-Forms: {plural_forms}"]
    title = Locale(language).english_name if language else "The template for a new language"
    header = [f"# {title}. See docs/translating.md.", 'msgid ""', 'msgstr ""', *(f'"{f}\\n"' for f in fields)]
    return "\n".join([*header, "", body.getvalue().decode().strip(), ""])


def update(
    templates: dict[Path, Words], read: Callable[[str], dict[English, Message]] = read_translations
) -> list[str]:
    """Write the templates and the catalogues, and return what is still to be translated."""
    open_work = []
    for template, words in templates.items():
        template.write_bytes(po_text(words).encode())
    for language in TRANSLATED_LANGUAGES:
        known = read(language)
        for template, words in templates.items():
            path = template.with_name(f"{language}.po")
            path.write_bytes(po_text(words, language, known).encode())
            open_work += [f"{path.relative_to(ROOT).as_posix()}: {fault}" for fault in faults(words, known)]
    return open_work


if __name__ == "__main__":
    sys.exit("\n".join(update(extract())) or None)
