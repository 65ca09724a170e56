# Which of some words a text may begin with, but for a few edits. An edit adds, drops or changes a
# letter, or swaps two. Like words stand side by side, so they share the rows of the table of edit
# distances, and all that start in a hopeless way are passed over at once.

cdef enum:
    MOST_EDITS = 2
    BAND = 2 * MOST_EDITS + 1
    LONGEST_BEGINNING = 64
    MOST_BEGINNINGS = 16

cdef struct Beginning:
    uint32_t start
    uint32_t next           # the first later word that shares less with the one before it
    uint8_t length, shared  # the latter with the word before

# After some of a word's letters: the edits that make each beginning of the text of about that
# length, the fewest of those, and the longest beginning that takes no more.
cdef struct Distances:
    int each[BAND]
    int least, covered

cdef struct Sought:
    const uint32_t* text
    int length, edits, wanted


cdef inline int edits_allowed(const Sought* sought, int letters) noexcept nogil:
    return min(sought.edits, MOST_EDITS if letters > 3 else 1)


cdef void next_distances(
    Distances* rows, int depth, const uint32_t* word, const uint32_t* text, int length
) noexcept nogil:
    cdef Distances* row = rows + depth
    cdef int at, end, edits
    row.least = NEVER
    for at in range(BAND):
        end, edits = depth + at - MOST_EDITS, NEVER
        if 0 <= end <= length and not (depth and end):
            edits = depth + end
        elif 0 < end <= length:
            edits = min(
                rows[depth - 1].each[at] + (word[depth - 1] != text[end - 1]),
                rows[depth - 1].each[at + 1] + 1 if at + 1 < BAND else NEVER,
                row.each[at - 1] + 1 if at else NEVER,
            )
            if min(depth, end) > 1 and word[depth - 1] == text[end - 2] and (
                word[depth - 2] == text[end - 1]
            ):
                edits = min(edits, rows[depth - 2].each[at] + 1)
        row.each[at] = edits
        if edits <= row.least:
            row.least, row.covered = edits, end


cdef int misfit(
    const Sought* sought, const Distances* rows, int alive, int size, int loose
) noexcept nogil:
    """How badly a word fits if up to `loose` of its last letters are left out, or NEVER."""
    cdef int kept, edits, best = NEVER
    for kept in range(max(1, size - loose), alive + 1):
        edits = rows[kept].least
        if edits + (size - kept > 2) <= edits_allowed(sought, kept) and edits < kept:
            best = min(best, 5 * edits + 2 * (size - kept) + sought.length - rows[kept].covered)
    return best


@cython.final
cdef class Beginnings:
    """Words, one a line, best in their order. Up to `loose` last letters of one may change."""

    cdef Characters characters
    cdef Beginning* words
    cdef uint32_t count
    cdef int loose

    def __cinit__(self, str lines not None, int loose):
        cdef Py_ssize_t start = 0, end
        cdef uint32_t at, later
        cdef Beginning* word
        if len(lines) >> 31:
            raise ValueError("the words are too many")
        self.characters, self.count, self.loose = Characters(lines), lines.count("\n") + 1, loose
        self.words = <Beginning*>calloc(self.count + 1, sizeof(Beginning))
        if not self.words:
            raise MemoryError
        cdef const uint32_t* text = self.characters.at
        for at in range(self.count):
            word, end = self.words + at, start
            while end < self.characters.length and text[end] != 10:
                end += 1
            word.start, word.length = start, min(end - start, LONGEST_BEGINNING)
            while at and word.shared < min(word.length, (word - 1).length) and (
                text[start + word.shared] == text[(word - 1).start + word.shared]
            ):
                word.shared += 1
            start = end + 1
        for at in reversed(range(self.count)):
            later = at + 1
            while later < self.count and self.words[later].shared >= self.words[at].shared:
                later = self.words[later].next
            self.words[at].next = later

    def __dealloc__(self):
        free(self.words)

    def near(self, str text not None, int edits, int wanted):
        """The numbers of the words that fit best, in that order."""
        cdef uint64_t best[MOST_BEGINNINGS + 1]
        cdef Characters held = Characters(text[:LONGEST_BEGINNING])
        cdef Sought sought = Sought(held.at, held.length, edits, min(wanted, MOST_BEGINNINGS))
        cdef int at, count
        with nogil:
            count = self.find(&sought, best) if wanted > 0 else 0
        return [<uint32_t>best[at] for at in range(count)]

    cdef int find(self, const Sought* sought, uint64_t* best) noexcept nogil:
        """Each of the `best` is its misfit above its number."""
        cdef Distances rows[LONGEST_BEGINNING + 1]
        cdef const Beginning* word
        cdef uint32_t at = 0
        cdef int place, depth = 0, count = 0
        cdef bint is_lost = False   # at that depth
        cdef uint64_t found
        next_distances(rows, 0, NULL, sought.text, sought.length)
        while at < self.count:
            word = self.words + at
            if word.shared < depth:
                depth, is_lost = word.shared, False
            while depth < word.length and not is_lost:
                depth += 1
                next_distances(
                    rows, depth, self.characters.at + word.start, sought.text, sought.length
                )
                is_lost = rows[depth].least > edits_allowed(sought, depth)
            found = <uint64_t>misfit(sought, rows, depth - is_lost, word.length, self.loose)
            if found < NEVER:
                place, count = count, min(count + 1, sought.wanted)
                while place > 0 and best[place - 1] >> 32 > found:
                    best[place], place = best[place - 1], place - 1
                best[place] = found << 32 | at
            at += 1
            # Where more has fitted, the next words are looked at, since their ends may not count.
            if is_lost and depth <= 2 + 2 * rows[depth - 1].least:
                while at < self.count and self.words[at].shared >= depth:
                    at = self.words[at].next
        return count
