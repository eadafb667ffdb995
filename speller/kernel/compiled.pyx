# cython: language_level=3, boundscheck=False, wraparound=False, initializedcheck=False, cdivision=True
"""The kernel in Cython. `plain.py` documents each function, and the tests hold the two equal."""

from cpython.unicode cimport PyUnicode_DecodeLatin1
from libc.stdint cimport int16_t, int32_t, int64_t, uint8_t, uint32_t, uint64_t
from libc.string cimport memcmp, memcpy, memmove, memset

cimport cython
import numpy as np

from speller.text.case import strip_accents

cdef extern from *:
    """
    #ifdef __GNUC__
    #define prefetch __builtin_prefetch
    #else
    #define prefetch(address)
    #endif
    """
    void prefetch(const void *address) nogil

cdef extern from "multiply.h":
    void multiply(
        const int16_t *x, const int16_t *y, const int16_t *w, Py_ssize_t n, int32_t *out
    ) nogil

cdef enum:
    MAX_LENGTH = 60
    ROOM = 68  # a word, its edits and a zero at either end
    UNREACHABLE = 999
    MAX_RULES = 1024
    MAX_RULE_LENGTH = 8
    MAX_KEPT = 64
    LANES = 16
    BLOCK = 16

cdef uint8_t[256] BARE = [ord(strip_accents(chr(code))) for code in range(256)]


cdef struct Word:
    int length
    uint8_t letters[ROOM]  # from index 1, between zeros
    uint8_t bare[ROOM]


cdef bint read(str text, Word *word) noexcept:
    cdef Py_UCS4 letter
    cdef int i = 0
    if len(text) > MAX_LENGTH:
        return False
    for letter in text:
        if letter > 255:
            return False
        i += 1
        word.letters[i] = <uint8_t>letter
        word.bare[i] = BARE[<uint8_t>letter]
    word.length = i
    word.bare[0] = word.bare[i + 1] = 0
    return True


cdef str spell(const Word *word):
    return PyUnicode_DecodeLatin1(<const char *>&word.letters[1], word.length, NULL)


cdef int unmatched_accents(const Word *word, const Word *other) noexcept:
    cdef int i, j, count = 0
    cdef uint64_t used = 0
    for i in range(1, word.length + 1):
        if word.letters[i] != word.bare[i]:
            for j in range(1, other.length + 1):
                if other.letters[j] == word.letters[i] and not used >> j & 1:
                    used |= <uint64_t>1 << j
                    break
            else:
                count += 1
    return count


cdef struct Rule:
    uint8_t meant[MAX_RULE_LENGTH]
    uint8_t typed[MAX_RULE_LENGTH]
    int meant_length, typed_length, cost, next
    bint initial
    uint8_t following[256]


cdef inline bint ends_with(const Word *word, int end, const uint8_t *part, int length) noexcept:
    cdef int k
    if length > end:
        return False
    for k in range(length):
        if word.bare[end - length + 1 + k] != part[k]:
            return False
    return True


