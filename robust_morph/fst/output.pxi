# Bytes that are being written, in memory that grows.

cdef extern from "Python.h":
    const char* PyUnicode_AsUTF8AndSize(object text, Py_ssize_t* size) except NULL
    int PyBytes_AsStringAndSize(object data, char** start, Py_ssize_t* size) except -1

cdef struct Output:
    char* data
    size_t used, room


cdef int grow(Output* output, size_t more) except -1 with gil:
    cdef size_t room = 2 * (output.used + more) + 64
    cdef char* data = <char*>realloc(output.data, room)
    if not data:
        raise MemoryError
    output.data, output.room = data, room
    return 0


cdef inline int make_room(Output* output, size_t more) except -1 nogil:
    return grow(output, more) if output.used + more >= output.room else 0


cdef inline int put_memory(Output* output, const char* start, size_t size) except -1:
    make_room(output, size)
    memcpy(output.data + output.used, start, size)
    output.used += size
    return 0


cdef inline int put_bytes(Output* output, data) except -1:
    cdef char* start
    cdef Py_ssize_t size
    PyBytes_AsStringAndSize(data, &start, &size)
    return put_memory(output, start, size)


cdef inline int put_text(Output* output, text) except -1:
    cdef Py_ssize_t size
    cdef const char* start = PyUnicode_AsUTF8AndSize(text, &size)
    return put_memory(output, start, size)


cdef int put_number(Output* output, size_t number) except -1:
    cdef char digit = 48 + number % 10
    if number > 9:
        put_number(output, number // 10)
    return put_memory(output, &digit, 1)


cdef int put_characters(
    Output* output, const uint32_t* text, Py_ssize_t length, char end
) except -1 nogil:
    """Append them as UTF-8, and one more byte."""
    make_room(output, 4 * length + 1)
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
    return 0
