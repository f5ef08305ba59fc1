import re

import pytest

from publisher.model.text import Emphasis, Heading, ItemList, Link, Paragraph, paragraph
from publisher.site.pages.markdown import read_markdown


def read(text):
    return read_markdown(text, lambda address: "page.html" if address == "a page.md" else "")


def html(text):
    return re.sub(r"\n(?=<)|(?<=>)\n", "", read(text).html)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("Text\n- a\n- b", "<p>Text</p><ul><li>a</li><li>b</li></ul>"),
        ("- a\n  - b\n- c", "<ul><li>a<ul><li>b</li></ul></li><li>c</li></ul>"),
        ("- a\n\t- b", "<ul><li>a<ul><li>b</li></ul></li></ul>"),
        ("3) a\n   - b\n4) c", '<ol start="3"><li>a<ul><li>b</li></ul></li><li>c</li></ol>'),
        ("- a\n\n  b\n1. c", "<ul><li><p>a</p><p>b</p></li></ul><ol><li>c</li></ol>"),
        ("- a\nb", "<ul><li>a\nb</li></ul>"),
        ("im Jahr\n1921. Danach", "<p>im Jahr\n1921. Danach</p>"),
        ("#1 im Regal", "<p>#1 im Regal</p>"),
        ("a\n ## b ##\nc\nd\n---\n* * *", "<p>a</p><h2>b</h2><h2>c\nd</h2><hr />"),
        ("> a\nb\n\n> c", "<blockquote><p>a\nb</p></blockquote><blockquote><p>c</p></blockquote>"),
        ("- a\n  ```x\n  <b>\n  ```", "<ul><li>a<pre><code>&lt;b&gt;</code></pre></li></ul>"),
        ("~~~\n# a\n\n- b\n~~~", "<pre><code># a\n\n- b</code></pre>"),
        ("a\\\nb  \nc", "<p>a<br />b<br />c</p>"),
        ("Anna (*1900), Otto (*1902) und *Eva*", "<p>Anna (*1900), Otto (*1902) und <em>Eva</em></p>"),
        ("[sic](so im Original)\n[1]: Quelle", "<p>[sic](so im Original)\n[1]: Quelle</p>"),
        ("[a] [b]\n\n[b]: https://b.example", '<p>[a] <a href="https://b.example">b</a></p>'),
        (r"&copy; &amp;lt; \&amp; \< AT&T &notit;", "<p>© &amp;lt; &amp;amp; &lt; AT&amp;T &amp;notit;</p>"),
        ("<a@b.example>", '<p><a href="mailto:a@b.example">a@b.example</a></p>'),
        ("[a](https://b.example/?x&copy=1)", '<p><a href="https://b.example/?x&amp;copy=1">a</a></p>'),
        ("[a](a%20page.md#x) [*b*](no.md) ![c](no.png)", '<p><a href="page.html#x">a</a> <em>b</em> c</p>'),
    ],
)
def test_a_page_means_what_it_does_in_commonmark(text, expected):
    assert html(text) == expected


def test_a_table_may_follow_a_paragraph_and_has_no_style_attribute():
    assert re.fullmatch('<p>a</p><table>.*<td>1</td><td align="right">2</td>.*', html("a\nb|c\n-|-:\n1|2"))


@pytest.mark.parametrize(
    "text",
    [
        "<script>alert(1)</script>",
        "<div>\n\nx\n\n</div>",
        "a <img src=x onerror=y> &#60;b&#62;",
        "[a](javascript:alert(1)) [b](JaVa&#115;cript:x) [c](javascript\\:x) <javascript:x>",
        "![a](data:text/html,x) [b][c]\n\n[c]: vbscript:x",
    ],
)
def test_html_stays_text_and_only_safe_addresses_become_links(text):
    assert set(re.findall(r"<(\w+)", html(text))) == {"p"}


def test_the_first_heading_is_the_title_and_the_rest_is_rich_text():
    page = read("# A *&amp;* B\n\n# C\n**d** [e](https://e.example)\n2. f\n\n3. g")
    assert page.title == "A & B"
    assert page.blocks == (
        Heading(("C",)),
        Paragraph((Emphasis(("d",), "bold"), " ", Link(("e",), "https://e.example"), " 2. f")),
        ItemList((paragraph("g"),), ordered=True, start=3),
    )
