"""Renders a theme's templates."""

import traceback
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from jinja2 import (
    ChoiceLoader,
    Environment,
    FileSystemLoader,
    PrefixLoader,
    StrictUndefined,
    TemplateError,
    TemplateSyntaxError,
)
from markupsafe import Markup

from publisher.model.problems import SettingsError
from publisher.site.context import Site
from publisher.site.structured_data import script_json
from publisher.site.theme import DEFAULT, READING_ROOM, Theme
from publisher.wording import Wording

File = tuple[str, bytes]  # a path from the site's root, and the content


class Renderer:
    def __init__(self, site: Site, theme: Theme) -> None:
        self.site = site
        self.theme = theme
        self.wording = Wording(site.language, [folder / "locales" for folder in theme.folders])
        public = FileSystemLoader([folder for folder in theme.folders if folder != READING_ROOM], "utf-8-sig")
        named = PrefixLoader({"default": FileSystemLoader(DEFAULT), "public": public})
        self._environment = Environment(
            loader=ChoiceLoader([FileSystemLoader(theme.folders, "utf-8-sig"), named]),
            autoescape=True,
            undefined=StrictUndefined,
            trim_blocks=True,
            lstrip_blocks=True,
            auto_reload=False,
        )
        self._environment.globals.update(site=site, _=self.wording.gettext, shared=self._shared)
        self._environment.filters["script_json"] = script_json
        self._shared_parts: dict[tuple[str, str], Markup] = {}

    def page(self, template: str, path: str, title: str, **context: Any) -> File:
        canonical = self.site.base_url and self.site.base_url + path
        context = {
            "root": "../" * path.count("/"),
            "path": path,
            "title": title,
            "canonical": canonical,
        } | context
        with self._reported():
            return path, self._environment.get_template(template).render(context).encode()

    def _shared(self, template: str, root: str) -> Markup:
        """A part that depends only on `site` and `root`, and is rendered once for all pages."""
        if (template, root) not in self._shared_parts:
            self._shared_parts[template, root] = Markup(
                self._environment.get_template(template).render(root=root)
            )
        return self._shared_parts[template, root]

    @contextmanager
    def _reported(self) -> Iterator[None]:
        try:
            yield
        except TemplateSyntaxError as error:
            raise SettingsError(f"{error.filename}, line {error.lineno}: {error.message}") from None
        except (TemplateError, TypeError, ValueError, LookupError, ArithmeticError, RecursionError) as error:
            frames = [f for f in traceback.extract_tb(error.__traceback__) if f.filename.endswith(".html")]
            place = f"{frames[-1].filename}, line {frames[-1].lineno}" if frames else "the theme"
            raise SettingsError(f"{place}: {type(error).__name__}: {error}") from None
