"""Describes each word that `words` may cut out of a text, and each cut, by its features.

The chief ones are whether the corpus and the dictionary know the word, and as what. The letters at a seam and the words
around count too: French "des" is "de les" after a noun, and an article after a verb.
"""

from unicodedata import normalize

from spacy_hunmorph.segmenter.clitics import Side

from spacy_hunmorph.segmenter.classifier cimport NOT_ASKED, add, count_bucket
from spacy_hunmorph.segmenter.text cimport UNSPACED
from purepos.support.hash_table cimport mix
from purepos.support.letters cimport hash_letter, text_key

cdef enum Template:  # the numbers are stored with the weights, so add new ones at the end
    CLITIC
    CLITIC_PAIR
    CLITIC_TOKEN
    CLITIC_COUNTS
    CLITIC_LETTERS
    CLITIC_SIGNATURE
    PREVIOUS_WORD
    PREVIOUS_CLASS
    PREVIOUS_SUFFIX
    PREVIOUS_SIGNATURE
    NEXT_WORD
    NEXT_CLASS
    BOTH_CLASSES
    HOST
    HOST_LENGTH
    HOST_FREQUENCY
    HOST_CLASS
    HOST_START
    HOST_END
    HOST_VERDICT
    HOST_SIGNATURE
    HOST_AND_NEXT
    HOST_AND_PREVIOUS
    RUN
    RUN_FREQUENCY
    RUN_CLASS
    RUN_SHAPE
    RUN_FIRST
    RUN_LAST
    RUN_PARTS
    RUN_NEIGHBOURS
    CUT_UNITS
    CUT_CLASSES
    CUT_SHAPES
    CUT_MATCHES
    PREVIOUS_START

cdef str VOWELS = "aeiıouаеиоуыэюяαεηιουω"  # of the Latin, Cyrillic and Greek scripts, without accents
cdef float UNLIKELY = -1, LIKELY = 2  # log odds
cdef unsigned int WELL_KNOWN = 5  # occurrences of a word, from which the dictionary is not asked about it
cdef int FRONT = Side.FRONT, HOSTLESS = Side.HOSTLESS


cdef class KnownClitic:
    """Holds a `Clitic` with its hashes."""

    def __init__(self, clitic):
        self.clitic, self.side, self.length = clitic, clitic.side, len(clitic.surface)
        self.is_inner, self.is_plain = clitic.is_inner, clitic.is_plain
        self.words, self.lent = Text(" ".join(clitic.words), False), Text(clitic.lent, False)
        self.key = text_key("\t".join([str(self.side), clitic.surface, clitic.lent, *clitic.words]))
        # Harmony and agreement mostly change a clitic's vowels.
        consonants = [letter for letter in " ".join(clitic.words) if normalize("NFD", letter)[0] not in VOWELS]
        self.group = text_key("".join(consonants)) + self.side


cdef Key fed(Key key, Text text, int start, int end) noexcept:
    """Returns the hash `key`, continued over these characters."""
    cdef int i
    for i in range(start, end):
        key = hash_letter(key, text.at[i].folded)
    return key


cdef Key host_key(Text text, int start, int end, KnownClitic before, KnownClitic after) noexcept:
    """Returns the host's hash in the lexicon, with the letters that its clitics lend it."""
    cdef Key key = fed(0 if before is None else fed(0, before.lent, 0, before.lent.length), text, start, end)
    return mix(key if after is None else fed(key, after.lent, 0, after.lent.length), 0)


cdef inline Key key_of(Text text, const Extent* units, int at, int count) noexcept:
    return text.key(units[at].start, units[at].end) if 0 <= at < count else 0


cdef inline int frequency_bucket(unsigned int count) noexcept:
    return (count > 0) + (count > 1) + (count > 3) + (count > 9) + (count > 29) + (count > 99)


