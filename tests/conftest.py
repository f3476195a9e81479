import os
from pathlib import Path

import pytest

import designgen
from tests.tasks import design_of

QUICK = ("codes", "regression", "calc", "strength", "process", "test_languages.py", "test_docs.py")
"""The folders and files whose tests run in about a minute, and catch any change of a number."""


def pytest_itemcollected(item):
    if item.path.relative_to(Path(__file__).parent).parts[0] in QUICK:
        item.add_marker("quick")


@pytest.fixture(scope="session")
def package_of(tmp_path_factory):
    """The folder of a shared task's package, written once for all the workers."""
    shared = tmp_path_factory.getbasetemp()
    if "PYTEST_XDIST_WORKER" in os.environ:
        shared = shared.parent

    def write(name):
        if not (folder := shared / f"package-{name}").exists():
            own = tmp_path_factory.mktemp(name)
            designgen.write_package(design_of(name), own)
            if not folder.exists():
                own.rename(folder)
        return folder

    return write
