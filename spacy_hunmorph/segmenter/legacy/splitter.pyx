"""Finds the tokens that are several words.

The classifier is asked about each rule of `split_rules` that fits a token, and the likeliest yes wins. It sees the
letters next to the cut, whether the corpus or the dictionary knows the host and the whole, and the words around: French
"des" is "de les" after a noun, and an article after a verb.
"""

from unicodedata import normalize

from spacy_hunmorph.segmenter.text import word_key

from spacy_hunmorph.segmenter.classifier cimport Evidence, Instance, Judge, Lookup, WordCounts, add, count_bucket
from spacy_hunmorph.segmenter.text cimport Text
from purepos.support.hash_table cimport HashTable, Key, cell_of, mix
from purepos.support.letters cimport hash_letter, text_key

cdef enum Template:  # the numbers are stored with the weights, so add new ones at the end
    RULE
    TOKEN
    HOST_END
    HOST_START
    HOST_LENGTH
    HOST_CLASS
    COUNTS
    DICTIONARY
    PREVIOUS_WORD
    PREVIOUS_CLASS
    PREVIOUS_SUFFIX
    PREVIOUS_CLASSES
    NEXT_WORD
    NEXT_CLASS
    BOTH_CLASSES
    SECOND_PREVIOUS_WORD
    HOST_SIGNATURE
    TOKEN_SIGNATURE
    HOST_AND_NEXT_CLASS
    HOST
    PREVIOUS_SIGNATURE

cdef str VOWELS = "aeiıouаеиоуыэюяαεηιουω"  # of the Latin, Cyrillic and Greek scripts, without accents
cdef int LONGEST_TOKEN = 100  # characters as written
cdef float UNLIKELY = -1, LIKELY = 2  # log odds


cdef class Rule:
    """Holds a `SplitRule` with its hashes."""

    cdef object rule
    cdef int number, front_length, ending_length
    cdef Key key, clitics, front
    cdef str tail
    cdef bint has_host

    def __init__(self, int number, rule):
        self.number, self.rule, self.tail, self.has_host = number, rule, rule.tail, rule.has_host
        self.front_length, self.ending_length, self.front = len(rule.front), len(rule.ending), word_key(rule.front)
        self.key = text_key(repr(tuple(rule)))
        self.clitics = text_key(consonants((*rule.before, "", *rule.after)))


cdef str consonants(tuple words):
    """Returns what a clitic's variants share, since harmony and agreement mostly change its vowels."""
    return "".join([letter for letter in " ".join(words) if normalize("NFD", letter)[0] not in VOWELS])


cdef class Splitter:
    """Holds a model's rules, and finds them by a token's ending."""

    cdef HashTable endings  # read backwards; every start of one is there too, with the value 1
    cdef list groups

    def __init__(self, rules):
        cdef Py_UCS4 letter
        cdef Key key
        self.endings, self.groups = HashTable(), [[], []]
        for number, rule in enumerate(rules):
            key = 0
            for letter in <str>rule.ending[::-1]:
                self.endings.claim(mix(key, 0)).value |= 1
                key = hash_letter(key, 48 if letter.isdigit() else letter)
            if self.endings.claim(mix(key, 0)).value < 2:
                self.endings.claim(mix(key, 0)).value = 2 * len(self.groups)
                self.groups.append([])
            self.groups[cell_of(self.endings, mix(key, 0)).value >> 1].append(Rule(number, rule))

    def find_splits(self, Text text not None, Judge judge not None, Evidence evidence not None):
        """Returns, by the number of each token that is split, the number of its rule."""
        cdef dict found = {}
        cdef Instance instance
        cdef Rule rule
        cdef Key key
        cdef int i, length, start, end, value
        cdef float best, log_odds
        for i in range(text.token_count if self.endings.used else 0):
            start, end, key, best = text.tokens[i].start, text.tokens[i].end, 0, 0
            if text.at[start].span or text.at[end].offset - text.at[start].offset > LONGEST_TOKEN:
                continue
            for length in range(end - start + 1):
                value = cell_of(self.endings, mix(key, 0)).value
                if not value:
                    break
                for rule in <list>self.groups[value >> 1]:
                    if fits(rule, text, start, end):
                        instance.count = 0
                        describe(&instance, rule, text, i, evidence)
                        log_odds = judge.log_odds(&instance, text.at[start].offset, rule.number)
                        if log_odds > best:
                            best, found[i] = log_odds, rule.number
                key = hash_letter(key, text.at[end - 1 - length].folded)
        return found


cdef bint fits(Rule rule, Text text, int start, int end) noexcept:
    cdef int kept = end - start - rule.front_length - rule.ending_length
    if not rule.has_host:
        return kept == 0
    if kept < 1 or text.at[end - rule.ending_length].is_attached or text.at[start + rule.front_length].is_attached:
        return False
    return not rule.front_length or <unsigned int>text.key(start, start + rule.front_length) == rule.front


