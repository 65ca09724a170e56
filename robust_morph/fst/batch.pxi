# Lookup for a whole list of words, which makes no Python object for a word or a reading.

cdef bint is_repeat(const Found** order, int place) noexcept nogil:
    cdef const Found* found = order[place]
    cdef const Found* other
    cdef int at
    for at in range(place):
        other = order[at]
        if not compare_texts(second_of(other), other.second, second_of(found), found.second):
            return True
    return False


cdef int put_readings(
    Walk* walk, const uint32_t* text, Py_ssize_t length, uint32_t* results, Output* output
) except -1 nogil:
    cdef Word word
    cdef const Found** order
    cdef uint32_t[2] unknown = [43, 63]  # +?
    cdef int at
    walk.count = 0
    if length <= MAX_WORD:
        read_word(walk.letters, text, length, &word)
        walk.word = &word
        walk_into(walk, 0, results, MAX_OUTPUT)
    if not walk.count:
        put_characters(output, text, length, 9)
        put_characters(output, unknown, 2, 10)
    order = ranked(walk) if walk.count else NULL
    for at in range(walk.count):
        if not is_repeat(order, at):
            put_characters(output, text, length, 9)
            put_characters(output, second_of(order[at]), order[at].second, 10)
    return put_characters(output, text, 0, 10)


def look_up_lines(str text not None, Transducer transducer not None, Costs costs not None):
    """For each line of the text, which is one word: lines of it, a tab and a reading, as UTF-8.

    It is the fast twin of `xerox_lines` in output/xerox.py.
    """
    cdef Walk walk
    cdef Output output = Output(NULL, 0, 0)
    cdef Py_ssize_t start, end = 0, length = len(text), count = 0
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
                count = 0
                while end < length and count < 256:
                    start = end
                    while end < length and characters[end] != 10:
                        end += 1
                    put_readings(&walk, characters + start, end - start, results, &output)
                    end, count = end + 1, count + 1
        return output.data[:output.used] if output.data else b""
    finally:
        free(results)
        free(output.data)
