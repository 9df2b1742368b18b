from samples import sentence

from purepos import Tagger
from purepos.evaluation.accuracy import evaluate


def test_figures_by_group():
    tagger = Tagger(lambda word: [(word, ("x",))] if word != "zz" else [])
    tagger.learn([sentence("a/a/T b/b/T")])
    report = evaluate(tagger, [sentence("a/a/T b/b/U c/c/T zz/z/T"), sentence("a/a/T")])
    silent = dict.fromkeys(["upos", "feats", "ufeats", "upos_feats"])
    assert report["tokens"] == {"count": 5, "xpos": 80, "lemma": 80, "all": 60, **silent}
    assert report["unseen"] == {"count": 2, "xpos": 100, "lemma": 50, "all": 50, **silent}
    assert report["unknown"]["count"] == 1
    assert report["sentences"]["all"] == 50
    assert report["confusions"] == {
        "tags": [{"gold": "U", "found": "T", "count": 1}],
        "lemmas": [{"gold": "z", "found": "zz", "count": 1}],
    }
