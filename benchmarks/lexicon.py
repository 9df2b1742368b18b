"""What a lexicon mends, breaks and costs, with the bundled model: python benchmarks/lexicon.py [tune]

The names and nouns of NerKor's development split whose lemma the model gets wrong are listed as lemmas alone, with
their UPOS. With "tune", a model is trained on a slice of the training split, and is scored on another.
"""

import sys
import tempfile
import time
from itertools import chain
from pathlib import Path
from random import Random

from data import documents, folds, sentences

import spacy_hunmorph
from purepos import Tagger, Token
from purepos.decode.fixes import Fixes

TEXT_LENGTH = 10  # sentences
LARGE = 100_000  # rows


def tagged(tagger: Tagger, gold: list[list[Token]]) -> list[Token]:
    texts = (
        [[token.form for token in own] for own in gold[at : at + TEXT_LENGTH]]
        for at in range(0, len(gold), TEXT_LENGTH)
    )
    return [token for text in texts for tokens in tagger.tag_text(text) for token in tokens]


def mending(tagger: Tagger, gold: list[list[Token]], title: str) -> None:
    tagger.fixes = None
    right, before = list(chain.from_iterable(gold)), tagged(tagger, gold)
    wrong = {at for at, own in enumerate(right) if own.upos in ("NOUN", "PROPN") and own.lemma != before[at].lemma}
    tagger.fixes = Fixes(sorted({(None, right[at].lemma, right[at].upos, None) for at in wrong}))
    after = tagged(tagger, gold)
    broken = sum(old.lemma == own.lemma != new.lemma for own, old, new in zip(right, before, after, strict=True))
    print(f"{title}: {len(tagger.fixes)} lemmas break {broken} of {len(right):,} tokens")
    # The rest are the corpus's own conventions and slips, and misspellings, which only a listed form can mend.
    new = {at for at in wrong if not tagger.has_seen(right[at].form) and is_spelled_alike(right[at])}
    for kind, places in ("all that were wrong", wrong), ("new words that start with their lemma", new):
        mended = sum(after[at].lemma == right[at].lemma for at in places)
        print(f"  of {kind} they mend {mended} of {len(places)}, {mended / len(places):.1%}")


def is_spelled_alike(token: Token) -> bool:
    """The last letter may change, as in "alma" and "almát"."""
    return token.form.startswith(token.lemma[:-1])


def cost() -> None:
    """A tenth of the rows are lemmas alone, and 500 are forms that the text has."""
    texts, chance = documents(), Random(0)
    words = sorted(
        {own for sentence in sentences("nerkor", "train") for own in sentence if own.form.isalpha()}, key=repr
    )
    met = chance.sample(
        [own for own in chain(*sentences("nerkor", "dev")) if own.form.isalpha() and len(own.form) > 6], 500
    )
    rows = [(own.form, own.lemma, own.upos, own.feats) for own in met]
    for at, own in enumerate(chance.choices(words, k=LARGE - len(rows))):
        front = "".join(
            chance.choices("bdfgklmnprstv", k=1) + chance.choices("aeiou", k=1) + chance.choices("rlnz", k=1)
        )
        rows.append(((front + own.form) * bool(at % 10), front + own.lemma, own.upos, own.feats * bool(at % 10)))
    with tempfile.TemporaryDirectory() as folder:
        (file := Path(folder, "large.tsv")).write_text("".join("\t".join(row) + "\n" for row in rows), "utf-8")
        times: dict[tuple[str, bool], float] = {}
        for has_lexicon in (False, True) * 3:
            nlp = spacy_hunmorph.load("hu")
            nlp("Első.")
            for step in "loading", "first pass", "warm":
                start = time.process_time()
                if step == "loading":
                    nlp.get_pipe("hunmorph").set_lexicon(file if has_lexicon else [])
                    nlp("Első.")
                else:
                    sum(map(len, nlp.pipe(texts)))
                times[step, has_lexicon] = min(times.get((step, has_lexicon), 1e9), time.process_time() - start)
    print(f"{LARGE:,} rows load in {times['loading', True]:.2f} s")
    for step in "first pass", "warm":
        print(f"{step}: {times[step, True] / times[step, False]:.2f} times as long")


if __name__ == "__main__":
    bundled = spacy_hunmorph.load("hu").get_pipe("hunmorph").tagger
    if sys.argv[1:] == ["tune"]:
        ((train, held_out),) = folds("nerkor")
        (model := Tagger(bundled.analyzer)).learn(train)
        mending(model, held_out, "a slice")
    else:
        mending(bundled, sentences("nerkor", "dev"), "with the dictionary")
        bundled.analyzer = None
        mending(bundled, sentences("nerkor", "dev"), "with no dictionary")
        cost()
