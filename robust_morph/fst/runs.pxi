# Cuts a whole text into tokens. It settles the plain runs between blanks, as the fast twin of
# `Tokeniser._cut_run` in text/tokens.py, and asks that about the rest.

cdef inline bint is_latin(uint32_t character) noexcept nogil:
    return 97 <= character | 32 <= 122 or (
        0xC0 <= character <= 0x24F and character != 0xD7 and character != 0xF7
    )


cdef inline bint is_digit(uint32_t character) noexcept nogil:
    return 48 <= character <= 57


cdef inline bint is_dash(uint32_t character) noexcept nogil:
    return character in (0x2013, 0x2014)


cdef inline bint may_open(uint32_t character) noexcept nogil:
    return opens(character) or is_dash(character) or character in (0x27, 0x2018)


cdef inline bint may_close(uint32_t character) noexcept nogil:
    return closes(character) or is_dash(character) or character in (0x27, 0x2019, 0x2026)


cdef inline bint starts_with(const uint32_t* text, const char* start) noexcept nogil:
    while start[0] and text[0] == <uint32_t>start[0]:
        text, start = text + 1, start + 1
    return not start[0]


cdef Py_ssize_t past_word(const uint32_t* text, Py_ssize_t at, Py_ssize_t end) noexcept nogil:
    """The end of the Latin letters and digits there, with single joining signs between them,
    and a number's punctuation.

    It is `at` if they may be an address or a number of another kind: www., 0x1f, c0ffee42.
    """
    cdef Py_ssize_t start = at, hexadecimal = 0
    cdef bint has_digit = False
    while at < end and (is_latin(text[at]) or is_digit(text[at]) or (
        joins(text[at]) and start < at < end - 1 and (
            is_latin(text[at + 1]) or is_digit(text[at + 1])
        )
    ) or (
        text[at] in (0x2C, 0x2E, 0x3A) and is_digit(text[at + 1]) and at > start
        and is_digit(text[start]) and is_digit(text[at - 1])
    )):
        has_digit |= is_digit(text[at])
        hexadecimal += at - start == hexadecimal and (is_digit(text[at]) or 97 <= text[at] <= 102)
        at += 1
    if starts_with(text + start, b"0x") or starts_with(text + start, b"www."):
        return start
    if starts_with(text + start, b"mailto:"):
        return start
    return start if has_digit and hexadecimal >= 7 else at


@cython.final
cdef class Characters:
    """Those of a text, and then a zero."""

    cdef uint32_t* at
    cdef Py_ssize_t length

    def __cinit__(self, str text not None):
        self.length = len(text)
        self.at = <uint32_t*>malloc(4 * (self.length + 1))
        if not self.at:
            raise MemoryError
        PyUnicode_AsUCS4(text, <Py_UCS4*>self.at, self.length + 1, 1)

    def __dealloc__(self):
        free(self.at)


# A token where it first stands, in a hash table of the different ones. An empty slot has no length.
cdef struct Slot:
    uint32_t hash, number, start, length