cdef int read_setting(Setting* setting, Text text, const Extent* units, int at, int count, Evidence evidence) except -1:
    setting.start, setting.end, setting.key = units[at].start, units[at].end, key_of(text, units, at, count)
    setting.previous_word, setting.next_word = key_of(text, units, at - 1, count), key_of(text, units, at + 1, count)
    setting.second_previous_word = key_of(text, units, at - 2, count)
    setting.previous, setting.following = evidence.entry(setting.previous_word), evidence.entry(setting.next_word)
    setting.previous_extent = units[at - 1] if at else Extent(0, 0)
    cdef const WordCounts* entry = evidence.entry(setting.key)
    setting.counts = (count_bucket(entry.total) * 8 + count_bucket(entry.split)) * 2 + (entry.split > entry.total)
    cdef bint is_settled = evidence.analyzer is None or entry.total + entry.split >= WELL_KNOWN
    setting.lookup = Lookup(NOT_ASKED, 0, 0) if is_settled else evidence.look_up(text.slice(setting.start, setting.end))
    return 0


cdef int describe_clitic(
    Instance* instance, KnownClitic clitic, KnownClitic neighbour, int start, Text text, const Setting* setting,
    Evidence evidence,
) except -1:
    """Adds a clitic's features. `neighbour` is the clitic outside it, if any."""
    cdef Key group = clitic.group, outer = 0 if neighbour is None else neighbour.key
    cdef int n, end = start + clitic.length
    instance.count, instance.default = 0, LIKELY if clitic.side == HOSTLESS and neighbour is None else UNLIKELY
    add(instance, Template.CLITIC, clitic.key)
    add(instance, Template.CLITIC, group, text.at[setting.start].kind, 1)
    add(instance, Template.CLITIC_PAIR, clitic.key, outer)
    add(instance, Template.CLITIC_TOKEN, clitic.key, setting.key, start - setting.start)
    for n in range(1, 5 if clitic.side != HOSTLESS else 0):
        if clitic.side == FRONT and end + n <= setting.end + 1:
            add(instance, Template.CLITIC_LETTERS, clitic.key, text.key(end, end + n))
        elif clitic.side != FRONT and start - n >= setting.start - 1:
            add(instance, Template.CLITIC_LETTERS, clitic.key, text.key(start - n, start))
            add(instance, Template.CLITIC_LETTERS, group, text.key(start - n, start), 1)
    if neighbour is not None:
        add(instance, Template.CLITIC_PAIR, group, neighbour.group, 1)
        return 0
    add(instance, Template.CLITIC_COUNTS, clitic.side == HOSTLESS, setting.counts)
    add(instance, Template.CLITIC_COUNTS, group, setting.counts, 1)
    add(instance, Template.CLITIC_SIGNATURE, group, setting.lookup.last_features)
    add(instance, Template.CLITIC_SIGNATURE, clitic.side, setting.lookup.first_features, setting.lookup.verdict + 1)
    add(instance, Template.PREVIOUS_WORD, group, setting.previous_word)
    add(instance, Template.PREVIOUS_CLASS, group, setting.previous.construction, text.at[setting.start].kind)
    add(instance, Template.NEXT_WORD, group, setting.next_word)
    add(instance, Template.NEXT_CLASS, group, setting.following.category)
    if clitic.side == FRONT:
        n = setting.previous_extent.start
        add(instance, Template.PREVIOUS_START, group, text.key(n, n + 1))
    if clitic.side == HOSTLESS:
        describe_before_hostless(instance, group, text, setting, evidence)
    return 0


cdef int describe_before_hostless(
    Instance* instance, Key group, Text text, const Setting* setting, Evidence evidence
) except -1:
    """Adds features of the words before a clitic that has no host to go by, such as French "du"."""
    cdef Lookup lookup
    cdef int end = setting.previous_extent.end
    if end and setting.previous.total < 3:
        lookup = evidence.look_up(text.slice(setting.previous_extent.start, end))
        add(instance, Template.PREVIOUS_SIGNATURE, group, lookup.first_features)
        add(instance, Template.PREVIOUS_SIGNATURE, group, lookup.last_features, 1)
    add(instance, Template.PREVIOUS_SUFFIX, group, text.key(end - 2, end))
    add(instance, Template.PREVIOUS_SUFFIX, group, text.key(end - 3, end))
    add(instance, Template.PREVIOUS_WORD, group, setting.second_previous_word, 1)
    cdef Key second = evidence.entry(setting.second_previous_word).category
    add(instance, Template.BOTH_CLASSES, group, setting.previous.category, second + 1 << 16)
    add(instance, Template.BOTH_CLASSES, group, setting.previous.category, setting.following.category)
    return 0


