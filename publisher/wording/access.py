"""Access decisions in words."""

from publisher.model.view import Decision, Rule, State, ViewUnit
from publisher.wording.catalogues import Catalogues

# Staff are told a state by its effect.
STATES = {  # translated
    State.OPEN: "Open",
    State.RESTRICTED: "Online without scans",
    State.WITHHELD: "Not online",
}
REASONS = {  # translated
    Rule.ANCESTOR: "A unit above it is withheld.",
    Rule.INTERNAL: "It is marked as internal.",
    Rule.TAKEDOWN: "It is on the takedown list as “%(detail)s”.",
    Rule.TEKTONIK: "Its finding aid or its entry in the Tektonik file is withheld.",
    Rule.COPY: "Another file, “%(detail)s”, withholds it.",
    Rule.REMEMBERED: "It was not online before, and waits for an answer.",
    Rule.NOTE: "Its access note matches “%(detail)s”.",
    Rule.MARK: "The mark “%(detail)s” keeps it from being published.",
    Rule.CLOSING_NOTE: "A note closes it: “%(detail)s”",
    Rule.IMPLIED: "Everything in it is withheld.",
    Rule.ANNOUNCED: "Everything in it is closed, so it is only announced.",
    Rule.CLASSIFIED: "It is classified as “%(detail)s”.",
    Rule.NOT_PUBLIC: "It is flagged as not public.",
    Rule.PRIVACY: "It is under privacy protection.",
    Rule.EMBARGO: "A PREMIS right forbids publication.",
    Rule.UNKNOWN_VALUE: "A flag has the unknown value “%(detail)s”.",
    Rule.UNFLAGGED: "It is not flagged as public.",
    Rule.RETENTION: "A retention period of %(detail)s years is running.",
    Rule.RETENTION_UNDATED: "The end of its retention period of %(detail)s years cannot be worked out.",
    Rule.CLOSED_MARK: "The mark “%(detail)s” closes it.",
    Rule.CATEGORY: "The length of its retention period “%(detail)s” is not known.",
    Rule.COPY_RESTRICTED: "Another file, “%(detail)s”, restricts it.",
    Rule.REMEMBERED_RESTRICTED: "Its scans were not online before, and wait for an answer.",
    Rule.HELD: "It waits for an answer.",
    Rule.HELD_OBJECTS: "Its scans wait for an answer.",
    Rule.ANSWER: "An answer keeps it off the site.",
    Rule.ANSWER_RESTRICTED: "An answer keeps its scans off the site.",
    Rule.OPEN: "Nothing closes it.",
}


class AccessWording(Catalogues):
    def state(self, unit: ViewUnit) -> str:
        """Return the state in words. The public is told that a stub is restricted, and not withheld."""
        return self.gettext(STATES[unit.state] if unit.staff or unit.state is State.OPEN else "Restricted")

    def notice(self, unit: ViewUnit) -> str:
        """Return what the public is told about a unit that is not open."""
        if unit.closed_until:
            return self.gettext("Closed until %(date)s", date=self.day(unit.closed_until))
        if unit.state is State.OPEN:
            return ""
        return self.gettext("Closed. Please ask the archive about access.")

    def reason(self, decision: Decision) -> str:
        return self.gettext(REASONS[decision.rule], detail=decision.detail)
