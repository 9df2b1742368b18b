"""Chooses the lemma of a new word, or of a word under a tag that it was not seen with.

`propose` makes one list of candidates, from the analyzer, from the edits that made other words' lemmas, and from words
that start alike. `describe` gives each a few numbers, and `rank` weighs them. The weights are fitted, and stored with
the model. So a new kind of error calls for a new line in `describe`, and not for a rule.

For "zorvákat" as an accusative plural noun, the analyzer has nothing. Rare nouns with that tag that end in "ákat"
mostly swap it for "a", so "zorva" leads. The lemma's upper and lower case is left to `lemmas`.
"""

from purepos.tokens import is_address

from libc.math cimport exp, logf, pow
from libc.string cimport memset

from purepos.model.inner_edits cimport InnerEdits, find_inner_edits
from purepos.model.lemma_letters cimport (
    ANALYZER,
    BEFORE_MARK,
    EDIT,
    RELATIVE,
    STEM_EDIT,
    Letters,
    as_text,
    folded_letters_key,
    spell,
)
from purepos.model.suffix_trie cimport Scores, credit
from purepos.model.transitions cimport CATEGORY
from purepos.model.reliability cimport last_mark
from purepos.model.vocabulary cimport MAX_ANALYSES
from purepos.support.hash_table cimport cell_of, mix
from purepos.support.letters cimport MIXED, SYMBOL, TITLE, folded_key, has_letter, is_alphabetic

# The probabilities below which a source does not propose a lemma.
cdef double LEAST_EDIT = 0.002, LEAST_CATEGORY_EDIT = 0.013, LEAST_STEM_EDIT = 0.01, LEAST_RELATIVE = 0.05
# The probabilities from which it is worth asking the dictionary for a lemma.
cdef double LEAST_LOOKED_UP = 0.01, LEAST_LOOKED_UP_BY_CATEGORY = 0.06
cdef double LEAST_UNEXPLAINED = 0.02
cdef int LEAST_KINSHIP = 4  # letters


cdef Lemma new_lemma(int source, int number, Key key) noexcept nogil:
    cdef Lemma lemma
    memset(&lemma, 0, sizeof(Lemma))
    lemma.source, lemma.number, lemma.key, lemma.inner_share = source, number, key, 1
    return lemma


cdef Lemma* entry(Proposals* found, int source, int number, Key key) noexcept nogil:
    """Returns the lemma's place in the list, which is new if no other source has proposed it, or NULL if it is full."""
    cdef int at
    for at in range(found.count):
        if found.lemmas[at].key == key:
            return &found.lemmas[at]
    if not key or found.count == MAX_PROPOSALS:
        return NULL
    found.lemmas[found.count] = new_lemma(source, number, key)
    found.count += 1
    return &found.lemmas[found.count - 1]


cdef double probability_of(const Lemma* lemma, double unexplained) noexcept nogil:
    """Returns the probability that the word alone gives a lemma. Edits share what the analyses leave unexplained."""
    cdef const float* evidence = &lemma.evidence[0]
    cdef double edits = evidence[<int>TAG_EDIT] + evidence[<int>STEM_EDIT_EVIDENCE]
    return evidence[<int>ANALYSIS] + evidence[<int>MARK] + unexplained * edits


cdef inline double strength(float probability) noexcept nogil:
    """Returns 0 for no evidence, and rises as the logarithm of the probability does."""
    return logf(1 + 100 * probability) if probability else 0


