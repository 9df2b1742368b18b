"""The reverse trie of suffixes, which guesses tags and lemma edits (Orosz and Novák 2012, 3.3).

It holds (group, word, outcome) items, with a trie for each group. A node stands for an ending, and holds the items of
the words that end so. To guess for "kertben", `spread` finds the deepest node on the path n, e, b, t, ..., which gives
each of its outcomes count / (size + smoothing_weight * types) of the probability, and hands the rest to its parent.

Items arrive sorted by ending, so a node is a range of them. Only large nodes keep counts and children, which makes the
trie quick to build.

A finished trie never changes. Later items go into a second trie of signed counts, which `spread` adds in. Adding one
copies the nodes on its path, so every earlier state stays as it was.
"""

cimport cython
from libc.stdlib cimport calloc, free, malloc, qsort, realloc
from libc.string cimport memcpy

from purepos.support.hash_table cimport Cell, cell_of, mix
from purepos.support.letters cimport MAX_ENDING, read_ending
from purepos.support.memory cimport address_of, prefetch, reserve, view_of

cdef enum:
    SMALL = 12
    USUAL_DEPTH = 6

cdef double NEGLIGIBLE = 1e-3  # of the mass still to share out
cdef double SMALLEST_SHARE = 1e-4


cdef int commonest_first(const void* a, const void* b) noexcept nogil:
    return (<const Share*>b).count - (<const Share*>a).count


cdef inline int two_letters(const Ending* ending, int at) noexcept nogil:
    cdef unsigned int second = ending.letters[at + 1] if at + 1 < MAX_ENDING else 0
    return second << 16 | ending.letters[at] if at < MAX_ENDING else 0


cdef inline double share_out(double* mass, double size, int types, double smoothing_weight) noexcept nogil:
    """Returns what each count of one ending gets of the mass, and leaves the rest for the next shorter ending."""
    cdef double each = mass[0] / (size + smoothing_weight * types)
    mass[0] = each * smoothing_weight * types
    return each


cdef class Scores:
    """A sparse vector over a fixed number of outcomes."""

    def __cinit__(self, int outcome_count, Scores tally=None):
        self.tally = tally
        self.values = <double*>calloc(outcome_count + 1, sizeof(double))
        self.outcomes = <int*>calloc(outcome_count + 1, sizeof(int))
        if self.values == NULL or self.outcomes == NULL:
            raise MemoryError()

    def __dealloc__(self):
        free(self.values)
        free(self.outcomes)

    cdef void clear(self) noexcept nogil:
        while self.size:
            self.size -= 1
            self.values[self.outcomes[self.size]] = 0


@cython.final
@cython.no_gc
cdef class Change:
    """How the counts of one ending differ from those of the finished trie."""

    cdef object stamp  # of the only trie that may still write to it
    cdef tuple children
    cdef Share* shares
    cdef int letter, types

    def __dealloc__(self):
        free(self.shares)

    cdef int add(self, int outcome, int count) except -1:
        cdef int i
        for i in range(self.types):
            if self.shares[i].outcome == outcome:
                self.shares[i].count += count
                if not self.shares[i].count:
                    self.types -= 1
                    self.shares[i] = self.shares[self.types]
                return 0
        cdef Share* grown = <Share*>realloc(self.shares, (self.types + 1) * sizeof(Share))
        if grown == NULL:
            raise MemoryError()
        self.shares, grown[self.types] = grown, Share(outcome, count)
        self.types += 1
        return 0

    cdef Change child(self, int letter):
        for child in self.children:
            if (<Change>child).letter == letter:
                return <Change>child
        return None


cdef Change writable(Change old, int letter, stamp):
    if old is not None and old.stamp is stamp:
        return old
    cdef Change new = Change.__new__(Change)
    new.stamp, new.letter, new.children = stamp, letter, () if old is None else old.children
    if old is not None and old.types:
        new.shares = <Share*>malloc(old.types * sizeof(Share))
        if new.shares == NULL:
            raise MemoryError()
        memcpy(new.shares, old.shares, old.types * sizeof(Share))
        new.types = old.types
    return new


