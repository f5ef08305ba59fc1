"""Decides which addresses may become links."""

import re
from urllib.parse import quote, urlsplit

_WEB = ("http", "https", "ftp")
_HOST = re.compile(r"(?:[a-z0-9-]+\.)+([a-z]{2,})(?::\d+)?(?:[/?#]|$)", re.IGNORECASE)
# Without a scheme, "scan.jpg" and "archiv.de" differ only in their ending.
_DOMAIN_ENDING = re.compile(r"com|org|net|edu|gov|int|info|swiss|museum|(?!md|gz|ps|py|db|js)[a-z]{2}")
_EMAIL = re.compile(r"[\w.+-]+@[\w-]+(?:\.[\w-]+)+")
_CREATIVE_COMMONS = re.compile(r"creativecommons\.org/(?:licenses|publicdomain)/([a-z-]+)/(\d\.\d)")
# By a code's label and the code.
_RESOLVERS = {
    r".* (ark:/?\d+/\S+)": "https://n2t.net/",
    r".* (urn:nbn:\S+)": "https://nbn-resolving.org/",
    r"(?:doi |.* doi:)(10\.\d+/\S+)": "https://doi.org/",
    r"(?:handle |hdl |.* hdl:)(\d[\d.]*/\S+)": "https://hdl.handle.net/",
}

IMAGE_ENDINGS = (".jpg", ".jpeg", ".png", ".gif", ".webp", ".avif", ".svg")


def safe_url(address: str) -> str:
    """Return the address as an absolute URL with a harmless scheme, or "" if it cannot be one."""
    address = address.strip()
    if address.startswith("//"):
        address = "https:" + address
    elif _EMAIL.fullmatch(address):
        address = "mailto:" + address
    elif (host := _HOST.match(address)) and (
        address.lower().startswith("www.") or _DOMAIN_ENDING.fullmatch(host[1].lower())
    ):
        address = "https://" + address
    try:
        parts = urlsplit(address)
    except ValueError:
        return ""
    scheme, _, rest = address.partition(":")
    if scheme.lower() != parts.scheme:
        return ""
    if (parts.scheme in _WEB and parts.hostname) or (parts.scheme in ("mailto", "tel", "urn") and rest):
        return parts.scheme + ":" + quote(rest, safe="/:?#[]@!$&'()*+,;=%~")
    return ""


def is_web(url: str) -> bool:
    return url.startswith(("http://", "https://"))


def licence_name(url: str) -> str:
    if match := _CREATIVE_COMMONS.search(url):
        kind = {"zero": "CC0", "mark": "Public Domain Mark"}.get(match[1], f"CC {match[1].upper()}")
        return f"{kind} {match[2]}"
    return url


def shown_licence_name(url: str, name: str) -> str:
    """Return our name for a known licence, so that it is the same everywhere, or else the source's."""
    known = licence_name(url)
    return known if known != url else name or url


def code_url(code: str, label: str) -> str:
    """Return the URL that resolves a persistent identifier, or "" for any other code."""
    if is_web(code.lower()):
        return "" if " " in code else safe_url(code)
    for pattern, resolver in _RESOLVERS.items():
        if match := re.fullmatch(pattern, f"{label.lower()} {code}", re.IGNORECASE):
            return safe_url(resolver + match[1])
    return ""
