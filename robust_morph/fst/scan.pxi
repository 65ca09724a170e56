# Passes over the plain, standard words of a whole text or list, many side by side.

cdef enum:
    TOGETHER = 256          # runs that a scan walks side by side
    SHORT_RUN = 32          # letters of a word in a list that is walked so
    WINDOW = 1 << 15        # characters that a scan takes between looks for Ctrl-C


cdef inline bint is_blank(uint32_t character) noexcept nogil:
    return character == 32 or 9 <= character <= 13 or character == 0xA0


cdef inline bint opens(uint32_t character) noexcept nogil:
    return character in (0x22, 0x28, 0xAB, 0x201C)  # quotes and a bracket


cdef inline bint closes(uint32_t character) noexcept nogil:
    return character in (0x2E, 0x2C, 0x21, 0x22, 0x29, 0x3A, 0x3B, 0x3F, 0xBB, 0x201D)


cdef inline bint joins(uint32_t character) noexcept nogil:
    return character in (0x27, 0x2D, 0xB7, CURLY_APOSTROPHE)


cdef bint is_plain_word(
    const Words* words, const Letters* letters, const uint32_t* text, Py_ssize_t length
) noexcept nogil:
    """Whether a run of text is one standard word with punctuation round it, or punctuation alone.

    The word is of letters, digits, and - ' or · between them: what no tokeniser would cut.
    """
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
        if letters.lower[word.written[at]] != letters.upper[word.written[at]]:
            continue
        if not 48 <= text[at] <= 57 and (
            not joins(text[at]) or at == 0 or at == length - 1 or joins(text[at - 1])
        ):
            return False
    if length and words.has_marks:
        return is_plainly_standard(words, letters, &word)
    return not length or is_standard(words, &word, 0, 0, &forks)


# A run between blanks. If it is letters from a to z, with perhaps a capital first and closing
# signs last, `state` follows those: `at` is the next, and `last` the place after them.
cdef struct Run:
    int start, end, at, last
    int32_t state
    bint has_capital        # with which it may still be tried, after its small letter
    bint is_settled         # by that walk, either way


cdef inline Run next_run(
    const Words* words, const Letters* letters, const uint32_t* text, int at, int end
) noexcept nogil:
    cdef Run run = Run(at, at, at + 1, at + 1, -1, False, False)
    while run.last < end and 97 <= text[run.last] <= 122:
        run.last += 1
    run.end = run.last
    while run.end < end and closes(text[run.end]):
        run.end += 1
    if run.end == end or is_blank(text[run.end]):
        run.has_capital = 65 <= text[at] <= 90 and not words.has_marks
        if 97 <= text[at] <= 122 or run.has_capital:
            run.state = step(words, 0, letters.lower[letters.by_code[text[at]]])
            run.is_settled = True
    while run.end < end and not is_blank(text[run.end]):
        run.end += 1
    return run


cdef void walk_runs(
    const Words* words, const Letters* letters, const uint32_t* text, Run* runs, int count
) noexcept nogil:
    """A letter of each in turn, so that none waits for memory alone."""
    cdef Run* walking[TOGETHER]
    cdef Run* run
    cdef int at, with_capitals, left, size
    for with_capitals in range(2):
        left = 0
        for run in runs[:count]:
            if with_capitals and run.has_capital and not is_walked(words, run):
                run.state, run.at = step(words, 0, letters.by_code[text[run.start]]), run.start + 1
            walking[left] = run
            left += (run.state >= 0) & (run.at < run.last)
        while left:
            size, left = left, 0
            for at in range(size):
                walking[left] = run = walking[at]
                run.state = step(words, run.state, letters.by_code[text[run.at]])
                run.at += 1
                fetch_early(words.cells + max(run.state, 0))
                left += (run.state >= 0) & (run.at < run.last)


cdef inline bint is_walked(const Words* words, const Run* run) noexcept nogil:
    """Whether that has shown it to be a standard word."""
    return run.state >= 0 and words.cells[run.state] & STANDARD


cdef int scan(
    const Words* words, const Letters* letters, const uint32_t* text, int at, int end,
    uint32_t* spans,
) noexcept nogil:
    cdef Run runs[TOGETHER]
    cdef Run* run
    cdef int taken, count = 0
    while at < end:
        taken = 0
        while at < end and taken < TOGETHER:
            if not is_blank(text[at]):
                runs[taken] = next_run(words, letters, text, at, end)
                at, taken = runs[taken].end, taken + 1
            at += 1
        walk_runs(words, letters, text, runs, taken)
        for run in (<Run*>runs)[:taken]:
            if not is_walked(words, run) and (
                run.is_settled
                or not is_plain_word(words, letters, text + run.start, run.end - run.start)
            ):
                spans[count], spans[count + 1] = run.start, run.end
                count += 2
    return count
