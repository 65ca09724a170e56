# The fast twin of the writers in output/readings.py. It knows no field: it fills in *patterns*
# that they have made. A pattern is a tuple of bytes, and of numbers for these values:

cdef enum:
    THE_WORD, THE_LEMMA, THE_MORPHEMES, THE_COST


cdef int fill(Output* output, tuple pattern, str word, Candidate found, int cost) except -1:
    for piece in pattern:
        if type(piece) is bytes:
            put_bytes(output, piece)
        elif <int>piece == THE_WORD or found is None:
            put_text(output, word)
        elif <int>piece == THE_LEMMA:
            put_text(output, found.head if found.described is None else found.described[2])
        elif <int>piece == THE_MORPHEMES:
            put_text(output, found.head)
            put_text(output, found.rest().shown())
        else:
            put_memory(output, "-", cost < 0)
            put_number(output, abs(cost) // 10)
            put_memory(output, ".", 1)
            put_number(output, abs(cost) % 10)
    return 0


@cython.final
cdef class Lines:
    """Writes entries, each with the reading that was chosen for it first.

    frames      by stage and by whether a space follows: the patterns for what comes before the
                readings, between them and after them
    pattern_of  gives a reading's pattern from its sense's structure
    is_safe     says whether a word may be written as it is
    plainly     writes any entry, given the choice and whether a space follows
    most        by stage, how many readings are shown; 0 if the patterns must not be used
    """

    cdef Describer describer
    cdef object frames, pattern_of, is_safe, plainly, most, mark
    cdef Output output, rows, token

    def __cinit__(self, Describer describer not None, frames, pattern_of, is_safe, plainly, most):
        self.describer, self.frames, self.pattern_of = describer, frames, pattern_of
        self.is_safe, self.plainly, self.most, self.mark = is_safe, plainly, most, object()

    def __dealloc__(self):
        free(self.output.data)
        free(self.rows.data)
        free(self.token.data)

    cdef int put(self, Output* output, given, int choice, bint is_spaced) except -1:
        """What is written a second time is kept, and so is what was slow to write."""
        if type(given) is bytes:
            return put_bytes(output, given)
        cdef Entry entry = <Entry?>given
        cdef int slot = 2 * choice + is_spaced
        cdef size_t start = output.used
        if entry is None or choice >= entry.count:
            raise ValueError("an entry has no such option")
        cdef bint is_new = entry.writer is not self.mark
        if is_new:
            entry.writer, entry.slot, entry.texts = self.mark, -1, None
        elif entry.slot == slot:
            return put_bytes(output, entry.text)
        elif entry.texts is not None and entry.texts[slot] is not None:
            return put_bytes(output, entry.texts[slot])
        if not self.fill_in(output, entry, choice, is_spaced):
            output.used = start
            put_bytes(output, self.plainly(entry, choice, is_spaced))
        elif is_new:
            return 0
        if entry.slot < 0:
            entry.slot, entry.text = slot, output.data[start:output.used]
            return 0
        if entry.texts is None:
            entry.texts = [None] * (2 * entry.count)
        entry.texts[slot] = output.data[start:output.used]
        return 0

    cdef bint fill_in(self, Output* output, Entry entry, int choice, bint is_spaced) except -1:
        """Whether the patterns sufficed."""
        if entry.outcome is None or not (is_small(entry.token) or self.is_safe(entry.token)):
            return False
        stage, candidates = entry.outcome[0], entry.outcome[1]
        if not candidates or not self.most[stage]:
            return False
        cdef Candidate found
        cdef Candidate chosen = entry.name if choice == entry.count - 1 else None
        cdef int left = self.most[stage], cost = (<Candidate?>candidates[0]).cost - (choice > 0)
        cdef list shown = [] if stage == "guess" else None
        before, between, after = self.frames[stage][is_spaced]
        chosen = chosen or candidates[choice]
        fill(output, before, entry.token, None, 0)
        if not self.put_reading(output, entry.token, chosen, cost, shown, ()):
            return False
        for found in candidates if left > 1 else ():
            if found is not chosen and (len(shown) if shown else 1) < left:
                if not self.put_reading(output, entry.token, found, found.cost, shown, between):
                    return False
        fill(output, after, entry.token, None, 0)
        return True

    cdef bint put_reading(
        self, Output* output, str word, Candidate found, int cost, list shown, tuple before
    ) except -1:
        """`shown` has the guesses so far."""
        cdef Sense sense = self.describer.sense_of(word, found)
        if sense.structure is None:
            return False
        if shown is not None:
            if not found.head or found.tail.kinds & (PREFIX | JOINT):
                return False
            if (found.head, sense.kind) in shown:
                return True
            shown.append((found.head, sense.kind))
        if sense.writer is not self.mark:
            sense.pattern, sense.writer = self.pattern_of(sense.structure), self.mark
        fill(output, before, word, None, 0)
        fill(output, sense.pattern, word, found, cost)
        return True

    def joined(self, Series entries not None, bytes choices not None, int start, int count):
        """The text of some entries in turn. In place of an entry may stand its text."""
        cdef const uint8_t* choice = choices
        cdef Py_ssize_t at, end = min(<Py_ssize_t>start + count, entries.length)
        if len(choices) != entries.length:
            raise ValueError("each entry needs its choice")
        self.output.used = 0
        for at in range(max(start, 0), end):
            self.put(&self.output, entries.next_item(at), choice[at], True)
        return self.output.data[:self.output.used] if self.output.used else b""

    def numbered(
        self, Series entries not None, bytes choices not None, bytes spaced not None, ends, heading
    ):
        """The same as CoNLL-U's sentences. An entry's text is its rows, less their numbers.

        `spaced` is 1 for each token with a space after it, and `heading` is a sentence's first
        comment up to its number.
        """
        cdef const uint8_t* choice = choices
        cdef const uint8_t* is_spaced = spaced
        cdef Py_ssize_t at = 0, end, number, sentence = 0, length = len(entries)
        if not len(choices) == len(spaced) == length:
            raise ValueError("each entry needs its choice")
        self.output.used = 0
        for end in ends:
            sentence, number, self.rows.used = sentence + 1, 1, 0
            put_text(&self.output, heading)
            put_number(&self.output, sentence)
            put_bytes(&self.output, b"\n# text = ")
            while at < min(end, length):
                self.token.used = 0
                self.put(&self.token, entries.next_item(at), choice[at], is_spaced[at] != 0)
                put_memory(&self.output, self.token.data, length_to(&self.token, 0, 9))
                put_memory(&self.output, " ", is_spaced[at] and at + 1 < end)
                number, at = self.put_rows(number), at + 1
            put_memory(&self.output, "\n", 1)
            put_memory(&self.output, self.rows.data, self.rows.used)
            put_memory(&self.output, "\n", 1)
        return self.output.data[:self.output.used] if self.output.used else b""

    cdef Py_ssize_t put_rows(self, Py_ssize_t number) except -1:
        """The first of several rows spans the others. Returns the next number."""
        cdef size_t start = 0, size, count = 0
        while start < self.token.used:
            start, count = start + length_to(&self.token, start, 10) + 1, count + 1
        start = 0
        while start < self.token.used:
            size = length_to(&self.token, start, 10)
            put_number(&self.rows, number)
            if count > 1 and not start:
                put_memory(&self.rows, "-", 1)
                put_number(&self.rows, number + count - 2)
            else:
                number += 1
            put_memory(&self.rows, "\t", 1)
            put_memory(&self.rows, self.token.data + start, size)
            put_memory(&self.rows, "\n", 1)
            start += size + 1
        return number


cdef inline size_t length_to(const Output* text, size_t start, char end) noexcept:
    if start >= text.used:
        return 0
    cdef const char* found = <const char*>memchr(text.data + start, end, text.used - start)
    return found - text.data - start if found else text.used - start
