import pytest
from jinja2 import Environment

from publisher.incremental.cache import Cache
from publisher.jobs.templates import CompiledTemplates
from publisher.settings.archive import ArchiveSettings
from publisher.site.context import Site
from publisher.site.theming.renderer import Renderer
from publisher.site.theming.theme import find_theme
from tests.support.project import temporary_project
from tests.support.sources import ead, fonds


@pytest.fixture
def render(tmp_path, monkeypatch):
    (tmp_path / "own").mkdir()
    (tmp_path / "own" / "a.html").write_text('{{ _("Print") }} {% include "b.html" %}')
    (tmp_path / "own" / "b.html").write_text("{% reuse %}one{% endreuse %}")
    cache = Cache(tmp_path / "cache")
    cache.prepare()

    def render(language="de"):
        monkeypatch.setattr("publisher.jobs.templates._in_this_process", {})  # as in a new process
        site = Site("Archiv", language, "", "", ArchiveSettings(), (), (), "", False)
        theme = find_theme("own", tmp_path, staff=False)
        return Renderer(site, theme, CompiledTemplates(cache, theme, language)).page("a.html", "a", "")[1]

    return render


def test_a_template_is_compiled_once(render, monkeypatch):
    render()
    monkeypatch.delattr(Environment, "compile")
    assert render() == b"Drucken one"


def test_it_is_compiled_anew_after_damage_an_edited_part_or_a_change_of_language(render, tmp_path):
    render()
    for kept in (tmp_path / "cache").glob("template-*"):
        kept.write_bytes(kept.read_bytes().replace(b"Drucken", b"Trinken"))
    assert render() == b"Drucken one"
    (tmp_path / "own" / "b.html").write_text("two")
    assert (render(), render("fr")) == (b"Drucken two", b"Imprimer two")


def test_one_process_compiles_a_template_once_for_all_its_projects(monkeypatch):
    def start_page():
        with temporary_project() as project:
            project.add(ead(fonds("F"))).build()
            return (project.site / "index.html").read_bytes()

    first = start_page()
    monkeypatch.delattr(Environment, "compile")
    assert start_page() == first
