cdef enum:
    MOST_TAILS = 1 << 14


cdef bint in_bounds(
    const Graph* graph, uint32_t states, uint32_t arcs, int letters, int symbols
) noexcept nogil:
    cdef uint32_t at
    cdef bint outside = False
    for at in range(states):
        outside |= <uint64_t>graph.states[at].first + graph.states[at].count > arcs
        outside |= graph.states[at].flags >> 1 > graph.states[at].count
    for at in range(arcs):
        outside |= graph.arcs[at].target >= states
        outside |= graph.arcs[at].input > letters
        outside |= graph.arcs[at].output >= symbols
    return not outside


cdef class Transducer:
    """Relates written words (the input side) to readings (the output side).

    Its section holds: state count (u32), arc count (u32), the states, the arcs. It is checked
    once, here, and the walks then trust its indexes.
    """

    cdef Section section
    cdef Graph graph
    cdef Symbols symbols
    cdef Alphabet alphabet

    def __cinit__(self, data, Symbols symbols not None):
        self.section, self.symbols, self.alphabet = Section(data), symbols, symbols.alphabet
        cdef const uint32_t* counts = <const uint32_t*>self.section.view.buf
        cdef uint64_t size = self.section.view.len
        if size < 8 or not counts[0] or size != (
            8 + <uint64_t>counts[0] * sizeof(State) + <uint64_t>counts[1] * sizeof(Arc)
        ):
            raise ValueError("a transducer has the wrong size")
        self.graph.states = <const State*>(counts + 2)
        self.graph.arcs = <const Arc*>(self.graph.states + counts[0])
        if not in_bounds(
            &self.graph, counts[0], counts[1], self.alphabet.letters.count, symbols.table.size
        ):
            raise ValueError("an arc leads outside its transducer")

    cdef int prepare(self, Walk* walk, Costs costs) except -1:
        if costs.size != self.symbols.table.size:
            raise ValueError("the cost tables do not fit the symbols")
        walk.graph, walk.prices = &self.graph, &costs.prices
        walk.table, walk.letters = &self.symbols.table, self.alphabet.letters
        walk.steps, walk.results, walk.word, walk.stems = MAX_STEPS, NULL, NULL, NULL
        walk.beam, walk.keeping = NEVER, SYMBOLS
        return 0

    def lookup(self, str text not None, Costs costs not None, bint exact_case=False):
        """The readings of a word as `Candidate`s, cheapest first."""
        cdef Walk walk
        cdef Word word
        self.prepare(&walk, costs)
        if not self.alphabet.read(text, &word):
            return []
        if exact_case:
            memset(word.also, 0, sizeof(Letter) * word.length)
        walk.word = &word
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
        walk.word, walk.stems, walk.beam = &word, &stems.stems, beam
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


cdef list collect(const Walk* walk, Symbols symbols, Costs costs):
    """Turn the walk's results into a sorted list in which none stands twice."""
    cdef list distinct = []
    if not walk.count:
        return distinct
    cdef set seen = set() if walk.count > 1 else None
    cdef const Found** order = ranked(walk)
    cdef const Found* found
    cdef int at, letters, lemma
    cdef Tail tail
    if not order:
        raise MemoryError
    try:
        for at in range(walk.count):
            found = order[at]
            if found.cost - walk.cheapest > walk.beam:
                break
            tail = tail_of(found, symbols, costs, &letters, &lemma)
            start = text_of(notation_of(found), letters)
            key = notation = start + tail.notation
            if not walk.word:
                word = text_of(second_of(found), found.second)
                key = notation, word
            if seen is not None:
                if key in seen:
                    continue
                seen.add(key)
            pieces = (start,) + tail.pieces if letters else tail.pieces
            path = new_tuple(Path, (notation, pieces, tail.kinds))
            if walk.word:
                charges = ((LEMMA_TERM, "", lemma),) + tail.charges
                distinct.append(new_tuple(Candidate, (found.cost, path, charges)))
            else:
                distinct.append(new_tuple(Generated, (found.cost, path, word)))
        return distinct
    finally:
        free(order)


cdef class Tail:
    """All of a path after its first letters, and all that it costs but for its lemmas."""

    cdef str notation
    cdef tuple pieces, charges
    cdef object kinds


cdef Tail tail_of(const Found* found, Symbols symbols, Costs costs, int* letters, int* lemma):
    """Also count the characters before the tail, and add up what the path's lemmas cost.

    A cost symbol is a lemma's if it comes with the stem. Many paths share the rest.
    """
    cdef uint16_t rest[MAX_PATH]
    cdef const Table* table = &symbols.table
    cdef int index, symbol, kind, last_kind = 0, size = 0
    letters[0], lemma[0] = 0, found.spelling
    for index in range(found.symbols):
        symbol = symbols_of(found)[index]
        kind = table.kind[symbol]
        if kind == LETTER and not size:
            letters[0] += table.start[symbol + 1] - table.start[symbol]
        elif kind != COST or not last_kind & (LETTER | TAG | CLASS):
            rest[size] = symbol
            size += 1
        if not kind & (AFFIXES | DEVIATION | UNLICENSED | TEMPLATE | COST) or (
            kind == COST and last_kind & (LETTER | TAG | CLASS)
        ):
            lemma[0] += costs.prices.of_symbol[symbol]
        last_kind = kind
    key = (<char*>rest)[:2 * size]
    tail = costs.tails.get(key)
    if tail is None:
        if len(costs.tails) > MOST_TAILS:
            costs.tails.clear()
        tail = costs.tails[key] = new_tail(rest, size, symbols, &costs.prices)
    return tail


cdef Tail new_tail(const uint16_t* rest, int size, Symbols symbols, const Prices* prices):
    cdef Tail tail = Tail()
    cdef list pieces = [], charges = []
    cdef int index, kind, cost, before = 0, kinds = 0, last_kind = 0
    for index in range(size):
        symbol, kind = symbols.objects[rest[index]], symbols.table.kind[rest[index]]
        cost = price(prices, &symbols.table, &before, rest[index])
        if kind & (DEVIATION | UNLICENSED):
            charges.append((RULES_TERM, symbol, cost))
        elif kind & (AFFIXES | COST | TEMPLATE):
            charges.append((LEMMA_TERM if kind == TEMPLATE else AFFIXES_TERM, symbol, cost))
        if kind == COST:
            continue
        if kind != LETTER:
            pieces.append(symbol)
            kinds |= kind
        elif last_kind == LETTER:
            pieces.append(pieces.pop() + symbol.form)
        else:
            pieces.append(symbol.form)
        last_kind = kind
    charges.append((AFFIXES_TERM, symbols.objects[0], pair_price(prices, before, 0)))
    tail.notation, tail.kinds = "".join(pieces), kinds
    tail.pieces, tail.charges = tuple(pieces), tuple(charges)
    return tail
