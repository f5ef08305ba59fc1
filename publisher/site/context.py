"""Defines what templates receive. Users' themes depend on every name here; see docs/themes.md."""

from dataclasses import dataclass, field

from markupsafe import Markup

from publisher.settings.archive import ArchiveSettings


@dataclass(frozen=True, slots=True)
class PageLink:
    title: str
    url: str


@dataclass(frozen=True, slots=True)
class Site:
    """Holds what is the same on every page. Local URLs in it are relative to the site's root."""

    title: str
    language: str
    base_url: str
    logo: str
    archive: ArchiveSettings
    menu: tuple[PageLink, ...]
    footer_links: tuple[PageLink, ...]
    object_licence: str
    has_delivery: bool


@dataclass(frozen=True, slots=True)
class TextPage:
    path: str
    title: str
    html: str


@dataclass(frozen=True, slots=True)
class SiteNavigation:
    """Holds a first page's links beyond its finding aid's units. URLs are relative to its folder."""

    groups: tuple[PageLink, ...] = ()
    downloads: tuple[PageLink, ...] = ()


@dataclass(slots=True)
class Excerpt:
    """Holds the beginning of a note on a unit's content, such as "Enthält"."""

    label: str
    text: str


@dataclass(slots=True, kw_only=True)
class Entry:
    """Describes a unit in a list, in the tree or in the breadcrumb."""

    url: str
    title: str
    short_title: str
    full_title: str  # with its series, if it says nothing alone
    direction: str  # of the title
    language: str  # of the title, if it is not the site's
    reference: str
    dates: str
    dates_not_in_title: str  # empty if the title gives them already
    level: str
    containers: str
    excerpts: list[Excerpt]
    preview: str
    state: str
    state_label: str
    notice: str
    has_objects: bool
    has_children: bool
    child_count: int
    list_page: int  # the page of its parent's list on which it stands
    can_order: bool
    order_code: str  # all that is needed to fetch it
    order_count: int  # the records beneath it that can be ordered


@dataclass(slots=True)
class Field:
    name: str
    label: str
    html: Markup
    inherited_from: Entry | None = None
    aggregated: bool = False
    staff_only: bool = False
    language: str = ""  # of the text, if it is not the site's
    folds: bool = False
    anchor: str = ""


@dataclass(slots=True)
class Section:
    """Stands for a long text in a page's table of contents."""

    title: str
    url: str
    headings: list[PageLink]


@dataclass(slots=True)
class Area:
    label: str
    fields: list[Field]


@dataclass(slots=True)
class Picture:
    """Describes a digital object. `image` is empty if there is nothing to show but links."""

    image: str
    url: str
    name: str
    caption: str
    links: list[PageLink]
    label: str = ""  # of a page of a scan: its folio or file name
    text: str = ""  # the address of the script with its transcript


@dataclass(slots=True)
class Pager:
    number: int
    count: int
    previous: str = ""
    next: str = ""
    pages: list[tuple[int, str]] = field(default_factory=list)


@dataclass(slots=True)
class Bar:
    first: int
    last: int
    count: int
    percent: int


class Chart(list[Bar]):
    """Holds the bars, with the number of the lowest units and of those among them that have a date."""

    dated = total = 0


@dataclass(slots=True)
class Review:
    """Holds the decision on a unit, which only the reading room shows."""

    reason: str
    origin: Entry | None
    published_on: str
    opens_on: str
    is_public: bool
    public_url: str
    source: str
    flags: tuple[tuple[str, str], ...]
    location: str


@dataclass(slots=True, kw_only=True)
class UnitContext:
    entry: Entry
    heading: Markup
    reference: str  # the unit's own or the inherited one
    citation: str
    notice: str
    areas: list[Area]
    outline: list[Section]
    has_text: bool  # whether it has notes of its own
    pictures: list[Picture]
    manifest: str
    rights: PageLink | None
    depth: int
    can_order: bool
    finding_aid_url: str  # in the holdings overview: the finding aid of this holding
    review: Review | None


@dataclass(frozen=True, slots=True)
class OverviewRow:
    """Describes a unit in the reading room's list of what is withheld or opens soon."""

    url: str
    reference: str
    title: str
    finding_aid: str
    state: str
    state_label: str
    reason: str
    opens_on: str
