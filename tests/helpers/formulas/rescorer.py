"""Each word's final tag and lemma: the HMM's, or those that a log-linear model prefers where the HMM is unsure."""

import re
from math import exp, log
from typing import NamedTuple

from formulas import hashes, text_evidence
from formulas.corpus import TUNING, Tag, category, construction
from formulas.second_templates import SecondTemplates
from formulas.templates import frequency_group

UNIT = 1 / 64  # of a stored weight
LEAST_POSTERIOR = 5e-4
MAX_OPTIONS = 12
COMMON_PARTS = 64  # only these have weights for the features of the wider sentence
COMPARED_PARTS = 128  # one of these is left out where all the options have it
LEMMA_SLOPES = 4  # their rows follow those for tags


class Weights(NamedTuple):
    parts: list[str]  # of tags; a part's number is its place here
    bits: int
    table: list[int]
    slopes: list[list[float]]  # by frequency group, for the real-valued features

    def part_numbers(self, tag):
        return [self.parts.index(part) for part in parts_of(tag) if part in self.parts]

    def of(self, feature, part=0):
        return UNIT * self.table[hashes.of_feature(*feature) % 2**self.bits + part]

    def of_measures(self, row, measures):
        return sum(slope * measure for slope, measure in zip(self.slopes[row], measures, strict=False))


class Choice(NamedTuple):
    tag: Tag
    lemma: str
    posteriors: dict[Tag, float]


def parts_of(tag):
    """The ways in which the rescorer sees a tag. Tags that share a part share its weights."""
    return [
        f"whole {tuple(tag)}",
        f"category {category(tag)}",
        f"construction {construction(tag)}",
        *filter(None, tag.feats.split("|")),
        *(f"piece {piece}" for piece in re.findall(r"\[[^\]]*\]|[^\W_]+", tag.xpos or "")),
        *([f"universal {tag.upos} {tag.feats}"] if tag.xpos else []),
    ]


def hmm_choices(sentence):
    return [
        Choice(tag, sentence.candidate(at, tag).lemmas[0].text, sentence.posteriors(at))
        for at, tag in enumerate(sentence.best)
    ]


def rescored_choices(sentence, weights):
    """Every decision sees the HMM's choices for the other words, so their order does not matter."""

    def is_contested(at, tag):
        lemma = sentence.candidate(at, tag).lemmas[0].text
        return text_evidence.is_contested(sentence, sentence.words[at], lemma)

    for at, tag in enumerate(sentence.best):
        templates = SecondTemplates(sentence, at, weights.part_numbers)
        posteriors = sentence.posteriors(at)
        options = [option for option, posterior in posteriors.items() if posterior >= LEAST_POSTERIOR][:MAX_OPTIONS]
        if (posteriors[tag] < TUNING.rescore_tag_below or is_contested(at, tag)) and len(options) > 1:
            scores = {option: exp(tag_score(templates, option, options, weights)) for option in options}
            mass = sum(posteriors[option] for option in options)
            posteriors |= {option: mass * score / sum(scores.values()) for option, score in scores.items()}
            tag = max(options, key=lambda own: sum(posteriors[other] * gain(own, other) for other in options))
        lemmas = sentence.candidate(at, tag).lemmas[:MAX_OPTIONS]
        if lemmas[0].probability < TUNING.rescore_lemma_below or is_contested(at, tag):
            lemmas = sorted(lemmas, key=lambda lemma: -lemma_score(templates, tag, lemma, weights))
        yield Choice(tag, lemmas[0].text, posteriors)


def gain(chosen, right):
    """What an answer is worth: a right UPOS, or a right UPOS and FEATS, counts even if the whole tag is wrong."""
    has_upos = chosen.upos == right.upos
    return (chosen == right) + has_upos + 2 * (has_upos and chosen.feats == right.feats)


def tag_score(templates, tag, options, weights):
    sentence, at = templates.sentence, templates.at
    candidate, posterior = sentence.candidate(at, tag), sentence.posteriors(at)[tag]
    numbers = {part: number for number, part in enumerate(weights.parts)}
    parts = [
        numbers[part]
        for part in parts_of(tag)
        if part in numbers
        and (numbers[part] >= COMPARED_PARTS or not all(part in parts_of(option) for option in options))
    ]
    near, wider = [*templates.of_word(), *templates.of_neighbours()], [*templates.of_sentence()]
    score = sum(weights.of(feature, part) for feature in near for part in parts)
    score += sum(weights.of(feature, part) for feature in wider for part in parts if part < COMMON_PARTS)
    score += sum(map(weights.of, templates.of_tag(candidate, posterior, parts)))
    measures = posterior, candidate.probability + 1e-6, candidate.familiarity + 1e-6, 1 + candidate.seen
    return score + weights.of_measures(frequency_group(templates.word), map(log, measures))


def lemma_score(templates, tag, lemma, weights):
    score = sum(map(weights.of, templates.of_lemma(tag, lemma)))
    measures = lemma.probability, 1 + lemma.seen
    return score + weights.of_measures(LEMMA_SLOPES + frequency_group(templates.word), map(log, measures))
