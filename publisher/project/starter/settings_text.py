"""The publisher.toml of a new project, with comments in the archivist's language."""

import json
import textwrap
from collections.abc import Iterator, Mapping

from publisher.basics.phrases import phrase
from publisher.wording.translation import translated

Setting = str | list[str]
CC0 = "https://creativecommons.org/publicdomain/zero/1.0/"
LISTS = "listen"  # the folder in content/ for spreadsheets

_INTRODUCTION = phrase(
    "Settings for finding-aid-publisher. A line that begins with # is a comment: remove the # to use a "
    "setting. Paths are relative to this file."
)
# Heading, comment and settings of each table. A setting is a key, an example and a comment.
# Lines that people add at the end land in the last table, from which `settings.keys` takes them home.
_TABLES: tuple[tuple[str, str, tuple[tuple[str, str, str], ...]], ...] = (
    (
        "[site]",
        "",
        (
            ("title", "", ""),
            ("language", "", phrase("The language of the site: de, fr, it or en")),
            (
                "base_url",
                '"https://findbuch.example.org/"',
                phrase("Where the site will be. Permalinks and the DDB need it."),
            ),
            ("logo", '"logo.svg"', phrase("Its look")),
            ("colour", '"#1f4e6b"', ""),
            ("footer_links", '[{ label = "Archiv", url = "https://archiv.example.org/" }]', ""),
            ("theme", '"default"', phrase("Or a folder with your own templates")),
            ("pdf", "false", phrase("By default, PDFs are made if the [pdf] extra is installed.")),
        ),
    ),
    (
        "[archive]",
        phrase("The DDB delivery needs all of these but the e-mail address."),
        (
            ("name", '"Stadtarchiv Musterstadt"', ""),
            ("isil", '"DE-Mus1"', ""),
            ("type", '"Kommunale Archive"', ""),
            ("state", '"Hessen"', ""),
            ("url", '"https://archiv.example.org/"', ""),
            ("address", '["Archivstraße 1", "12345 Musterstadt"]', ""),
            ("email", '"archiv@example.org"', phrase("Researchers send their order lists here.")),
        ),
    ),
    (
        "[upload]",
        phrase("Where `publisher upload` puts the site. It asks for the password, which never belongs here."),
        (
            (
                "to",
                '"sftp://name@host.example.org/www/findbuch"',
                phrase('Or "ftps://…", or a folder such as "//server/web/findbuch"'),
            ),
        ),
    ),
    (
        "[ddb]",
        "",
        (
            ("version", '"1.2"', phrase('The version of EAD(DDB): "1.2" or "1.1"')),
            ("metadata_licence", f'"{CC0}"', phrase("The licences of the descriptions and of the scans")),
            ("object_licence", '"https://creativecommons.org/licenses/by/4.0/"', ""),
            ("exclude", '["A 7"]', phrase("Finding aids that stay on the site but are not delivered")),
        ),
    ),
    (
        "[images]",
        "",
        (
            (
                "folder",
                '"scans"',
                phrase("A folder in content with scans that are named after reference codes: A 1_23.jpg"),
            ),
        ),
    ),
    (
        "[[spreadsheets]]",
        phrase("Only the spreadsheets in content that are named here are read. Remove both # to use this."),
        (("files", f'"{LISTS}/*.xlsx"', ""),),
    ),
    (
        "[access]",
        phrase("`publisher check` shows what these do before you publish."),
        (
            ("withhold", '["A 1/23"]', phrase("Reference codes, ids or page addresses to take down")),
            ("withhold_if_note", '["gesperrt"]', phrase("Withholds a unit whose access note matches")),
            (
                "closing_notes",
                '"restrict"',
                phrase('What a note such as "closed until 2050" does: "restrict", "withhold" or "ignore"'),
            ),
            (
                "under_period",
                '"restrict"',
                phrase('While a period runs: "restrict" (online without scans) or "withhold" (not online)'),
            ),
            (
                "closed_units",
                '"omit"',
                phrase('"stub" shows the reference code, level and years of withheld units.'),
            ),
            ("unflagged", '"open"', phrase('"withhold" publishes only what is flagged as public.')),
            ("hidden_fields", '["acquisition"]', phrase("Further fields that the public does not get")),
            ("public_properties", "[]", phrase("Keys of additional data to publish")),
            (
                "privacy_years",
                "110",
                phrase("A privacy flag lapses this many years after a unit's last date."),
            ),
        ),
    ),
    (
        "[access.values.open_to_the_public]",
        phrase("What your system's own words mean"),
        (('"freigegeben"', '"public"', ""),),
    ),
)


def settings_text(chosen: Mapping[str, Setting]) -> str:
    """Return the file's text. A setting that is not chosen appears as an example, behind a #."""
    lines = list(_comment(_INTRODUCTION))
    for heading, about, settings in _TABLES:
        table = heading.strip("[]")
        # A table in double brackets means something even when it is empty.
        is_off = heading.startswith("[[") and not any(name.startswith(table) for name in chosen)
        lines += ["", *_comment(about), f"# {heading}" if is_off else heading]
        for key, example, comment in settings:
            if comment and lines[-1] != heading:
                lines.append("")
            value = chosen.get(f"{table}.{key}")
            lines += _comment(comment)
            lines.append(
                f"{key} = {json.dumps(value, ensure_ascii=False)}" if value else f"# {key} = {example}"
            )
    return "\n".join(lines) + "\n"


def _comment(text: str) -> Iterator[str]:
    """Wrap a comment. Its ## tells it from a setting that is switched off."""
    return (f"## {line}" for line in textwrap.wrap(translated(text), 100))
