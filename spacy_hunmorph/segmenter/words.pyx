"""Finds the words where spaces and marks do not show them.

The text is a row of units: its tokens, and the single letters of a script that has no spaces. A word is one unit, or
several in a row, as in Chinese and Vietnamese, or a part of one, as a clitic and its host are. Wherever the corpus
shows that there is a choice, each candidate word is an arc in a graph of `paths`, and the best path wins. All other
units stay as they are, at the cost of a look at their first and last letters.
"""

from spacy_hunmorph.segmenter.clitics import Side
from spacy_hunmorph.segmenter.split import Split, in_case_of

cimport cython
from libc.stdlib cimport free

from spacy_hunmorph.segmenter.classifier cimport Evidence, Instance, Judge, WordCounts
from spacy_hunmorph.segmenter.paths cimport NONE, Paths, Step, new_node
from spacy_hunmorph.segmenter.text cimport DIGIT, SPACE, UNSPACED, Character, Extent, Text, is_alphanumeric
from spacy_hunmorph.segmenter.word_features cimport (
    KnownClitic,
    Setting,
    describe_clitic,
    describe_cut,
    describe_host,
    describe_run,
    fed,
    host_key,
    read_setting,
)
from purepos.support.hash_table cimport HashTable, Key, cell_of, mix
from purepos.support.letters cimport hash_letter
from purepos.support.memory cimport reserve

cdef enum:
    LONGEST_TOKEN = 60  # that is searched for clitics
    MAX_MATCHES = 24  # on each side of one token
    ALWAYS_WHOLE = 3  # occurrences as one word, with none as several, which settle a token

cdef int FRONT = Side.FRONT, HOSTLESS = Side.HOSTLESS

cdef struct Match:  # a clitic in a token, or the token's edge
    int clitic
    int start
    int end
    int node  # on its side towards the host

cdef struct Matches:
    int count
    Match at[MAX_MATCHES]


cdef inline int choice(int end, Key words) noexcept:
    return mix(words, end) & 0x7FFFFFFF


def choice_of(int end, words):
    """Returns the number by which a `Recorder` knows a right arc, given the offset of its end and its words."""
    cdef Text text = Text(" ".join(words), False)
    return choice(end, mix(fed(0, text, 0, text.length), 0))


cdef inline Py_UCS4 letter_of(const Character* character) noexcept:
    """Digits are not folded here, or a clitic would put its own in the place of the text's."""
    return character.letter if character.kind == DIGIT else <Py_UCS4>character.folded


@cython.final
cdef class WordFinder:
    """Finds words by a model's clitics and habits."""

    cdef list clitics, groups
    # By the surface, read inwards from its side. Every start of one is there too, with the lowest bit set.
    cdef HashTable fronts, backs
    cdef int longest_spaced, longest_unspaced
    cdef bint has_new_spaced_words

    def __init__(self, clitics, habits):
        cdef Key key
        cdef Text surface
        cdef HashTable table
        cdef KnownClitic known
        cdef int i
        self.clitics, self.groups = list(map(KnownClitic, clitics)), [[]]
        self.fronts, self.backs = HashTable(), HashTable()
        self.longest_spaced, self.longest_unspaced = habits.longest_spaced, habits.longest_unspaced
        self.has_new_spaced_words = habits.has_new_spaced_words
        for number, known in enumerate(self.clitics):
            surface, key = Text(known.clitic.surface, False), 0
            table, known.length = self.fronts if known.side == FRONT else self.backs, surface.length
            for i in range(surface.length):
                table.claim(mix(key, 0)).value |= 1
                key = hash_letter(key, letter_of(&surface.at[i if table is self.fronts else surface.length - 1 - i]))
            if table.claim(mix(key, 0)).value < 2:
                table.claim(mix(key, 0)).value |= 2 * len(self.groups)
                self.groups.append([])
            self.groups[cell_of(table, mix(key, 0)).value >> 1].append(number)

    def find_words(self, Text text not None, Judge judge not None, Evidence evidence not None):
        """Cuts and joins the text's tokens, and returns by their numbers those that are multiword tokens."""
        if not self.clitics and self.longest_spaced == self.longest_unspaced == 1:
            return {}
        return Search(self, text, judge, evidence).run()

    cdef inline KnownClitic clitic(self, int number):
        return None if number == NONE else <KnownClitic>self.clitics[number]

    cdef int match(self, Matches* found, Text text, Extent unit, bint is_front) except -1:
        """Finds the token's edge, and then each clitic that a chain from that edge reaches, going inwards."""
        cdef HashTable table = self.fronts if is_front else self.backs
        cdef int done, size, value, number, place, step = 1 if is_front else -1
        cdef int edge = unit.start if is_front else unit.end, length = unit.end - unit.start
        cdef unsigned long long reached = 1  # a bit for each distance from the edge at which a clitic may start
        cdef KnownClitic known
        cdef Key key
        found.count, found.at[0] = 1, Match(NONE, edge, edge, 0)
        for done in range(length if table.used else 0):
            if not reached >> done:
                break
            key = 0
            for size in range(1, length - done + 1 if reached >> done & 1 else 0):
                place = edge + step * (done + size)
                key = hash_letter(key, letter_of(&text.at[place - is_front]))
                if not (value := cell_of(table, mix(key, 0)).value):
                    break
                for number in <list>self.groups[value >> 1]:
                    known = <KnownClitic>self.clitics[number]
                    if known.side == HOSTLESS:
                        if done or (size < length and not self.fronts.used):
                            continue
                    elif done + size == length or (done and not (is_front or known.is_inner)):
                        continue
                    if found.count < MAX_MATCHES and not (known.is_plain and text.at[place].is_attached):
                        found.at[found.count] = Match(number, place - size * is_front, place + size * (not is_front), 0)
                        found.count += 1
                        if known.side != HOSTLESS and not (is_front and known.lent.length):
                            reached |= 1ULL << done + size
                if not value & 1:
                    break
        return 0