cdef int describe_host(
    Instance* instance, int start, int end, KnownClitic before, KnownClitic after, Text text, const Setting* setting,
    Evidence evidence,
) except -1:
    """Adds a host's features. A host with no clitic on either side is the whole token."""
    cdef Key key = host_key(text, start, end, before, after)
    cdef const WordCounts* entry = evidence.entry(key)
    cdef Key sides = (before is not None) + 2 * (after is not None), frequency = frequency_bucket(entry.total)
    cdef int n, length = end - start, lent = 0 if after is None else after.lent.length
    cdef Lookup lookup = setting.lookup
    if sides and entry.total >= WELL_KNOWN:
        lookup = Lookup(NOT_ASKED, 0, 0)
    elif sides and lookup.verdict != NOT_ASKED:
        word = text.slice(start, end)
        word = word if before is None or not before.lent.length else before.clitic.lent + word
        lookup = evidence.look_up(word + after.clitic.lent if lent else word)
    cdef Key verdicts = lookup.verdict * 8 + setting.lookup.verdict, is_seen = setting.counts > 1
    instance.count, instance.default = 0, 0
    add(instance, Template.HOST, key, sides > 0)
    add(instance, Template.HOST_FREQUENCY, frequency, min(length, 6))
    add(instance, Template.HOST_FREQUENCY, frequency, sides, 1 + is_seen)
    add(instance, Template.HOST_FREQUENCY, count_bucket(entry.split), sides > 0, 3)
    add(instance, Template.HOST_LENGTH, min(length, 12), entry.total > 0)
    add(instance, Template.HOST_CLASS, entry.category, sides, is_seen)
    add(instance, Template.HOST_VERDICT, verdicts, sides, entry.total > 0)
    add(instance, Template.HOST_SIGNATURE, sides, lookup.first_features, lookup.verdict)
    for n in range(1, min(4, length) + 1):
        add(instance, Template.HOST_START, text.key(start, start + n), entry.total > 0)
        add(instance, Template.HOST_END, text.key(end - n, end), entry.total > 0, lent)
    if before is None:
        add(instance, Template.HOST_AND_PREVIOUS, entry.category, setting.previous.category)
    else:
        describe_pair(instance, before, key, entry, &lookup, length, setting)
    if after is None:
        add(instance, Template.HOST_AND_NEXT, entry.category, setting.following.category)
    else:
        describe_pair(instance, after, key, entry, &lookup, length, setting)
        add(instance, Template.HOST_AND_NEXT, after.group, entry.category, setting.following.category + 1)
        add(instance, Template.HOST_AND_NEXT, entry.construction, setting.next_word, 1)
    return 0


cdef void describe_pair(
    Instance* instance, KnownClitic clitic, Key key, const WordCounts* entry, const Lookup* lookup, int length,
    const Setting* setting,
) noexcept:
    cdef Key group = clitic.group, verdicts = lookup.verdict * 8 + setting.lookup.verdict
    add(instance, Template.HOST, key, group)
    add(instance, Template.HOST_LENGTH, group, min(length, 7), 2)
    add(instance, Template.HOST_CLASS, group, entry.construction, 2)
    add(instance, Template.HOST_CLASS, group, entry.category, 3)
    add(instance, Template.HOST_VERDICT, group, verdicts, 2 + (entry.total > 0))
    add(instance, Template.HOST_SIGNATURE, group, lookup.first_features, 8)
    add(instance, Template.HOST_SIGNATURE, group, lookup.last_features, 9)
    add(instance, Template.HOST_SIGNATURE, group, lookup.first_features == setting.lookup.first_features, 16 + verdicts)


