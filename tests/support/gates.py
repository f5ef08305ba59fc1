"""Takes one invented file through the gate, without a project around it."""

import tempfile
from pathlib import Path

from publisher.access import findings
from publisher.access.gate import Gate
from publisher.access.notes.doubts import note_doubts
from publisher.access.personal_data import personal_data_doubts
from publisher.model.text import plain
from publisher.readers import read_file
from publisher.settings.access import AccessSettings
from tests.support.project import TODAY


class Passed:
    def __init__(self, xml, as_of=TODAY, **settings):
        with tempfile.TemporaryDirectory() as folder:
            path = Path(folder, "aid.xml")
            path.write_text(xml, "utf-8")
            (aid,), _ = read_file(path, path.name)
        self.gate = Gate(aid, AccessSettings(**settings), as_of)
        titles = [plain(unit.description.title) for unit in self.gate.units]
        self.decisions = dict(zip(titles, self.gate.decisions, strict=True))
        self.states = {title: decision.state for title, decision in self.decisions.items()}
        self.view = self.gate.public_view(lambda address: address)

    @property
    def public(self):
        """All that a writer gets, as text."""
        return repr(self.view)

    def doubts(self, *kinds):
        """The doubts of these kinds about words and personal data, by the title of the unit."""
        found = {}
        for position, doubt in (*note_doubts(self.gate.notes), *personal_data_doubts(self.gate)):
            if doubt.kind in kinds:
                found.setdefault(plain(self.gate.units[position].description.title), []).append(doubt)
        return found

    def findings(self, code):
        whole = self.gate.staff_view("aid.xml", lambda address: address)
        found = (
            *findings.access_warnings(self.gate, "aid.xml"),
            *findings.for_review(self.gate, whole, "aid.xml"),
        )
        return [problem for problem in found if problem.code == code]
