import shutil

import pytest

from assess.case.kinds import starter
from tests.web.serving import serving


@pytest.fixture(scope="module")
def _server(tmp_path_factory):
    folder = tmp_path_factory.mktemp("served") / "plant"
    folder.mkdir()
    with serving(folder) as client:
        yield client


@pytest.fixture
def web(_server):
    """A server on an empty folder. Its parent is outside the bounds, and is the test's to use."""
    shutil.rmtree(_server.folder.parent)
    _server.folder.mkdir(parents=True)
    return _server


@pytest.fixture
def plate(web):
    path = web.folder / "plate.yaml"
    path.write_bytes(starter("cracked_plate"))
    return path