@cython.final
cdef class Channel:
    cdef const uint8_t[:, ::1] substitution, insertion
    cdef const uint8_t[::1] deletion
    cdef Rule rules[MAX_RULES]
    cdef int first_rule[256]  # chains of rules by the last letter meant; 0 for "nothing"
    cdef int transposition, initial, missing_accent, spurious_accent

    def __init__(
        self, substitution, insertion, deletion, rules,
        transposition, initial, missing_accent, spurious_accent,
    ):
        cdef Rule *rule
        cdef bytes meant, typed
        self.substitution, self.insertion, self.deletion = substitution, insertion, deletion
        self.transposition, self.initial = transposition, initial
        self.missing_accent, self.spurious_accent = missing_accent, spurious_accent
        memset(self.first_rule, -1, sizeof(self.first_rule))
        for index, (source, target, following, at_start, cost) in enumerate(rules):
            meant, typed = source.encode("latin-1"), target.encode("latin-1")
            if index >= MAX_RULES or max(len(meant), len(typed)) > MAX_RULE_LENGTH:
                raise ValueError("too many spelling rules, or too long a one")
            rule = &self.rules[index]
            rule.meant_length, rule.typed_length = len(meant), len(typed)
            memcpy(rule.meant, <char *>meant, len(meant))
            memcpy(rule.typed, <char *>typed, len(typed))
            rule.initial, rule.cost = at_start, cost
            memset(rule.following, not following, 256)
            for letter in following.replace("$", "\0"):
                rule.following[ord(letter)] = True
            last = meant[len(meant) - 1] if meant else 0
            rule.next = self.first_rule[last]
            self.first_rule[last] = index

    def cost(self, str typed, str meant):
        cdef Word a, b
        return self.total(&a, &b) if read(typed, &a) and read(meant, &b) else UNREACHABLE

    cdef int total(self, const Word *typed, const Word *meant) noexcept:
        cdef int accents = unmatched_accents(typed, meant) * self.spurious_accent
        if not accents and unmatched_accents(meant, typed):
            accents = self.missing_accent
        if typed.length == meant.length and not memcmp(typed.bare, meant.bare, typed.length + 1):
            return accents
        return accents + self.align(typed, meant)

    cdef int align(self, const Word *typed, const Word *meant) noexcept:
        cdef int table[ROOM][ROOM]  # by letters meant, then letters typed
        cdef int extra[ROOM]
        cdef const uint8_t *a = &typed.bare[0]
        cdef const uint8_t *b = &meant.bare[0]
        cdef const Rule *rule
        cdef int i, j, chain, index, best, dropped, n = typed.length
        cdef int *column
        for i in range(1, n + 1):
            extra[i] = min(self.insertion[a[i], a[i - 1]], self.insertion[a[i], a[i + 1]])
        cdef const Rule *adding[MAX_RULES]
        cdef int count
        for j in range(meant.length + 1):
            column = table[j]
            if j:
                dropped = self.deletion[b[j]]
                column[0] = table[j - 1][0] + dropped + self.initial
                for i in range(1, n + 1):
                    best = table[j - 1][i - 1]
                    if a[i] != b[j]:
                        best += self.substitution[a[i], b[j]] + (j == 1) * self.initial
                    column[i] = min(best, table[j - 1][i] + dropped)
                    if a[i - 1] == b[j] and i > 1 and j > 1 and a[i] == b[j - 1]:
                        column[i] = min(column[i], table[j - 2][i - 2] + self.transposition)
            else:
                column[0] = 0
                for i in range(1, n + 1):
                    column[i] = 1 << 20
            count = 0
            for chain in range(1 + (b[j] != 0)):
                index = self.first_rule[b[j] if chain else 0]
                while index >= 0:
                    rule = &self.rules[index]
                    index = rule.next
                    if (
                        not rule.following[b[j + 1]]
                        or (rule.initial and j != rule.meant_length)
                        or not ends_with(meant, j, rule.meant, rule.meant_length)
                    ):
                        continue
                    if not chain:
                        adding[count] = rule
                        count += 1
                        continue
                    for i in range(n + 1):
                        if ends_with(typed, i, rule.typed, rule.typed_length):
                            best = table[j - rule.meant_length][i - rule.typed_length] + rule.cost
                            column[i] = min(column[i], best)
            # What adds letters reads this same column, so it goes last, from top to bottom.
            for i in range(1, n + 1):
                column[i] = min(column[i], column[i - 1] + extra[i] + (j == 0) * self.initial)
                for index in range(count):
                    rule = adding[index]
                    if ends_with(typed, i, rule.typed, rule.typed_length):
                        column[i] = min(column[i], column[i - rule.typed_length] + rule.cost)
        return table[meant.length][n]

    def compare(self, str typed, str meant):
        cdef Word x, y
        if not (read(typed, &x) and read(meant, &y)):
            return MAX_LENGTH, 0, 0, 0, 0, 0
        cdef int distance = blind_distance(&x, &y)
        cdef const uint8_t *a = &x.bare[1] if distance else &x.letters[1]
        cdef const uint8_t *b = &y.bare[1] if distance else &y.letters[1]
        cdef int i, start = 0, end = 0, shorter = min(x.length, y.length)
        while start < shorter and a[start] == b[start]:
            start += 1
        while start + end < shorter and a[x.length - 1 - end] == b[y.length - 1 - end]:
            end += 1
        cdef uint32_t edit = end == 0
        for i in range(start, x.length - end):
            edit = edit * 1000003U + a[i]
        edit = edit * 1000003U + <uint8_t>b">"
        for i in range(start, y.length - end):
            edit = edit * 1000003U + b[i]
        return distance, unmatched_accents(&y, &x), unmatched_accents(&x, &y), start, end, edit


