# A token with its readings, as a column of the lattice. `Describer.entry` is the fast twin of
# `Options.rows` in context/options.py, which says what the attributes are.

cdef enum:
    TAGGED = 7              # the last attributes, which a reading's tags give
    OWN = MAX_OPTIONS - 1   # of a word's readings; the last option is kept for it as a name
    LIKELY = 40             # a reading that is further behind says little of what the word is

cdef uint32_t LEADS[19]
LEADS = [hashed(x) for x in "0112223333344444445"]
cdef uint32_t SMALL_SHAPE = hashed("x"), GUESSED_SMALL_SHAPE = hashed("x?")


@cython.final
cdef class Sense:
    """What a reading says apart from its words. Many readings share one.

    `tagged` has its attributes, from the part of speech and the tag on. `structure` is for the
    writers' patterns, or None if the reading fits none. Of guesses that start alike and are of
    one `kind`, only the first is shown.
    """

    cdef uint32_t values[TAGGED]
    cdef str upos, tag
    cdef object structure, kind
    cdef object writer      # whose the pattern is
    cdef tuple pattern

    def __cinit__(self, tagged, structure, kind):
        cdef int at
        self.upos, self.tag, self.structure, self.kind = tagged[0], tagged[1], structure, kind
        for at in range(TAGGED):
            self.values[at] = hashed(<str?>tagged[at])


@cython.final
cdef class Entry(Column):
    """`outcome` is None for a token that is no word."""

    cdef readonly str token
    cdef readonly object kind, outcome
    cdef Candidate name     # its last option, if that is none of the outcome's
    # What one writer has made of it: see lines.pxi.
    cdef object writer
    cdef int slot
    cdef bytes text         # for that slot
    cdef list texts         # for the others

    def __init__(self, list rows not None, str token not None, kind, outcome):
        Column.__init__(self, rows)
        self.token, self.kind, self.outcome = token, kind, outcome


cdef bint is_small(str text) except -1:
    """Whether it has nothing but small Latin letters, and so is written and hashed as it is."""
    cdef Py_ssize_t at, length = PyUnicode_GetLength(text)
    cdef uint32_t character
    cdef bint is_ascii = True
    for at in range(length):
        character = PyUnicode_ReadChar(text, at)
        if not 97 <= character <= 122:
            if character < 0x80 or not is_latin(character):
                return False
            is_ascii = False
    return length > 0 and (is_ascii or text.islower())


cdef uint32_t hashed_set(list texts, str between) except? 0:
    return hashed(between.join(sorted(set(texts))))


@cython.final
cdef class Describer:
    """Its arguments are functions.

    of_tail   from a path's pieces after its first letters and their kinds, to its sense if those
              letters are its lemma
    of_other  from a spelling and any other candidate, to its host, head, lemma and sense
    plain     from a word to the text of its attribute
    of_token  from a token to the texts of its own attribute and of its shape
    """

    cdef object of_tail, of_other, plain, of_token, kind

    def __cinit__(self, of_tail, of_other, plain, of_token, kind):
        self.of_tail, self.of_other, self.plain, self.of_token = of_tail, of_other, plain, of_token
        self.kind = kind

    cdef Sense sense_of(self, str spelling, Candidate found):
        """Afterwards the candidate is `described`, unless its head is its lemma."""
        cdef Tail tail = found.rest()
        if found.described is None:
            if tail.sense is None and found.head:
                tail.sense = self.of_tail(tail.pieces, tail.kinds) or False
            if found.head and tail.sense is not False:
                return <Sense?>tail.sense
            found.described = self.of_other(spelling, found)
        return <Sense?>(<object>found.described)[3]

    cdef inline str as_attribute(self, str text):
        return text if is_small(text) else self.plain(text)

    def entry(self, str token not None, outcome, list choosable=None):
        """If not given, the `choosable` readings are the outcome's, spelled as the token."""
        cdef Entry entry = Entry.__new__(Entry)
        cdef Candidate found
        cdef Sense sense, first = None
        cdef uint32_t* values
        cdef uint32_t own, shape, kinds, tags
        cdef int at, behind, least = 0
        cdef bint is_guess = outcome[0] == "guess"
        cdef list senses = [], likely = []
        cdef list candidates = outcome[1]
        cdef str spelling = token, host
        cdef object head, lemma, previous = None
        entry.make_room(min(len(candidates), OWN) if choosable is None else len(choosable))
        entry.token, entry.kind, entry.outcome = token, self.kind, outcome
        if is_small(token):
            own, shape = hashed(token), GUESSED_SMALL_SHAPE if is_guess else SMALL_SHAPE
        else:
            plain, shape_text = self.of_token(token)
            own, shape = hashed(<str?>plain), hashed(shape_text + "?" * is_guess)
        for at in range(entry.count):
            if choosable is None:
                found = item_of(candidates, at, 0)
            else:
                spelling, found = item_of(choosable, at, 0)
            if found is None or spelling is None:
                raise TypeError("a spelling and a candidate are needed")
            sense, values = self.sense_of(spelling, found), entry.options[at].values
            if not at:
                first, least = sense, found.cost
            behind = max(0, min(found.cost - least, 2 * FORBIDDEN))
            entry.options[at].cost = behind // 2
            host, head, lemma = spelling, spelling, found.head
            if found.described is not None:
                host, head, lemma, _ = found.described
            if at and host is head is previous:
                memcpy(values + 5, entry.options[at - 1].values + 5, 4 * 4)
            else:
                previous = host if host is head else None
                host = self.as_attribute(host)
                values[5], values[7], values[8] = hashed(host), hashed(host, 3), hashed(host, 2)
                values[6] = values[5] if previous else hashed(self.as_attribute(head))
            values[9] = hashed(self.as_attribute(lemma))
            values[10] = LEADS[min((behind + 9) // 10, 18)]
            memcpy(values + SLOTS - TAGGED, sense.values, sizeof(sense.values))
            if sense.values[0] != first.values[0]:
                senses.append(sense.upos)
            if behind <= LIKELY and len(likely) < 3:
                likely.append(sense.tag)
        kinds = hashed_set([first.upos, *senses], ",") if senses else first.values[0]
        tags = hashed_set(likely, "/") if len(likely) > 1 else first.values[1]
        for at in range(entry.count):
            values = entry.options[at].values
            values[0], values[1], values[2], values[3] = own, shape, kinds, tags
        entry.compare_options()
        if entry.count > min(len(candidates), OWN):
            entry.name = found
        return entry
