"""The features that the rescorer has beside those of `templates`, with their stored numbers."""

from collections import Counter
from itertools import chain
from math import log2
from unicodedata import normalize

from formulas import text_evidence
from formulas.corpus import Shape, category
from formulas.edits import shared_length
from formulas.hashes import mix, of_letters, of_text, short
from formulas.smoothing import WORD_START, backwards
from formulas.templates import RARE, LemmaKeys, Templates, last_feature_key, magnitude, place_of, tag_keys

AGREEING = "Case", "Gender", "Number", "Person"
LEXICAL = "Gender", "Animacy", "NounClass", "Aspect", "PronType", "NumType", "NameType", "Foreign"
NOMINAL, MODIFIER, ADPOSITION, CONJUNCTION = {"NOUN", "PROPN", "PRON"}, {"DET", "ADJ"}, {"ADP"}, {"CCONJ"}
ANY, FINITE = None, {"finite"}
# The words that one may agree with: their kind, the direction, and how far to look.
LANDMARKS = [(ANY, -1, 1), (ANY, 1, 1), (NOMINAL, -1, 8), (NOMINAL, 1, 5), (MODIFIER, -1, 4), (ADPOSITION, -1, 5)]
LANDMARKS += [(FINITE, -1, 10), (FINITE, 1, 10)]
LONGEST_LIKE_ENDING = 7


def values(tag, names):
    features = dict(feature.partition("=")[::2] for feature in tag.feats.split("|"))
    return [features.get(name) for name in names]


def letter_class(letter):
    """1 for a vowel, 2 for a consonant, 3 for a capital, 4 for a digit, 5 for a mark, and 0 beyond the word."""
    if letter.isalpha():
        return 3 if letter.isupper() else 1 if normalize("NFD", letter)[0] in "aeiouy" else 2
    return 4 if letter.isdigit() else 5 if letter else 0


