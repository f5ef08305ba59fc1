"""Renders a theme's templates."""

import traceback
from collections.abc import MutableMapping
from functools import cache
from typing import Any

from jinja2 import (
    BytecodeCache,
    ChoiceLoader,
    Environment,
    FileSystemLoader,
    PrefixLoader,
    StrictUndefined,
    TemplateError,
    TemplateSyntaxError,
)
from markupsafe import Markup

from publisher.basics.phrases import phrase
from publisher.basics.problems import SettingsError
from publisher.site.context import Site
from publisher.site.description.structured_data import script_json
from publisher.site.shortening import cut
from publisher.site.theming.extensions import Reuse, TranslateOnce, Unindent
from publisher.site.theming.theme import DEFAULT, READING_ROOM, Theme
from publisher.wording import Wording

File = tuple[str, bytes]  # a path from the site's root, and the content
_THEME_ERRORS = (TemplateError, TypeError, ValueError, LookupError, ArithmeticError, RecursionError)


class _Environment(Environment):
    def make_globals(self, d: MutableMapping[str, Any] | None) -> dict[str, Any]:
        """Return a plain dictionary. Every page copies it, which is slow with Jinja's `ChainMap`."""
        return {**self.globals, **(d or {})}


class Renderer:
    def __init__(self, site: Site, theme: Theme, compiled: BytecodeCache | None = None) -> None:
        self.site = site
        self.wording = Wording(site.language, [folder / "locales" for folder in theme.folders])
        public = FileSystemLoader([folder for folder in theme.folders if folder != READING_ROOM], "utf-8-sig")
        named = PrefixLoader({"default": FileSystemLoader(DEFAULT), "public": public})
        self._environment = environment = _Environment(
            loader=ChoiceLoader([FileSystemLoader(theme.folders, "utf-8-sig"), named]),
            bytecode_cache=compiled,
            autoescape=True,
            undefined=StrictUndefined,
            trim_blocks=True,
            lstrip_blocks=True,
            auto_reload=False,
            extensions=[Unindent, TranslateOnce, Reuse],
        )

        @cache
        def shared(template: str, root: str) -> Markup:
            """Render a part that depends only on `site` and `root`, once for all pages."""
            return Markup(environment.get_template(template).render(root=root))

        environment.globals.update(site=site, _=self.wording.gettext, shared=shared)
        environment.filters.update(script_json=script_json, cut=cut)

    def page(self, template: str, path: str, title: str, **context: Any) -> File:
        canonical = self.site.base_url and self.site.base_url + path
        common = {"root": "../" * path.count("/"), "path": path, "title": title, "canonical": canonical}
        try:
            return path, self._environment.get_template(template).render(common | context).encode()
        except _THEME_ERRORS as error:
            raise SettingsError(_located(error)) from None


def _located(error: Exception) -> str:
    """Return the error's message with the template and line that caused it."""
    frames = [at for at in traceback.extract_tb(error.__traceback__) if at.filename.endswith(".html")]
    cause = error.message if isinstance(error, TemplateSyntaxError) else f"{type(error).__name__}: {error}"
    if not frames:
        return phrase("the theme: {cause}", cause=cause)
    last = frames[-1]
    return phrase("{file}, line {line}: {cause}", file=last.filename, line=last.lineno, cause=cause)
