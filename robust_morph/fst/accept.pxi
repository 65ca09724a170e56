cdef enum:
    MAX_FORKS = 64          # places where both a capital and its small letter lead on


cdef bint is_standard(
    const Graph* graph, const Word* word, uint32_t state, int at, int* forks
) noexcept nogil:
    """Whether the rest of the word leads to the end of a standard word."""
    cdef int32_t target, small
    while at < word.length:
        target = step(graph, state, word.written[at])
        small = step(graph, state, word.also[at]) if word.also[at] else -1
        at += 1
        if target < 0:
            target = small
        elif small >= 0 and forks[0] < MAX_FORKS:
            forks[0] += 1
            if is_standard(graph, word, small, at, forks):
                return True
        if target < 0:
            return False
        state = target
    return graph.states[state].final & STANDARD != 0


cdef inline bint is_blank(uint32_t character) noexcept nogil:
    return character == 32 or 9 <= character <= 13


cdef inline bint opens(uint32_t character) noexcept nogil:
    return character in (0x22, 0x28, 0xAB, 0x201C)  # quotes and a bracket


cdef inline bint closes(uint32_t character) noexcept nogil:
    return character in (0x2E, 0x2C, 0x21, 0x22, 0x29, 0x3A, 0x3B, 0x3F, 0xBB, 0x201D)


cdef bint is_plain_word(
    const Graph* graph, const Letters* letters, const uint32_t* text, Py_ssize_t length
) noexcept nogil:
    """Whether a run of text is one standard word of letters alone, and punctuation round it."""
    cdef Word word
    cdef int at, forks = 0
    while length and opens(text[0]):
        text, length = text + 1, length - 1
    while length and closes(text[length - 1]):
        length -= 1
    if length > MAX_WORD:
        return False
    read_word(letters, text, length, &word)
    for at in range(length):
        if letters.lower[word.written[at]] == letters.upper[word.written[at]]:
            return False
    return not length or is_standard(graph, &word, 0, 0, &forks)


cdef class Acceptor(Automaton):
    """The written words of a transducer, as a deterministic automaton."""

    def accepts(self, str text not None):
        """Whether the text is a standard word."""
        cdef Word word
        cdef int forks = 0
        return self.alphabet.read(text, &word) and is_standard(&self.graph, &word, 0, 0, &forks)

    def doubtful(self, str text not None):
        """The (start, end) of each run between blanks that is not plainly a standard word.

        Only those need the tokeniser, and they are few.
        """
        cdef Py_ssize_t start, end = 0, count = 0, length = PyUnicode_GetLength(text)
        cdef Py_ssize_t* spans = <Py_ssize_t*>malloc((sizeof(Py_ssize_t) + 4) * (length + 2))
        cdef uint32_t* characters = <uint32_t*>(spans + length + 2)
        if not spans:
            raise MemoryError
        try:
            PyUnicode_AsUCS4(text, <Py_UCS4*>characters, length + 1, 0)
            with nogil:
                while end < length:
                    start = end
                    while end < length and not is_blank(characters[end]):
                        end += 1
                    if not is_plain_word(
                        &self.graph, &self.alphabet.letters, characters + start, end - start
                    ):
                        spans[count], spans[count + 1] = start, end
                        count += 2
                    end += 1
            return [(spans[start], spans[start + 1]) for start in range(0, count, 2)]
        finally:
            free(spans)