cdef class LemmaGuesser:
    def __init__(self, LemmaCounts counts not None, lemma_kind, options, tuning):
        if len(tuning.lemma_weights) != FEATURE_COUNT:
            raise ValueError(f"a lemma has {FEATURE_COUNT} features")
        self.counts, self.lemma_kind, self.weights = counts, lemma_kind, tuning.lemma_weights
        self.known_power = (1 - options.suffix_weight) / max(0.1, options.suffix_weight)
        self.known_boost, self.analysis_boost = tuning.known_lemma_boost, tuning.analysis_boost
        self.doubtful, self.kinship_exponent = tuning.doubtful_lemma, tuning.kinship_exponent

    cdef int propose(
        self, Workspace space, Word word, const Observation* observed, int tag, bint may_search, Proposals* found
    ) except -1:
        cdef int i, category = self.counts.classes[tag, CATEGORY]
        cdef double reliability, unexplained = 1
        cdef Lemma* lemma
        found.count = found.kinship = 0
        for i in range(observed.analysis_count):
            reliability, lemma = self.counts.reliability.of_analysis(&observed.analyses[i], tag), entry(
                found, ANALYZER, i, observed.analyses[i].lemma
            )
            lemma.evidence[<int>ANALYSIS] = max(lemma.evidence[<int>ANALYSIS], reliability)
            unexplained = min(unexplained, 1 - reliability)
        if i := last_mark(word.text):
            reliability = unexplained * self.counts.reliability.of_mark(word.text, i)
            entry(found, BEFORE_MARK, i, folded_key(word.text[:i])).evidence[<int>MARK] = reliability
            unexplained -= reliability
        found.unexplained = max(unexplained, LEAST_UNEXPLAINED)
        self.counts.edits_by_tag(&observed.ending, tag, space.edits)
        credit(space.edits, 0, LEAST_EDIT)  # edit 0 changes nothing, so some lemma always results
        self.add_edits(space, space.edits, word, TAG_EDIT, found)
        space.edits.clear()
        # The lemmas from further afield are the same for a whole category, and so say nothing of this tag.
        found.familiarity = self.familiarity(found, category)
        found.has_searched = may_search and unexplained > self.doubtful
        if found.has_searched:
            self.add_stem_edits(space, word, observed, category, found)
            if mix(observed.folded, category) != space.searched:  # a word's tags are mostly of one category
                space.searched, space.kinds = mix(observed.folded, category), {}
                space.category_edits.clear()
                self.counts.edits_by_category(&observed.ending, category, 1, space.category_edits)
                self.counts.relatives(word.text, category, space.relatives)
            self.add_edits(space, space.category_edits, word, CATEGORY_EDIT, found)
            if is_alphabetic(word.text):
                self.add_relatives(space, word.text, found)
            if self.lemma_kind is not None and observed.analysis_count:
                self.look_up(space, word, found)
        if word.shape == MIXED or not is_alphabetic(word.text):
            drop_barred(found, word, self.counts)
        return self.add_inner_edits(word, category, found)

    cdef int add_edits(self, Workspace space, Scores scores, Word word, int evidence, Proposals* found) except -1:
        cdef double least = LEAST_EDIT if evidence == TAG_EDIT else LEAST_CATEGORY_EDIT
        cdef int i, edit
        cdef Lemma* lemma
        for i in range(scores.size):
            edit = scores.outcomes[i]
            if scores.values[edit] < least:
                continue
            if lemma := entry(found, EDIT, edit, space.word_edits.key(word.text, edit)):
                lemma.evidence[evidence] += scores.values[edit]
        return 0

    cdef int add_stem_edits(
        self, Workspace space, Word word, const Observation* observed, int category, Proposals* found
    ) except -1:
        """Each analysis has an equal say."""
        cdef Scores scores = space.stem_edits
        cdef int i, analysis, edit
        cdef Lemma* lemma
        for analysis in range(observed.analysis_count):
            stem = word.stem(analysis)
            self.counts.stem_edits.score(stem, &observed.analyses[analysis], category, scores)
            for i in range(scores.size):
                edit = scores.outcomes[i]
                if scores.values[edit] < LEAST_STEM_EDIT:
                    continue
                lemma = entry(found, STEM_EDIT, edit * MAX_ANALYSES + analysis, space.edits_of_stems.key(stem, edit))
                if lemma:
                    lemma.evidence[<int>STEM_EDIT_EVIDENCE] += scores.values[edit] / observed.analysis_count
        return 0

    cdef int add_relatives(self, Workspace space, str word, Proposals* found) except -1:
        """Adds the lemmas of the words that start most like this one. They count far more the less of it is left.

        Three letters are often alike by chance, so "lief" does not bring "liest" to "laufen".
        """
        cdef Scores scores = space.relatives
        cdef int i, number
        cdef Lemma* lemma
        found.kinship = max(0, min(scores.reach, len(word)))
        cdef double matched = <double>found.kinship / len(word)
        for i in range(scores.size if found.kinship >= min(LEAST_KINSHIP, len(word) - 1) else 0):
            number = scores.outcomes[i]
            if scores.values[number] < LEAST_RELATIVE:
                continue
            if lemma := entry(found, RELATIVE, number, folded_key(self.counts.lemma(number))):
                if lemma.source == RELATIVE and self.counts.lemma(number) > self.counts.lemma(lemma.number):
                    lemma.number = number  # of two casings, not the one that was learned first
                lemma.evidence[<int>RELATIVE_EVIDENCE] += scores.values[number] * pow(matched, self.kinship_exponent)
                lemma.kinship = found.kinship
        return 0

    cdef int look_up(self, Workspace space, Word word, Proposals* found) except -1:
        """Asks the dictionary whether it has the lemmas that edits have made."""
        cdef Letters letters
        cdef Lemma* lemma
        cdef int i
        for i in range(found.count):
            lemma = &found.lemmas[i]
            if lemma.source not in (EDIT, STEM_EDIT) or (
                probability_of(lemma, 1) < LEAST_LOOKED_UP
                and lemma.evidence[<int>CATEGORY_EDIT] < LEAST_LOOKED_UP_BY_CATEGORY
            ):
                continue
            if spell(self.counts, word, lemma.source, lemma.number, lemma.inner, &letters):
                text, space.has_asked_analyzer = as_text(&letters), True
                if text not in space.kinds:
                    space.kinds[text] = self.lemma_kind(text) or (not text.islower() and self.lemma_kind(text.lower()))
                lemma.kind = space.kinds[text]
        return 0

    cdef int add_inner_edits(self, Word word, int category, Proposals* found) except -1:
        """Adds each lemma once more for each such edit that fits it, with the same evidence."""
        cdef InnerEdits inner
        cdef Letters letters
        cdef Lemma* lemma
        cdef Lemma* variant
        cdef float relative
        cdef int i, j, count = found.count
        find_inner_edits(self.counts.inner_edits, word.text, category, &inner)
        for i in range(count if inner.count else 0):
            lemma = &found.lemmas[i]
            for j in range(inner.count if lemma.source != RELATIVE and not lemma.inner.at else 0):
                if not spell(self.counts, word, lemma.source, lemma.number, inner.edits[j], &letters):
                    continue
                variant = entry(found, RELATIVE, 0, folded_letters_key(&letters, 0, letters.length))
                if variant and variant.source == RELATIVE:  # new, or with no evidence but a relative's
                    relative = variant.evidence[<int>RELATIVE_EVIDENCE]
                    variant.source, variant.number, variant.inner = lemma.source, lemma.number, inner.edits[j]
                    variant.evidence, variant.kind = lemma.evidence, lemma.kind
                    variant.evidence[<int>RELATIVE_EVIDENCE] = relative
                    variant.inner_share = lemma.inner_share * inner.shares[j]
                lemma.inner_share *= 1 - inner.shares[j]
        return 0

    cdef double familiarity(self, const Proposals* found, int category) noexcept:
        """Returns the mean boost of the lemmas that a tag implies, by which a guessed tag gains.

        A lemma that the corpus has in this category is many times as likely as a new one. An analysis gets only a
        part of that boost, since most derivations have a known root.
        """
        cdef const Lemma* lemma
        cdef double probability, entries, boost, plain = 0, gained = 0
        cdef int i
        for i in range(found.count):
            lemma = &found.lemmas[i]
            probability, entries = probability_of(lemma, found.unexplained), cell_of(self.counts.known, lemma.key).total
            plain += probability
            if entries:
                boost = self.known_boost * cell_of(self.counts.known, mix(lemma.key, category)).total / (entries + 1)
                boost = boost if self.known_power == 1 else pow(1 + boost, self.known_power) - 1
                if lemma.source == ANALYZER:
                    boost *= self.analysis_boost * min(1, 2 * probability) ** 2
                gained += probability * boost
        return 1 + gained / plain if plain else 1

    cdef void describe(self, const Proposals* found, int at, Word word, int category, double* features) noexcept:
        """Fills in the numbers that `Tuning.lemma_weights` weighs, in its order."""
        cdef const Lemma* lemma = &found.lemmas[at]
        cdef double reliability = lemma.evidence[<int>ANALYSIS], total = cell_of(self.counts.known, lemma.key).total
        cdef double in_category = cell_of(self.counts.known, mix(lemma.key, category)).total if total else 0
        features[0] = 0 if reliability or lemma.evidence[<int>MARK] else logf(found.unexplained)
        features[1] = reliability > 0
        features[2] = logf(reliability) if reliability else 0
        features[3] = strength(lemma.evidence[<int>TAG_EDIT])
        features[4] = strength(lemma.evidence[<int>CATEGORY_EDIT])
        features[5] = strength(lemma.evidence[<int>STEM_EDIT_EVIDENCE])
        features[6] = strength(lemma.evidence[<int>RELATIVE_EVIDENCE])
        features[7] = self.known_power * (total > 0)
        features[8] = self.known_power * logf(1 + in_category) if in_category else 0
        features[9] = lemma.kind != 0
        features[10] = logf(lemma.inner_share) if lemma.inner_share < 1 else 0
        features[11] = lemma.inner.at > 0
        features[12] = lemma.key == word.profile.folded
        features[13] = lemma.key == word.profile.folded and word.shape == TITLE
        features[14] = logf(lemma.evidence[<int>RELATIVE_EVIDENCE] + 1e-4) if lemma.source == RELATIVE else 0
        features[15] = found.has_searched and lemma.source in (EDIT, STEM_EDIT) and not (lemma.kind or total)
        features[15] *= word.profile.analysis_count > 0
        features[16] = 5 * lemma.evidence[<int>MARK]  # on the scale of the strengths
        features[17] = features[12] * lemma.evidence[<int>TAG_EDIT]
        features[18] = features[1] * lemma.evidence[<int>TAG_EDIT]
        features[19] = features[7] * features[3]

    cdef int rank(self, Proposals* found, Word word, int tag) except -1:
        """Keeps the likeliest few, in order, each with its probability."""
        cdef double features[FEATURE_COUNT]
        cdef Lemma* lemmas = &found.lemmas[0]
        cdef int i, j, best
        cdef double total = 0
        for i in range(found.count):
            self.describe(found, i, word, self.counts.classes[tag, CATEGORY], features)
            lemmas[i].share = 0
            for j in range(FEATURE_COUNT):
                lemmas[i].share += self.weights[j] * features[j]
            lemmas[i].share = exp(max(-300, min(300, lemmas[i].share)))
            total += lemmas[i].share
        for i in range(min(found.count, MAX_GUESSES)):
            best = i
            for j in range(i + 1, found.count):  # ties go by spelling, not by the order of learning
                if is_better(&lemmas[j], &lemmas[best]):
                    best = j
            lemmas[i], lemmas[best] = lemmas[best], lemmas[i]
            lemmas[i].share /= total
        found.count = min(found.count, MAX_GUESSES)
        return 0


