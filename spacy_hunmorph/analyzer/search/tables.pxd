# A dictionary as flat C arrays. Texts, flag sets and conditions are runs in one pool of integers.

from libc.stdint cimport uint64_t

from .trie cimport Letter, Trie

cdef enum:
    MAX_WORD = 255
    MAX_FORM = 2 * MAX_WORD  # room for a word and a strip string
    MAX_CHAIN = 32

cdef enum:  # grammar.Mark, bit for bit
    NEEDAFFIX = 1 << 0
    FORBIDDEN = 1 << 1
    CIRCUMFIX = 1 << 2
    KEEPCASE = 1 << 3
    ONLY_IN_COMPOUND = 1 << 4
    COMPOUND = 1 << 5
    COMPOUND_BEGIN = 1 << 6
    COMPOUND_MIDDLE = 1 << 7
    COMPOUND_END = 1 << 8
    COMPOUND_PERMIT = 1 << 9
    COMPOUND_FORBID = 1 << 10
    COMPOUND_ROOT = 1 << 11
    FORCE_UPPER = 1 << 12
    NOSUGGEST = 1 << 13
    WARN = 1 << 14
    SUBSTANDARD = 1 << 15
    IN_RULE = 1 << 16
    CAPITALS_ONLY = 1 << 17
    HYPHEN_STEM = 1 << 18
    HYPHEN_SUFFIX = 1 << 19
    SYLLABLE_LESS = 1 << 20
    SYLLABLE_MORE = 1 << 21
    MODIFIER = 1 << 22
    HEAD = 1 << 23
    GUESS = 1 << 24

cdef struct Run:
    int start
    int length

cdef struct FlagSet:
    uint64_t summary  # a bit for each flag modulo 64, which settles most tests
    Run flags  # sorted
    int marks

cdef struct TableEntry:
    int row  # in the lexicon
    int flags
    int marks
    int homonym  # the next entry of the same spelling, or -1
    Run word

cdef struct Rule:
    int number  # in the grammar
    int flag
    int flags  # the continuation
    int marks
    bint cross_product
    int length  # of the appended text
    Run condition  # `length` letter classes, from the edge inwards; or -1 and the number of a test
    bint is_prefix
    int words  # these four are languages.Weight
    int syllables_if_first
    int syllables_if_last
    int syllables_if_marked

cdef struct Group:  # rules with the same strip and append strings: one look-up serves them all
    Run strip
    Run rules
    int next  # the next group with the same append string, or -1
    int marks
    uint64_t flag_summary
    uint64_t continuation_summary
    bint follows_suffix  # some suffix's continuation names one of these rules

cdef struct Pattern:
    Run end
    Run begin
    Run replacement
    int end_flag
    int begin_flag
    bint unaffixed

cdef struct Slip:
    Run right
    int next  # the next correction of the same text, or -1

cdef struct Settings:
    int max_suffixes
    int min_member
    int max_words  # 0 for no limit
    int max_syllables
    bint mirrored
    bint strict_chains
    bint full_strip
    bint by_position  # compounding by COMPOUNDFLAG and its kin
    bint check_duplicate
    bint check_slips
    bint check_case
    bint check_triple
    bint simplified_triple
    bint more_suffixes
    bint count_all_syllables
    bint hyphen_rule
    bint forbid_warned

cdef struct Dictionary:
    Settings settings
    Letter* pool
    FlagSet* flag_sets
    TableEntry* entries
    Rule* rules
    Group* groups
    Pattern* patterns
    Slip* slips
    Run* compound_rules  # pairs of a flag and "*", "?" or 0
    Run vowels
    Run alphabet
    int pattern_count
    int compound_rule_count
    Trie stems
    Trie prefixes
    Trie suffixes  # keyed from the last letter
    Trie slip_texts
    int flag_set_count
    void* tests  # a list of functions, for conditions that are not letter classes


cdef inline uint64_t summary_bit(int flag) noexcept nogil:
    return 1ULL << (flag & 63)


cdef inline bint has_flag(const Dictionary* d, int flag_set, int flag) noexcept nogil:
    cdef const FlagSet* found = &d.flag_sets[flag_set]
    if not found.summary & summary_bit(flag):
        return False
    cdef const Letter* flags = d.pool + found.flags.start
    cdef int half, count = found.flags.length
    while count > 1:
        half = count >> 1
        flags += half * (flags[half] <= <Letter>flag)
        count -= half
    return flags[0] == <Letter>flag


cdef class Tables:
    cdef Dictionary d
    cdef list tests
    cdef list mapped  # the owners of the arrays, where those come from the disk cache
    cdef bint is_mapped
    cdef int pool_size, pool_capacity, flag_set_count, flag_set_capacity, entry_count, entry_capacity
    cdef int rule_count, rule_capacity, group_count, group_capacity, slip_count, slip_capacity
    cdef int pattern_capacity, compound_rule_capacity

    cdef Run store(self, numbers) except *
    cdef Run store_text(self, str text) except *
