"""Publishes archival finding aids. What is listed here is the public API; the rest may change."""

from publisher.api import build, check, create_app, deliver, init, search, upload
from publisher.basics.problems import InputError, Problem, PublisherError, SettingsError
from publisher.operations.report import BuildReport, CheckReport, DeliveryReport, UnitDecision
from publisher.operations.upload.report import NewFiles, PageChange, UploadReport
from publisher.search_index.results import Hit, SearchResult
from publisher.version import __version__

__all__ = [
    "BuildReport",
    "CheckReport",
    "DeliveryReport",
    "Hit",
    "InputError",
    "NewFiles",
    "PageChange",
    "Problem",
    "PublisherError",
    "SearchResult",
    "SettingsError",
    "UnitDecision",
    "UploadReport",
    "__version__",
    "build",
    "check",
    "create_app",
    "deliver",
    "init",
    "search",
    "upload",
]