cdef inline bint is_better(const Lemma* one, const Lemma* other) noexcept nogil:
    return one.key < other.key if abs(one.share - other.share) <= 1e-6 * one.share else one.share > other.share


cdef int drop_barred(Proposals* found, Word word, LemmaCounts counts) except -1:
    cdef int i, kept = 0
    for i in range(found.count):
        if not is_barred(word, &found.lemmas[i], counts):
            found.lemmas[kept] = found.lemmas[i]
            kept += 1
    found.count = kept
    return 0


cdef bint is_barred(Word word, const Lemma* lemma, LemmaCounts counts) except -1:
    """Tells whether a guess takes more than a word of this kind can lose."""
    cdef str text = word.text, front, back, added
    if lemma.source == ANALYZER:
        return text.startswith("-") and has_letter(text) and not has_letter(word.stem(lemma.number))
    if lemma.source in (BEFORE_MARK, STEM_EDIT):
        return text.startswith("-") or is_address(text)
    if lemma.source != EDIT or not lemma.number:
        return False
    if word.shape == SYMBOL:
        return True
    front, back, added = counts.edits[lemma.number]
    if is_address(text):  # only a suffix after a hyphen
        return bool(front or added or back[:1] not in ("", "-"))
    kept = text[len(front):len(text) - len(back)]
    if text.startswith("-"):  # the detached suffix "-ban" keeps its letters
        return not has_letter(kept)
    # A suffix in lower case is not written straight onto the capital in a name such as "TikTok".
    return word.shape == MIXED and back.isalpha() and kept[len(kept) - 1:].isupper() and not kept.isupper()
