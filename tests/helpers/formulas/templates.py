"""The rescorer's basic features, each a template's stored number with up to three values.

A saved rescorer finds its weights by the hashes of these, so a test that fails here means that saved models broke.
The numbers are written out for that reason; purepos/decode/templates.pxd gives each its name.
"""

from functools import cache, reduce
from itertools import takewhile
from typing import NamedTuple

from formulas.corpus import BOUNDARY, CAPITALISED, Shape, category, construction, shape_of
from formulas.edits import shared_length
from formulas.hashes import mix, of_letters, of_text, short
from formulas.smoothing import backwards
from formulas.tag_guesser import suitable_analyses

RARE = 10  # occurrences; a commoner word is not described by its spelling
REACH = 12  # tokens, within which a verb or a noun is looked for
SIDES = (0, -1), (1, 1)  # each with its step


def magnitude(count):
    return sum(count > limit for limit in (0, 0.9, 1.9, 3.9, 9, 40))


def certainty(probability):
    return sum(probability > limit for limit in (0.003, 0.02, 0.1, 0.3, 0.5, 0.7, 0.9, 0.98))


def frequency_group(word):
    return sum(word.frequency > limit for limit in (0.9, 2.9, RARE))


class TagKeys(NamedTuple):
    whole: int
    universal: int  # UPOS and FEATS
    construction: int
    category: int


@cache
def tag_keys(tag):
    views = tuple(tag), (tag.upos, tag.feats) if tag.upos else tuple(tag), construction(tag), category(tag)
    return TagKeys(*(of_text(f"{at}{view!r}") for at, view in enumerate(views)))


def signature_key(analysis):
    return mix(of_text("\0".join(analysis.features)), analysis.is_name)


def last_feature_key(analysis):
    return mix(of_text(analysis.features[-1]), 2 + analysis.is_name)


class Place(NamedTuple):
    """A token as the HMM left it. The defaults are for the places beyond the sentence's ends."""

    word: int = 0
    lemma: int = 0
    tag: TagKeys = tag_keys(BOUNDARY)
    rival: int = 0  # the construction of the word's first other candidate, if that is likely enough
    shape: Shape = Shape.SYMBOL
    is_verb: bool = False
    is_finite: bool = False
    is_noun: bool = False


@cache
def place_of(sentence, at):
    if not 0 <= at < len(sentence.words):
        return Place()
    word, tag = sentence.words[at], sentence.best[at]
    rival = next((candidate for candidate in word.candidates if candidate.tag != tag), None)
    is_verb = tag.upos in ("VERB", "AUX")
    return Place(
        word=of_text(word.text.lower()),
        lemma=of_text(sentence.candidate(at, tag).lemmas[0].text.lower()),
        tag=tag_keys(tag),
        rival=tag_keys(rival.tag).construction if rival and rival.probability > 0.05 else 0,
        shape=word.shape,
        is_verb=is_verb,
        is_finite=is_verb and ("VerbForm=" not in tag.feats or "VerbForm=Fin" in tag.feats),
        is_noun=tag.upos in ("NOUN", "PROPN"),
    )


class LemmaKeys:
    """What the templates see of a lemma under a tag."""

    def __init__(self, corpus, word, tag, lemma):
        word, folded = word.text, lemma.lower()
        self.folded, self.cased = of_text(folded), short(of_text(lemma))
        shared = shared_length(word.lower(), folded)
        self.edit = short(of_text(folded[shared:], of_text(word.lower()[shared:])))
        self.last_two, self.last_four = (short(reduce(mix, map(ord, folded[::-1][:n]), 0)) for n in (2, 4))
        self.capitals = 0 if lemma == folded else 1 if lemma[1:] == folded[1:] else 2
        analyses = [analysis for analysis in corpus.analyses(word) if analysis.has_lemma(lemma)]
        self.signature = short(signature_key(analyses[0])) if analyses else 0
        self.last_feature = short(last_feature_key(analyses[0])) if analyses else 0
        self.has_analysis, self.has_analysis_in_this_case = bool(analyses), any(a.lemma == lemma for a in analyses)
        entries = corpus.entries_with_lemma(lemma)
        self.known = len(entries)
        self.known_in_category = sum(category(entry.tag) == category(tag) for entry in entries)
        self.known_as_name = sum(shape_of(entry.lemma) in CAPITALISED for entry in entries)


