from cpython.buffer cimport PyBUF_SIMPLE, PyBuffer_Release, PyObject_GetBuffer
from cpython.exc cimport PyErr_CheckSignals
from libc.stdint cimport int32_t, uint8_t, uint16_t, uint32_t, uint64_t
from libc.stdlib cimport calloc, free, malloc, realloc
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
    CURLY_APOSTROPHE = 0x2019
    CODE_POINTS = 0x3000    # letters below this are found by index, others by a scan

MAX_WORD_LENGTH = MAX_WORD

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


cdef inline uint8_t symbol_of(const Letters* letters, uint32_t character) noexcept nogil:
    cdef int symbol
    if character < CODE_POINTS:
        return letters.by_code[character]
    for symbol in range(1, letters.count + 1):
        if letters.character[symbol] == character:
            return symbol
    return UNKNOWN


cdef str text_of(const uint32_t* characters, int length):
    cdef int little_endian = -1
    return PyUnicode_DecodeUTF32(<const char*>characters, 4 * length, NULL, &little_endian)


cdef class Section:
    """Holds on to a piece of a pack, which must lie at a multiple of 8."""

    cdef Py_buffer view

    def __cinit__(self, data):
        PyObject_GetBuffer(data, &self.view, PyBUF_SIMPLE)
        if self.view.len and <size_t>self.view.buf % 8:
            raise ValueError("a section is out of line")

    def __dealloc__(self):
        PyBuffer_Release(&self.view)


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
        # So that a text with curly apostrophes is scanned as fast as one with straight ones.
        if self.letters.by_code[CURLY_APOSTROPHE] == UNKNOWN:
            self.letters.by_code[CURLY_APOSTROPHE] = self.letters.by_code[39]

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
    """A capital may be a small letter at the start, after - or ', or if all are capitals."""
    cdef int at
    cdef uint8_t symbol
    cdef bint has_small = False, is_inside
    word.length = length
    for at in range(length):
        symbol = word.written[at] = symbol_of(letters, text[at])
        has_small = has_small or letters.upper[symbol] != symbol
    for at in range(length):
        symbol = letters.lower[word.written[at]]
        is_inside = at and text[at - 1] not in (39, 45, CURLY_APOSTROPHE)
        if symbol == word.written[at] or (has_small and is_inside):
            symbol = 0
        word.also[at] = symbol
