"""Reads all that a search page shows, in the same way from either engine."""

from urllib.parse import parse_qsl, urlencode

_READ = """(page) => {
    const text = (node) => node?.textContent.replace(/\\s+/g, " ").trim();
    const all = (selector, root = page) => [...root.querySelectorAll(selector)];
    const target = (link) => {
        const address = new URL(link.getAttribute("href"), location.href);
        return [text(link), address.pathname.replace(/.*\\/site\\//, "/") + address.hash,
            [...address.searchParams].sort()];
    };
    const hit = (item) => ({
        title: text(item.querySelector("h2")),
        facts: text(item.querySelector(".eyebrow")),
        excerpt: text(item.querySelector(".excerpt")),
        lacks: text(item.querySelector(".lacks")),
        group: text(item.querySelector(".group")),
        marks: all("mark", item).map(text),
        links: all("a", item).map(target),
        order: { ...item.querySelector("button.order")?.dataset },
        preview: item.querySelector(".preview")?.getAttribute("src"),
    });
    return {
        total: page.querySelector("#total").dataset.total,
        said: text(page.querySelector("#total")),
        near: all("#hits .lacks").length > 0,
        hits: all("#hits > li").map(hit),
        headings: all("#filters h2").map(text),
        filters: all("#filters a").map(target),
        pager: all("#pager a").map(target),
        waysOn: all("#total a, #no-hits:not([hidden]) a").map(target),
    };
}"""
_FROM_THE_SERVER = f"""async (query) => {{
    const html = await (await fetch(`search.html?${{query}}`)).text();
    return ({_READ})(new DOMParser().parseFromString(html, "text/html"));
}}"""
_IN_THE_BROWSER = f"""async (query) => {{
    history.replaceState(null, "", `?${{query}}`);
    dispatchEvent(new PopStateEvent("popstate"));
    const [status, words] = ["total", "search-words"].map((id) => document.getElementById(id));
    while (!status.dataset.total && status.textContent !== JSON.parse(words.textContent).failed) {{
        await new Promise((resolve) => setTimeout(resolve, 2));
    }}
    return ({_READ})(document);
}}"""


def shown(page, query):
    """`page` is a search page that has answered once. Staying on it is quicker than loading it again."""
    is_server = page.get_attribute("#results", "data-engine") == "whoosh"
    return page.evaluate(_FROM_THE_SERVER if is_server else _IN_THE_BROWSER, urlencode(parse_qsl(query)))


def answer(page, address):
    """Opens a search, and gives the titles of its hits."""
    page.goto(address)
    page.wait_for_selector("[data-total]")
    return page.locator("#hits h2").all_text_contents()


def titles(content):
    return [hit["title"] for hit in content["hits"]]
