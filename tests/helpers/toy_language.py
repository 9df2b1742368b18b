"""Small random corpora of a made-up inflecting language, with an analyzer that is often wrong or silent."""

import random
from math import prod

from formulas.corpus import Corpus, shapes_in
from formulas.emissions import word_of
from formulas.sentence import Sentence

from purepos import Options, Tagger, Token

# UPOS, XPOS, FEATS, a prefix, and suffixes. Several tags share a construction, and two differ in their XPOS alone.
INFLECTIONS = [
    ("NOUN", "N.Nom", "Case=Nom|Number=Sing", "", [""]),
    ("NOUN", "N.Pl.Nom", "Case=Nom|Number=Plur", "", ["k", "ok"]),
    ("NOUN", "N.Acc", "Case=Acc|Number=Sing", "", ["t", "ot"]),
    ("NOUN", "N.Pl.Acc", "Case=Acc|Number=Plur", "", ["kat", "okat"]),
    ("PROPN", "N.Nom", "Case=Nom|Number=Sing", "", [""]),
    ("PROPN", "N.Acc", "Case=Acc|Number=Sing", "", ["t", "-t"]),
    ("VERB", "V.3", "Person=3|VerbForm=Fin", "", ["", "t"]),
    ("VERB", "V.Arch.3", "Person=3|VerbForm=Fin", "", ["a", "t"]),
    ("VERB", "V.1", "Person=1|VerbForm=Fin", "", ["ok", "k"]),
    ("VERB", "V.Inf", "VerbForm=Inf", "", ["ni"]),
    ("ADJ", "A.Sup", "Case=Nom|Degree=Sup", "leg", ["abb"]),
]
FUNCTION_WORDS = [
    Token("a", "a", "DET", "Det", "Definite=Def|PronType=Art"),
    Token("a", "az", "PRON", "Pro", "Case=Nom|PronType=Dem"),
    Token(",", ",", "PUNCT", "Punct", ""),
    Token(":", ":", "PUNCT", "Punct", ""),
]
STOP = Token(".", ".", "PUNCT", "Punct", "")
MAX_PATHS = 600


class ToyLanguage:
    """A tagger and the formulas' `Corpus` over the same sentences. The seed also chooses the options."""

    def __init__(self, seed, has_analyzer, **options):
        self.random = rng = random.Random(seed)
        self.stems = [self.new_stem() for _ in range(14)]
        self.listed = set(rng.sample(self.stems, 10))
        self.sentences = [self.sentence(rng.randint(1, 7)) for _ in range(rng.choice([12, 40, 70]))]
        self.sentences += [[STOP]] * 80 * (seed % 2)  # a word so common that nothing is guessed for it
        drawn = {
            "tag_order": seed % 3 + 1,
            "emission_order": seed // 3 % 3 + 1,
            "cut_prefixes": rng.random() < 0.7,
            "min_stem": rng.choice([1, 2, 3]),
            "suffix_length": rng.choice([2, 10]),
            "rare_frequency": rng.choice([2, 10]),
            "max_guessed": rng.choice([3, 10]),
            "suffix_weight": rng.choice([0.3, 0.5, 0.8]),
            "beam": 1e30,
        }
        self.analyzer = self.analyze if has_analyzer else None
        self.tagger = Tagger(self.analyzer, options=Options(**drawn | options))
        self.tagger.learn(self.sentences)
        self.corpus = Corpus(self.sentences, self.analyzer, self.tagger.options)

    def new_stem(self):
        syllables = self.random.choices(["ka", "to", "lá", "ma", "ko"], k=self.random.randint(1, 3))
        return "".join(syllables) + self.random.choice(["", "", "t", "k", "r"])

    def token(self, stems):
        rng = self.random
        if rng.random() < 0.25:
            return rng.choice(FUNCTION_WORDS)
        if rng.random() < 0.05:
            number = str(rng.randint(1, 30))
            return Token(number + rng.choice(["", "-t"]), number, "NUM", "Num", "Case=Nom")
        upos, xpos, feats, prefix, suffixes = rng.choice(INFLECTIONS)
        lemma = rng.choices(stems, [1 / rank for rank in range(1, len(stems) + 1)])[0]
        if upos == "PROPN":
            lemma = lemma.upper() if rng.random() < 0.2 else lemma.capitalize()
        suffix = rng.choice(suffixes)
        stem = lemma[:-1] + "á" if suffix and lemma.endswith("a") else lemma
        form = prefix + stem + suffix
        if upos == "VERB" and len(lemma) > 4 and lemma[0] in "kt":  # an infix, or a mark in the lemma
            form, lemma = (f"{form[:2]}ge{form[2:]}", lemma) if lemma[0] == "k" else (form, f"{lemma[:2]}+{lemma[2:]}")
        form = rng.choices([form, form.capitalize(), form.upper()], [18, 1, 1])[0]
        return Token(form, form if rng.random() < 0.08 else lemma, upos, xpos, feats)  # annotators differ

    def sentence(self, length, stems=None):
        first, *rest = (self.token(stems or self.stems) for _ in range(length))
        return [first._replace(form=first.form[0].upper() + first.form[1:]), *rest] + [STOP] * (length % 2)

    def text(self, length):
        """New words among old ones. Never a headline in capitals, which the tagger would first respell."""
        stems = [*self.stems, self.new_stem(), self.new_stem()]
        words = [token.form for token in self.sentence(length, self.random.sample(stems, len(stems)))]
        return words if any(map(str.islower, "".join(words))) else self.text(length)

    def new_sentence(self, length):
        """The formulas' `Sentence` for a new text, with few enough paths to try them all."""
        words = self.text(length)
        sizes = [len(word_of(self.corpus, *word).candidates) for word in zip(words, shapes_in(words), strict=True)]
        return Sentence(self.corpus, words) if prod(sizes) <= MAX_PATHS else self.new_sentence(length)

    def analyze(self, word):
        """In a notation of its own, which tells fewer things apart than the corpus does."""
        found = []
        for upos, xpos, _, prefix, suffixes in INFLECTIONS:
            for suffix in suffixes:
                stem = word.lower().removeprefix(prefix).removesuffix(suffix)
                if prefix + stem + suffix != word.lower():
                    continue
                for lemma in dict.fromkeys([stem, stem.removesuffix("á") + "a"]):
                    if lemma in self.listed and (len(lemma) + len(xpos)) % 3:
                        features = f"po:{xpos[0]} {len(xpos)}", f"is:{xpos[0]} {xpos[-1]}"
                        found.append((lemma.capitalize() if upos == "PROPN" else lemma, features))
        return found
