"""What raw text costs against gold tokens, with the bundled model on NerKor dev.

The sentences are written out with ordinary spacing, ten to a document, and tagged as plain text. A token is scored
against the gold token that starts where it does and has the same text, a final full stop aside.
"""

from collections.abc import Callable

import spacy
from accuracy import scores
from data import detokenized, sentences
from spacy.language import Language

from purepos import Token


def compare(title: str, nlp: Language, corpus: list[list[Token]], recase: Callable[[str], str] = str) -> None:
    tagger, rows = nlp.get_pipe("hunmorph").tagger, []
    for at in range(0, len(corpus), 10):
        gold = [token for sentence in corpus[at : at + 10] for token in sentence]
        plain = [token for sentence in corpus[at : at + 10] for token in tagger.tag([t.form for t in sentence])]
        doc = nlp(recase(detokenized(" ".join(token.form for token in gold))))
        starts, offset = {}, 0
        for token in doc:
            starts[offset], offset = token, offset + len(token.text)
        offset = 0
        for right, found in zip(gold, plain, strict=True):
            token, form = starts.get(offset), recase(right.form).replace(" ", "")
            if token is not None and token.text in (form, form + "."):
                feats = "|".join(sorted(str(token.morph).split("|"), key=lambda f: f.lower().split("=")))
                rows.append((right, found, Token(token.text, token.lemma_, token.pos_, token.tag_, feats)))
            offset += len(form)
    with_stop = [row for row in rows if row[2].form != recase(row[0].form)]
    for name, chosen in ((title, rows), ("  with the stop left on", with_stop)):
        gold, plain, raw = zip(*chosen, strict=True)
        pairs = zip(scores(gold, plain)[:3], scores(gold, raw), strict=False)
        print(f"{name:26}{len(chosen):>8,}", *(f"{a:7.2f} {b:6.2f}" for a, b in pairs))


def main(nlp: Language, corpus: list[list[Token]]) -> None:
    print(f"{'gold tokens, then raw':26}  tokens      UPOS         +FEATS         lemma")
    compare("as written", nlp, corpus)
    compare("in capitals", nlp, corpus, str.upper)


if __name__ == "__main__":
    hungarian = spacy.blank("hu")
    hungarian.add_pipe("hunmorph")
    main(hungarian, sentences("nerkor", "dev"))
