import pytest
from mirror import Mirror, made_up

from spacy_hunmorph.downloading import fetching
from spacy_hunmorph.models import catalogue


@pytest.fixture
def home(tmp_path, monkeypatch):
    monkeypatch.setenv("HUNMORPH_HOME", str(tmp_path / "home"))
    return tmp_path / "home"


@pytest.fixture
def mirror(home, tmp_path, monkeypatch):
    """With the made-up catalogue in place of the real one."""
    monkeypatch.setattr(catalogue, "FILE", tmp_path / "catalogue.json")
    monkeypatch.setattr(fetching, "BACKOFF", 0.001)
    catalogue.languages.cache_clear()
    with Mirror(made_up(catalogue.FILE)) as mirror:
        monkeypatch.setenv("HUNMORPH_MIRROR", mirror.url)
        monkeypatch.setenv("no_proxy", "127.0.0.1")
        yield mirror
    catalogue.languages.cache_clear()


@pytest.fixture
def command(mirror):
    """A script that is `hunmorph` with the made-up catalogue."""
    return (
        "import pathlib, spacy_hunmorph.cli, spacy_hunmorph.models.catalogue as catalogue\n"
        f"catalogue.FILE = pathlib.Path({str(catalogue.FILE)!r})\nspacy_hunmorph.cli.main()"
    )
