"""Which sentences of a companion the tokenizer may learn from. They are model-written."""

from purepos import Token
from purepos.formats.surface import SurfaceToken
from spacy_hunmorph.segmenter.companion_cuts import agreeing_runs

STEMS = [first + second for first in ("pl", "ch", "tr", "br") for second in ("ant", "ont", "ouv")]


def runs(*sentences):
    """In a sentence, "|" cuts a token off, and "+" a word inside a token."""

    def tokens(piece):
        *first, last = (own.split("+") for own in piece.split("|"))
        return [SurfaceToken("".join(own), [*map(Token, own)], own is last) for own in (*first, last)]

    return [[[[token for piece in sentence.split() for token in tokens(piece)]] for sentence in sentences]]


def test_the_tokenizer_gets_only_sentences_that_are_cut_as_the_first_corpus_cuts():
    own = runs("de+le l'|eau", *(f"{stem}-{stem} {stem}|." for stem in STEMS))
    agreeing, foreign = ["dim+mi l'|eau|.", "e-mail :)"], ["l'eau", "dele", "e|-|mail", "fin."]
    assert agreeing_runs(runs(*foreign, *agreeing), own) == runs(*agreeing)
    assert agreeing_runs(runs("dim+mi"), runs("eau")) == []