class SecondTemplates(Templates):
    def __init__(self, sentence, at, part_numbers):
        """`part_numbers` gives the numbers of a tag's parts."""
        super().__init__(sentence, at)
        self.corpus, self.part_numbers = sentence.corpus, part_numbers

    def nearest(self, kind, step, reach):
        """The distance to the first word of this kind, or None."""
        for distance in range(1, reach + 1):
            if 0 <= (at := self.at + step * distance) < len(self.sentence.words):
                is_finite = place_of(self.sentence, at).is_finite
                if kind is ANY or (is_finite if kind is FINITE else self.sentence.best[at].upos in kind):
                    return distance
        return None

    def of_word(self):
        yield from super().of_word()
        if distance := self.nearest(ADPOSITION, -1, 5):
            yield 154, self.place(-distance).lemma, bool(self.nearest(NOMINAL, -1, distance))
        if self.group > 1:
            return
        distinct = {}
        for analysis in self.analyses:
            distinct.setdefault(last_feature_key(analysis), analysis)
        for analysis in [*distinct.values()][:4]:
            yield 150, short(mix(of_text(analysis.features[0]), 4))
            yield 151, short(mix(of_text(" ".join(analysis.head)), 5))
            yield 152, short(mix(of_text(analysis.tail), 6))
        end = backwards(self.word.text)[:8]
        if marks := [at for at, letter in enumerate(end) if letter in "-'"]:
            yield 153, marks[0], bool(self.analyses)
            yield 153, of_letters(end[: marks[0]]), 2
        if self.word.shape == Shape.OPENING:
            yield 155, text_evidence.has_as_name(self.sentence, self.word.candidates[0].lemmas[0].text)

    def of_tag(self, candidate, posterior, parts):
        yield from super().of_tag(candidate, posterior, parts)
        yield from self.of_agreement(candidate.tag)
        if self.word.frequency <= RARE:
            yield from self.of_new_lemma(candidate.tag, candidate.lemmas[0], candidate.lemmas, False)
        if self.group < 2:
            yield from self.of_paradigm(candidate.tag, candidate.lemmas[0], parts, False)
        nearest = max(other.kinship for other in self.word.candidates)
        if self.word.frequency < 1 and nearest > 3:
            rest = len(self.word.text) - nearest
            yield 189, min(nearest - candidate.kinship, 4), min(rest, 6), candidate.kinship > 0
            yield 189, tag_keys(candidate.tag).category, candidate.kinship == nearest, rest > 3

    def of_lemma(self, tag, option):
        yield from super().of_lemma(tag, option)
        yield from self.of_new_lemma(tag, option, [option], True)
        if self.group < 2:
            yield from self.of_paradigm(tag, option, [], True)

    def of_agreement(self, tag):
        """In each of four features, a landmark has no say, agrees, might agree, or differs."""
        for number, (kind, step, reach) in enumerate(LANDMARKS):
            if not (distance := self.nearest(kind, step, reach)):
                continue
            at, pattern = self.at + step * distance, 0
            posteriors = self.sentence.posteriors(at)
            likely = [
                c.tag for c in self.sentence.words[at].candidates if posteriors[c.tag] > 0.02 or c.probability > 0.1
            ]
            for own, other, *possible in zip(
                *(values(t, AGREEING) for t in (tag, self.sentence.best[at], *likely)), strict=True
            ):
                pattern = 4 * pattern + (
                    0 if not (own and other) else 1 if own == other else 2 if own in possible else 3
                )
            place = number * 8 + min(distance, 3) * 2 + bool(self.nearest(CONJUNCTION, step, distance - 1))
            if pattern:
                yield 160, place * 256 + pattern, tag_keys(tag).category, self.place(step * distance).tag.category

    def of_new_lemma(self, tag, option, rivals, is_choice):
        word, keys, origin = self.word.text, LemmaKeys(self.corpus, self.word, tag, option.text), option.origin
        role, source = mix(tag_keys(tag).category, is_choice), option.source * 2 + is_choice
        kept, is_analysed, known = (
            shared_length(word.lower(), option.text.lower()),
            bool(self.analyses),
            keys.known_in_category,
        )
        if known:
            peers = [e for e in self.corpus.entries_with_lemma(option.text) if category(e.tag) == category(tag)]
            alike = sum(values(entry.tag, LEXICAL) == values(tag, LEXICAL) for entry in peers)
            yield 161, role, min(magnitude(known), 4), (alike > 0) + (alike == known)
        doubt = int(min(12, max(0, -log2(option.by_word or 1e-9))))
        yield 179, source, doubt, 2 * is_analysed + (known > 0)
        yield 179, is_choice, doubt // 2, 4 + (known > 0)
        joint = 8 * letter_class(word[:kept][-1:]) + letter_class(word[kept : kept + 1])
        yield 170, role, joint, self.word.shape
        yield 176, source, min(kept, 6) * 8 + min(len(word) - kept, 7), known > 0
        if kept < len(word):
            yield 171, keys.edit, next((ord(own) for own in word.lower()[:kept][::-1] if letter_class(own) == 1), 0)
            yield 172, keys.edit, joint, is_choice
        yield 174, source, bool(origin.kind) + 2 * is_analysed, known > 0
        if origin.kind:
            yield 173, role, origin.kind
        if origin.kinship:
            yield 175, source, min(len(word) - origin.kinship, 7), min(origin.kinship, 7)
            yield 175, role, min(len(option.text) - kept, 4), 8 + min(origin.kinship - kept, 4)
        if support := max(text_evidence.support(self.sentence, self.word, own.text) for own in rivals):
            yield 177, is_choice, support, 0
            yield 177, is_choice, support > 1, 1 + is_analysed
        if is_choice and self.word.shape == Shape.OPENING:
            yield 178, role, keys.capitals, text_evidence.has_as_name(self.sentence, option.text)

    def of_paradigm(self, tag, option, parts, is_choice):
        """The lemma beside those of the corpus: the tags of its other forms, and the lemmas that end as it does."""
        keys, lemma = tag_keys(tag), option.text.lower()
        others = Counter(entry.tag for entry in self.corpus.entries_with_lemma(lemma))
        if others:
            alike = [other for other in others if category(other) == category(tag)]
            share = sum(others[other] for other in alike) / others.total()
            level = sum(share > limit for limit in (0, 0.31, 0.69, 0.99))
            yield 180, is_choice, level, tag in others
            yield 181, is_choice, keys.category, level > 1
            for other in others if not alike else ():
                if others[other] / others.total() > 0.49:
                    yield 182, is_choice, keys.category, tag_keys(other).category
            had = set(chain.from_iterable(map(self.part_numbers, alike)))
            yield from ((183, part, part in had) for part in parts if alike and part < 128)
        end = (lemma[::-1] + WORD_START)[:LONGEST_LIKE_ENDING]  # with its own digits
        shared = [
            shared_length(end, backwards(e.lemma)) for e in self.corpus.entries if category(e.tag) == category(tag)
        ]
        role = 2 * is_choice + any(analysis.has_lemma(lemma) for analysis in self.analyses)
        letters, added = max(shared), len(lemma) - shared_length(self.word.text.lower(), lemma)
        yield 184, role, letters, letters == len(lemma)
        yield 185, role, max(-1, min(4, letters - added)), magnitude(shared.count(letters) if letters else 0)
        if is_choice and option.origin.inner_edit:
            old, new = option.origin.inner_edit
            edit = ord(new[-1]) if len(new) > len(old) else len(old) - len(new)
            yield 186, edit, keys.category
            yield 186, edit, keys.construction
            yield 187, edit, of_text(lemma[: min(len(old), len(new))])
            yield 188, edit, bool(self.corpus.entries_with_lemma(lemma[len(new) :]))
