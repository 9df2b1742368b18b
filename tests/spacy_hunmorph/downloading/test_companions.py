"""`download` with a language's other treebanks and its table of lemmas."""

import json

import spacy_hunmorph
from spacy_hunmorph import download


def installed(home):
    return tuple(json.loads((home / "gl" / name).read_bytes()) for name in ("download.json", "meta.json"))


def test_companions_are_learned_and_credited_but_none_makes_the_model_non_commercial_unasked(mirror, home, capsys):
    mirror.files = {path: content for path, content in mirror.files.items() if "Galician-Other" not in path}
    download("gl")
    said, (receipt, meta) = capsys.readouterr().err, installed(home)
    assert "Galician-Other is left out" in said and "--non-commercial also tries Galician-Barred" in said
    assert "simplemma:gv did not help" in said and receipt["dictionary"] == "xx_TOY"
    assert (receipt["companions"], meta["license"]) == (["Galician-Chat"], "CC BY 4.0 and CC BY-SA 4.0")
    assert "The Chat Group" in (home / "gl/hunmorph/NOTICE.md").read_text("utf-8")
    assert (home / "gl/licences/Galician-Chat/README.md").exists()
    assert spacy_hunmorph.load("gl")("ola")[0].pos_ == "INTJ"
    download("gl")
    assert "nothing to do" in capsys.readouterr().err

    download("gl", non_commercial=True)
    assert "may be used commercially" in capsys.readouterr().err and "CC BY-NC 4.0" in installed(home)[1]["license"]
    download("gl", alone=True)
    assert installed(home)[0]["tried"] == [] and installed(home)[1]["license"] == "CC BY 4.0"


def test_a_model_of_an_earlier_release_is_made_again_with_its_own_dictionary(mirror, home, capsys):
    download("gl", alone=True, dictionary="none")
    old = {key: installed(home)[0][key] for key in ("treebank", "commit", "dictionary", "dictionary_names", "scores")}
    (home / "gl/download.json").write_text(json.dumps({"version": 1, **old}))
    download("gl")
    assert "A better model can be made" in capsys.readouterr().err
    assert installed(home)[0]["companions"] and installed(home)[0]["dictionary"] is None
