"""Two jobs may list the same file, as outputs of earlier versions do."""

import pytest

from publisher.incremental.manifest import JobResult
from publisher.incremental.output import Output, Stage


def switch(folder, **redone):
    """Runs the named jobs, each of which writes the given files, and keeps the results of the others."""
    output = Output(folder)
    results, existing = dict(output.manifest.results), []
    for job, names in redone.items():
        stage = Stage(folder)
        for name in names:
            stage.write(f"words/{name}", b"the same")
        results[job] = JobResult.of("", stage.files)
        existing += stage.existing
    output.switch(results, set(redone), existing, then=lambda: None)
    output.discard_staged()
    return sorted(path.name for path in folder.glob("words/*"))


def test_a_job_may_write_a_file_that_a_skipped_job_lists(tmp_path):
    switch(tmp_path, one=["a"], other=["b"])
    assert switch(tmp_path, other=["a"]) == ["a"]


@pytest.mark.parametrize(("first", "last"), [("one", "other"), ("other", "one")])
def test_a_file_stays_until_the_last_job_drops_it(tmp_path, first, last):
    switch(tmp_path, one=["a"], other=["a"])
    assert switch(tmp_path, **{first: []}) == ["a"]
    assert switch(tmp_path, **{last: []}) == []
