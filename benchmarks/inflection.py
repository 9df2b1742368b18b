"""How often `inflect` gives the attested form, and `paradigm` the right one first: inflection.py [tune]"""

import random
import sys
from collections import Counter

from data import folds, sentences

from purepos import Tagger, Token
from spacy_hunmorph import Analyzer, humor, models
from spacy_hunmorph.analyzer.readers.locate import locate

LEFT_OUT = 500


def inflection(tagger: Tagger, corpus: list[list[Token]]) -> None:
    """From the gold lemma and features, for the nouns and verbs that hu_HU knows."""
    inflector, right, total, wrong = humor.Inflector(tagger), Counter(), Counter(), Counter()
    for token, count in Counter(t for s in corpus for t in s if t.upos in ("NOUN", "VERB") and t.lemma).items():
        if tagger.analyzer.spell(token.form):
            forms = inflector.forms(token.lemma, token.upos, "", current=token.feats)
            is_right = bool(forms) and forms[0].lower() == token.form.lower()
            right[token.upos] += count * is_right
            total[token.upos] += count
            wrong[f"{token.lemma}: {token.form}, not {''.join(forms[:1])}"] += count * (not is_right)
    print(f"inflect: {right.total() / total.total():.2%} of {total.total():,} tokens;", end=" ")
    print(*(f"{upos} {right[upos] / total[upos]:.2%}" for upos in total), wrong.most_common(12))


def forms_like(tool: humor.Paradigms, word: str, like: str) -> set[str]:
    return tool.inflected_forms(word, like)


def paradigms(whole: Analyzer, seed: str) -> None:
    """A proposal is right if it has the same inflected forms as the entry that was left out."""
    truth, chance = humor.Paradigms(whole), random.Random(seed)
    nouns = chance.sample([model for model in truth.models if model.paradigm.category == "noun"], LEFT_OUT)
    aff, dic = (path.read_bytes() for path in locate("hu_HU"))
    gone = {
        whole.engine.dictionary.lexicon.words[row].encode()
        for noun in nouns
        for row in whole.engine.dictionary.allomorphs(noun.row)
    }
    rest = Analyzer(
        aff, b"\n".join(line for line in dic.splitlines() if line.split(b"\t")[0].split(b"/")[0] not in gone)
    )
    tool = humor.Paradigms(rest)
    for count in (0, 1, 3):
        right = 0
        for noun in nouns:
            forms = forms_like(truth, noun.word, noun.word)
            known = chance.sample(sorted(forms), min(count, len(forms)))
            found = tool.propose(noun.word, known, category="noun", limit=1)
            right += bool(found) and forms_like(tool, noun.word, found[0].like) == forms
        print(f"paradigm, with {count} known forms: right first for {right / LEFT_OUT:.1%} of {LEFT_OUT} nouns")


if __name__ == "__main__":
    hu = Analyzer.load("hu_HU")
    if sys.argv[1:] == ["tune"]:
        ((train, corpus),), tagger = folds("nerkor"), Tagger(hu)
        tagger.learn(train)
    else:
        corpus, tagger = sentences("nerkor", "dev"), Tagger.load(models.MODEL_FILE, hu)
    inflection(tagger, corpus[:: 3 if sys.argv[1:] else 1])
    paradigms(hu, "".join(sys.argv[1:]))
