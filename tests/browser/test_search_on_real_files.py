"""Both engines show the same, down to each count, link and highlighted word."""

import random
import re
from urllib.parse import urlencode

import pytest

import publisher
from tests.support.project import ARCHIVES, Project
from tests.support.queries import finely_divided
from tests.support.search_page import answer, shown
from tests.support.servers import plain_file_server, wsgi_server

pytestmark = pytest.mark.shared
FILES = [
    "ead2002/DE-1958_B_153.xml",
    "ddb/EAD_Export_NL_KOch_DDB_EAD.xml",
    "ead2002/FRAD054_0000000407.xml",
    "ead2002/arc_212_plymouth_beecher.xml",
    "ead2002/YV_m19_heb.xml",
    "ead2002/ifz_ED.xml",
    "ead3/sw0116-ead3.xml",
]
FORMS = ["{0}", "{0}", "{0} {1}", "{0} {1} {2}", '"{0} {1}"', "{0} -{1}", "{0} OR {other}", "{0} {year}"]
FORMS += ["{start}*", "{tail}", "title:{0}", "{0} year:{year}-", "{slip}", "{0} {other}", "{code}", "{year}"]
FORMS += ["{old}", "{0} {old}", "{0}-{1}", "{0}{1}", "{split}", "{synonym} {0}", "{0} {1} {other} xqz"]
FORMS += ["{old} {other} -{0}", "{old_start}*"]
SYNONYMS = ["Korrespondenz", "Lichtbild", "Niederschrift", "Etat", "letters", "photos", "motion picture"]
OLD = str.maketrans({"t": "th", "k": "c", "f": "ph", "i": "y", "l": "ll", "z": "tz"})


def drawn_queries(units, count):
    chance = random.Random(13)
    texts = [words for unit in units if len(words := unit.title.split()) >= 3]
    codes = [unit.reference for unit in units if unit.reference]
    folders = sorted({unit.url.split("/")[0] for unit in units})
    for number in range(count):
        words = chance.choice(texts)
        longest = max(re.findall(r"\w+", " ".join(words)), key=len)
        query = FORMS[number % len(FORMS)].format(
            *words[chance.randrange(len(words) - 2) :],
            other=chance.choice(chance.choice(texts)),
            year=chance.randrange(1870, 1970),
            start=longest[: chance.randrange(3, 7)],
            tail=longest[-chance.randrange(4, 9) :],
            slip=longest[:2] + longest[3:],
            old=longest[:5].lower().translate(OLD) + longest[5:],
            old_start=longest[: chance.randrange(1, 5)].lower().translate(OLD),
            split=f"{longest[:5]}-{longest[5:]}",
            synonym=chance.choice(SYNONYMS),
            code=chance.choice(codes),
        )
        options = [{"level": "file"}, {"from": 1900, "to": 1955}, {"in": chance.choice(folders)}, {"page": 2}]
        options += [{"sort": sort} for sort in ("oldest", "newest", "title", "reference", "aid", "aid")]
        yield urlencode({"q": query} | (chance.choice(options) if chance.random() < 0.35 else {}))


@pytest.mark.parametrize(
    ("language", "count"),
    [("de", 50), *(pytest.param(language, 200, marks=pytest.mark.slow) for language in ("de", "en", "fr"))],
)
def test_both_engines_show_the_same(tmp_path, browser, language, count):
    project = Project(tmp_path).configure(site={"language": language}, archive={"isil": None})
    for number, name in enumerate(FILES):
        project.add((ARCHIVES / name).read_bytes(), f"{number}.xml")
    with finely_divided(units_in_a_part=450, file_size=2000, letters=1):
        project.build()
    queries = list(drawn_queries([unit for unit in project.check().units if unit.url], count))
    with (
        wsgi_server(publisher.create_app(config=project.config)) as server,
        plain_file_server(project.root) as host,
        browser.new_context() as context,
    ):
        one, other = context.new_page(), context.new_page()
        answer(one, f"{server}search.html?q=Koch")
        answer(other, f"{host}output/site/search.html?q=Koch")
        terms = [link for link in shown(one, "level=fonds")["filters"] if "subject" in dict(link[2])]
        queries += [urlencode(dict(parameters)) for _, _, parameters in terms[:3]]
        expected = {query: shown(one, query) for query in queries}
        for query in queries:
            assert shown(other, query) == expected[query], query
    assert terms
    assert sum(bool(own["hits"]) for own in expected.values()) > 0.6 * count
    assert sum(own["near"] for own in expected.values()) > count / 20
    assert sum("?" in own["said"] for own in expected.values()) > count / 100
