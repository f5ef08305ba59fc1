"""A small project that uploads to a host."""

from publisher.operations.options import Options
from publisher.operations.upload.request import UploadRequest
from publisher.operations.upload.steps import upload
from publisher.project.paths import open_project
from tests.support.hosts import files_in
from tests.support.project import Project
from tests.support.sources import ead, file, fonds

PICTURE = '<svg xmlns="http://www.w3.org/2000/svg"><title>xqgone</title></svg>'


def first_aid(title="Brücke", **flags):
    doomed = file("Akte xqgone", id="xqgone", ref="F 2", scan="xqgone.svg", **flags)
    return ead(fonds("Bauamt", file(title, id="a", ref="F 1"), doomed, id="f", ref="F"))


def built_project(folder):
    """All that is named xqgone is public, until `Desk.take_down`."""
    project = Project(folder).add(first_aid(), "f.xml").add(PICTURE, "xqgone.svg")
    project.add(ead(fonds("Nachlass xqgone", file("Briefe"), id="xqgone-g", ref="G")), "g.xml").build()
    return project


class Desk:
    def __init__(self, project, host):
        self.project, self.host = project, host
        self.configure()

    def configure(self, is_taken_down=False, **settings):
        access = {"withhold": ["F 2", "G"] if is_taken_down else []}
        self.project.configure(upload=self.host.settings | settings, access=access)
        return self

    def take_down(self):
        return self.configure(is_taken_down=True)

    def upload(self, options=None, **request):
        self.host.log.clear()
        self.host.listed.clear()
        return upload(
            open_project(self.project.config), options or Options(), UploadRequest(**{"yes": True} | request)
        )

    def differences(self):
        here, there = files_in(self.project.site), self.host.files()
        return {name for name in here.keys() | there.keys() if here.get(name) != there.get(name)}


class Person:
    """Gives the answers in turn."""

    def __init__(self, *answers):
        self.answers, self.questions = list(answers), []

    def confirm(self, question):
        self.questions.append(question)
        return self.answers.pop(0)

    ask_secret = confirm


def changes(report, kind):
    return {page.url: page.title for page in report.changes if page.change == kind}


def still_online(error):
    """The messages that say so."""
    return " ".join(str(problem) for problem in error.problems if problem.code == "still-online")
