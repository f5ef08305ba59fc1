"""Reading the formats in which the text of a page comes."""

import pytest

from publisher.scans.transcripts import MOST_CHARACTERS, normalised, read_pages
from tests.support.project import SHARED

ALTO = """<alto xmlns="http://www.loc.gov/standards/alto/ns-v{}#"><Layout><Page><PrintSpace><TextBlock>
<TextLine><String CONTENT="Die"/><SP/><String CONTENT="Brük" SUBS_TYPE="HypPart1" SUBS_CONTENT="Brücke"/>
<HYP CONTENT="-"/></TextLine>
<TextLine><String CONTENT="ke" SUBS_TYPE="HypPart2" SUBS_CONTENT="Brücke"/>
<String CONTENT="ſtuͤrz"/><HYP/></TextLine>
<TextLine><String CONTENT="te ein"/><String CONTENT="."/></TextLine></TextBlock>
<ComposedBlock><TextBlock><TextLine><String CONTENT="Ende"/></TextLine></TextBlock></ComposedBlock>
</PrintSpace></Page></Layout></alto>"""
PAGE = """<PcGts xmlns="http://schema.primaresearch.org/PAGE/gts/pagecontent/2019-07-15">
<Metadata><Creator>xqsecret</Creator></Metadata><Page><ReadingOrder><OrderedGroup>
<RegionRefIndexed index="10" regionRef="b"/><RegionRefIndexed index="9" regionRef="a"/>
</OrderedGroup></ReadingOrder>
<TextRegion id="b"><TextEquiv><Unicode>Ende</Unicode></TextEquiv></TextRegion>
<TextRegion id="a"><TextLine><Word><TextEquiv><Unicode>Die</Unicode></TextEquiv></Word>
<TextEquiv index="2"><Unicode>Dic Briicke</Unicode></TextEquiv>
<TextEquiv index="1"><Unicode>Die Bruͤcke</Unicode></TextEquiv></TextLine>
<TextLine><Word><TextEquiv><Unicode>ſtürz¬</Unicode></TextEquiv></Word></TextLine>
<TextLine><TextEquiv><Unicode>te ein.</Unicode></TextEquiv></TextLine>
<TextEquiv><Unicode>Die Brücke stürzte ein.</Unicode></TextEquiv></TextRegion></Page></PcGts>"""
HOCR = """<?xml version="1.0" encoding="UTF-8"?><html><head><title>xqsecret</title></head><body>
<div class='ocr_page' title='image "xqsecret.tif"'><p class='ocr_par'><span class='ocr_header'>
<span class='ocrx_word'>Die</span><span class='ocrx_word'><b>Br</b>&uuml;cke</span></span>
<span class='ocr_line'>stürz- </span><span class='ocr_line'>te ein.</span></p>
<p class='ocr_par'><span class='ocr_line'><!-- xqsecret -->Ende</span></p></div></body></html>"""
PLAIN = "Die Brücke\r\nstürz-\r\nte ein.\r\n\r\n\r\nEnde\r\n\f"


@pytest.mark.parametrize(
    ("name", "data"),
    [
        *((f"v{version}.xml", ALTO.format(version).encode()) for version in (2, 3, 4)),
        ("page.xml", PAGE.encode()),
        ("a.hocr", HOCR.encode()),
        ("a.html", HOCR.encode()),
        *((f"{encoding}.txt", PLAIN.encode(encoding)) for encoding in ("utf-8-sig", "cp1252", "utf-16")),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_every_format_gives_the_same_text_once(tmp_path, name, data):
    (tmp_path / name).write_bytes(data)
    assert read_pages(str(tmp_path / name)) == ["Die Brücke\nstürzte\nein.\n\nEnde"]


@pytest.mark.parametrize(("name", "text"), [("mets.xml", "<mets><Page/></mets>"), ("a.html", "<p>Seite</p>")])
def test_another_format_has_no_pages(tmp_path, name, text):
    (tmp_path / name).write_text(text)
    assert read_pages(str(tmp_path / name)) == []


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("Aͤpfel ſchoͤn zuͦ", "Äpfel schön zu"),
        ("Hoﬀnung, Oﬃzier, Verſam̅lung", "Hoffnung, Offizier, Versammlung"),
        ("heuti⸗\nge Looſung", "heutige\nLoosung"),
        ("Ge=\nmeinde", "Gemeinde"),
        ("biblio\xad\nthèque muni\xadcipale", "bibliothèque\nmunicipale"),
        ("Ein-\nund Ausgang", "Ein-\nund Ausgang"),
        ("Baden-\nWürttemberg", "Baden-Württemberg"),
        ("GEMEIN-\nDERAT", "GEMEINDERAT"),
        ("1914-\n1918, 5 m² und ½", "1914-\n1918, 5 m² und ½"),
        ("a\0b\ud800c", "abc"),
    ],
    ids=ascii,
)
def test_old_letters_and_broken_words_are_put_right(old, new):
    assert normalised(old) == new


def test_a_page_has_a_limit():
    assert len(normalised("Wort " * MOST_CHARACTERS)) <= MOST_CHARACTERS


@pytest.mark.shared
def test_alto_and_page_of_one_real_page_have_the_same_words():
    folder = SHARED / "samples" / "ocr-fraktur-kant"
    alto, page = (read_pages(str(folder / f"PAGE_0020_{kind}.xml"))[0] for kind in ("ALTO", "PAGE"))
    assert "".join(alto.split()) == "".join(page.split())
    assert {"Aufklärung", "Denkungsart", "Offizier", "Despotism"} <= set(alto.split()) & set(page.split())
