from libc.stdint cimport int32_t, uint8_t, uint16_t, uint32_t, uint64_t
from libc.stdlib cimport calloc, free, malloc
from libc.string cimport memcmp, memcpy, memset

cdef extern from "Python.h":
    str PyUnicode_DecodeUTF32(const char* data, Py_ssize_t size, const char* errors, int* order)
    Py_ssize_t PyUnicode_GetLength(object text) except -1
    Py_UCS4* PyUnicode_AsUCS4(object text, Py_UCS4* buffer, Py_ssize_t size, int nul) except NULL

cdef enum:
    MAX_WORD = 256          # letters of a word
    MAX_PATH = 2048         # arcs of a path, and characters of a reading
    FORBIDDEN = 0xFFFF
    NEVER = 0x3FFFFFF       # a cost that survives being added to a few others
    UNKNOWN = 255           # the symbol of a character that the language lacks
    STANDARD = 1
    CODE_POINTS = 0x3000    # letters below this are found by index, others by a scan

MAX_WORD_LENGTH = MAX_WORD

cdef struct State:
    uint64_t ahead          # the letters that can come next, after any empty arcs
    uint32_t first          # its arcs, sorted by input, so the empty ones come first
    uint16_t count
    uint16_t final

cdef struct Arc:
    uint16_t input
    uint16_t output
    uint32_t target

cdef struct Graph:
    const State* states
    const Arc* arcs

cdef struct Letters:
    int count
    uint32_t character[256]
    uint8_t lower[256]
    uint8_t upper[256]
    uint8_t by_code[CODE_POINTS]

cdef struct Word:
    int length
    uint8_t written[MAX_WORD]
    uint8_t also[MAX_WORD]  # the small letter that a capital may stand for, or 0


cdef inline uint64_t letter_bit(int symbol) noexcept nogil:
    return (<uint64_t>1) << (symbol if symbol < 63 else 63)


cdef inline uint8_t symbol_of(const Letters* letters, uint32_t character) noexcept nogil:
    cdef int symbol
    if character < CODE_POINTS:
        return letters.by_code[character]
    for symbol in range(1, letters.count + 1):
        if letters.character[symbol] == character:
            return symbol
    return UNKNOWN


cdef inline int32_t step(const Graph* graph, uint32_t state, int symbol) noexcept nogil:
    """Where a letter leads in a deterministic automaton, or -1."""
    cdef const State* here = &graph.states[state]
    cdef const Arc* arc = graph.arcs + here.first
    cdef const Arc* end = arc + here.count
    if here.ahead & letter_bit(symbol):
        while arc < end:
            if arc.input == symbol:
                return arc.target
            arc += 1
    return -1


cdef str text_of(const uint32_t* characters, int length):
    cdef int little_endian = -1
    return PyUnicode_DecodeUTF32(<const char*>characters, 4 * length, NULL, &little_endian)


cdef class Alphabet:
    """The symbols of a pack: the empty string, then `letter_count` letters, then the rest.

    A symbol in braces is hidden: lookup shows it, and generation does not need it.
    """

    cdef Letters letters
    cdef int size
    cdef uint32_t* text     # all the symbols, end to end
    cdef uint32_t* start

    def __cinit__(self, list symbols, int letter_count):
        cdef int symbol, total = 0
        cdef str joined = "".join(symbols)
        self.size = len(symbols)
        if not letter_count < min(self.size, UNKNOWN) or letter_count < 0 or symbols[0]:
            raise ValueError("the symbol table is malformed")
        joined.encode("utf-8")
        self.text = <uint32_t*>malloc(4 * (len(joined) + 1))
        self.start = <uint32_t*>malloc(4 * (self.size + 1))
        if not self.text or not self.start:
            raise MemoryError
        PyUnicode_AsUCS4(joined, <Py_UCS4*>self.text, len(joined) + 1, 0)
        for symbol in range(self.size):
            self.start[symbol] = total
            total += len(symbols[symbol])
        self.start[self.size] = total
        self.index_letters(symbols[:letter_count + 1])

    cdef index_letters(self, list letters):
        cdef int symbol
        cdef dict number = {letter: symbol for symbol, letter in enumerate(letters)}
        self.letters.count = len(letters) - 1
        memset(self.letters.by_code, UNKNOWN, CODE_POINTS)
        for symbol in range(256):
            self.letters.lower[symbol] = self.letters.upper[symbol] = symbol
        for symbol in range(1, len(letters)):
            letter = letters[symbol]
            if len(letter) != 1:
                raise ValueError("the symbol table is malformed")
            self.letters.character[symbol] = ord(letter)
            self.letters.lower[symbol] = number.get(letter.lower(), symbol)
            self.letters.upper[symbol] = number.get(letter.upper(), symbol)
            if ord(letter) < CODE_POINTS:
                self.letters.by_code[ord(letter)] = symbol

    def __dealloc__(self):
        free(self.text)
        free(self.start)

    cdef bint read(self, str text, Word* word) except -1:
        """Fill `word`, unless the text is too long to be one."""
        cdef uint32_t characters[MAX_WORD]
        cdef Py_ssize_t length = PyUnicode_GetLength(text)
        if length > MAX_WORD:
            return False
        PyUnicode_AsUCS4(text, <Py_UCS4*>characters, MAX_WORD, 0)
        read_word(&self.letters, characters, length, word)
        return True


cdef void read_word(
    const Letters* letters, const uint32_t* text, int length, Word* word
) noexcept nogil:
    """A capital may be a small letter at the start, after a hyphen, or if all are capitals."""
    cdef int at
    cdef uint8_t symbol
    cdef bint has_small = False
    word.length = length
    for at in range(length):
        symbol = word.written[at] = symbol_of(letters, text[at])
        has_small = has_small or letters.upper[symbol] != symbol
    for at in range(length):
        symbol = letters.lower[word.written[at]]
        if symbol == word.written[at] or (has_small and at and text[at - 1] != 45):
            symbol = 0
        word.also[at] = symbol


cdef class Automaton:
    """A section that holds: state count (u32), arc count (u32), the states, the arcs."""

    cdef const uint8_t[::1] data
    cdef Graph graph
    cdef Alphabet alphabet

    def __cinit__(self, const uint8_t[::1] data, Alphabet alphabet not None):
        cdef uint32_t counts[2]
        if data.shape[0] < 8 or <size_t>&data[0] % 8:
            raise ValueError("an automaton is cut short")
        memcpy(counts, &data[0], 8)
        if not counts[0] or counts[0] >> 31 or <uint64_t>data.shape[0] != (
            8 + <uint64_t>counts[0] * sizeof(State) + <uint64_t>counts[1] * sizeof(Arc)
        ):
            raise ValueError("an automaton has the wrong size")
        self.data, self.alphabet = data, alphabet
        self.graph.states = <const State*>(&data[0] + 8)
        self.graph.arcs = <const Arc*>(self.graph.states + counts[0])
        if not in_bounds(&self.graph, counts[0], counts[1], alphabet.letters.count, alphabet.size):
            raise ValueError("an arc leads outside its automaton")


cdef bint in_bounds(
    const Graph* graph, uint32_t states, uint32_t arcs, int letters, int symbols
) noexcept nogil:
    cdef uint32_t at
    cdef bint outside = False
    for at in range(states):
        outside |= <uint64_t>graph.states[at].first + graph.states[at].count > arcs
    for at in range(arcs):
        outside |= graph.arcs[at].target >= states
        outside |= graph.arcs[at].input > letters
        outside |= graph.arcs[at].output >= symbols
    return not outside
