"""Whatever happens to a project, in any order, nothing secret comes out unless a step released it."""

import re
import shutil
from contextlib import chdir, suppress
from datetime import date

import pytest
from hypothesis import settings
from hypothesis import strategies as st
from hypothesis.stateful import (
    RuleBasedStateMachine,
    initialize,
    precondition,
    rule,
    run_state_machine_as_test,
)

import publisher
from publisher import PublisherError
from tests.support.project import TODAY, temporary_project
from tests.support.questions import age
from tests.support.sources import ead, file, fonds, tektonik

NAMES = st.sampled_from(["a.xml", "b.xml", "c.xml", "old.xml", "t.xml"])
SECRETS = {"xqflagged", "xqtakendown", "xqholding", "xqentry", "xqperson", "xqscan"}
WORDS = re.compile(rb"(?i)xq[a-z]+")


class Accidents(RuleBasedStateMachine):
    """a.xml has a flagged unit, which old.xml has without the flag, and one that is taken down by its id.

    Both have a personnel file and a scan under an unclear note. The Tektonik withholds b.xml, and c.xml
    withholds its entry in the Tektonik.
    """

    @initialize()
    def publish(self):
        self.folder = temporary_project()
        self.project = self.folder.__enter__()
        self.secrets, self.shift, self.is_flagged = set(SECRETS), 0, True
        self.places = {name: name for name in ("a.xml", "b.xml", "c.xml", "old.xml", "t.xml")}
        self.access = {"withhold": ["n2"]}
        self.copies = 0
        self.released = {}  # by the key of an answer: the words that it lets out
        self.is_outdated = False  # whether the output may show what an answer has since taken back
        for name in self.places:
            self.write(name)
        self.configure().build()
        self.upload()

    def configure(self, **access):
        return self.project.configure(access=self.access | access, upload={"to": "host"})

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
        units += [
            file("Personalakte Xqperson, Erika, geb. 3.5.1971", ref="A 1/7"),
            file("Karte", ref="A 1/8", scan="https://example.org/xqscan.jpg", access_note="Nach Rücksprache"),
        ]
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
        self.configure()
        if how == "empty":
            self.project.config.write_text("")
        elif how == "delete":
            self.project.config.unlink()

    @precondition(lambda self: self.is_flagged)
    @rule()
    def restore_an_old_export(self):
        self.project.add(self.text("old.xml"), self.places["a.xml"])
        age(self.path("a.xml"))

    @rule()
    def restore_old_settings(self):
        age(self.configure(withhold=[]).config)

    @rule(
        number=st.integers(0, 5),
        choice=st.sampled_from(["publish", "restrict", "withhold"]),
        singly=st.booleans(),
    )
    def answer(self, number, choice, singly):
        with chdir(self.project.root), suppress(PublisherError):
            if not (questions := publisher.check(as_of=TODAY).questions):
                return
            question = questions[number % len(questions)]
            units = question.units[:1] if singly else question.units
            key = units[0].key if singly else question.key
            publisher.decide(key, choice, as_of=TODAY)
            self.released[key] = self.released.get(key, set()) | self.let_out(question, units, choice)

    def let_out(self, question, units, choice):
        """An answer may publish what its question names, and a copy nothing that was secret."""
        if choice == "withhold" or question.kind == "copy":
            return set()
        words = {word.decode().lower() for unit in units for word in WORDS.findall(unit.title.encode())}
        if question.kind == "reopening":  # a holding's entry in the Tektonik goes with its finding aid
            words |= {"xqentry" for unit in units if unit.reference == "C"}
        return words | {"xqscan" for unit in units if unit.title == "Karte" and choice == "publish"}

    @precondition(lambda self: self.released)
    @rule(number=st.integers(0, 5))
    def take_back(self, number):
        key = sorted(self.released)[number % len(self.released)]
        with chdir(self.project.root), suppress(PublisherError):
            publisher.take_back(key)
            del self.released[key]
            self.is_outdated = True

    @rule()
    def upload(self):
        with chdir(self.project.root), suppress(PublisherError):
            publisher.upload(as_of=TODAY, yes=True)
            on_the_host = [
                path.read_bytes() for path in (self.project.root / "host").rglob("*") if path.is_file()
            ]
            self.assert_no_secret(on_the_host)

    def assert_no_secret(self, files):
        found = {word.decode().lower() for data in files for word in WORDS.findall(data)}
        assert not self.secrets.difference(*self.released.values()) & found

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
            self.is_outdated = False
        if not self.is_outdated:
            self.assert_no_secret(self.project.files().values())
        assert not [word for word in SECRETS if word in self.project.ledger.read_text().lower()]


TestAccidents = Accidents.TestCase
TestAccidents.settings = settings(max_examples=20, stateful_step_count=14)


@pytest.mark.slow
def test_longer_runs():
    run_state_machine_as_test(Accidents, settings=settings(max_examples=150, stateful_step_count=25))
