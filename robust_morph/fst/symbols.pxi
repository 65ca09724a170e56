# The values of `Kind` in symbols.py.
cdef enum:
    LETTER = 1 << 0
    TAG = 1 << 1
    SUFFIX = 1 << 2
    PREFIX = 1 << 3
    ENCLITIC = 1 << 4
    PROCLITIC = 1 << 5
    JOINT = 1 << 6
    BOUNDARY = 1 << 7
    CLASS = 1 << 9
    TEMPLATE = 1 << 10
    DEVIATION = 1 << 11
    UNLICENSED = 1 << 12
    COST = 1 << 13
    MARK = 1 << 14
    HIDDEN = CLASS | TEMPLATE | DEVIATION | UNLICENSED | COST | MARK
    AFFIXES = SUFFIX | PREFIX | ENCLITIC | PROCLITIC
    PARTING = ENCLITIC | PROCLITIC | BOUNDARY

cdef struct Table:
    int size
    uint32_t* text      # all the symbols, end to end; a cost has no text here
    uint32_t* start
    uint32_t* first     # each one's first character; 0 if it is hidden or has none
    uint16_t* kind


cdef class Symbols:
    """All that a pack's transducers write: the empty string, the alphabet, and then the rest."""

    cdef Table table
    cdef Alphabet alphabet
    cdef list objects

    def __cinit__(self, Alphabet alphabet not None, list symbols not None):
        cdef Table* table = &self.table
        cdef int at, total = 0
        cdef list texts = ["" if symbol.kind == COST else symbol for symbol in symbols]
        cdef str joined = "".join(texts)
        self.alphabet, self.objects, table.size = alphabet, list(symbols), len(symbols)
        if not alphabet.letters.count < table.size <= FORBIDDEN or symbols[0]:
            raise ValueError("the symbol table is malformed")
        joined.encode("utf-8")
        table.text = <uint32_t*>malloc(4 * (len(joined) + 1))
        table.start = <uint32_t*>malloc(4 * (table.size + 1))
        table.first = <uint32_t*>calloc(table.size, 4)
        table.kind = <uint16_t*>malloc(2 * table.size)
        if not table.text or not table.start or not table.first or not table.kind:
            raise MemoryError
        PyUnicode_AsUCS4(joined, <Py_UCS4*>table.text, len(joined) + 1, 0)
        for at in range(table.size):
            table.start[at], table.kind[at] = total, symbols[at].kind
            if texts[at] and not table.kind[at] & HIDDEN:
                table.first[at] = table.text[total]
            total += len(texts[at])
        table.start[table.size] = total
        load_result_types()

    def __dealloc__(self):
        free(self.table.text)
        free(self.table.start)
        free(self.table.first)
        free(self.table.kind)


# Checking a text needs none of these, so they are imported with the first symbol table.
cdef object Path, Generated, without_hidden, LEMMA_TERM, AFFIXES_TERM, RULES_TERM
cdef object new_tuple = tuple.__new__


cdef load_result_types():
    global Path, Generated, without_hidden, LEMMA_TERM, AFFIXES_TERM, RULES_TERM
    from robust_morph.costs import Term
    from robust_morph.fst import paths
    Path, Generated, without_hidden = paths.Path, paths.Generated, paths.shown
    LEMMA_TERM, AFFIXES_TERM, RULES_TERM = Term.LEMMA, Term.AFFIXES, Term.RULES
