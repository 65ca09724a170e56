# Where sentences end. It settles the plain cases, as the fast twin of `Text.ends_sentence` in
# text/sentences.py, and asks that about the rest.

def sentence_marks(str text not None, Series tokens not None, numbers, brief, decide):
    """A byte for each token that is 1 if it ends a sentence, and one for a blank after it.

    `decide` gives that for a token's place, and `brief` has the words, in small letters, after
    which a stop may end none.
    """
    cdef Characters held = Characters(text)
    cdef const uint32_t* characters = held.at
    cdef Py_ssize_t at, start, end, place, count = len(tokens), following = 0, before = 0
    cdef int feeds, returns
    cdef bytearray marks = bytearray(count), spaced = bytearray(count)
    cdef char* mark = marks
    cdef char* is_spaced = spaced
    cdef Section section = Section(numbers)
    cdef const uint32_t* starts = <const uint32_t*>section.view.buf
    cdef bytes lengths = blank_bytes(4 * tokens.checked_count())
    cdef uint32_t* length = <uint32_t*><char*>lengths
    if section.view.len != 4 * count:
        raise ValueError("each token needs its start")
    for at in range(len(lengths) // 4):
        length[at] = PyUnicode_GetLength(item_of(tokens.items, at, len(lengths) // 4))
    for at in range(count):
        start = following if at else starts[0]
        end = start + length[tokens.numbers[at]]
        following = starts[at + 1] if at + 1 < count else held.length
        if not 0 <= before <= start < end <= following <= held.length:
            raise ValueError("the tokens do not fit the text")
        feeds = returns = 0
        is_spaced[at] = end < following or at + 1 == count
        for place in range(end, following):
            feeds += characters[place] == 10
            returns += characters[place] == 13
        if at + 1 == count or max(feeds, returns) > 1:
            mark[at] = True
        elif end == following or 97 <= characters[following] <= 122:
            pass
        elif not (feeds or returns or may_stop(characters[start]) or may_stop(characters[end - 1])):
            pass
        elif characters[following] < 128 and (feeds or returns or (
            at and characters[start] == 46 and is_long_word(characters, before, start)
            and text[before:start].lower() not in brief
        )):
            mark[at] = True
        else:
            mark[at] = bool(decide(at))
        before = start
    return bytes(marks), bytes(spaced)


cdef inline bint may_stop(uint32_t character) noexcept nogil:
    return character in (0x21, 0x22, 0x29, 0x2E, 0x3F, 0xBB, 0x2019, 0x201D, 0x2026)


cdef bint is_long_word(const uint32_t* text, Py_ssize_t start, Py_ssize_t end) noexcept nogil:
    """Whether it is two or more letters, the last of them small: no initial and no numeral."""
    cdef Py_ssize_t at
    for at in range(start, end):
        if not is_latin(text[at]):
            return False
    return end - start > 1 and 97 <= text[end - 1] <= 122
