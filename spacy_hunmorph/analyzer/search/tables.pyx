"""Fills the arrays that tables.pxd describes. `index` decides what goes into them."""

from libc.stdlib cimport free, malloc
from libc.string cimport memcpy

from purepos.support.memory cimport address_of, reserve, view_of

from .trie cimport Edge, Node, close_trie, insert, open_trie, step

cdef enum:
    BLOCK_COUNT = 16

cdef struct Block:  # one of the arrays
    void** items
    int* count
    int* capacity
    size_t item_size


cdef void find_blocks(Tables tables, Block* blocks, int* edge_counts) noexcept:
    cdef Dictionary* d = &tables.d
    cdef Trie* tries[4]
    cdef int i
    blocks[0] = Block(<void**>&d.pool, &tables.pool_size, &tables.pool_capacity, sizeof(Letter))
    blocks[1] = Block(<void**>&d.flag_sets, &tables.flag_set_count, &tables.flag_set_capacity, sizeof(FlagSet))
    blocks[2] = Block(<void**>&d.entries, &tables.entry_count, &tables.entry_capacity, sizeof(TableEntry))
    blocks[3] = Block(<void**>&d.rules, &tables.rule_count, &tables.rule_capacity, sizeof(Rule))
    blocks[4] = Block(<void**>&d.groups, &tables.group_count, &tables.group_capacity, sizeof(Group))
    blocks[5] = Block(<void**>&d.patterns, &d.pattern_count, &tables.pattern_capacity, sizeof(Pattern))
    blocks[6] = Block(<void**>&d.slips, &tables.slip_count, &tables.slip_capacity, sizeof(Slip))
    blocks[7] = Block(<void**>&d.compound_rules, &d.compound_rule_count, &tables.compound_rule_capacity, sizeof(Run))
    tries[:] = [&d.stems, &d.prefixes, &d.suffixes, &d.slip_texts]
    for i in range(4):
        edge_counts[i] = tries[i].mask + 1
        blocks[8 + i] = Block(<void**>&tries[i].edges, &edge_counts[i], &edge_counts[i], sizeof(Edge))
        blocks[12 + i] = Block(<void**>&tries[i].nodes, &tries[i].size, &tries[i].capacity, sizeof(Node))


