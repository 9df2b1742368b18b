"""Finds where sentences start, for a corpus that mostly does not mark it, as those of Gothic and Latin do not.

No single place is sure there, so whole sentences are weighed against each other as arcs of `paths`: by the words around
their ends, their length and how many verbs they have. The result is the cut with the most sentences that are likely to
be right from end to end. A final mark that the corpus lacks still ends a sentence.
"""

from spacy_hunmorph.segmenter.lexicon import classes_of

cimport cython
from libc.stdlib cimport calloc, free

from spacy_hunmorph.segmenter.classifier cimport (
    Evidence, Instance, Judge, Recorder, WordCounts, add, count_bucket, rate
)
from spacy_hunmorph.segmenter.paths cimport NONE, Arc, Paths, Step
from spacy_hunmorph.segmenter.text cimport CLOSER, FINAL, PAUSE, QUOTE, SPACE, Text, is_alphanumeric
from purepos.support.hash_table cimport Key

cdef enum Template:  # the numbers are stored beside those of `sentence_ends`, so add new ones at the end
    CUT = 64
    WORD
    WORD_PAIR
    CLASS
    CLASS_PAIR
    WORD_AND_CLASS
    ENDING
    BEGINNING
    SHAPES
    EDGE_RATES
    LENGTH
    VERBS
    FIRST_AND_VERBS
    NEAR_VERBS
    BOTH_VERBS

cdef enum:
    MARGIN = 4  # tokens before and after the paragraph
    FAR = 8
    RARE_MARK = 3  # occurrences, below which the corpus does not know a mark
    LONGEST_PUNCTUATED = 200  # tokens of a sentence that has commas or the like, whatever the corpus's lengths
    WINDOW = 2000  # tokens in one graph, which bounds its memory

cdef float UNLIKELY = -2  # log odds
cdef float COST = 0.1  # of one more sentence, against its probability of being right
cdef unsigned int VERB = classes_of(("VERB", None, None))[0], AUX = classes_of(("AUX", None, None))[0]

cdef struct Token:
    Key key, first, last  # of the token, and of its first and its last word
    Key endings[3]
    Key beginning
    const WordCounts* entry
    int kind
    int offset
    int verbs  # before it in the paragraph
    int verb_before, verb_after  # how far the nearest are, counting this token for the second; or FAR
    bint is_foreign_stop, is_closing


def find_unmarked_sentences(
    Text text not None, dict splits not None, int longest, Judge judge not None, Evidence evidence not None
):
    """Returns the numbers of the tokens that start a sentence. An unmarked one has at most `longest` tokens."""
    return Search(text, splits, longest, judge, evidence).run()


@cython.final
cdef class Search:
    cdef Token* block
    cdef Token* tokens
    cdef int count, longest
    cdef bint is_learning
    cdef Paths paths
    cdef list starts

    def __cinit__(self, Text text, dict splits, int longest, Judge judge, Evidence evidence):
        cdef int i
        cdef Token* token
        self.count, self.longest, self.paths, self.starts = text.token_count, longest, Paths(judge), []
        self.is_learning = isinstance(judge, Recorder)
        self.block = <Token*>calloc(self.count + 2 * MARGIN, sizeof(Token))
        if self.block == NULL:
            raise MemoryError()
        self.tokens = self.block + MARGIN
        for i in range(-MARGIN, self.count + MARGIN):
            self.tokens[i].entry, self.tokens[i].offset = evidence.entry(0), text.at[text.length].offset
        for i in range(self.count):
            observe(&self.tokens[i], text, i, splits.get(i), evidence)
        self.tokens[0].verb_before = self.tokens[self.count].verb_after = FAR
        for i in range(self.count):
            token = &self.tokens[i]
            token[1].verb_before = 1 if token[1].verbs > token.verbs else min(token.verb_before + 1, FAR)
            token = &self.tokens[self.count - 1 - i]
            token.verb_after = 0 if token[1].verbs > token.verbs else min(token[1].verb_after + 1, FAR)

    def __dealloc__(self):
        free(self.block)

    cdef list run(self):
        cdef int end, start = 0
        cdef bint has_stop = False, has_pause = False
        for end in range(1, self.count + 1):
            has_stop = not self.is_learning and (self.tokens[end - 1].is_foreign_stop or has_stop)
            has_pause |= self.tokens[end - 1].kind == PAUSE and self.tokens[end - 1].entry.total < RARE_MARK
            if end < self.count and (not has_stop or self.tokens[end].is_closing):
                continue
            # Whoever has typed the marks has shown the sentences.
            if has_stop and end - start <= (LONGEST_PUNCTUATED if has_pause else self.longest):
                self.starts.append(start)
                start = end
            while start < end:
                start = self.cut(start, end)
            has_stop = has_pause = False
        return self.starts

    cdef int cut(self, int start, int limit) except -1:
        """Cuts a window of tokens, and returns where to go on: at its last sentence, which it may have cut short."""
        cdef Instance instance
        cdef Token* tokens = self.tokens
        cdef int i, first, last, end = limit if self.is_learning else min(limit, start + WINDOW)
        self.paths.node_count = 2 * (end - start)  # one before each token and one after it
        for last in range(start, end):
            if last > start:
                describe_cut(&instance, &tokens[last])
                self.paths.add(2 * (last - start) - 1, 2 * (last - start), &instance, Step(0, 0, 0, 0, 0), NONE, 0)
            for first in range(max(start, last + 1 - self.longest), last + 1):
                describe_sentence(&instance, &tokens[first], &tokens[last])
                self.paths.add(
                    2 * (first - start), 2 * (last - start) + 1, &instance, Step(first, last + 1, 0, 0, 0),
                    tokens[first].offset, last + 1,
                )
        self.paths.weigh_by_probability()
        cdef Arc* arc
        for i in range(self.paths.arc_count):
            arc = &self.paths.arcs[i]
            arc.score = arc.score - COST if arc.step.end else 0
        for i in range(self.paths.best(2 * (end - start) - 1) - 1, -1, -2):
            self.starts.append(self.paths.arcs[self.paths.chosen[i]].step.start)
        return end if end == limit else self.starts.pop()