@cython.final
cdef class Search:
    """Holds the state of the search through one text."""

    cdef WordFinder finder
    cdef Text text
    cdef Evidence evidence
    cdef Paths paths
    cdef Extent* units
    cdef int* entrances  # by unit of the present stretch, the node before it
    cdef int count, entrance_capacity
    cdef dict splits

    def __cinit__(self, WordFinder finder, Text text, Judge judge, Evidence evidence):
        self.finder, self.text, self.evidence, self.paths, self.splits = finder, text, evidence, Paths(judge), {}
        self.units, self.count = text.tokens, text.token_count
        text.tokens, text.token_count, text.token_capacity = NULL, 0, 0

    def __dealloc__(self):
        free(self.units)
        free(self.entrances)

    cdef dict run(self):
        cdef int last, first = 0, reach = 0
        for last in range(self.count):
            reach = max(reach, self.reach_of(last))
            if reach == last:
                self.cut_stretch(first, last)
                first = reach = last + 1
        return self.splits

    cdef int reach_of(self, int first) noexcept:
        """Returns the last unit of the longest word that may start with this one."""
        cdef int last = first, reach = first
        while last + 1 < self.count and self.may_join(first, last + 1):
            last += 1
            if self.is_candidate(first, last):
                reach = last
        return reach

    cdef inline bint may_join(self, int first, int last) noexcept:
        """Tells whether the unit `last` can be added to those from `first` on."""
        cdef const Character* left = self.text.at + self.units[last - 1].end - 1
        cdef const Character* right = self.text.at + self.units[last].start
        if left[1].kind != SPACE:
            return left.kind == right.kind == UNSPACED and last - first < self.finder.longest_unspaced
        if last - first >= self.finder.longest_spaced or left[1].is_wide or left.kind == right.kind == DIGIT:
            return False
        return not self.finder.has_new_spaced_words or (is_alphanumeric(left.kind) and is_alphanumeric(right.kind))

    cdef inline bint is_candidate(self, int first, int last) noexcept:
        if self.finder.has_new_spaced_words or self.text.at[self.units[last].start - 1].kind != SPACE:
            return True
        return self.evidence.entry(self.text.key(self.units[first].start, self.units[last].end)).total > 0

    cdef int cut_stretch(self, int first, int last) except -1:
        """Cuts a stretch of units into words. No word reaches over either of its ends."""
        cdef Matches fronts, backs
        cdef Step word
        cdef Instance instance
        cdef int at, start, exit = 0
        cdef bint has_clitics
        reserve(<void**>&self.entrances, &self.entrance_capacity, last - first + 1, sizeof(int))
        for at in range(first, last + 1):
            has_clitics = self.find_clitics(self.units[at], &fronts, &backs)
            if first == last and not has_clitics:
                return self.text.add_token(self.units[at].start, self.units[at].end)
            self.entrances[at - first] = fronts.at[0].node = new_node(self.paths)
            if at > first:
                describe_cut(&instance, self.text, self.units, at, self.count, self.evidence)
                self.paths.add(exit, fronts.at[0].node, &instance, Step(0, 0, NONE, NONE, NONE), NONE, 0)
            exit = backs.at[0].node = new_node(self.paths)
            if has_clitics:
                self.add_parts(at, &fronts, &backs)
            for start in range(at - has_clitics, first - 1, -1):
                if start < at and not (self.may_join(start, start + 1) and self.may_join(start, at)):
                    break
                if start == at or self.is_candidate(start, at):
                    describe_run(&instance, self.text, self.units, start, at, self.evidence)
                    word = Step(self.units[start].start, self.units[at].end, NONE, NONE, NONE)
                    self.add_host(self.entrances[start - first], exit, &instance, word)
        return self.follow(self.paths.best(exit))

    cdef bint find_clitics(self, Extent unit, Matches* fronts, Matches* backs) except -1:
        if not self.finder.clitics or self.text.at[unit.start].span or unit.end - unit.start > LONGEST_TOKEN:
            return False
        self.finder.match(fronts, self.text, unit, True)
        self.finder.match(backs, self.text, unit, False)
        if fronts.count == backs.count == 1:
            return False
        cdef const WordCounts* entry = self.evidence.entry(self.text.key(unit.start, unit.end))
        return entry.split or entry.total < ALWAYS_WHOLE

    cdef int add_parts(self, int at, Matches* fronts, Matches* backs) except -1:
        """Adds the arcs through one token: its front clitics, a host, and its back clitics."""
        cdef Setting setting
        cdef Step host
        cdef Instance instance
        cdef Match* front
        cdef Match* back
        cdef KnownClitic before, after
        cdef int i, j
        read_setting(&setting, self.text, self.units, at, self.count, self.evidence)
        for i in range(1, fronts.count):
            fronts.at[i].node = new_node(self.paths)
            for j in range(i):
                before = self.finder.clitic(fronts.at[j].clitic)
                if fronts.at[j].end == fronts.at[i].start and (before is None or not before.lent.length):
                    self.add_clitic(&fronts.at[j], &fronts.at[i], &fronts.at[i], &setting)
        for j in range(1, backs.count):
            backs.at[j].node = new_node(self.paths)
        for i in range(fronts.count):
            front, before = &fronts.at[i], self.finder.clitic(fronts.at[i].clitic)
            for j in range(backs.count):
                back, after = &backs.at[j], self.finder.clitic(backs.at[j].clitic)
                if after is not None and after.side == HOSTLESS:
                    if front.end == back.start and (before is None or not before.lent.length):
                        self.add_clitic(front, back, &backs.at[0], &setting)
                elif front.end < back.start:
                    describe_host(&instance, front.end, back.start, before, after, self.text, &setting, self.evidence)
                    host = Step(front.end, back.start, NONE, front.clitic, back.clitic)
                    self.add_host(front.node, back.node, &instance, host)
        for i in range(backs.count - 1, 0, -1):
            for j in range(i if self.finder.clitic(backs.at[i].clitic).side != HOSTLESS else 0):
                after = self.finder.clitic(backs.at[j].clitic)
                if backs.at[i].end == backs.at[j].start and (after is None or after.side != HOSTLESS):
                    self.add_clitic(&backs.at[i], &backs.at[i], &backs.at[j], &setting)
        return 0

    cdef int add_host(self, int source, int target, Instance* instance, Step step) except -1:
        cdef KnownClitic before = self.finder.clitic(step.before), after = self.finder.clitic(step.after)
        return self.add(source, target, instance, step, host_key(self.text, step.start, step.end, before, after))

    cdef int add_clitic(self, const Match* source, const Match* match, const Match* target, Setting* setting) except -1:
        """Adds a clitic's arc between two matches. One of them is the clitic's, unless it has no host."""
        cdef Instance instance
        cdef int after = NONE if target == match else target.clitic
        cdef KnownClitic clitic = self.finder.clitic(match.clitic)
        cdef KnownClitic outer = self.finder.clitic(after if source == match else source.clitic)
        describe_clitic(&instance, clitic, outer, match.start, self.text, setting, self.evidence)
        cdef Key key = host_key(clitic.words, 0, clitic.words.length, None, self.finder.clitic(after))
        cdef Step step = Step(match.start, match.end, match.clitic, NONE, after)
        return self.add(source.node, target.node, &instance, step, key)

    cdef inline int add(self, int source, int target, Instance* instance, Step step, Key words) except -1:
        cdef const Character* at = self.text.at
        return self.paths.add(source, target, instance, step, at[step.start].offset, choice(at[step.end].offset, words))

    cdef int follow(self, int count) except -1:
        """Makes tokens of the best path's words. Those that are parts of one unit stay together until its last."""
        cdef Step step
        cdef list parts = []
        cdef int i
        for i in range(count - 1, -1, -1):
            step = self.paths.arcs[self.paths.chosen[i]].step
            if step.start == step.end:
                continue
            if not parts and step.clitic == step.after == NONE:
                self.text.add_token(step.start, step.end)
                continue
            parts.append((step.start, step.end, step.clitic, step.before, step.after))
            if step.after == NONE and (step.clitic == NONE or self.finder.clitic(step.clitic).side != FRONT):
                self.add_split(parts)
                parts = []
        return 0

    cdef int add_split(self, list parts) except -1:
        cdef int start, number, before, after, end = 0
        clitics = [self.finder.clitic(number).clitic for _, _, number, _, _ in parts if number != NONE]
        is_plain = all([clitic.is_plain for clitic in clitics])
        if is_plain and not any([clitic.is_multiword for clitic in clitics]):
            for start, end, _, _, _ in parts:
                self.text.add_token(start, end)
            return 0
        words = []
        for start, end, number, before, after in parts:
            if is_plain:
                words.append(self.text.written(start, end))
                continue
            words += [self.text.slice(start, end)] if number == NONE else self.finder.clitic(number).clitic.words
            head, tail = ["" if side == NONE else self.finder.clitic(side).clitic.lent for side in (before, after)]
            words[len(words) - 1] = head + words[len(words) - 1] + tail
        start = parts[0][0]
        words = words if is_plain else in_case_of(self.text.slice(start, end), words)
        if all([word == word.strip() for word in words]):
            self.splits[self.text.token_count] = Split(tuple(words), True)
        return self.text.add_token(start, end)