class Templates:
    """The features of one word in its sentence."""

    def __init__(self, sentence, at):
        self.sentence, self.at, self.word = sentence, at, sentence.words[at]
        self.here, self.group = self.place(0), frequency_group(self.word)
        self.analyses = sentence.corpus.analyses(self.word.text)
        suitable = suitable_analyses(sentence.corpus, self.word.text, self.word.shape)
        self.signatures = mix(sum({*map(signature_key, suitable)}), self.word.shape)
        self.last_features = mix(sum({*map(last_feature_key, suitable)}), self.word.shape + len(Shape))

    def place(self, offset):
        return place_of(self.sentence, self.at + offset)

    def clause(self, step):
        """The places on one side, the nearest first, as far as the next mark."""
        places = (self.place(step * distance) for distance in range(1, len(self.sentence.words)))
        return list(takewhile(lambda place: place.shape != Shape.SYMBOL, places))

    def of_word(self):
        text, here = self.word.text, self.here
        yield 1, here.shape, self.group, bool(self.analyses)
        yield 2, here.word, here.shape != Shape.LOWER
        yield 3, self.last_features
        yield 4, here.tag.whole, here.rival
        if self.word.frequency > RARE:
            return
        yield 5, self.signatures
        yield from ((6, short(key)) for key in [*dict.fromkeys(map(last_feature_key, self.analyses))][:4])
        yield from ((7, of_letters(backwards(text)[:n]), n) for n in range(1, min(6, len(text))))
        yield from ((8, of_letters(text.lower()[:n]), n - 1) for n in range(2, min(5, len(text))))
        yield 9, min(len(text), 12), here.shape, "-" in text
        if not self.analyses or self.group == 0:
            for start in range(1, min(len(text) - 4, 10)):  # three letters from within the word's end
                a, b, c = map(ord, backwards(text)[start : start + 3])
                yield 10, a << 32 | b << 16 | c

    def of_neighbours(self):
        here = self.here
        for side, step in SIDES:
            near = self.place(step)
            yield 20, side, near.word
            yield 21, side, near.tag.whole
            yield 22, side, near.tag.construction, near.rival
            yield 26, side, near.tag.construction, here.word if self.group > 1 else self.last_features
            yield 27, side, near.lemma, here.word
        yield 32, here.shape, *(self.place(-reach).shape * 8 + self.place(reach).shape for reach in (1, 2))

    def of_sentence(self):
        here, left, right, length = self.here, self.place(-1), self.place(1), len(self.sentence.words)
        verbs = [next((place for place in self.clause(step)[:REACH] if place.is_verb), None) for _, step in SIDES]
        noun = next((place for place in self.clause(1)[:REACH] if place.is_noun), None)
        finite_count = min(2, sum(place.is_finite for place in self.clause(-1) + self.clause(1)))
        for side, step in SIDES:
            near, far = self.place(step), self.place(2 * step)
            yield 23, side, near.tag.category, far.tag.construction
            yield 24, side, far.word
            yield 25, side, near.lemma
            if verbs[side]:
                yield 28, side, verbs[side].tag.universal
                yield 29, side, verbs[side].lemma
            yield from ((30, side, place.tag.construction) for place in self.clause(step)[1:5])
        yield 31, left.tag.construction, right.tag.construction
        yield 33, finite_count, bool(verbs[0]), bool(verbs[1])
        yield 34, noun.tag.universal if noun else 0
        yield 35, self.clause(-1)[-1].word if self.clause(-1) else 0
        if self.group > 1:
            yield 38, here.word, left.tag.category, right.tag.category
            yield 39, here.word, finite_count, bool(verbs[0])
        yield 80, place_of(self.sentence, length - 1).word, magnitude(length)
        yield 82, min(self.at, 3), min(length - self.at, 4), here.shape

    def of_tag(self, candidate, posterior, parts):
        best, tag = candidate.lemmas[0], tag_keys(candidate.tag)
        lemma = LemmaKeys(self.sentence.corpus, self.word, candidate.tag, best.text)
        yield 50, certainty(posterior), self.group
        yield 51, magnitude(candidate.seen), magnitude(self.word.frequency)
        yield 52, lemma.folded, tag.category
        yield 53, lemma.folded, tag.construction, self.place(1).tag.category
        if self.word.frequency > RARE:
            return
        known = 8 * magnitude(lemma.known) + magnitude(lemma.known_in_category)
        yield 54, known, self.group, min(len(best.text), 5)
        yield 55, known, tag.category
        yield 56, lemma.last_feature, tag.construction, bool(self.analyses)
        yield 57, lemma.signature, tag.whole
        yield 58, lemma.edit, tag.whole
        yield 59, lemma.last_two, tag.category
        yield 60, lemma.last_four, tag.category
        yield 61, best.source, lemma.has_analysis, self.group * 16 + certainty(best.probability)
        yield from ((62, lemma.edit, part) for part in parts)

    def of_lemma(self, tag, option):
        lemma, tag = LemmaKeys(self.sentence.corpus, self.word, tag, option.text), tag_keys(tag)
        shape, in_category = self.word.shape, magnitude(lemma.known_in_category)
        case = shape * 4 + lemma.capitals
        yield 100, magnitude(option.seen), certainty(option.probability), option.source
        yield 101, magnitude(lemma.known), in_category, self.group
        yield 102, magnitude(lemma.known), min(len(option.text), 7), lemma.has_analysis
        yield 103, case, magnitude(lemma.known_as_name), magnitude(lemma.known - lemma.known_as_name)
        yield 104, case, tag.whole
        yield 105, case, tag.category, lemma.has_analysis_in_this_case + 2 * lemma.has_analysis + 4 * option.casing
        yield 106, case, lemma.last_feature
        yield 107, lemma.cased, tag.category
        yield 108, lemma.edit, tag.whole
        yield 109, lemma.edit, tag.category, shape
        yield 110, lemma.edit, self.last_features
        yield 111, lemma.edit, lemma.last_two
        yield 112, lemma.last_two, tag.category
        yield 113, lemma.last_four, tag.category
        yield 114, lemma.last_feature, tag.construction, bool(self.analyses)
        yield 115, lemma.signature, tag.whole
        yield 116, lemma.signature, self.signatures
        yield 117, lemma.folded == self.here.word, tag.universal, shape
        yield 118, lemma.last_feature, in_category, tag.category
        yield 119, case, tag.category, of_letters(backwards(self.word.text)[:2])
        for side, step in SIDES:
            near, far = self.place(step), self.place(2 * step)
            yield 120 + side, case * 8 + near.shape, near.tag.category, tag.category
            yield 122 + side, case, near.word
            yield 124 + side, case * 8 + near.shape, far.shape, tag.category
            yield 126 + side, lemma.edit, near.word
            yield 128 + side, lemma.edit, near.tag.construction, shape
            yield 130 + side, lemma.cased, near.tag.construction
            yield 132 + side, lemma.cased, near.word
