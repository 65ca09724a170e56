cdef enum:
    MAX_STEPS = 400000      # arcs that one lookup or generation may try
    # Room for all its results, in characters: what is tried first, and the most.
    SOME_OUTPUT = 1 << 14
    MAX_OUTPUT = 1 << 21

cdef struct State:
    uint64_t ahead          # the letters that can come next, after any empty arcs
    uint32_t first          # its arcs, sorted by input, so the empty ones come first
    uint16_t count
    uint16_t flags          # bit 0: a word may end here; above it, the count of empty arcs

cdef struct Arc:
    uint16_t input
    uint16_t output
    uint32_t target

cdef struct Graph:
    const State* states
    const Arc* arcs

cdef struct Prices:
    const uint16_t* of_symbol
    const uint16_t* context     # a symbol's row and column in `of_pair`, or 0 for none
    const uint16_t* of_pair     # row 0 is the start of a word, and column 0 its end
    int contexts

cdef struct Walk:
    const Graph* graph
    const Prices* prices
    const uint32_t* text
    const uint32_t* start
    const uint32_t* character
    const Word* word
    const uint32_t* pattern
    int pattern_length
    int steps
    int cheapest
    const Arc* path[MAX_PATH]
    # Results, each as: cost, length, the reading's characters, length, the word's. May be NULL.
    uint32_t* results
    int used, room
    bint full, hide             # `hide` leaves the hidden symbols out
    const Stems* stems          # prices the lemmas of the guesser. May be NULL.
    int beam


cdef inline uint64_t letter_bit(int symbol) noexcept nogil:
    return (<uint64_t>1) << (symbol if symbol < 63 else 63)


