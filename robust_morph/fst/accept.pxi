# The acceptor is one array of 32-bit cells, so that a step mostly reads a single cache line.
# A state is a header and then its arcs, and is named by the index of its header:
#
#   header      bit 0: a standard word ends here     bit 1: a word ends here, standard or not
#               bits 2 to 30: which of the letters 1 to 29, the commonest, have an arc
#               bit 31: other letters have arcs too
#   arcs        one cell each, letter above and target below, in the order of their letters;
#               if there are other letters, a zero follows
#   wide arcs   letters from 255 on do not fit in a cell with their target. In place of that zero
#               stands 255 above their count, and then two cells for each: letter, target
#   marks       wide arcs from FIRST_MARK on read no letter. An imported dictionary has them where
#               Python must decide what the letters are
#
# The array ends in zeros, and a target is checked when it is taken, so no walk can leave it.
#
# The *floors* are a byte for each cell: the least that a word costs which takes that arc.

cdef enum:
    STANDARD = 1
    ANY_END = 2
    COMMON_LETTERS = 29
    COMMON = 0x7FFFFFFC     # their bits in a header
    TARGET = 0xFFFFFF
    PADDING = 32
    WIDE = 255
    FIRST_MARK = 0x8000
    FLOOR_UNIT = 2          # tenths of a bit
    MAX_FORKS = 64          # places where both a capital and its small letter lead on

cdef struct Words:
    const uint32_t* cells
    uint32_t size           # less the padding
    bint has_marks
    const uint8_t* floors   # may be NULL


cdef inline int ones(uint32_t bits) noexcept nogil:
    bits -= (bits >> 1) & 0x55555555u
    bits = (bits & 0x33333333u) + ((bits >> 2) & 0x33333333u)
    return (((bits + (bits >> 4)) & 0x0F0F0F0Fu) * 0x01010101u) >> 24


cdef inline int32_t target_of(const Words* words, uint32_t arc) noexcept nogil:
    return <int32_t>(arc & TARGET) if arc & TARGET < words.size else -1


cdef inline int narrow_count(const Words* words, uint32_t state) noexcept nogil:
    """How many arcs of one cell a state has."""
    cdef const uint32_t* arcs = words.cells + state + 1
    cdef int count = ones(words.cells[state] & COMMON)
    while words.cells[state] >> 31 and count < WIDE and 0 < arcs[count] >> 24 < WIDE:
        count += 1
    return count


cdef inline int wide_count(const Words* words, uint32_t state, int narrow) noexcept nogil:
    cdef uint32_t place = state + 1 + narrow, count = words.cells[place] & TARGET
    if words.cells[state] >> 31 and words.cells[place] >> 24 == WIDE:
        return count if place + 2 * count < words.size else 0
    return 0


cdef uint32_t rare_arc_of(const Words* words, uint32_t state, uint32_t letter) noexcept nogil:
    cdef uint32_t arc = state + 1 + ones(words.cells[state] & COMMON)
    if letter < WIDE:
        for _ in range(WIDE):
            if not 0 < words.cells[arc] >> 24 < letter:
                break
            arc += 1
        return arc if words.cells[arc] >> 24 == letter else 0
    cdef int middle, narrow = narrow_count(words, state)
    cdef int low = 0, high = wide_count(words, state, narrow)
    while low < high:
        middle = (low + high) // 2
        arc = state + 2 + narrow + 2 * middle
        if words.cells[arc] == letter:
            return arc + 1
        if words.cells[arc] < letter:
            low = middle + 1
        else:
            high = middle
    return 0


cdef inline uint32_t header_bit(int letter) noexcept nogil:
    return (<uint32_t>2) << min(letter, COMMON_LETTERS + 1)


cdef inline uint32_t arc_of(const Words* words, uint32_t state, int letter) noexcept nogil:
    """The cell that has the target of a letter's arc, or 0."""
    cdef uint32_t header = words.cells[state] & ~3u, bit = header_bit(letter)
    if not header & bit:
        return 0
    if letter > COMMON_LETTERS:
        return rare_arc_of(words, state, letter)
    return state + 1 + ones(header & (bit - 1))


cdef inline int32_t step(const Words* words, uint32_t state, int letter) noexcept nogil:
    """Where a letter leads, or -1."""
    cdef uint32_t arc = arc_of(words, state, letter)
    return target_of(words, words.cells[arc]) if arc else -1


cdef bint is_standard(
    const Words* words, const Word* word, uint32_t state, int at, int* forks
) noexcept nogil:
    """Whether the rest of the word leads to the end of a standard word."""
    cdef int32_t target, small
    while at < word.length:
        target = step(words, state, word.written[at])
        small = step(words, state, word.also[at]) if word.also[at] else -1
        at += 1
        if target < 0:
            target = small
        elif small >= 0 and forks[0] < MAX_FORKS:
            forks[0] += 1
            if is_standard(words, word, small, at, forks):
                return True
        if target < 0:
            return False
        state = target
    return words.cells[state] & STANDARD


cdef inline bint is_marked(const Words* words, uint32_t state) noexcept nogil:
    cdef int narrow = narrow_count(words, state), wide = wide_count(words, state, narrow)
    return wide and words.cells[state + narrow + 2 * wide] >= FIRST_MARK


