"""The tests use the installed package, and each runs in an empty folder with a temporary folder of its own."""
import tempfile

import pytest


@pytest.fixture(autouse=True)
def scratch(tmp_path, monkeypatch):
    """Checks afterwards that the package has left no file behind."""
    temporary, work = tmp_path / "it's $(temporary)", tmp_path / "work"
    temporary.mkdir()
    work.mkdir()
    monkeypatch.chdir(work)
    monkeypatch.setenv("TMPDIR", str(temporary))
    monkeypatch.setattr(tempfile, "tempdir", str(temporary))
    yield temporary
    assert list(temporary.iterdir()) == []
