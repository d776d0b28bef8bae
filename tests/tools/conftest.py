"""What the tests of the Python module and of the page share. The polyad under test is first on the PATH."""
import subprocess
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]


@pytest.fixture(autouse=True)
def sandbox(tmp_path, monkeypatch):
    """Each test runs in a folder of its own, which has the manual and the samples."""
    (tmp_path / "docs").symlink_to(ROOT / "docs")
    (tmp_path / "samples").symlink_to(ROOT / "tests/samples")
    monkeypatch.chdir(tmp_path)


@pytest.fixture
def command():
    """Gives the standard output of polyad with these arguments."""
    return lambda arguments: subprocess.check_output(f"polyad {arguments} -q", shell=True, text=True)