cdef int blind_distance(const Word *x, const Word *y) noexcept:
    cdef int table[ROOM][ROOM]
    cdef int i, j
    for j in range(y.length + 1):
        table[0][j] = j
    for i in range(1, x.length + 1):
        table[i][0] = i
        for j in range(1, y.length + 1):
            table[i][j] = min(
                table[i - 1][j - 1] + (x.bare[i] != y.bare[j]),
                table[i - 1][j] + 1,
                table[i][j - 1] + 1,
            )
            if i > 1 and j > 1 and x.bare[i] == y.bare[j - 1] and x.bare[i - 1] == y.bare[j]:
                table[i][j] = min(table[i][j], table[i - 2][j - 2] + 1)
    return table[x.length][y.length]


cdef struct Match:
    Word word
    int cost, frequency


@cython.final
@cython.no_gc
cdef class Walk:
    """One search. It lists every match, or with a channel keeps the likeliest."""

    cdef const uint64_t *nodes
    cdef uint64_t masks[256]  # by bare letter if loose
    cdef uint64_t goal, inside
    cdef int floors[4]
    cdef int edit_costs[4]
    cdef int levels, head, least, margin, limit, count
    cdef bint loose
    cdef Word typed, path
    cdef list found
    cdef Channel channel
    cdef Match *kept

    cdef int run(self, const uint64_t[::1] nodes, str word, floors, bint loose) except -1:
        cdef uint64_t states[4]
        cdef uint64_t swaps[4]
        cdef int i
        if not 0 < len(floors) <= 4:
            raise ValueError("a search takes one to four distances")
        if not read(word, &self.typed):
            return 0
        self.nodes, self.loose, self.levels = &nodes[0], loose, len(floors)
        self.goal = <uint64_t>1 << self.typed.length
        self.inside = 2 * self.goal - 1
        for i in range(1, self.typed.length + 1):
            self.masks[self.typed.bare[i] if loose else self.typed.letters[i]] |= <uint64_t>1 << i
        for i in range(self.levels):
            self.edit_costs[i] = floors[i]
            self.floors[i] = self.least + self.edit_costs[i]
            states[i] = ((2 << i) - 1) & self.inside
            swaps[i] = 0
        return self.descend(nodes[nodes.shape[0] - 1], 1, 0, states, swaps)

    cdef int descend(
        self, uint64_t node, int depth, int spent, const uint64_t *states, const uint64_t *swaps
    ) except -1:
        """Visit the children of `node`, whose path has already cost `spent` edits."""
        cdef uint64_t after[4]
        cdef uint64_t pending[4]
        cdef uint64_t child, mask, wanted = states[spent] << 1 | swaps[spent] >> 1
        cdef int index, d, least, best, last = self.levels - 1
        cdef int most = min(last, 1) if depth <= self.head else last
        cdef uint8_t letter
        cdef const uint64_t *children = self.nodes + (node >> 32)
        cdef int count = node >> 24 & 255
        if spent < most:  # every common child will be visited, and waiting for memory is the cost
            for index in range(count):
                if <int>(children[index] >> 16 & 255) < self.floors[spent + 1]:
                    break
                prefetch(self.nodes + (children[index] >> 32))
        for index in range(count):
            child = children[index]
            best = child >> 16 & 255
            if best < self.floors[spent]:
                break  # children come commonest first
            letter = <uint8_t>child
            mask = self.masks[BARE[letter] if self.loose else letter]
            if mask & wanted:
                least = spent
            elif spent < most and best >= self.floors[spent + 1]:
                least = spent + 1
            else:
                continue
            after[0] = states[0] << 1 & mask
            pending[0] = 0
            for d in range(1, self.levels):
                after[d] = self.inside & (
                    states[d] << 1 & mask
                    | states[d - 1]
                    | (states[d - 1] | after[d - 1]) << 1
                    | swaps[d] & mask << 1
                )
                pending[d] = states[d - 1] << 2 & mask if self.loose else 0
            self.path.letters[depth] = letter
            if child >> 8 & 255 and after[last] & self.goal:
                d = least
                while not after[d] & self.goal:
                    d += 1
                if <int>(child >> 8 & 255) >= self.floors[d]:
                    self.report(depth, d, child >> 8 & 255)
            if child >> 24 & 255:
                self.descend(child, depth + 1, least, after, pending)
        return 0

    cdef int report(self, int length, int distance, int frequency) except -1:
        cdef Word *path = &self.path
        cdef int i, cost
        path.length = length
        if self.channel is None:
            self.found.append((spell(path), distance, frequency))
            return 0
        if length == self.typed.length and not memcmp(
            &path.letters[1], &self.typed.letters[1], length
        ):
            return 0
        for i in range(1, length + 1):
            path.bare[i] = BARE[path.letters[i]]
        path.bare[length + 1] = 0
        cost = self.channel.total(&self.typed, path) if length <= MAX_LENGTH else UNREACHABLE
        cost = max(cost, self.edit_costs[distance])
        if frequency - cost < self.least:
            return 0
        self.least = max(self.least, frequency - cost - self.margin)
        for i in range(self.levels):
            self.floors[i] = self.least + self.edit_costs[i]
        i = self.count
        while i and self.kept[i - 1].frequency - self.kept[i - 1].cost < frequency - cost:
            i -= 1
        if i < self.limit:
            self.count = min(self.count + 1, self.limit)
            memmove(&self.kept[i + 1], &self.kept[i], (self.count - 1 - i) * sizeof(Match))
            self.kept[i].word, self.kept[i].cost, self.kept[i].frequency = path[0], cost, frequency
        return 0


