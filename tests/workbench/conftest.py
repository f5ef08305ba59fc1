import pytest

from tests.support.sources import file, fonds, xisadg
from tests.support.workbench import Visitor


@pytest.fixture
def source():
    return xisadg(fonds("Gemeinde", file("Mühle", ref="A 1/1"), file("Brücke", ref="A 1/2"), ref="A 1"))


@pytest.fixture
def visitor(project, source):
    return Visitor(project.add(source).root)
