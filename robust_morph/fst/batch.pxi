# Lookup for a whole list of words, which makes no Python object for a word or a reading.

cdef struct Output:
    char* data
    size_t used, room


cdef bint make_room(Output* output, size_t more) noexcept nogil:
    cdef char* data
    if output.used + more > output.room:
        data = <char*>realloc(output.data, 2 * (output.used + more))
        if not data:
            return False
        output.data, output.room = data, 2 * (output.used + more)
    return True


cdef void put(Output* output, const uint32_t* text, Py_ssize_t length, char end) noexcept nogil:
    """Append text as UTF-8, and one more byte. There must be room."""
    cdef char* to = output.data + output.used
    cdef uint32_t character
    cdef int rest
    cdef Py_ssize_t at
    for at in range(length):
        character = text[at]
        if character < 0x80:
            to[0] = character
            to += 1
            continue
        rest = 1 + (character >= 0x800) + (character >= 0x10000)
        to[0] = <char>(0xFF80 >> rest | character >> 6 * rest)
        to += 1
        while rest:
            rest -= 1
            to[0] = <char>(0x80 | character >> 6 * rest & 0x3F)
            to += 1
    to[0] = end
    output.used = to + 1 - output.data


cdef bint is_repeat(const Found** order, int place) noexcept nogil:
    cdef const Found* found = order[place]
    cdef const Found* other
    cdef int at
    for at in range(place):
        other = order[at]
        if not compare_texts(second_of(other), other.second, second_of(found), found.second):
            return True
    return False


cdef bint put_readings(
    Walk* walk, const uint32_t* text, Py_ssize_t length, uint32_t* results, Output* output
) noexcept nogil:
    cdef Word word
    cdef const Found** order
    cdef uint32_t[2] unknown = [43, 63]  # +?
    cdef int at
    cdef bint fits = make_room(output, 4 * length + 12)
    walk.count = 0
    if length <= MAX_WORD:
        read_word(walk.letters, text, length, &word)
        walk.word = &word
        walk_into(walk, 0, results, MAX_OUTPUT)
    order = ranked(walk) if fits else NULL
    if not order:
        return False
    if not walk.count:
        put(output, text, length, 9)
        put(output, unknown, 2, 10)
    for at in range(walk.count):
        fits = fits and make_room(output, 4 * (length + order[at].second) + 3)
        if fits and not is_repeat(order, at):
            put(output, text, length, 9)
            put(output, second_of(order[at]), order[at].second, 10)
    if fits:
        put(output, text, 0, 10)
    free(order)
    return fits


def look_up_lines(str text not None, Transducer transducer not None, Costs costs not None):
    """For each line of the text, which is one word: lines of it, a tab and a reading, as UTF-8.

    It is the fast twin of `xerox_lines` in output/xerox.py.
    """
    cdef Walk walk
    cdef Output output = Output(NULL, 0, 0)
    cdef Py_ssize_t start, end = 0, length = len(text), count = 0
    cdef bint fits
    transducer.prepare(&walk, costs)
    walk.keeping = MORPHEMES
    cdef uint32_t* results = <uint32_t*>malloc(4 * (MAX_OUTPUT + length + 1))
    cdef uint32_t* characters = results + MAX_OUTPUT
    if not results:
        raise MemoryError
    try:
        PyUnicode_AsUCS4(text, <Py_UCS4*>characters, length + 1, 0)
        while end < length:
            PyErr_CheckSignals()
            with nogil:
                fits, count = True, 0
                while end < length and count < 256 and fits:
                    start = end
                    while end < length and characters[end] != 10:
                        end += 1
                    fits = put_readings(&walk, characters + start, end - start, results, &output)
                    end, count = end + 1, count + 1
            if not fits:
                raise MemoryError
        return output.data[:output.used] if output.data else b""
    finally:
        free(results)
        free(output.data)