cdef class Trie:
    cdef const uint64_t[::1] nodes

    def __init__(self, nodes):
        self.nodes = nodes

    def search(self, str word, floors, bint loose):
        cdef Walk walk = Walk.__new__(Walk)
        walk.found = []
        walk.run(self.nodes, word, floors, loose)
        return walk.found

    def likeliest(
        self, str word, Channel channel not None, edit_costs,
        int least, int margin, int limit, int head,
    ):
        cdef Match kept[MAX_KEPT]
        cdef Walk walk = Walk.__new__(Walk)
        cdef int i
        if limit > MAX_KEPT:
            raise ValueError(f"limit must be at most {MAX_KEPT}")
        walk.channel, walk.head, walk.kept = channel, head, kept
        walk.least, walk.margin, walk.limit = least, margin, limit
        walk.run(self.nodes, word, edit_costs, True)
        found = []
        for i in range(walk.count):
            if kept[i].frequency - kept[i].cost >= walk.least:
                found.append((spell(&kept[i].word), kept[i].cost, kept[i].frequency))
        return found


cdef struct Node:
    int32_t feature
    float threshold
    int32_t left
    int32_t value


def sum_trees(nodes, const int32_t[::1] roots, const int32_t[::1] depths, const float[:, ::1] rows):
    totals = np.zeros(rows.shape[0], np.int64)
    cdef int64_t[::1] out = totals
    cdef const int32_t[::1] raw = nodes.view(np.int32)
    cdef const Node *tree = <const Node *>&raw[0]
    cdef const Node *node
    cdef const float *row
    cdef Py_ssize_t index, first, lane, lanes, step
    cdef int32_t at[LANES]
    with nogil:
        first = 0
        # Several trees are walked in step, so that the processor overlaps their memory reads.
        while first < roots.shape[0]:
            lanes = min(LANES, roots.shape[0] - first)
            step = 0
            for lane in range(lanes):
                step = max(step, depths[first + lane])
            for index in range(rows.shape[0]):
                row = &rows[index, 0]
                for lane in range(lanes):
                    at[lane] = roots[first + lane]
                for _ in range(step):
                    for lane in range(lanes):
                        node = &tree[at[lane]]
                        at[lane] = node.left + (row[node.feature] > node.threshold)
                for lane in range(lanes):
                    out[index] += tree[at[lane]].value
            first += LANES
    return totals


def dense(
    const int16_t[:, ::1] inputs, const int16_t[:, ::1] weights, const int32_t[::1] bias,
    int shift, int low, int high,
):
    if weights.shape[0] % 4 or weights.shape[1] != inputs.shape[1]:
        raise ValueError("a layer takes rows as long as its own, and has a multiple of four units")
    outputs = np.empty((inputs.shape[0], weights.shape[0]), np.int16)
    cdef int16_t[:, ::1] out = outputs
    cdef int32_t sums[8]
    cdef Py_ssize_t block, group, pair, row, other, k, unit, count = inputs.shape[0]
    with nogil:
        # A block of rows stays in the nearest cache while the weights stream past it.
        for block in range((count + BLOCK - 1) // BLOCK):
            for group in range(weights.shape[0] // 4):
                for pair in range((min(BLOCK, count - block * BLOCK) + 1) // 2):
                    row = block * BLOCK + 2 * pair
                    other = min(row + 1, count - 1)
                    multiply(
                        &inputs[row, 0], &inputs[other, 0], &weights[4 * group, 0],
                        inputs.shape[1], sums,
                    )
                    for k in range(4):
                        unit = 4 * group + k
                        out[row, unit] = min(high, max(low, (sums[k] + bias[unit]) >> shift))
                        out[other, unit] = min(high, max(low, (sums[4 + k] + bias[unit]) >> shift))
    return outputs
