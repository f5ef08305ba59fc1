"""Publishes archival finding aids. What is listed here is the public API; the rest may change."""

from publisher.access.questions.question import GivenAnswer, Question, QuestionUnit
from publisher.api import answers, build, check, create_app, decide, deliver, init, search, take_back, upload
from publisher.basics.problems import InputError, Problem, PublisherError, SettingsError
from publisher.operations.report import BuildReport, CheckReport, DeliveryReport, UnitDecision
from publisher.operations.upload.report import NewFiles, PageChange, UploadReport
from publisher.search_index.results import Hit, SearchResult
from publisher.version import __version__

__all__ = [
    "BuildReport",
    "CheckReport",
    "DeliveryReport",
    "GivenAnswer",
    "Hit",
    "InputError",
    "NewFiles",
    "PageChange",
    "Problem",
    "PublisherError",
    "Question",
    "QuestionUnit",
    "SearchResult",
    "SettingsError",
    "UnitDecision",
    "UploadReport",
    "__version__",
    "answers",
    "build",
    "check",
    "create_app",
    "decide",
    "deliver",
    "init",
    "search",
    "take_back",
    "upload",
]