cdef class Costs:
    """What a path costs: a price for each output symbol, and one for each pair of morphemes."""

    cdef Section of_symbol, context, of_pair
    cdef Py_ssize_t size
    cdef Prices prices

    def __cinit__(self, of_symbol, context, of_pair):
        cdef Py_ssize_t symbol
        cdef Prices* prices = &self.prices
        self.of_symbol, self.context = Section(of_symbol), Section(context)
        self.of_pair, self.size = Section(of_pair), self.of_symbol.view.len // 2
        prices.of_symbol = <const uint16_t*>self.of_symbol.view.buf
        prices.context = <const uint16_t*>self.context.view.buf
        prices.of_pair = <const uint16_t*>self.of_pair.view.buf
        prices.contexts = 1
        for symbol in range(self.context.view.len // 2):
            prices.contexts = max(prices.contexts, prices.context[symbol] + 1)
        if (
            self.context.view.len != 2 * self.size
            or self.of_pair.view.len != 2 * <Py_ssize_t>prices.contexts * prices.contexts
        ):
            raise ValueError("the cost tables do not agree")


cdef inline int price(const Prices* prices, int context, int symbol) noexcept nogil:
    if not prices.context[symbol]:
        return prices.of_symbol[symbol]
    return prices.of_symbol[symbol] + prices.of_pair[
        <size_t>context * prices.contexts + prices.context[symbol]
    ]


cdef inline bint is_proclitic(const Walk* walk, int symbol) noexcept nogil:
    cdef uint32_t end = walk.start[symbol + 1]
    return end > walk.start[symbol] + 1 and walk.text[end - 1] == 61  # =


cdef int stem_cost(const Walk* walk, int depth) noexcept nogil:
    """What the generic stem of a path costs; NEVER unless it is the only one, and has no prefix."""
    cdef uint8_t lemma[MAX_WORD + 16]
    cdef int at, symbol, length = 0, part = 0
    cdef bint in_lemma = True
    for at in range(depth):
        symbol = walk.path[at].output
        if symbol > walk.stems.letters.count:
            if not length and is_proclitic(walk, symbol):
                continue
            in_lemma = in_lemma and walk.start[symbol] == walk.start[symbol + 1]
            if part and walk.stems.part[symbol]:
                return NEVER
            part = part or walk.stems.part[symbol]
        elif symbol and not in_lemma or length == sizeof(lemma):
            return NEVER
        elif symbol:
            lemma[length] = symbol
            length += 1
    return lemma_cost(walk.stems, lemma, length, part - 1) if part and length else NEVER


cdef void record(Walk* walk, int depth, int cost, int context, bint with_word) noexcept nogil:
    cdef int at, used = walk.used + 2, count_at = walk.used + 1
    cdef uint32_t index
    cdef const uint32_t* bounds
    cost += walk.prices.of_pair[<size_t>context * walk.prices.contexts]
    if walk.stems:
        cost += stem_cost(walk, depth)
    if cost >= NEVER or cost - walk.cheapest > walk.beam:
        return
    walk.cheapest = min(walk.cheapest, cost)
    if not walk.results:
        return
    for at in range(depth + 1):
        bounds = walk.start + (walk.path[at].output if at < depth else 0)
        if <uint64_t>used + bounds[1] - bounds[0] + depth + 1 > <uint64_t>walk.room:
            walk.full = True
            return
        if walk.hide and bounds[1] > bounds[0] + 1 and walk.text[bounds[0]] == 123:
            continue
        for index in range(bounds[0], bounds[1]):
            walk.results[used] = walk.text[index]
            used += 1
    walk.results[count_at] = used - count_at - 1
    count_at = used
    used += 1
    for at in range(depth if with_word else 0):
        if walk.path[at].input:
            walk.results[used] = walk.character[walk.path[at].input]
            used += 1
    walk.results[count_at] = used - count_at - 1
    walk.results[walk.used] = cost
    walk.used = used


cdef inline uint64_t wanted_at(const Word* word, int at) noexcept nogil:
    """The look-ahead bits of what a word has at a place."""
    if at == word.length:
        return 1
    return letter_bit(word.written[at]) | (letter_bit(word.also[at]) if word.also[at] else 0)


cdef inline void take(
    Walk* walk, const Arc* arc, int at, int depth, int cost, int context
) noexcept nogil:
    walk.steps -= 1
    walk.path[depth] = arc
    if walk.steps > 0:
        look_up(
            walk, arc.target, at, depth + 1, cost + price(walk.prices, context, arc.output),
            walk.prices.context[arc.output] or context,
        )


cdef void look_up(
    Walk* walk, uint32_t state, int at, int depth, int cost, int context
) noexcept nogil:
    """Follow every path that reads the word from letter `at` on."""
    cdef const State* states = walk.graph.states
    cdef const uint16_t* prices = walk.prices.of_symbol
    cdef const Arc* arc = walk.graph.arcs + states[state].first
    cdef const Arc* letters = arc + (states[state].flags >> 1)
    cdef const Arc* end = arc + states[state].count
    cdef uint64_t wanted = wanted_at(walk.word, at)
    cdef int written, also, last
    if at == walk.word.length and states[state].flags & 1:
        record(walk, depth, cost, context, False)
    if depth == MAX_PATH:
        return
    # Symbols that may be forbidden are numbered last.
    while arc < letters and prices[arc.output] != FORBIDDEN:
        if states[arc.target].ahead & wanted:
            take(walk, arc, at, depth, cost, context)
        arc += 1
    if at == walk.word.length:
        return
    written, also, arc = walk.word.written[at], walk.word.also[at], letters
    last, wanted = max(written, also), wanted_at(walk.word, at + 1)
    while arc < end and arc.input <= last:
        if (
            (arc.input == written or arc.input == also)
            and prices[arc.output] != FORBIDDEN
            and states[arc.target].ahead & wanted
        ):
            take(walk, arc, at + 1, depth, cost, context)
        arc += 1


cdef void generate(
    Walk* walk, uint32_t state, int at, int extra, int depth, int cost, int context
) noexcept nogil:
    """Follow every path that writes the pattern from `at` on, then up to `extra` more suffixes."""
    cdef const State* here = &walk.graph.states[state]
    cdef const Arc* arc = walk.graph.arcs + here.first
    cdef const Arc* end = arc + here.count
    cdef const uint32_t* text
    cdef int size, after, left
    if at == walk.pattern_length and here.flags & 1:
        record(walk, depth, cost, context, True)
    if depth == MAX_PATH:
        return
    while arc < end and walk.steps > 0:
        text = walk.text + walk.start[arc.output]
        size = walk.start[arc.output + 1] - walk.start[arc.output]
        after, left = -1, extra
        if not size:
            after = at
        elif (
            at + size <= walk.pattern_length
            and text[0] == walk.pattern[at]
            and not memcmp(text, walk.pattern + at, 4 * size)
        ):
            after = at + size
        elif size > 1 and text[0] == 123:  # {hidden}
            after = at
        elif size > 1 and at == walk.pattern_length and extra >= 0 and text[0] != 61:  # no =clitic
            left -= text[0] != 91  # a [tag] is no suffix
            after = at if left >= 0 else -1
        if after >= 0 and walk.prices.of_symbol[arc.output] != FORBIDDEN:
            walk.steps -= 1
            walk.path[depth] = arc
            generate(
                walk, arc.target, after, left, depth + 1,
                cost + price(walk.prices, context, arc.output),
                walk.prices.context[arc.output] or context,
            )
        arc += 1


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
    cdef Alphabet alphabet

    def __cinit__(self, data, Alphabet alphabet not None):
        self.section, self.alphabet = Section(data), alphabet
        cdef const uint32_t* counts = <const uint32_t*>self.section.view.buf
        cdef uint64_t size = self.section.view.len
        if size < 8 or not counts[0] or size != (
            8 + <uint64_t>counts[0] * sizeof(State) + <uint64_t>counts[1] * sizeof(Arc)
        ):
            raise ValueError("a transducer has the wrong size")
        self.graph.states = <const State*>(counts + 2)
        self.graph.arcs = <const Arc*>(self.graph.states + counts[0])
        if not in_bounds(&self.graph, counts[0], counts[1], alphabet.letters.count, alphabet.size):
            raise ValueError("an arc leads outside its transducer")

    cdef int prepare(self, Walk* walk, Costs costs) except -1:
        if costs.size != self.alphabet.size:
            raise ValueError("the cost tables do not fit the symbols")
        walk.graph, walk.prices = &self.graph, &costs.prices
        walk.text, walk.start = self.alphabet.text, self.alphabet.start
        walk.character = self.alphabet.letters.character
        walk.steps, walk.results, walk.word, walk.stems = MAX_STEPS, NULL, NULL, NULL
        walk.beam, walk.hide = NEVER, False
        return 0

    def lookup(self, str text not None, Costs costs not None, bint exact_case=False):
        """The readings of a word as (cost, reading), cheapest first."""
        cdef Walk walk
        cdef Word word
        self.prepare(&walk, costs)
        if not self.alphabet.read(text, &word):
            return []
        if exact_case:
            memset(word.also, 0, word.length)
        walk.word = &word
        return results(&walk, 0)

    def guess(self, str text not None, Costs costs not None, StemModel stems not None, int beam):
        """`lookup` in exact case, with each generic stem priced, down to `beam` behind the best."""
        cdef Walk walk
        cdef Word word
        if stems.alphabet is not self.alphabet:
            raise ValueError("the stem model is of another pack")
        self.prepare(&walk, costs)
        if not self.alphabet.read(text, &word):
            return []
        memset(word.also, 0, word.length)
        walk.word, walk.stems, walk.beam = &word, &stems.stems, beam
        return results(&walk, 0)

    def generate(self, str reading not None, Costs costs not None, int extra=-1):
        """The words of a reading as (cost, reading, word), cheapest first.

        With an `extra` of 0 or more the reading is only a start: any tags may follow it, and up
        to that many suffixes.
        """
        cdef Walk walk
        cdef uint32_t pattern[MAX_PATH]
        self.prepare(&walk, costs)
        if len(reading) > MAX_PATH:
            return []
        PyUnicode_AsUCS4(reading, <Py_UCS4*>pattern, MAX_PATH, 0)
        walk.pattern, walk.pattern_length = pattern, len(reading)
        return results(&walk, extra)


cdef void walk_into(Walk* walk, int extra, uint32_t* output, int room) noexcept nogil:
    walk.results, walk.room, walk.used, walk.full = output, room, 0, False
    walk.steps, walk.cheapest = MAX_STEPS, NEVER
    if walk.word:
        look_up(walk, 0, 0, 0, 0, 0)
    else:
        generate(walk, 0, 0, extra, 0, 0, 0)


cdef list results(Walk* walk, int extra):
    """Look the walk's word up, or if it has none, generate its pattern."""
    cdef uint32_t some[SOME_OUTPUT]
    cdef uint32_t* more
    with nogil:
        walk_into(walk, extra, some, SOME_OUTPUT)
    if not walk.full:
        return collect(walk)
    more = <uint32_t*>malloc(4 * MAX_OUTPUT)
    if not more:
        raise MemoryError
    try:
        with nogil:
            walk_into(walk, extra, more, MAX_OUTPUT)
        return collect(walk)
    finally:
        free(more)


cdef list collect(Walk* walk):
    """Turn the walk's results into a sorted list in which none stands twice."""
    cdef const uint32_t* result = walk.results
    cdef const uint32_t* word
    cdef list found = [], distinct = []
    cdef set seen
    while result < walk.results + walk.used:
        word = result + 2 + result[1]
        if <int>result[0] - walk.cheapest <= walk.beam:
            reading = text_of(result + 2, result[1])
            if walk.word:
                found.append((result[0], reading))
            else:
                found.append((result[0], reading, text_of(word + 1, word[0])))
        result = word + 1 + word[0]
    if len(found) < 2:
        return found
    found.sort()
    seen = set()
    for item in found:
        key = (<tuple>item)[1] if walk.word else (<tuple>item)[1:]
        if key not in seen:
            seen.add(key)
            distinct.append(item)
    return distinct
