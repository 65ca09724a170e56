cimport cython
from cpython.buffer cimport PyBUF_SIMPLE, PyBuffer_Release, PyObject_GetBuffer
from cpython.exc cimport PyErr_CheckSignals
from libc.stdint cimport int32_t, int64_t, uint8_t, uint16_t, uint32_t, uint64_t
from libc.stdlib cimport calloc, free, malloc, qsort, realloc
from libc.string cimport memchr, memcmp, memcpy, memset

cdef extern from "Python.h":
    str PyUnicode_DecodeUTF32(const char* data, Py_ssize_t size, const char* errors, int* order)
    str PyUnicode_DecodeLatin1(const char* data, Py_ssize_t size, const char* errors)
    str PyUnicode_Substring(object text, Py_ssize_t start, Py_ssize_t end)
    bytes PyBytes_FromStringAndSize(const char* data, Py_ssize_t size)
    void* PyList_GetItem(object items, Py_ssize_t at) except NULL
    Py_ssize_t PyUnicode_GetLength(object text) except -1
    Py_UCS4* PyUnicode_AsUCS4(object text, Py_UCS4* buffer, Py_ssize_t size, int nul) except NULL

cdef extern from *:
    """
    #ifdef __GNUC__
    #define fetch_early(address) __builtin_prefetch(address)
    #define lowest_bit(bits) __builtin_ctzll(bits)
    #else
    #define fetch_early(address)
    static int lowest_bit(unsigned long long bits) {
        return bits & 1 ? 0 : 1 + lowest_bit(bits >> 1);
    }
    #endif
    /* Cython would import `inspect`, which takes as long as checking 50,000 words, only for the
       flags of the code objects that its tracebacks show. */
    #define __Pyx_init_co_variables() (0 && __Pyx_init_co_variables())
    #define GOLDEN 0x9E3779B97F4A7C15ull
    """
    void fetch_early(const void* address) noexcept nogil
    int lowest_bit(uint64_t bits) noexcept nogil
    const uint64_t GOLDEN   # spreads the bits of a hash

cdef enum:
    MAX_WORD = 256          # letters of a word
    MAX_PATH = 2048         # arcs of a path, and characters of a reading
    FORBIDDEN = 0xFFFF
    NEVER = 0x3FFFFFF       # a cost that survives being added to a few others
    UNKNOWN = 0x7FFF        # the letter of a character that the language lacks
    CURLY_APOSTROPHE = 0x2019
    CODE_POINTS = 0x110000

MAX_WORD_LENGTH = MAX_WORD

ctypedef uint16_t Letter

# It is large, but only the pages that a language's letters touch are ever in memory.
cdef struct Letters:
    int count
    uint32_t character[UNKNOWN + 1]
    Letter lower[UNKNOWN + 1]
    Letter upper[UNKNOWN + 1]
    Letter by_code[CODE_POINTS]     # 0 for none

cdef struct Word:
    int length
    Letter written[MAX_WORD]
    Letter also[MAX_WORD]   # the small letter that a capital may stand for, or 0


cdef inline uint64_t mixed(uint64_t key, uint32_t value) noexcept nogil:
    key = (key ^ value) * GOLDEN
    return key ^ key >> 32


cdef inline Letter letter_of(const Letters* letters, uint32_t character) noexcept nogil:
    return letters.by_code[character] or UNKNOWN


cdef inline object item_of(list items, Py_ssize_t at, Py_ssize_t length):
    """An item of a list that is being gone through. A later one is fetched from memory early."""
    if at + 16 < length:
        fetch_early(PyList_GetItem(items, at + 16))
    return <object>PyList_GetItem(items, at)


cdef str text_of(const uint32_t* characters, int length):
    cdef char narrow[MAX_WORD]
    cdef uint32_t bits = 0
    cdef int at, little_endian = -1
    for at in range(min(length, MAX_WORD)):
        narrow[at], bits = <char>characters[at], bits | characters[at]
    if length <= MAX_WORD and bits < 0x100:
        return PyUnicode_DecodeLatin1(narrow, length, NULL)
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
    """The letters of a pack, numbered from 1, with the language's own rules of case."""

    cdef Letters* letters

    def __cinit__(self, str letters not None, lower, upper):
        cdef int at
        cdef dict number = {letter: at for at, letter in enumerate(letters, 1)}
        if len(letters) >= UNKNOWN:
            raise ValueError("the alphabet is too large")
        letters.encode("utf-8")
        self.letters = <Letters*>calloc(1, sizeof(Letters))
        if not self.letters:
            raise MemoryError
        self.letters.count = len(letters)
        self.letters.lower[UNKNOWN] = self.letters.upper[UNKNOWN] = UNKNOWN
        for at, letter in enumerate(letters, 1):
            self.letters.character[at] = ord(letter)
            self.letters.lower[at] = number.get(lower(letter), at)
            self.letters.upper[at] = number.get(upper(letter), at)
            self.letters.by_code[ord(letter)] = at
        # So that a text with curly apostrophes is scanned as fast as one with straight ones.
        if not self.letters.by_code[CURLY_APOSTROPHE]:
            self.letters.by_code[CURLY_APOSTROPHE] = self.letters.by_code[39]

    def __dealloc__(self):
        free(self.letters)

    cdef bint read(self, str text, Word* word) except -1:
        """Fill `word`, unless the text is too long to be one."""
        cdef uint32_t characters[MAX_WORD]
        cdef Py_ssize_t length = PyUnicode_GetLength(text)
        if length > MAX_WORD:
            return False
        PyUnicode_AsUCS4(text, <Py_UCS4*>characters, MAX_WORD, 0)
        read_word(self.letters, characters, length, word)
        return True


cdef void read_word(
    const Letters* letters, const uint32_t* text, int length, Word* word
) noexcept nogil:
    """A capital may be a small letter at the start, after - or ', or if all are capitals."""
    cdef int at
    cdef Letter symbol
    cdef bint has_small = False, is_inside
    word.length = length
    for at in range(length):
        symbol = word.written[at] = letter_of(letters, text[at])
        has_small = has_small or letters.upper[symbol] != symbol
    for at in range(length):
        symbol = letters.lower[word.written[at]]
        is_inside = at and text[at - 1] not in (39, 45, CURLY_APOSTROPHE)
        if symbol == word.written[at] or (has_small and is_inside):
            symbol = 0
        word.also[at] = symbol