cdef inline Key shape_of_unit(Text text, const Extent* unit) noexcept:
    """For a script without spaces, the block of Unicode tells kana from Chinese characters."""
    cdef unsigned int letter = text.at[unit.start].folded
    if text.at[unit.start].kind != UNSPACED:
        return text.at[unit.start].kind
    return 32 + (3 if letter >= 0x3400 else 2 if letter >= 0x30A0 else letter >= 0x3040)


cdef void describe_run(
    Instance* instance, Text text, const Extent* units, int first, int last, Evidence evidence
) noexcept:
    """Adds the features of a word of one or more syllables or characters."""
    cdef Key key = text.key(units[first].start, units[last].end), size = last - first + 1, shapes = 0
    cdef const WordCounts* entry = evidence.entry(key)
    cdef Key head = text.key(units[first].start, units[first].end), tail = text.key(units[last].start, units[last].end)
    cdef Key short = min(last - first + 1, 4), is_known = entry.total > 0
    cdef int i
    for i in range(first, last + 1):
        shapes = shapes * 64 + shape_of_unit(text, &units[i])
    instance.count, instance.default = 0, 0 if size == 1 else LIKELY if is_known else UNLIKELY * (size - 1)
    add(instance, Template.RUN_FREQUENCY, frequency_bucket(entry.total), short)
    add(instance, Template.RUN_SHAPE, shapes, is_known)
    if is_known:
        add(instance, Template.RUN, key)
        add(instance, Template.RUN_CLASS, entry.category, short, entry.total > 3)
    if size == 1:
        return
    add(instance, Template.RUN_FIRST, head, short, is_known)
    add(instance, Template.RUN_LAST, tail, short, is_known)
    cdef const WordCounts* front = evidence.entry(text.key(units[first].start, units[last - 1].end))
    cdef const WordCounts* back = evidence.entry(text.key(units[first + 1].start, units[last].end))
    add(instance, Template.RUN_PARTS, short * 2 + is_known, count_bucket(front.total), count_bucket(back.total))
    add(instance, Template.RUN_PARTS, short * 2 + is_known + 16, front.category, back.category)
    if not is_known:
        add(instance, Template.RUN_FIRST, head, back.category, 2)
        add(instance, Template.RUN_LAST, tail, front.category, 2)
        add(instance, Template.RUN_PARTS, 32 + short, head == tail)


cdef void describe_cut(
    Instance* instance, Text text, const Extent* units, int at, int count, Evidence evidence
) noexcept:
    """Adds the features of a cut before the unit `at`."""
    cdef Key keys[4]
    cdef Key shapes[4]
    cdef const WordCounts* entries[4]
    cdef int i, ending = 0, starting = 0
    cdef Key ending_class = 0, starting_class = 0
    cdef const WordCounts* entry
    for i in range(4):
        keys[i] = key_of(text, units, at - 2 + i, count)
        shapes[i] = shape_of_unit(text, &units[at - 2 + i]) if keys[i] else 0
        entries[i] = evidence.entry(keys[i])
    for i in range(1, 5):
        if at >= i and (entry := evidence.entry(text.key(units[at - i].start, units[at - 1].end))).total:
            ending, ending_class = i, entry.category
        if at + i <= count and (entry := evidence.entry(text.key(units[at].start, units[at + i - 1].end))).total:
            starting, starting_class = i, entry.category
    instance.count, instance.default = 0, 0
    for i in range(4):
        add(instance, Template.CUT_UNITS, i, keys[i])
    for i in range(3):
        add(instance, Template.CUT_UNITS, 4 + i, keys[i], keys[i + 1])
    add(instance, Template.CUT_SHAPES, shapes[1], shapes[2])
    add(instance, Template.CUT_SHAPES, shapes[0] * 64 + shapes[1], shapes[2] * 64 + shapes[3], 1)
    add(instance, Template.CUT_CLASSES, frequency_bucket(entries[1].total), frequency_bucket(entries[2].total))
    add(instance, Template.CUT_CLASSES, ending_class, starting_class, 1)
    add(instance, Template.CUT_CLASSES, keys[1], starting_class, 2)
    add(instance, Template.CUT_CLASSES, ending_class, keys[2], 3)
    add(instance, Template.CUT_MATCHES, ending, starting)
