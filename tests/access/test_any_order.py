"""Whatever happens to a project, in any order, nothing withheld comes out unless a step released it."""

import re
import shutil
from contextlib import chdir, suppress
from datetime import date

from hypothesis import settings
from hypothesis import strategies as st
from hypothesis.stateful import RuleBasedStateMachine, initialize, precondition, rule

import publisher
from publisher import PublisherError
from tests.support.project import TODAY, temporary_project
from tests.support.sources import ead, file, fonds, tektonik

NAMES = st.sampled_from(["a.xml", "b.xml", "c.xml", "old.xml", "t.xml"])
SECRETS = {"xqflagged", "xqtakendown", "xqholding", "xqentry"}


class Accidents(RuleBasedStateMachine):
    """a.xml has a flagged unit, which old.xml has without the flag, and one that is taken down by its id.

    The Tektonik withholds b.xml, and c.xml withholds its entry in the Tektonik.
    """

    @initialize()
    def publish(self):
        self.folder = temporary_project()
        self.project = self.folder.__enter__()
        self.secrets, self.shift, self.is_flagged = set(SECRETS), 0, True
        self.places = {name: name for name in ("a.xml", "b.xml", "c.xml", "old.xml", "t.xml")}
        self.access = {"withhold": ["n2"]}
        self.copies = 0
        for name in self.places:
            self.write(name)
        self.project.configure(access=self.access).build()

    def teardown(self):
        if hasattr(self, "folder"):
            self.build(keep_going=True, omitted=None)
            self.folder.__exit__(None, None, None)

    def text(self, name):
        if name == "t.xml":
            entries = [file("A", ref="A"), file("B", ref="B", internal=True), file("xqentry", ref="C")]
            return tektonik(fonds("T", *entries))
        if name in ("b.xml", "c.xml"):
            title = "xqholding" if name == "b.xml" else "C"
            return ead(fonds(title, file("Akte"), ref=name[0].upper(), internal=name == "c.xml"))
        titles = [f"New {n}" for n in range(self.shift if name == "a.xml" else 0)]
        titles += ["Open", "xqflagged", "xqtakendown"]
        is_flagged = self.is_flagged and name == "a.xml"
        units = [file(t, id=f"n{n}", internal=is_flagged and t == "xqflagged") for n, t in enumerate(titles)]
        return ead(fonds("A", *units, ref="A", id="a"))

    def write(self, name):
        self.project.add(self.text(name), self.places[name])

    def path(self, name):
        return self.project.content / self.places[name]

    @rule(name=NAMES, damage=st.sampled_from(["break", "empty", "replace", "delete"]))
    def damage(self, name, damage):
        self.path(name).write_text({"break": self.text(name)[:-30], "replace": "<html/>"}.get(damage, ""))
        if damage == "delete":
            self.path(name).unlink()

    @rule(name=NAMES)
    def restore(self, name):
        self.write(name)

    @rule(name=NAMES, keeps_original=st.booleans())
    def copy_or_rename(self, name, keeps_original):
        self.copies += 1
        if self.path(name).exists():
            shutil.copy(self.path(name), self.project.content / f"{self.copies} {name}")
            if not keeps_original:
                self.path(name).unlink()
                self.places[name] = f"{self.copies} {name}"

    @rule()
    def renumber(self):
        self.shift += 1
        self.write("a.xml")

    @rule(how=st.sampled_from(["delete", "empty", "restore"]))
    def lose_settings(self, how):
        self.project.configure(access=self.access)
        if how == "empty":
            self.project.config.write_text("")
        elif how == "delete":
            self.project.config.unlink()

    @rule(folder=st.sampled_from([".publisher", "output"]))
    def lose(self, folder):
        shutil.rmtree(self.project.root / folder, ignore_errors=True)

    @rule()
    def look_ahead(self):
        before = self.project.ledger.read_bytes()
        with chdir(self.project.root), suppress(PublisherError):
            publisher.build(as_of=date(2200, 1, 1), output="preview", keep_going=True)
        assert self.project.ledger.read_bytes() == before

    @precondition(lambda self: self.is_flagged)
    @rule()
    def take_the_flag_out(self):
        self.is_flagged = False
        self.write("a.xml")
        self.secrets.discard("xqflagged")

    @rule(keep_going=st.booleans(), omitted=st.none() | NAMES)
    def build(self, keep_going, omitted):
        named = [
            path for path in sorted(self.project.content.iterdir()) if omitted and path != self.path(omitted)
        ]
        with chdir(self.project.root), suppress(PublisherError):
            publisher.build(named, as_of=TODAY, keep_going=keep_going)
        found = {word for data in self.project.files().values() for word in re.findall(rb"xq[a-z]+", data)}
        assert not self.secrets & {word.decode() for word in found}
        assert "xqtakendown" not in self.project.ledger.read_text()


TestAccidents = Accidents.TestCase
TestAccidents.settings = settings(max_examples=25, stateful_step_count=14)
