# The loop over a whole text that every tokeniser has. What a run of it holds is the tokeniser's
# to say, and most runs come many times.

def cut_runs(str text not None, tokens_of, word):
    """The texts, starts and kinds of a text's tokens, as three lists.

    `tokens_of[run]` gives the (text, offset, kind) of each token in a run between blanks. A run of
    the letters a to z, in any case, is one token of the kind `word`.
    """
    cdef Py_ssize_t start, at = 0, length = len(text)
    cdef uint32_t* characters = <uint32_t*>malloc(4 * (length + 1))
    cdef bint is_plain
    cdef list texts = [], starts = [], kinds = []
    if not characters:
        raise MemoryError
    try:
        PyUnicode_AsUCS4(text, <Py_UCS4*>characters, length + 1, 0)
        while at < length:
            start, is_plain = at, True
            while at < length and not is_blank(characters[at]):
                is_plain &= 97 <= characters[at] | 32 <= 122
                at += 1
            if start < at and is_plain:
                texts.append(PyUnicode_Substring(text, start, at))
                starts.append(start)
                kinds.append(word)
            elif start < at:
                for token, offset, kind in tokens_of[PyUnicode_Substring(text, start, at)]:
                    texts.append(token)
                    starts.append(start + <Py_ssize_t>offset)
                    kinds.append(kind)
            at += 1
        return texts, starts, kinds
    finally:
        free(characters)
