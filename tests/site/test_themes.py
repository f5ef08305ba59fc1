import dataclasses

import pytest

from publisher import SettingsError
from publisher.site import context
from publisher.site.theming.theme import SHIPPED
from tests.support.project import CHECKOUT, codes
from tests.support.sources import ead, file, fonds, series

SOURCE = ead(fonds("F <&>", series("S", file("A", id="a", text="it's", years=(1900, 1950))), id="f"))


def theme(project, **files):
    for name, text in files.items():
        path = project.root / "own" / name.replace("__", "/").replace("_", ".")
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(text, "utf-8")
    return project.configure(site={"theme": "own"}).add(SOURCE)


def test_a_users_theme_overrides_single_files_blocks_and_words(project):
    theme(
        project,
        parts__footer_html="<footer>Own {{ site.title }}</footer>",
        unit_html=(
            '{% extends "default/unit.html" %}{% block citation %}<p id="own">{{ entry.level }}</p>{% '
            "endblock %}"
        ),
        static__custom_css="h1 {}",
        locales__de_po='msgid "File"\nmsgstr "Dossier"\n',
    ).build()
    page = project.page("f/a.html")
    assert (page.findtext(".//footer"), page.findtext(".//p[@id='own']")) == ("Own Testarchiv", "Dossier")
    assert (project.site / "assets" / "custom.css").read_text() == "h1 {}"


def test_the_reading_room_extends_a_users_theme_and_keeps_its_banner(project):
    theme(project, parts__header_html="<p>Own header</p>").build_staff()
    page = (project.staff_site / "f" / "a.html").read_text("utf-8")
    assert "Own header" in page
    assert "staff-banner" in page


@pytest.mark.parametrize(
    "text", ["\n{{ nothing }}", "\n{% if %}", "\n{{ 1 / 0 }}", '\n{% include "missing.html" %}']
)
def test_a_fault_in_a_theme_is_reported_with_file_and_line(project, text):
    with pytest.raises(SettingsError, match=r"fields\.html, line 2"):
        theme(project, parts__fields_html=text).build()


def test_a_translated_word_is_escaped_like_any_other_value(project):
    template = """<p id="own">{{ _("<b>") }} {{ _("Print")|upper }} {{ {"_": _}._("Print") }}</p>"""
    theme(project, parts__footer_html=template).build()
    assert project.page("f/a.html").findtext(".//p[@id='own']") == "<b> DRUCKEN Drucken"


@pytest.mark.parametrize(
    "count", ["{% set ns.n = ns.n + 1 %}{% reuse %}", "{% reuse %}{% set ns.n = ns.n + 1 %}"]
)
def test_a_reused_piece_follows_a_counter(project, count):
    loop = "{% for _ in 'abc' %}" + count + "{{ ns.n }}{% endreuse %}{% endfor %}"
    theme(project, parts__fields_html="{% set ns = namespace(n=0) %}<p id='own'>" + loop + "</p>").build()
    assert project.page("f/a.html").findtext(".//p[@id='own']") == "123"


def test_logo_colour_and_footer_links_come_from_the_settings(project):
    (project.root / "logo.png").write_text("logo")
    links = [{"label": "Stadt", "url": "https://example.org/"}]
    project.configure(site={"logo": "logo.png", "colour": "#123456", "footer_links": links}).add(
        SOURCE
    ).build()
    page = project.page("f/a.html")
    assert page.xpath("//header//img/@src | //footer//a[.='Stadt']/@href") == [
        "../assets/logo.png",
        "https://example.org/",
    ]
    assert "#123456" in (project.site / "assets" / "colour.css").read_text()


@pytest.mark.parametrize(
    ("language", "word"),
    [
        ("de", "Laufzeit"),
        ("fr", "Niveau de description"),
        ("it", "Estremi cronologici"),
        ("en", "Scope and content"),
    ],
)
def test_the_site_speaks_its_language(project, language, word):
    project.configure(site={"language": language}).add(SOURCE).build()
    page = project.page("f/a.html")
    assert (page.get("lang"), word in page.xpath("//dt/text()")) == (language, True)


def test_the_template_context_is_documented():
    manual = (CHECKOUT / "docs" / "themes.md").read_text("utf-8")
    shown = (
        context.Site,
        context.Entry,
        context.UnitContext,
        context.Field,
        context.Picture,
        context.Pager,
        context.Review,
    )
    assert [
        field.name
        for shape in shown
        for field in dataclasses.fields(shape)
        if f"`{field.name}`" not in manual
    ] == []


def test_shipped_templates_are_laid_out_for_reading():
    lines = [line for path in SHIPPED.rglob("*.html") for line in path.read_text("utf-8").splitlines()]
    assert [line for line in lines if len(line) > 120] == []


def test_a_reused_piece_follows_whatever_it_reads(project):
    template = """{% for child in children %}{% for n in (1, 2) %}
{% reuse %}[{{ child.title }}{{ n }}]{% endreuse %}{% reuse %}{{ loop.index }}{% endreuse %}
{% reuse if n > 1 %}{{ title }}{% endreuse %}{% endfor %}{% endfor %}"""
    theme(project, parts__children_html=template).build()
    assert "[S1]1F <&>[S2]2F <&>" in project.page("f/index.html").text_content()
    assert "[A1]1S[A2]2S" in project.page_of("S").text_content()


def test_a_template_may_look_up_items_with_a_dot_and_ask_what_is_defined(project):
    template = "<p id='own'>{{ structured_data.name }} {{ entry.nothing is defined }}</p>"
    theme(project, parts__fields_html=template).build()
    assert project.page("f/a.html").findtext(".//p[@id='own']") == "F <&>: S: A False"


def test_scripts_of_the_first_release_yield_where_they_would_break_the_pages(project):
    module = 'import { root } from "./dom.js";'
    theme(project, static__search__parts_js="old", static__search__page_js="old", static__site_js=module)
    assert codes(project.build(strict=True), "note").count("outdated-script") == 3
    for name in ("search/page.js", "site.js"):
        assert (project.site / "assets" / name).read_bytes() == (
            CHECKOUT / "themes/default/static" / name
        ).read_bytes()
    theme(project, static__order_js=module, static__tree_js=module, parts__head_html="").build()
    assert (project.site / "assets" / "site.js").read_text() == module
