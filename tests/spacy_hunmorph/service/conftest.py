import pytest
from samples import DEV, TRAIN, TRAIN_FILE, forms


@pytest.fixture(scope="session")
def small_model(run, tmp_path_factory):
    folder = tmp_path_factory.mktemp("small") / "model"
    run("spacy_hunmorph", "train", TRAIN_FILE, "-o", folder, "--lang", "hu")
    return folder


@pytest.fixture
def pool(tmp_path):
    """The options for a pool of the sample's sentences, of which `small_model` has learned all but ten."""
    (tmp_path / "pool.txt").write_text("".join(" ".join(forms(s)) + "\n" for s in DEV + TRAIN), "utf-8")
    return "--pool", tmp_path / "pool.txt", "--from", "tokens", "-o", tmp_path / "done.conllu"