cdef int observe(Token* token, Text text, int number, split, Evidence evidence) except -1:
    cdef int i, start = text.tokens[number].start, end = text.tokens[number].end
    cdef Text word
    token.key = token.first = token.last = text.key(start, end)
    token.entry, token.kind, token.offset = evidence.entry(token.key), text.at[start].kind, text.at[start].offset
    token.beginning = text.key(start, min(end, start + 3))
    for i in range(3):
        token.endings[i] = text.key(max(start, end - i - 1), end)
    cdef bint is_verb = token.entry.category in (VERB, AUX)
    if split is not None:
        keys = [word.key(0, word.length) for word in [Text(form, False) for form in split.words]]
        token.first, token.last = keys[0], keys[len(keys) - 1]
        token.entry = token.entry if token.entry.split else evidence.entry(token.last)
        is_verb = any([evidence.entry(key).category == VERB for key in keys])
    token[1].verbs = token.verbs + is_verb
    token.is_foreign_stop = token.kind == FINAL and token.entry.total < RARE_MARK
    token.is_closing = token.kind in (FINAL, PAUSE, CLOSER)
    token.is_closing |= token.kind == QUOTE and text.at[start - 1].kind != SPACE
    return 0


cdef void describe_cut(Instance* instance, const Token* right) noexcept:
    cdef const Token* left = right - 1
    cdef const Token* token
    cdef int i
    cdef Key ending = 0 if is_alphanumeric(left.kind) else left.key
    instance.count, instance.default = 0, UNLIKELY * (4 if right.is_closing else 1)
    add(instance, Template.CUT)
    for i in range(-3, 3):
        token = right + i
        add(instance, Template.CLASS, i + 3, token.entry.category)
        if -3 < i < 2:
            add(instance, Template.WORD, i + 3, token.key)
            add(instance, Template.CLASS, i + 9, token.entry.construction)
            add(instance, Template.ENDING, i + 3, token.endings[1])
            add(instance, Template.ENDING, i + 3, token.endings[2], 1)
            add(instance, Template.BEGINNING, i + 3, token.beginning)
        if -3 < i < 1:
            add(instance, Template.WORD_PAIR, i + 3, token.key, token[1].key)
            add(instance, Template.CLASS_PAIR, i + 3, token.entry.category, token[1].entry.category)
    add(instance, Template.WORD, 8, right.first, ending)
    add(instance, Template.WORD, 9, right[1].first, ending)
    add(instance, Template.WORD, 10, left.last)
    add(instance, Template.WORD, 11, right[2].key)
    add(instance, Template.WORD_PAIR, 8, (left - 1).first, right.first)
    add(instance, Template.WORD_AND_CLASS, 0, right.key, right[1].entry.category)
    add(instance, Template.WORD_AND_CLASS, 1, right[1].key, right.entry.category)
    add(instance, Template.WORD_AND_CLASS, 2, right.key, left.entry.category)
    add(instance, Template.WORD_AND_CLASS, 3, left.key, right.entry.category)
    add(instance, Template.WORD_AND_CLASS, 4, right.first, right[1].entry.construction)
    add(instance, Template.CLASS_PAIR, 8, left.entry.construction, right.entry.construction)
    add(instance, Template.ENDING, 8, left.endings[0], right.endings[0])
    add(instance, Template.ENDING, 9, left.endings[1], right.endings[1])
    add(instance, Template.SHAPES, left.kind, right.kind)
    add(instance, Template.EDGE_RATES, 0, rate(right.entry.opening, right.entry))
    add(instance, Template.EDGE_RATES, 1, rate(left.entry.closing, left.entry))
    add(instance, Template.NEAR_VERBS, min(right.verb_before, 5), min(right.verb_after, 5))
    cdef const Token* earlier = right - right.verb_before if right.verb_before < FAR else NULL
    cdef const Token* later = right + right.verb_after if right.verb_after < FAR else NULL
    if earlier:
        add(instance, Template.NEAR_VERBS, earlier.beginning, min(right.verb_before, 3), 1)
        add(instance, Template.NEAR_VERBS, earlier.entry.construction, min(right.verb_before, 4), 2)
    if later:
        add(instance, Template.NEAR_VERBS, later.beginning, min(right.verb_after, 3), 3)
        add(instance, Template.NEAR_VERBS, later.entry.construction, right.first, 4)
    if earlier and later:  # verbs of one sentence tend to agree in person and tense
        add(instance, Template.BOTH_VERBS, earlier.entry.construction, later.entry.construction)
        add(instance, Template.BOTH_VERBS, earlier.endings[1], later.endings[1], 1)
        add(instance, Template.BOTH_VERBS, earlier.endings[0] == later.endings[0], right.first, 2)


cdef void describe_sentence(Instance* instance, const Token* first, const Token* last) noexcept:
    cdef int length = last - first + 1, verbs = min(last[1].verbs - first.verbs, 4)
    cdef Key size = length if length < 6 else 6 + (length > 7) + (length > 10) + (length > 14) + length // 20
    instance.count, instance.default = 0, 0
    add(instance, Template.LENGTH, size)
    add(instance, Template.VERBS, verbs, count_bucket(length) + (length > 9))
    add(instance, Template.FIRST_AND_VERBS, first.first if first.entry.total > 19 else 0, min(verbs, 2), length > 6)
