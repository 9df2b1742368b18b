"""What the formulas count: tags and their classes, the shapes of words, analyses, and the corpus's entries."""

from collections import Counter
from enum import IntEnum
from functools import cache
from typing import NamedTuple

from purepos.options import Tuning

TUNING = Tuning()


class Tag(NamedTuple):
    upos: str | None
    xpos: str | None
    feats: str | None


BOUNDARY = Tag(None, "", None)  # stands before and after each sentence


def category(tag):
    return tag.upos or tuple(BOUNDARY)


@cache
def construction(tag):
    """The part of speech, with the features that bind a word to its neighbours."""
    if tag == BOUNDARY:
        return tuple(BOUNDARY)
    binding = ("Case", "VerbForm", "PronType", "Definite")
    return tag.upos, *(feature for feature in tag.feats.split("|") if feature.partition("=")[0] in binding)


class Shape(IntEnum):
    LOWER = 0
    OPENING = 1  # capitalised where any word would be
    TITLE = 2
    CAPITALS = 3
    MIXED = 4
    DIGITS = 5
    SYMBOL = 6


CAPITALISED = Shape.TITLE, Shape.CAPITALS, Shape.MIXED


@cache
def shape_of(word, is_opening=False):
    capitals = sum(map(str.isupper, word))
    if any(map(str.isdigit, word)):
        return Shape.DIGITS
    if not capitals:
        return Shape.LOWER if any(map(str.isalpha, word)) else Shape.SYMBOL
    if capitals == 1 and word[0].isupper():
        return Shape.OPENING if is_opening else Shape.TITLE
    return Shape.CAPITALS if word.isupper() else Shape.MIXED


def shapes_in(words):
    """A word opens if no word with letters stands between it and the start, or a mark such as a stop or a colon."""
    is_opening = True
    for word in words:
        yield shape_of(word, is_opening)
        is_opening = not any(map(str.isalpha, word)) and (is_opening or word[-1] in '.!?…:"„“«»')


def leading_pieces(feature):
    """The first two of the pieces between a feature's spaces, but not the last of several."""
    return feature.split()[:-1][:2] or feature.split()


class Analysis(NamedTuple):
    lemma: str
    features: tuple[str, ...]

    @property
    def is_name(self):
        return shape_of(self.lemma) in CAPITALISED

    @property
    def signature(self):
        return self.features, self.is_name

    @property
    def last_feature(self):
        return self.features[-1], self.is_name

    @property
    def head(self):
        return leading_pieces(self.features[-1])

    @property
    def tail(self):
        return self.features[-1].split()[-1]

    @property
    def outline(self):
        return leading_pieces(self.features[0])

    def has_lemma(self, lemma):
        return self.lemma.lower() == lemma.lower()


class Entry(NamedTuple):
    """One way in which a word occurs in the corpus. The guessers count entries, however frequent each is."""

    word: str
    lemma: str
    tag: Tag
    written_shape: Shape

    @property
    def true_shape(self):
        """The shape that the word would have in the middle of plain text, as its lemma shows."""
        if self.written_shape in (Shape.LOWER, Shape.DIGITS, Shape.SYMBOL):
            return self.written_shape
        if shape_of(self.lemma) not in CAPITALISED:
            return Shape.LOWER
        is_shouted_name = self.written_shape == Shape.CAPITALS and shape_of(self.lemma) == Shape.TITLE
        return Shape.TITLE if is_shouted_name or self.written_shape == Shape.OPENING else self.written_shape

    def speaks_for(self, shape):
        """Whether it counts in full for the same letters in that shape."""
        could_open = shape == Shape.OPENING and self.true_shape in (Shape.LOWER, Shape.TITLE)
        return could_open or shape in (self.written_shape, self.true_shape)


class Position(NamedTuple):
    word: str | None  # in lower case; None at the end of a sentence
    tag: Tag
    history: tuple[Tag, ...]  # the three tags before, the nearest first
    next_tag: Tag


def positions_in(words, tags):
    padded = [BOUNDARY] * 3 + list(tags) + [BOUNDARY] * 2
    for at, word in enumerate([*map(str.lower, words), None], 3):
        yield Position(word, padded[at], tuple(reversed(padded[at - 3 : at])), padded[at + 1])


def analyses_of(word, analyzer):
    """A word that the analyzer lacks takes the analyses of what follows its last hyphen, unless that is short."""
    first, hyphen, last = word.rpartition("-")
    if (found := analyzer(word)) or not first or len(last) < 4:
        return [Analysis(*own) for own in found]
    found = [(lemma, features) for lemma, features in analyzer(last) if len(lemma) >= 3]
    return [Analysis(first + hyphen + lemma, ("after a hyphen", *features)) for lemma, features in found]


class Corpus:
    def __init__(self, sentences, analyzer, options):
        self.options = options
        self.analyses = cache(lambda word: analyses_of(word, analyzer) if analyzer else [])
        self.entries, self.positions = Counter(), []
        for tokens in sentences:
            words = [token.form for token in tokens]
            tags = [Tag(token.upos, token.xpos, token.feats) for token in tokens]
            self.entries.update(map(Entry, words, [token.lemma for token in tokens], tags, shapes_in(words)))
            self.positions += positions_in(words, tags)
        frequency = Counter(token.form for tokens in sentences for token in tokens)
        self.rare_entries = [entry for entry in self.entries if frequency[entry.word] <= options.rare_frequency]
        # The tag guesser also counts every symbol, since there are so few.
        self.guesser_entries = [e for e in self.entries if e in self.rare_entries or e.true_shape == Shape.SYMBOL]

    def entries_of(self, word):
        """Of the same letters in any case, with their counts."""
        return {entry: count for entry, count in self.entries.items() if entry.word.lower() == word.lower()}

    def entries_with_lemma(self, lemma):
        return [entry for entry in self.entries if entry.lemma.lower() == lemma.lower()]