cdef class Tables:
    def __cinit__(self, Settings settings, str vowels, str alphabet):
        self.d.settings = settings
        self.d.settings.max_suffixes = max(0, min(settings.max_suffixes, MAX_CHAIN))
        self.d.vowels, self.d.alphabet = self.store_text(vowels), self.store_text(alphabet)
        self.use_tests([])
        open_trie(&self.d.stems, 0)
        open_trie(&self.d.prefixes, 0)
        open_trie(&self.d.suffixes, 0)
        open_trie(&self.d.slip_texts, 0)

    def __dealloc__(self):
        cdef Block blocks[BLOCK_COUNT]
        cdef int edge_counts[4]
        cdef int i
        find_blocks(self, blocks, edge_counts)
        for i in range(0 if self.is_mapped else BLOCK_COUNT):
            free(blocks[i].items[0])

    def arrays(self):
        cdef Block blocks[BLOCK_COUNT]
        cdef int edge_counts[4]
        find_blocks(self, blocks, edge_counts)
        return {
            str(i): view_of(blocks[i].items[0], blocks[i].count[0] * blocks[i].item_size) for i in range(BLOCK_COUNT)
        }

    def adopt(self, arrays):
        """Call `take_over` before adding anything to these."""
        cdef Block blocks[BLOCK_COUNT]
        cdef int edge_counts[4]
        find_blocks(self, blocks, edge_counts)
        self.mapped, self.is_mapped = [arrays[str(i)] for i in range(BLOCK_COUNT)], True
        for i in range(BLOCK_COUNT):
            free(blocks[i].items[0])
            blocks[i].items[0] = address_of(self.mapped[i])
            blocks[i].count[0] = blocks[i].capacity[0] = self.mapped[i].nbytes // blocks[i].item_size
        self.d.stems.mask, self.d.prefixes.mask = edge_counts[0] - 1, edge_counts[1] - 1
        self.d.suffixes.mask, self.d.slip_texts.mask = edge_counts[2] - 1, edge_counts[3] - 1
        self.d.flag_set_count = self.flag_set_count

    def take_over(self):
        """Copies adopted arrays into memory that can grow."""
        cdef Block blocks[BLOCK_COUNT]
        cdef int edge_counts[4]
        cdef void* copies[BLOCK_COUNT]
        cdef int i
        if not self.is_mapped:
            return
        find_blocks(self, blocks, edge_counts)
        for i in range(BLOCK_COUNT):
            copies[i] = malloc(blocks[i].count[0] * blocks[i].item_size + 1)
            if copies[i] == NULL:
                raise MemoryError()
        for i in range(BLOCK_COUNT):
            blocks[i].items[0] = memcpy(copies[i], blocks[i].items[0], blocks[i].count[0] * blocks[i].item_size)
        self.mapped, self.is_mapped = None, False

    def expect_entries(self, size_t count):
        """Makes room before the first entry is added."""
        close_trie(&self.d.stems)
        self.d.stems = Trie(NULL, 0, 0, NULL, 0, 0)
        open_trie(&self.d.stems, count)

    def use_tests(self, list tests not None):
        """The functions of a form that decide the conditions which are not letter classes, by their numbers."""
        self.tests, self.d.tests = tests, <void*>tests

    def flag_set_marks(self):
        return [self.d.flag_sets[i].marks for i in range(self.flag_set_count)]

    cdef Run store(self, numbers) except *:
        cdef Run run = Run(self.pool_size, len(numbers))
        reserve(<void**>&self.d.pool, &self.pool_capacity, run.start + run.length + 1, sizeof(Letter))
        for number in numbers:
            self.d.pool[self.pool_size] = number
            self.pool_size += 1
        return run

    cdef Run store_text(self, str text) except *:
        cdef Run run = Run(self.pool_size, len(text))
        cdef Py_UCS4 letter
        reserve(<void**>&self.d.pool, &self.pool_capacity, run.start + run.length + 1, sizeof(Letter))
        for letter in text:
            self.d.pool[self.pool_size] = letter
            self.pool_size += 1
        return run

    def add_flag_set(self, flags, int marks):
        cdef FlagSet flag_set = FlagSet(0, self.store(sorted(flags)), marks)
        cdef int i
        for i in range(flag_set.flags.length):
            flag_set.summary |= summary_bit(self.d.pool[flag_set.flags.start + i])
        reserve(<void**>&self.d.flag_sets, &self.flag_set_capacity, self.flag_set_count + 1, sizeof(FlagSet))
        self.d.flag_sets[self.flag_set_count] = flag_set
        self.flag_set_count += 1
        self.d.flag_set_count = self.flag_set_count

    def add_entries(self, words, rows, flag_sets, int extra_marks=0):
        """Later homonyms go last. A CAPITALS_ONLY entry stands only where no real one has its spelling."""
        cdef str word
        cdef int row, flags, node
        cdef int* link
        for word, row, flags in zip(words, rows, flag_sets):
            if not 0 < len(word) <= MAX_WORD:
                continue
            if not 0 <= flags < self.flag_set_count:
                raise IndexError("unknown flag set")
            reserve(<void**>&self.d.entries, &self.entry_capacity, self.entry_count + 1, sizeof(TableEntry))
            node = insert(&self.d.stems, word)
            link = &self.d.stems.nodes[node].value
            if link[0] >= 0:
                if extra_marks & CAPITALS_ONLY:
                    continue
                if self.d.entries[link[0]].marks & CAPITALS_ONLY:
                    link[0] = -1
            while link[0] >= 0:
                link = &self.d.entries[link[0]].homonym
            self.d.entries[self.entry_count] = TableEntry(
                row, flags, self.d.flag_sets[flags].marks | extra_marks, -1, self.store_text(word)
            )
            link[0] = self.entry_count
            self.entry_count += 1

    def rows_of(self, str word not None):
        """The lexicon's rows that are spelled so."""
        cdef int node = 0
        cdef Py_UCS4 letter
        for letter in word:
            node = step(&self.d.stems, node, letter)
            if not node:
                return []
        cdef list rows = []
        cdef int number = self.d.stems.nodes[node].value
        while number >= 0:
            if not self.d.entries[number].marks & CAPITALS_ONLY:
                rows.append(self.d.entries[number].row)
            number = self.d.entries[number].homonym
        return rows

    def withdraw(self, str word not None, int marks):
        """Take out the entries of a spelling that have any of the marks, or all of them for no marks."""
        cdef int node = insert(&self.d.stems, word)
        cdef int* link = &self.d.stems.nodes[node].value
        while link[0] >= 0:
            if not marks or self.d.entries[link[0]].marks & marks:
                self.d.entries[link[0]].marks |= FORBIDDEN
                link[0] = self.d.entries[link[0]].homonym
            else:
                link = &self.d.entries[link[0]].homonym

    def add_condition(self, classes):
        """Store letter classes, each as (negated, letters), and return the handle that rules carry."""
        cdef list numbers = []
        for negated, letters in classes:
            numbers += [negated, len(letters), *map(ord, letters)]
        return self.store(numbers).start, len(classes)

    def add_group(self, bint is_prefix, str strip, str append, list rules, bint follows_suffix):
        cdef Trie* trie = &self.d.prefixes if is_prefix else &self.d.suffixes
        cdef Rule* rule
        if len(strip) > MAX_WORD or len(append) > MAX_WORD:
            return
        cdef int node = insert(trie, append if is_prefix else append[::-1])
        cdef Group group = Group(
            self.store_text(strip), Run(self.rule_count, len(rules)), trie.nodes[node].value, 0, 0, 0, follows_suffix
        )
        reserve(<void**>&self.d.rules, &self.rule_capacity, self.rule_count + len(rules), sizeof(Rule))
        for number, flag, flags, cross_product, condition, weight in rules:
            if not 0 <= flags < self.flag_set_count:
                raise IndexError("unknown flag set")
            rule = &self.d.rules[self.rule_count]
            self.rule_count += 1
            rule.number, rule.flag, rule.flags, rule.cross_product = number, flag, flags, cross_product
            rule.marks, rule.length = self.d.flag_sets[rule.flags].marks, len(append)
            rule.is_prefix = is_prefix
            rule.condition.start, rule.condition.length = condition
            rule.words, rule.syllables_if_first, rule.syllables_if_last, rule.syllables_if_marked = weight
            group.marks |= rule.marks
            group.flag_summary |= summary_bit(rule.flag)
            group.continuation_summary |= self.d.flag_sets[rule.flags].summary
        reserve(<void**>&self.d.groups, &self.group_capacity, self.group_count + 1, sizeof(Group))
        self.d.groups[self.group_count] = group
        trie.nodes[node].value = self.group_count
        self.group_count += 1

    def add_pattern(self, str end, int end_flag, str begin, int begin_flag, str replacement, bint unaffixed):
        reserve(<void**>&self.d.patterns, &self.pattern_capacity, self.d.pattern_count + 1, sizeof(Pattern))
        self.d.patterns[self.d.pattern_count] = Pattern(
            self.store_text(end), self.store_text(begin), self.store_text(replacement),
            end_flag, begin_flag, unaffixed,
        )
        self.d.pattern_count += 1

    def add_compound_rule(self, rule):
        cdef int count = self.d.compound_rule_count
        cdef Run run = self.store([part for flag, repeat in rule for part in (flag, ord(repeat or "\0"))])
        reserve(<void**>&self.d.compound_rules, &self.compound_rule_capacity, count + 1, sizeof(Run))
        self.d.compound_rules[count] = Run(run.start, len(rule))
        self.d.compound_rule_count += 1

    def add_slip(self, str wrong, str right):
        cdef int node = insert(&self.d.slip_texts, wrong)
        reserve(<void**>&self.d.slips, &self.slip_capacity, self.slip_count + 1, sizeof(Slip))
        self.d.slips[self.slip_count] = Slip(self.store_text(right), self.d.slip_texts.nodes[node].value)
        self.d.slip_texts.nodes[node].value = self.slip_count
        self.slip_count += 1
