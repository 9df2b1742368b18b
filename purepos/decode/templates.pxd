# The rescorer's feature templates. A template's number goes into the hash of each of its features, and stored weights
# are found by that hash. So a number never changes, and neither does the line that fills it in.
#
# To add one, give it the next number here and an `add_own` or `add_shared` line in features.pyx, lemma_features.pyx or
# agreement.pyx. In stored weights its features fall on places that others have filled, which is a little noise.
# benchmarks/stored_models.py tells how much that costs.

cdef enum Template:
    # The word itself. These and the next three groups are shared by all the labels of an instance.
    SHAPE_AND_FREQUENCY = 1
    WORD = 2
    LAST_FEATURE_SET = 3
    HMM_TAG_AND_RUNNER_UP = 4
    SIGNATURE_SET = 5
    LAST_FEATURE = 6
    SUFFIX = 7
    PREFIX = 8
    LENGTH_AND_HYPHEN = 9
    INNER_TRIGRAM = 10

    # The words next to it. Each is used once for the left side and once for the right.
    NEIGHBOUR_WORD = 20
    NEIGHBOUR_TAG = 21
    NEIGHBOUR_CONSTRUCTION_AND_RUNNER_UP = 22
    NEIGHBOUR_TAG_BIGRAM = 23
    SECOND_NEIGHBOUR_WORD = 24
    NEIGHBOUR_LEMMA = 25
    NEIGHBOUR_CONSTRUCTION_AND_WORD = 26
    NEIGHBOUR_LEMMA_AND_WORD = 27

    # The clause and the sentence.
    NEAREST_VERB_TAG = 28
    NEAREST_VERB_LEMMA = 29
    CLAUSE_CONSTRUCTION = 30
    SURROUNDING_CONSTRUCTIONS = 31
    SURROUNDING_SHAPES = 32
    CLAUSE_VERBS = 33
    NEXT_NOUN_TAG = 34
    CLAUSE_FIRST_WORD = 35
    WORD_AND_SURROUNDING_CATEGORIES = 38
    WORD_AND_CLAUSE_VERBS = 39
    FINAL_MARK = 80
    POSITION = 82

    # The tags that the prior model chose.
    PRIOR_TAG = 40
    PRIOR_UPOS_AND_FEATS = 41
    PRIOR_CONSTRUCTION = 42
    PRIOR_CATEGORY_AND_RUNNER_UP = 43
    PRIOR_CATEGORY_AND_WORD = 44
    PRIOR_PREVIOUS_CONSTRUCTION = 45
    PRIOR_NEXT_CONSTRUCTION = 46
    PRIOR_CATEGORY_TRIGRAM = 47

    # One candidate tag, with the lemma that it implies.
    TAG_POSTERIOR = 50
    TAG_COUNT = 51
    TAG_LEMMA = 52
    TAG_LEMMA_AND_NEXT_CATEGORY = 53
    TAG_LEMMA_COUNT = 54
    TAG_LEMMA_COUNT_BY_CATEGORY = 55
    TAG_LAST_FEATURE = 56
    TAG_SIGNATURE = 57
    TAG_EDIT = 58
    TAG_LEMMA_SHORT_SUFFIX = 59
    TAG_LEMMA_LONG_SUFFIX = 60
    TAG_LEMMA_SOURCE = 61
    TAG_PART_EDIT = 62

    # One candidate tag against the prior's.
    TAG_PRIOR_PROBABILITY = 70
    TAG_PRIOR_CATEGORY_PROBABILITY = 71
    TAG_PRIOR_AGREES = 72
    TAG_PRIOR_LEMMA_AGREES = 73

    # One candidate lemma under the chosen tag.
    LEMMA_SHARE = 100
    LEMMA_COUNT = 101
    LEMMA_COUNT_AND_LENGTH = 102
    CASING_AND_NAME_COUNT = 103
    CASING_AND_TAG = 104
    CASING_AND_ANALYSIS = 105
    CASING_AND_LAST_FEATURE = 106
    LEMMA_AND_CATEGORY = 107
    EDIT_AND_TAG = 108
    EDIT_AND_SHAPE = 109
    EDIT_AND_LAST_FEATURE_SET = 110
    EDIT_AND_LEMMA_SUFFIX = 111
    LEMMA_SHORT_SUFFIX = 112
    LEMMA_LONG_SUFFIX = 113
    LEMMA_LAST_FEATURE = 114
    LEMMA_SIGNATURE = 115
    LEMMA_SIGNATURE_AND_SET = 116
    LEMMA_IS_WORD = 117
    LEMMA_LAST_FEATURE_AND_COUNT = 118
    CASING_AND_SUFFIX = 119

    # One candidate lemma and a neighbour. The number is the left side's, and the right side takes the next.
    CASING_AND_NEIGHBOUR_CATEGORY = 120
    CASING_AND_NEIGHBOUR_WORD = 122
    CASING_AND_NEIGHBOUR_SHAPES = 124
    EDIT_AND_NEIGHBOUR_WORD = 126
    EDIT_AND_NEIGHBOUR_CONSTRUCTION = 128
    LEMMA_AND_NEIGHBOUR_CONSTRUCTION = 130
    LEMMA_AND_NEIGHBOUR_WORD = 132

    # One candidate lemma against the prior's.
    LEMMA_PRIOR_AGREES = 140
    LEMMA_PRIOR_COUNT = 141

    # More shared ones, mostly of a new word.
    FIRST_FEATURE = 150
    HEAD_PIECE = 151
    TAIL_PIECE = 152
    AFTER_HYPHEN = 153
    ADPOSITION_LEMMA = 154
    NAME_IN_TEXT = 155

    # One candidate tag. Agreement is used once for each kind of word that it is sought with.
    TAG_AGREEMENT = 160
    TAG_LEXICAL_CLASS = 161
    BORROWED_TAG = 162

    # A lemma, both as the one that a candidate tag implies and as a candidate itself.
    JOINT = 170
    HARMONY = 171
    LAST_LETTER = 172
    ENTRY_KIND = 173
    IS_LISTED = 174
    KINSHIP = 175
    KEPT_AND_LOST = 176
    TEXT_SUPPORT = 177
    CASING_IN_TEXT = 178
    LEMMA_DOUBT = 179

    # Such a lemma beside those of the corpus.
    PARADIGM_SHARE = 180
    PARADIGM_CATEGORY = 181
    PARADIGM_OTHER_CATEGORY = 182
    PARADIGM_PART = 183
    LIKE_ENDING = 184
    LIKE_JOINT = 185
    INNER_EDIT = 186
    INNER_EDIT_AND_FIRST_PART = 187
    INNER_EDIT_AND_REST = 188
    LIKE_BEGINNING = 189
