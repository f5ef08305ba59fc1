"""Renders a theme's templates."""

import traceback
from collections.abc import Callable
from functools import cache
from typing import Any

from jinja2 import (
    BaseLoader,
    BytecodeCache,
    ChoiceLoader,
    Environment,
    FileSystemLoader,
    PrefixLoader,
    StrictUndefined,
    Template,
    TemplateError,
    TemplateSyntaxError,
)
from markupsafe import Markup

from publisher.basics.phrases import phrase
from publisher.basics.problems import SettingsError
from publisher.site.context import Site
from publisher.site.description.structured_data import script_json
from publisher.site.shortening import cut
from publisher.site.theming.compiling import DirectEnvironment, QuickLoader
from publisher.site.theming.indentation import Unindented
from publisher.site.theming.reuse import Reuse
from publisher.site.theming.theme import DEFAULT, READING_ROOM, Theme
from publisher.wording import Wording

File = tuple[str, bytes]  # a path from the site's root, and the content
_THEME_FAULTS = (TemplateError, TypeError, ValueError, LookupError, ArithmeticError, RecursionError)


class Renderer:
    def __init__(self, site: Site, theme: Theme, compiled: BytecodeCache | None = None) -> None:
        self.site = site
        self.wording = Wording(site.language, [folder / "locales" for folder in theme.folders])
        public = FileSystemLoader([folder for folder in theme.folders if folder != READING_ROOM], "utf-8-sig")
        named = PrefixLoader({"default": FileSystemLoader(DEFAULT), "public": public})
        loader = ChoiceLoader([FileSystemLoader(theme.folders, "utf-8-sig"), named])
        quick = QuickLoader(loader, self.wording.gettext, compiled)
        self._plain = self._environment(Environment, loader)
        self._quick = self._environment(Environment, quick)
        self._direct = self._environment(DirectEnvironment, quick)
        self._templates: dict[str, Template] = {}  # each in the fastest form that has not failed

    def _environment(self, kind: type[Environment], loader: BaseLoader) -> Environment:
        environment = kind(
            loader=loader,
            autoescape=True,
            undefined=StrictUndefined,
            trim_blocks=True,
            lstrip_blocks=True,
            auto_reload=False,
            extensions=[Unindented, Reuse],
        )

        @cache
        def shared(template: str, root: str) -> Markup:
            """A part that depends only on `site` and `root`, and is rendered once for all pages."""
            return Markup(environment.get_template(template).render(root=root))

        environment.globals.update(site=self.site, _=self.wording.gettext, shared=shared)
        environment.filters.update(script_json=script_json, cut=cut)
        return environment

    def page(self, template: str, path: str, title: str, **context: Any) -> File:
        canonical = self.site.base_url and self.site.base_url + path
        context = {
            "root": "../" * path.count("/"),
            "path": path,
            "title": title,
            "canonical": canonical,
            **context,
        }
        try:
            return path, self._render(template, context).encode()
        except _THEME_FAULTS:
            return path, _reported(lambda: self._plain.get_template(template).render(context)).encode()

    def _render(self, name: str, context: dict[str, Any]) -> str:
        if name not in self._templates:
            self._templates[name] = self._direct.get_template(name)
        try:
            return self._templates[name].render(context)
        except AttributeError:
            self._templates[name] = self._quick.get_template(name)
            return self._templates[name].render(context)


def _reported(render: Callable[[], str]) -> str:
    try:
        return render()
    except TemplateSyntaxError as error:
        raise _fault(error.filename, error.lineno, error.message) from None
    except _THEME_FAULTS as error:
        cause = f"{type(error).__name__}: {error}"
        frames = [
            frame for frame in traceback.extract_tb(error.__traceback__) if frame.filename.endswith(".html")
        ]
        if frames:
            raise _fault(frames[-1].filename, frames[-1].lineno, cause) from None
        raise SettingsError(phrase("the theme: {cause}", cause=cause)) from None


def _fault(file: str | None, line: int | None, cause: str | None) -> SettingsError:
    return SettingsError(phrase("{file}, line {line}: {cause}", file=file, line=line, cause=cause))
