"""A made-up corpus with what a tokenizer must learn: contractions, clitics, elision and abbreviations."""

import random

from purepos import Token
from purepos.formats.surface import SurfaceToken, record_of

NOUNS = ["gato", "perro", "libro", "campo", "barco", "queso", "techo", "vaso", "puerto", "viento"]
VERBS = ["mira", "toma", "busca", "lava", "pinta", "lleva", "compra", "corta", "llama", "guarda"]

# "firma" is a verb that the corpus lacks.
TEXT = "Mira del gato, cfr. L'barco. Firmarlo el vaso!"
WORDS = [["Mira", "de", "el", "gato", ",", "cfr.", "L'", "barco", "."], ["Firmar", "lo", "el", "vaso", "!"]]
LEMMAS = ["mira", "de", "el", "gato", ",", "cfr.", "el", "barco", ".", "firma", "lo", "el", "vaso", "!"]


def _token(form, *words, has_space=True):
    return SurfaceToken(form, [Token(own, lemma, upos, None, "") for own, lemma, upos in words], has_space)


def _word(form, upos, lemma=None, has_space=True):
    return _token(form, (form, lemma or form.lower(), upos), has_space=has_space)


def _object(chance):
    noun = _word(chance.choice(NOUNS), "NOUN", has_space=False)
    return [chance.choice([_word("el", "DET"), _token("del", ("de", "de", "ADP"), ("el", "el", "DET"))]), noun]


def corpus(size, seed=0):
    chance, records = random.Random(seed), []
    for _ in range(size):
        verb = chance.choice(VERBS)
        with_clitic = _token(f"{verb.title()}rlo", (f"{verb.title()}r", verb, "VERB"), ("lo", "lo", "PRON"))
        tokens = [chance.choice([_word(verb.title(), "VERB"), with_clitic]), *_object(chance)]
        if chance.random() < 0.4:
            tokens += [_word(",", "PUNCT"), _word("cfr.", "X"), _word("L'", "DET", "el", False), _object(chance)[1]]
        records.append(record_of([*tokens, _word(chance.choice(".!"), "PUNCT")]))
    return records


def treebank(size, seed=0):
    """The same corpus with trees: a function word goes with the next noun, and all else with the verb."""
    records = corpus(size, seed)
    for record in records:
        tags = [token.upos for token in record]
        for at, row in enumerate(row for row in record.rows if row[0].isdecimal()):
            if tags[at] in ("ADP", "DET"):
                row[6:8] = str(tags.index("NOUN", at) + 1), "case" if tags[at] == "ADP" else "det"
            elif tags[at] == "NOUN":
                row[6:8] = "1", "obl" if tags[at - 2] == "ADP" else "obj"
            else:
                row[6:8] = ("1", {"PRON": "iobj", "PUNCT": "punct", "X": "dep"}[tags[at]]) if at else ("0", "root")
    return records