cdef Key key_of(Text text, int number) noexcept:
    return text.key(text.tokens[number].start, text.tokens[number].end) if 0 <= number < text.token_count else 0


cdef int describe(Instance* instance, Rule rule, Text text, int i, Evidence evidence) except -1:
    cdef Key token = key_of(text, i)
    cdef Lookup lookup
    cdef const WordCounts* whole = evidence.entry(token)
    cdef Key counts = count_bucket(whole.total) * 8 + count_bucket(whole.split)
    instance.default = UNLIKELY if rule.has_host else LIKELY
    add(instance, Template.RULE, rule.key)
    add(instance, Template.TOKEN, rule.key, token)
    add(instance, Template.COUNTS, rule.has_host, counts, whole.split > whole.total)
    if rule.has_host:
        describe_host(instance, rule, text, i, counts, evidence)

    cdef Key previous_word = key_of(text, i - 1), next_word = key_of(text, i + 1), group = rule.clitics
    cdef const WordCounts* previous = evidence.entry(previous_word)
    cdef const WordCounts* following = evidence.entry(next_word)
    cdef int end = text.tokens[i - 1].end if i else 0, case = text.at[text.tokens[i].start].kind
    add(instance, Template.PREVIOUS_WORD, group, previous_word)
    add(instance, Template.PREVIOUS_CLASS, group, previous.construction, case)
    add(instance, Template.NEXT_WORD, group, next_word)
    add(instance, Template.NEXT_CLASS, group, following.category)
    if not rule.has_host:
        if i and previous.total < 3:
            lookup = evidence.look_up(text.slice(text.tokens[i - 1].start, end))
            add(instance, Template.PREVIOUS_SIGNATURE, group, lookup.first_features)
            add(instance, Template.PREVIOUS_SIGNATURE, group, lookup.last_features, 1)
        add(instance, Template.PREVIOUS_SUFFIX, group, text.key(end - 2, end))
        add(instance, Template.PREVIOUS_SUFFIX, group, text.key(end - 3, end))
        add(instance, Template.PREVIOUS_CLASSES, group, previous.category, evidence.entry(key_of(text, i - 2)).category)
        add(instance, Template.SECOND_PREVIOUS_WORD, group, key_of(text, i - 2))
        add(instance, Template.BOTH_CLASSES, group, previous.category, following.category)
    return 0


cdef int describe_host(Instance* instance, Rule rule, Text text, int i, Key counts, Evidence evidence) except -1:
    cdef int n, start = text.tokens[i].start, end = text.tokens[i].end
    cdef int host_start = start + rule.front_length, host_end = end - rule.ending_length
    cdef str host = text.slice(host_start, host_end) + rule.tail
    cdef const WordCounts* entry = evidence.entry(word_key(host) if rule.tail else text.key(host_start, host_end))
    cdef Key group = rule.clitics, case = text.at[start].kind
    add(instance, Template.RULE, group, case)
    add(instance, Template.HOST_LENGTH, group, min(host_end - host_start, 7))
    for n in range(1, min(4, host_end - host_start) + 1):
        if rule.ending_length:
            add(instance, Template.HOST_END, rule.key, text.key(host_end - n, host_end))
            add(instance, Template.HOST_END, group, text.key(host_end - n, host_end), 1)
        if rule.front_length:
            add(instance, Template.HOST_START, rule.key, text.key(host_start, host_start + n))
    add(instance, Template.HOST_CLASS, group, entry.construction, counts > 7)
    add(instance, Template.HOST_CLASS, 0, entry.category, counts > 7)
    add(instance, Template.COUNTS, group, counts, 2 + (entry.total > 0))
    cdef Lookup part = evidence.look_up(host), whole = evidence.look_up(text.slice(start, end))
    cdef Key verdicts = part.verdict * 8 + whole.verdict, next_category = evidence.entry(key_of(text, i + 1)).category
    add(instance, Template.HOST_SIGNATURE, group, part.first_features)
    add(instance, Template.HOST_SIGNATURE, group, part.last_features, 1)
    add(instance, Template.HOST_SIGNATURE, 0, part.first_features, part.verdict)
    add(instance, Template.TOKEN_SIGNATURE, group, whole.last_features)
    add(instance, Template.TOKEN_SIGNATURE, group, whole.first_features == part.first_features, verdicts + 1)
    add(instance, Template.TOKEN_SIGNATURE, 0, whole.first_features, whole.verdict)
    add(instance, Template.HOST_AND_NEXT_CLASS, group, entry.category, next_category)
    add(instance, Template.HOST_AND_NEXT_CLASS, 0, entry.construction, key_of(text, i + 1))
    add(instance, Template.HOST, 0, text.key(host_start, host_end))
    add(instance, Template.HOST, group, text.key(host_start, host_end))
    add(instance, Template.DICTIONARY, 0, verdicts)
    add(instance, Template.DICTIONARY, group, verdicts, counts > 7)
    return 0