@cython.final
cdef class Cutter:
    """Cuts one text.

    `tokens_of[run]` gives the (text, offset, kind) of each token in a run between blanks. It is
    not asked about a plain word between quotes or before punctuation, unless a stop or an
    apostrophe follows and the two are a word. A number may start with one of the `prefixes`.
    """

    cdef str text, prefixes
    cdef Characters characters
    cdef object tokens_of, is_word, word, sign
    cdef list texts, kinds      # of the different tokens
    cdef Output numbers, starts
    cdef Slot* slots
    cdef size_t size
    cdef uint64_t seed          # differs from run to run, so that no text can crowd the table

    def __cinit__(self, str text not None, tokens_of, is_word, str prefixes not None, word, sign):
        if len(text) >> 31:
            raise ValueError("the text is too long")
        self.text, self.characters, self.prefixes = text, Characters(text), prefixes
        self.tokens_of, self.is_word, self.word, self.sign = tokens_of, is_word, word, sign
        self.texts, self.kinds, self.seed = [], [], <Py_ssize_t>hash("seed")
        self.grow(64)

    def __dealloc__(self):
        free(self.numbers.data)
        free(self.starts.data)
        free(self.slots)

    def cut(self, spans):
        """Add the tokens of some spans."""
        cdef Py_ssize_t start, end, last
        for start, last in spans:
            while 0 <= start < min(last, self.characters.length):
                end = start
                while end < self.characters.length and not is_blank(self.characters.at[end]):
                    end += 1
                if start < end:
                    self.cut_run(start, end)
                start = end + 1

    def join(self, places):
        """Make the token at each of some places, in their order, a part of the one before."""
        cdef uint32_t* numbers = <uint32_t*>self.numbers.data
        cdef uint32_t* starts = <uint32_t*>self.starts.data
        cdef Py_ssize_t at, kept = 0, count = self.numbers.used // 4
        cdef object left = iter(places)
        cdef Py_ssize_t joined = next(left, -1)
        for at in range(count):
            if at == joined and kept:
                numbers[kept - 1] = self.number(
                    starts[kept - 1], starts[at] + len(self.texts[numbers[at]]),
                    self.kinds[numbers[kept - 1]],
                )
                joined = next(left, -1)
            else:
                numbers[kept], starts[kept], kept = numbers[at], starts[at], kept + 1
        self.numbers.used = self.starts.used = 4 * kept

    def tokens(self):
        """Series of their texts and their kinds, and a view of their starts as 32-bit numbers.

        The items are those that stand in the series, in the order in which they first do.
        """
        cdef list texts = [], kinds = []
        cdef Series row = series_of(texts, blank_bytes(self.numbers.used))
        cdef bytes held = blank_bytes(4 * len(self.texts))
        cdef uint32_t* new = <uint32_t*><char*>held     # each one's new number, plus 1
        cdef uint32_t old
        cdef Py_ssize_t at
        for at in range(row.length):
            old = (<const uint32_t*>self.numbers.data)[at]
            if not new[old]:
                texts.append(self.texts[old])
                kinds.append(self.kinds[old])
                new[old] = len(texts)
            (<uint32_t*>row.numbers)[at] = new[old] - 1
        starts = self.starts.data[:self.starts.used] if self.starts.used else b""
        return row, series_of(kinds, row.held), memoryview(starts).cast("I")

    cdef int grow(self, size_t size) except -1:
        cdef Slot* slots = <Slot*>calloc(size, sizeof(Slot))
        cdef size_t old, at
        if not slots:
            raise MemoryError
        for old in range(self.size):
            at = self.slots[old].hash & (size - 1)
            while self.slots[old].length and slots[at].length:
                at = (at + 1) & (size - 1)
            if self.slots[old].length:
                slots[at] = self.slots[old]
        free(self.slots)
        self.slots, self.size = slots, size
        return 0

    cdef Py_ssize_t number(self, Py_ssize_t start, Py_ssize_t end, kind) except -1:
        """That of a token among the different ones, to which it is added if it is new."""
        cdef const uint32_t* text = self.characters.at
        cdef uint64_t key = self.seed + <size_t><void*>kind
        cdef Py_ssize_t at, count
        if not 0 <= start < end <= self.characters.length:
            raise ValueError("a token lies outside the text")
        for at in range(start, end):
            key = (key ^ text[at]) * GOLDEN
        cdef Slot own = Slot(key >> 32, 0, start, end - start)
        cdef Slot* slot = self.slots + (own.hash & (self.size - 1))
        while slot.length:
            if (
                slot.hash == own.hash and slot.length == own.length
                and not memcmp(text + slot.start, text + start, 4 * <size_t>own.length)
                and PyList_GetItem(self.kinds, slot.number) == <void*>kind
            ):
                return slot.number
            slot = self.slots + ((slot + 1 - self.slots) & (self.size - 1))
        own.number = count = len(self.texts)
        self.kinds.append(kind)
        self.texts.append(PyUnicode_Substring(self.text, start, end))
        slot[0] = own
        if 4 * <size_t>count > 3 * self.size:
            self.grow(4 * self.size)
        return count

    cdef inline int add(self, uint32_t start, Py_ssize_t end, kind) except -1:
        cdef uint32_t number = self.number(start, end, kind)
        make_room(&self.starts, 4)
        put_memory(&self.numbers, <const char*>&number, 4)
        return put_memory(&self.starts, <const char*>&start, 4)

    cdef int cut_run(self, Py_ssize_t start, Py_ssize_t end) except -1:
        cdef const uint32_t* text = self.characters.at
        cdef Py_ssize_t first = start, last, place
        while may_open(text[first]):
            first += 1
        last = place = past_word(text, first, end)
        if first == last < end and is_digit(text[first + 1]) and self.text[first] in self.prefixes:
            last = place = past_word(text, first + 1, end)
        while may_close(text[place]):
            place += 1
        if first == last or place < end or (
            text[last] in (0x27, 0x2E, 0x2019)
            and self.is_word(PyUnicode_Substring(self.text, first, last + 1))
        ):
            for token, offset, kind in self.tokens_of[self.text[start:end]]:
                place = start + <Py_ssize_t>offset
                self.add(place, place + len(token), kind)
            return 0
        while start < end:
            place = last if start == first else start + 1
            while text[start] == text[place] == 46:
                place += 1
            self.add(start, place, self.word if start == first else self.sign)
            start = place
        return 0