@cython.no_gc_clear  # or the collector would drop `owners`, and mapped memory would be taken for ours
cdef class SuffixTrie:
    def __cinit__(self, int depth, int outcome_count):
        self.depth, self.outcome_count = max(0, min(depth, MAX_ENDING)), outcome_count
        self.index = HashTable()

    def __dealloc__(self):
        if self.owners is None:
            free(self.items)
            free(self.nodes)
            free(self.shares)

    def arrays(self):
        return {
            "items": view_of(self.items, self.item_count * sizeof(Item)),
            "nodes": view_of(self.nodes, self.node_count * sizeof(Node)),
            "shares": view_of(self.shares, self.share_count * sizeof(Share)),
            **self.index.arrays(),
        }

    def adopt(self, arrays):
        self.index.adopt(arrays)
        self.owners, self.items = arrays, <Item*>address_of(arrays["items"])
        self.nodes, self.shares = <Node*>address_of(arrays["nodes"]), <Share*>address_of(arrays["shares"])

    def read_endings_from(self, endings):
        """An array with the `Ending` of each word."""
        self.endings_owner, self.endings = endings, <const Ending*>address_of(endings)

    def lay_over(self, SuffixTrie under not None):
        """Makes an empty trie equal to another. What is added to it then goes into its changes."""
        self.owners, self.index = under if under.owners is None else under.owners, under.index
        self.items, self.nodes, self.shares = under.items, under.nodes, under.shares
        self.endings, self.endings_owner = under.endings, under.endings_owner
        self.changes, self.stamp = dict(under.changes or {}), object()

    cdef int change(self, Key group, const Ending* ending, int outcome, int sign) except -1:
        cdef Change old, new, node = writable(self.changes.get(group), 0, self.stamp)
        cdef int depth
        self.changes[group] = node
        node.add(outcome, sign)
        for depth in range(self.depth):
            if not ending.letters[depth]:
                break
            old = node.child(ending.letters[depth])
            new = writable(old, ending.letters[depth], self.stamp)
            if new is not old:
                node.children = (new, *[child for child in node.children if child is not old])
            node = new
            node.add(outcome, sign)
        return 0

    cdef int add(self, Key group, int word, const Ending* ending, int outcome, int sign) except -1 nogil:
        if self.changes is not None:
            with gil:
                return self.change(group, ending, outcome, sign)
        cdef Cell* cell = self.index.claim(group)
        if not cell.value:
            reserve(<void**>&self.nodes, &self.node_capacity, self.node_count + 1, sizeof(Node))
            self.nodes[self.node_count] = Node(0, 0, -1, 0)
            self.node_count += 1
            cell.value = self.node_count
        self.nodes[cell.value - 1].size += 1
        reserve(<void**>&self.items, &self.item_capacity, self.item_count + 1, sizeof(Item))
        self.items[self.item_count] = Item(cell.value - 1, word, outcome)
        self.item_count += 1
        return 0

    cdef int finish(self, endings) except -1:
        """Bring each group's items together, keeping their order, and grow its trie."""
        if self.changes is not None:
            return 0
        cdef Scores scratch = Scores(self.outcome_count)
        cdef int i, end = 0
        cdef Node* root
        cdef Item* grouped = <Item*>malloc((self.item_count + 1) * sizeof(Item))
        if grouped == NULL:
            raise MemoryError()
        for i in range(self.node_count):
            end += self.nodes[i].size
            self.nodes[i].start = end
        for i in range(self.item_count - 1, -1, -1):
            root = &self.nodes[self.items[i].group]
            root.start -= 1
            grouped[root.start] = self.items[i]
        free(self.items)
        self.items = grouped
        self.read_endings_from(endings)

        cdef HashTable roots = self.index
        cdef size_t slot
        self.index = HashTable(roots.used + self.item_count // 4 * (self.depth > 0))
        with nogil:
            for slot in range(roots.mask + 1):
                if roots.cells[slot].key:
                    root = &self.nodes[roots.cells[slot].value - 1]
                    self.add_node(roots.cells[slot].key, root.start, root.size, 0, scratch)
        return 0

    cdef int add_node(self, Key key, int start, int size, int depth, Scores scratch) except -1 nogil:
        cdef Node node = Node(start, size, -1, 0)
        cdef int i, letter, end = start + size
        if size > SMALL:
            for i in range(start, end):
                credit(scratch, self.items[i].outcome, 1)
            node.first_share, node.types = self.share_count, scratch.size
            reserve(<void**>&self.shares, &self.share_capacity, self.share_count + node.types, sizeof(Share))
            for i in range(node.types):
                self.shares[self.share_count + i] = Share(
                    scratch.outcomes[i], <int>scratch.values[scratch.outcomes[i]]
                )
            qsort(self.shares + self.share_count, node.types, sizeof(Share), commonest_first)
            self.share_count += node.types
            scratch.clear()
        else:
            for i in range(start, end):
                self.items[i].group = two_letters(&self.endings[self.items[i].word], depth)
        reserve(<void**>&self.nodes, &self.node_capacity, self.node_count + 1, sizeof(Node))
        self.nodes[self.node_count] = node
        self.node_count += 1
        self.index.claim(key).value = self.node_count

        while size > SMALL and depth < self.depth and start < end:
            letter, i = self.endings[self.items[start].word].letters[depth], start + 1
            while i < end and self.endings[self.items[i].word].letters[depth] == letter:
                i += 1
            if letter:
                self.add_node(mix(key, letter), start, i - start, depth + 1, scratch)
            start = i
        return 0

    cdef double spread(
        self, Key group, const Ending* ending, double smoothing_weight, double mass, Scores scores
    ) noexcept:
        """Share out `mass`, the longest known ending first, and return what is left for a broader model."""
        cdef const Node* path[MAX_ENDING + 1]
        cdef const Node* node = NULL
        cdef int i, number, depth = 0
        cdef const Share* shares
        cdef double each, least
        cdef Key keys[MAX_ENDING + 1]
        if mass <= NEGLIGIBLE:
            return mass
        # Each step waits for memory, but no address depends on the step before, so all can wait at once.
        for i in range(min(self.depth + 1, USUAL_DEPTH)):
            keys[i] = mix(keys[i - 1], ending.letters[i - 1]) if i else group
            prefetch(self.index.cells + (keys[i] & self.index.mask))
        while depth <= self.depth:
            if depth >= USUAL_DEPTH:
                keys[depth] = mix(keys[depth - 1], ending.letters[depth - 1])
            number = cell_of(self.index, keys[depth]).value
            if not number:
                break
            path[depth] = &self.nodes[number - 1]
            prefetch(path[depth])
            depth += 1
        for i in range(depth):
            node = path[i]
            prefetch(<void*>(self.items + node.start) if node.first_share < 0 else self.shares + node.first_share)
        scores.reach = depth - 1
        change = self.changes.get(group) if self.changes else None
        if change is not None:
            return spread_changed(self, path, depth, <Change>change, ending, smoothing_weight, mass, scores)
        if depth and node.first_share < 0:
            depth -= 1
            mass = spread_items(self, node, depth, ending, smoothing_weight, mass, scores)
        while depth and mass > NEGLIGIBLE:
            depth -= 1
            node = path[depth]
            each = share_out(&mass, node.size, node.types, smoothing_weight)
            shares = self.shares + node.first_share
            least = min(SMALLEST_SHARE, each * shares[0].count)
            for i in range(node.types):
                if each * shares[i].count < least:
                    break
                credit(scores, shares[i].outcome, each * shares[i].count)
        return mass


cdef inline int find_reaches(SuffixTrie trie, const Node* node, int depth, const Ending* ending, int* reach) noexcept:
    """Notes how many letters each item of a small node shares with the ending, and returns the most."""
    cdef const Item* items = trie.items + node.start
    cdef const Ending* other
    cdef int i, level, deepest = depth, own = two_letters(ending, depth)
    for i in range(node.size):
        other, level = &trie.endings[items[i].word], depth
        if items[i].group != own:
            level += level < trie.depth and own & 0xFFFF and not (items[i].group ^ own) & 0xFFFF
        else:
            while level < trie.depth and other.letters[level] and other.letters[level] == ending.letters[level]:
                level += 1
        reach[i], deepest = level, max(deepest, level)
    return deepest


cdef double spread_changed(
    SuffixTrie trie, const Node** path, int length, Change change, const Ending* ending, double smoothing_weight,
    double mass, Scores scores,
) noexcept:
    """Does what `spread` does, and adds up each level's counts from the finished trie and from the changes."""
    cdef void* changes[MAX_ENDING + 1]
    cdef int reach[SMALL]
    cdef Scores tally = scores.tally
    cdef const Node* small = path[length - 1] if length and path[length - 1].first_share < 0 else NULL
    cdef const Share* share
    cdef int i, level, types, changed = 0, large = length - (small != NULL)
    cdef double count, size, commonest, each
    while change is not None:
        changes[changed] = <void*>change
        change = change.child(ending.letters[changed]) if changed < trie.depth else None
        changed += 1
    scores.reach = -1
    cdef int deepest = find_reaches(trie, small, large, ending, reach) if small else large - 1
    for level in range(max(changed - 1, deepest), -1, -1):
        tally.clear()
        for i in range(path[level].types if level < large else 0):
            share = &trie.shares[path[level].first_share + i]
            credit(tally, share.outcome, share.count)
        for i in range(small.size if small and level >= large else 0):
            credit(tally, trie.items[small.start + i].outcome, reach[i] >= level)
        for i in range((<Change>changes[level]).types if level < changed else 0):
            share = &(<Change>changes[level]).shares[i]
            credit(tally, share.outcome, share.count)
        size = commonest = types = 0
        for i in range(tally.size):
            count = tally.values[tally.outcomes[i]]
            size, commonest, types = size + count, max(commonest, count), types + (count > 0)
        if size > SMALL and mass <= NEGLIGIBLE:
            break
        if size:
            scores.reach = max(scores.reach, level)
            each = share_out(&mass, size, types, smoothing_weight)
            for i in range(tally.size):
                count = tally.values[tally.outcomes[i]]
                if size <= SMALL or each * count >= min(SMALLEST_SHARE, each * commonest):
                    credit(scores, tally.outcomes[i], each * count)
    return mass


cdef double spread_items(
    SuffixTrie trie, const Node* node, int depth, const Ending* ending, double smoothing_weight, double mass,
    Scores scores,
) noexcept:
    """Spreads over the levels of a small node. `spread_changed` could do it, but a first pass would take 11% longer."""
    cdef const Item* items = trie.items + node.start
    cdef int reach[SMALL]
    cdef int i, j, level, size, types, deepest = find_reaches(trie, node, depth, ending, reach)
    cdef double each
    cdef int rival[SMALL]  # the longest reach of an earlier item with the same outcome
    scores.reach = deepest
    for i in range(node.size):
        rival[i] = -1
        for j in range(i):
            rival[i] = max(rival[i], reach[j] if items[j].outcome == items[i].outcome else -1)
    for level in range(deepest, depth - 1, -1):
        size = types = 0
        for i in range(node.size):
            size += reach[i] >= level
            types += (reach[i] >= level) & (rival[i] < level)
        each = share_out(&mass, size, types, smoothing_weight)
        for i in range(node.size):
            if reach[i] >= level:
                credit(scores, items[i].outcome, each)
    return mass


def spread_once(list items, int depth, Key group, str word, double smoothing_weight, double mass, changes=()):
    """For tests: the scores and the mass left by `spread`, in a trie of (group, word, outcome) sorted by ending.

    Each of `changes` is a (group, word, outcome, sign) that is added in a trie of its own, over the one before.
    """
    cdef int i, outcome_count = max([item[2] for item in [*items, *changes]], default=0) + 1
    cdef SuffixTrie under, trie = SuffixTrie(depth, outcome_count)
    cdef Scores scores = Scores(outcome_count, Scores(outcome_count))
    cdef bytearray memory = bytearray((len(items) + 1) * sizeof(Ending))
    cdef Ending* endings = <Ending*><char*>memory
    cdef Ending other
    for i in range(len(items)):
        read_ending(items[i][1], &endings[i])
        trie.add(items[i][0], i, &endings[i], items[i][2], 1)
    trie.finish(memory)
    for own_group, text, outcome, sign in changes:
        under, trie = trie, SuffixTrie(depth, outcome_count)
        trie.lay_over(under)
        read_ending(text, &other)
        trie.add(own_group, 0, &other, outcome, sign)
    read_ending(word, &other)
    mass = trie.spread(group, &other, smoothing_weight, mass, scores)
    return {scores.outcomes[i]: scores.values[scores.outcomes[i]] for i in range(scores.size)}, mass
