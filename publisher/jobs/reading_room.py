"""The reading room's lists of what is withheld and what opens soon."""

from collections.abc import Iterator
from datetime import date

from publisher.archive.layout import Layout
from publisher.model.names import HOLDINGS
from publisher.model.view import State
from publisher.site.context import OverviewRow
from publisher.wording import labels, wording_for


def overview_lists(
    layout: Layout, as_of: date, language: str
) -> Iterator[tuple[str, str, list[OverviewRow]]]:
    """File name, title and rows of each list."""
    wording = wording_for(language)
    horizon = (as_of.year + 1, as_of.month, as_of.day)
    placed = [(aid.summary, aid.folder, aid.names) for aid in layout.aids]
    offset = int(len(layout.tektonik_files) > 1)
    for file in layout.tektonik_files:
        placed.append((file.summary, HOLDINGS, layout.overview.names[offset:]))
        offset += file.summary.units
    withheld, opening = [], []
    for summary, folder, names in placed:
        for row in summary.rows:
            decision = row.decision
            day = decision.published_on or decision.opens_on
            shown = OverviewRow(
                f"../{folder}/{names[row.position]}.html",
                row.reference,
                row.title,
                summary.title,
                decision.state.value,
                wording.gettext(labels.STATES[decision.state]),
                wording.reason(decision),
                wording.day(day) if day else "",
            )
            if decision.state is State.WITHHELD:
                withheld.append(shown)
            if day and (day.year, day.month, day.day) <= horizon:
                opening.append((day, shown))
    yield "withheld", "What is withheld", withheld
    yield (
        "opening",
        "What opens in the next twelve months",
        [row for _, row in sorted(opening, key=lambda pair: pair[0])],
    )