cdef bint is_plainly_standard(
    const Words* words, const Letters* letters, const Word* word
) noexcept nogil:
    """With marks, only a lone first capital may be a small letter, and only if it has no mark."""
    cdef int at, first
    cdef int32_t state
    for first in range(2 if word.also[0] else 1):
        state = step(words, 0, word.also[0] if first else word.written[0])
        for at in range(1, word.length):
            if state < 0 or (first and letters.lower[word.written[at]] != word.written[at]):
                state = -1
                break
            state = step(words, state, word.written[at])
        if state >= 0 and (words.cells[state] & STANDARD or is_marked(words, state)):
            return words.cells[state] & STANDARD
    return False


cdef Words words_in(Section section) except *:
    cdef const uint32_t* cells = <const uint32_t*>section.view.buf
    cdef Py_ssize_t at, size = section.view.len // 4 - PADDING
    if not 0 < size <= TARGET:
        raise ValueError("an acceptor has the wrong size")
    for at in range(size, size + PADDING):
        if cells[at]:
            raise ValueError("an acceptor is cut short")
    return Words(cells, size, False, NULL)


cdef class Acceptor:
    """The written words of a transducer, as a deterministic automaton."""

    cdef Section section, floors
    cdef Words words
    cdef Alphabet alphabet

    def __cinit__(self, data, Alphabet alphabet not None, bint has_marks=False, floors=b""):
        self.section, self.alphabet, self.floors = Section(data), alphabet, Section(floors)
        self.words = words_in(self.section)
        self.words.has_marks = has_marks
        if self.floors.view.len == self.words.size + PADDING:
            self.words.floors = <const uint8_t*>self.floors.view.buf
        elif self.floors.view.len:
            raise ValueError("the floors do not fit their acceptor")

    cpdef bint accepts(self, str text) except -1:
        """Whether the text is a standard word."""
        cdef Word word
        cdef int forks = 0
        return self.alphabet.read(text, &word) and is_standard(&self.words, &word, 0, 0, &forks)

    def lacking(self, list texts not None):
        """Those of them that it does not accept."""
        cdef uint32_t characters[TOGETHER * SHORT_RUN]
        cdef Run runs[TOGETHER]
        cdef Py_ssize_t first, length
        cdef int at, count, start
        cdef list some, found = []
        for first in range(0, len(texts), TOGETHER):
            some = texts[first:first + TOGETHER]
            count = len(some)
            for at in range(count):
                start, length = at * SHORT_RUN, PyUnicode_GetLength(item_of(some, at, count))
                runs[at] = Run(0, 0, 0, 0, -1, False, False)
                if 0 < length <= SHORT_RUN:
                    PyUnicode_AsUCS4(some[at], <Py_UCS4*>characters + start, SHORT_RUN, 0)
                    runs[at] = next_run(
                        &self.words, self.alphabet.letters, characters, start, start + length
                    )
                    if runs[at].last < start + length:
                        runs[at] = Run(0, 0, 0, 0, -1, False, False)
            walk_runs(&self.words, self.alphabet.letters, characters, runs, count)
            for at in range(count):
                if not is_walked(&self.words, runs + at) and (
                    runs[at].is_settled or not self.accepts(some[at])
                ):
                    found.append(some[at])
        return found

    def ends(self, str text not None):
        """For each start of the text, in exact case, that is standard or marked: its marks."""
        cdef Word word
        cdef const uint32_t* arcs
        cdef int32_t state = 0
        cdef int at, narrow, i
        cdef dict found = {}
        if not self.alphabet.read(text, &word):
            return found
        for at in range(word.length):
            state = step(&self.words, state, word.written[at])
            if state < 0:
                break
            if is_marked(&self.words, state):
                narrow = narrow_count(&self.words, state)
                arcs = self.words.cells + state + 2 + narrow
                found[at + 1] = tuple([
                    arcs[2 * i] - FIRST_MARK
                    for i in range(wide_count(&self.words, state, narrow))
                    if arcs[2 * i] >= FIRST_MARK
                ])
            elif self.words.cells[state] & STANDARD:
                found[at + 1] = ()
        return found

    def doubtful(self, str text not None):
        """The (start, end) of each run between blanks that is not plainly a standard word.

        Only those need the tokeniser, and they are few.
        """
        cdef uint32_t* characters = <uint32_t*>malloc(4 * (2 * WINDOW + 2))
        cdef uint32_t* spans = characters + WINDOW
        cdef Py_ssize_t start = 0, length = len(text), open_run = -1
        cdef int size, count, done, at
        cdef list found = []
        if not characters:
            raise MemoryError
        try:
            while start < length:
                PyErr_CheckSignals()
                size = min(length - start, WINDOW)
                PyUnicode_AsUCS4(text[start:start + size], <Py_UCS4*>characters, WINDOW, 0)
                done = size
                while start + size < length and done and not is_blank(characters[done - 1]):
                    done -= 1
                if not done:  # a run longer than the window
                    open_run, start = start if open_run < 0 else open_run, start + size
                    continue
                at = 0
                if open_run >= 0:
                    while at < done and not is_blank(characters[at]):
                        at += 1
                    found.append((open_run, start + at))
                    open_run = -1
                with nogil:
                    count = scan(&self.words, self.alphabet.letters, characters, at, done, spans)
                for at in range(0, count, 2):
                    found.append((start + spans[at], start + spans[at + 1]))
                start += done
            return found
        finally:
            free(characters)
