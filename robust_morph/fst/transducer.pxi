cdef Graph graph_in(Section section, int letters, Py_ssize_t symbols) except *:
    """The section holds: state count (u32), arc count (u32), the states, the arcs. It is checked
    once, here, and the walks then trust its indexes."""
    cdef const uint32_t* counts = <const uint32_t*>section.view.buf
    cdef uint64_t size = section.view.len
    cdef uint32_t at
    cdef bint outside = False
    if size < 8 or not counts[0] or size != (
        8 + <uint64_t>counts[0] * sizeof(State) + <uint64_t>counts[1] * sizeof(Arc)
    ):
        raise ValueError("a transducer has the wrong size")
    cdef const State* states = <const State*>(counts + 2)
    cdef const Arc* arcs = <const Arc*>(states + counts[0])
    for at in range(counts[0]):
        outside |= <uint64_t>states[at].first + states[at].count > counts[1]
        outside |= states[at].flags >> 1 > states[at].count
    for at in range(counts[1]):
        outside |= arcs[at].target >= counts[0]
        outside |= arcs[at].input > letters
        outside |= arcs[at].output >= symbols
    if outside:
        raise ValueError("an arc leads outside its transducer")
    return Graph(states, arcs, counts[0])


cdef class Transducer:
    """Relates written words (the input side) to readings (the output side)."""

    cdef Section section
    cdef Graph graph
    cdef Symbols symbols
    cdef Alphabet alphabet

    def __cinit__(self, data, Symbols symbols not None):
        self.section, self.symbols, self.alphabet = Section(data), symbols, symbols.alphabet
        self.graph = graph_in(self.section, self.alphabet.letters.count, symbols.table.size)

    cdef int prepare(self, Walk* walk, Costs costs) except -1:
        if costs.size != self.symbols.table.size:
            raise ValueError("the cost tables do not fit the symbols")
        walk.graph, walk.prices = &self.graph, &costs.prices
        walk.table, walk.letters = &self.symbols.table, self.alphabet.letters
        walk.steps, walk.results, walk.word, walk.stems = MAX_STEPS, NULL, NULL, NULL
        walk.most, walk.beam, walk.keeping, walk.having = NEVER - 1, NEVER, SYMBOLS, 0
        return 0

    def lookup(
        self, str text not None, Costs costs not None, bint exact_case=False, int most=NEVER,
        int having=0,
    ):
        """The readings of a word that cost no more than `most`, as `Candidate`s, cheapest first.

        With some kinds of symbol, only those `having` one.
        """
        cdef Walk walk
        cdef Word word
        self.prepare(&walk, costs)
        if not self.alphabet.read(text, &word):
            return []
        if exact_case:
            memset(word.also, 0, sizeof(Letter) * word.length)
        walk.word, walk.most, walk.having = &word, min(most, NEVER - 1), having
        return results(&walk, self.symbols, costs, 0)

    def guess(self, str text not None, Costs costs not None, StemModel stems not None, int beam):
        """`lookup` in exact case, with each generic stem priced, down to `beam` behind the best."""
        cdef Walk walk
        cdef Word word
        if stems.symbols is not self.symbols:
            raise ValueError("the stem model is of another pack")
        self.prepare(&walk, costs)
        if not self.alphabet.read(text, &word):
            return []
        memset(word.also, 0, sizeof(Letter) * word.length)
        walk.word, walk.stems, walk.beam = &word, &stems.stems, max(0, min(beam, NEVER))
        return results(&walk, self.symbols, costs, 0)

    def generate(self, str reading not None, Costs costs not None, int extra=-1):
        """The words of a reading as `Generated` tuples, cheapest first.

        With an `extra` of 0 or more the reading is only a start: any tags may follow it, and up
        to that many suffixes.
        """
        cdef Walk walk
        cdef uint32_t pattern[MAX_PATH]
        self.prepare(&walk, costs)
        if len(reading) > MAX_PATH:
            return []
        PyUnicode_AsUCS4(reading, <Py_UCS4*>pattern, MAX_PATH, 0)
        walk.pattern, walk.pattern_length, walk.keeping = pattern, len(reading), SYMBOLS_AND_WORD
        return results(&walk, self.symbols, costs, extra)


cdef list results(Walk* walk, Symbols symbols, Costs costs, int extra):
    cdef uint32_t some[SOME_OUTPUT]
    cdef uint32_t* more
    with nogil:
        walk_into(walk, extra, some, SOME_OUTPUT)
    if not walk.full:
        return collect(walk, symbols, costs)
    more = <uint32_t*>malloc(4 * MAX_OUTPUT)
    if not more:
        raise MemoryError
    try:
        with nogil:
            walk_into(walk, extra, more, MAX_OUTPUT)
        return collect(walk, symbols, costs)
    finally:
        free(more)


cdef list collect(Walk* walk, Symbols symbols, Costs costs):
    """Turn the walk's results into a sorted list in which none stands twice."""
    cdef list distinct = []
    if not walk.count:
        return distinct
    cdef set seen = set() if walk.count > FEW else None
    cdef object key, made
    cdef const Found** order = ranked(walk)
    cdef const Found* found
    cdef int at
    for at in range(walk.count):
        found = order[at]
        if found.cost - walk.cheapest > walk.beam:
            break
        if seen is not None:
            key = found.notation, (<char*>notation_of(found))[:4 * (found.notation + found.second)]
            if key in seen:
                continue
            seen.add(key)
        elif has_twin(order, at):
            continue
        made = candidate_of(found, symbols, costs)
        if not walk.word:
            word = text_of(second_of(found), found.second)
            made = new_tuple(Generated, (found.cost, made.path, word))
        distinct.append(made)
    return distinct


cdef bint has_twin(const Found** order, int place) noexcept nogil:
    """Whether an earlier result has the same texts."""
    cdef const Found* found = order[place]
    cdef int at
    for at in range(place):
        if order[at].notation == found.notation and order[at].second == found.second and not memcmp(
            notation_of(order[at]), notation_of(found), 4 * (found.notation + found.second)
        ):
            return True
    return False
