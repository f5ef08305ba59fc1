"""Times what an archivist waits for after an edit or an answer: `publisher check` and the workbench."""

import re
import subprocess
import time
from collections.abc import Iterable
from pathlib import Path
from statistics import median
from urllib.parse import urlencode
from urllib.request import HTTPCookieProcessor, Request, build_opener

from benchmarks import measures

_QUESTION = re.compile(r'name="key" value="(\w+)" data-question')


def check_seconds(publisher: Path, project: Path) -> float:
    start = time.perf_counter()
    subprocess.run([publisher, "check"], cwd=project, capture_output=True, check=True)
    return time.perf_counter() - start


def check_after_edits(publisher: Path, paths: Iterable[Path]) -> float:
    """Return the median seconds of a check after one edited title, and bring the output up to date."""
    seconds = []
    for path in paths:
        measures.edit(path, last=True)
        seconds.append(check_seconds(publisher, path.parents[1]))
    measures.build(publisher, path.parents[1])
    return median(seconds)


def answer_seconds(publisher: Path, project: Path, count: int = 5) -> list[float]:
    """Time answers in the workbench, each from sending it until the next page of questions is there."""
    browser, seconds = build_opener(HTTPCookieProcessor), []
    with measures.listening([publisher, "workbench", "--no-open", "--port", 0], project) as (url, _):
        page = browser.open(url).url + "questions"

        def questions(request: Request) -> list[str]:
            deadline = time.perf_counter() + 120
            while not (keys := _QUESTION.findall(browser.open(request).read().decode())):
                if time.perf_counter() > deadline:
                    raise SystemExit("the workbench shows no question")
                request = Request(page)
            return keys

        keys, headers = questions(Request(page)), {"Origin": url.partition("/?")[0], "Referer": page}
        for _ in range(min(count, len(keys) - 1)):
            answered, start = keys[0], time.perf_counter()
            form = urlencode({"key": answered, "choice": "publish"}).encode()
            keys = questions(Request(page, form, headers))
            seconds.append(time.perf_counter() - start)
            if answered in keys:
                raise SystemExit("the answered question is still shown")
    return seconds
