"""All that is written to while a word is worked out. A call takes one for itself, so threads share none of it."""


cdef class Workspace:
    def __init__(self, int tag_count, list edits not None, list stem_edits not None, int lemma_count):
        cdef Scores tally = Scores(max(tag_count, len(edits), len(stem_edits), lemma_count))
        self.tags, self.seen_tags = Scores(tag_count, tally), Scores(tag_count, tally)
        self.edits, self.stem_edits = Scores(len(edits), tally), Scores(len(stem_edits), tally)
        self.category_edits, self.relatives = Scores(len(edits), tally), Scores(lemma_count, tally)
        self.word_edits, self.edits_of_stems = Edits(edits), Edits(stem_edits)
        self.before, self.after = RatioList(), RatioList()
