cdef enum:
    MAX_STEPS = 400000      # arcs that one lookup or generation may try
    MAX_OUTPUT = 1 << 20    # characters of all its results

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
    int used


cdef class Costs:
    """What a path costs: a price for each output symbol, and one for each pair of morphemes."""

    cdef const uint16_t[::1] of_symbol, context, of_pair
    cdef Prices prices

    def __cinit__(
        self,
        const uint16_t[::1] of_symbol,
        const uint16_t[::1] context,
        const uint16_t[::1] of_pair,
    ):
        cdef Py_ssize_t symbol
        cdef int contexts = 1
        if not of_symbol.shape[0] or of_symbol.shape[0] != context.shape[0]:
            raise ValueError("the cost tables do not agree")
        for symbol in range(context.shape[0]):
            contexts = max(contexts, context[symbol] + 1)
        if of_pair.shape[0] != <Py_ssize_t>contexts * contexts:
            raise ValueError("the cost tables do not agree")
        self.of_symbol, self.context, self.of_pair = of_symbol, context, of_pair
        self.prices = Prices(&of_symbol[0], &context[0], &of_pair[0], contexts)


cdef inline int price(const Prices* prices, int context, int symbol) noexcept nogil:
    if not prices.context[symbol]:
        return prices.of_symbol[symbol]
    return prices.of_symbol[symbol] + prices.of_pair[
        <size_t>context * prices.contexts + prices.context[symbol]
    ]


cdef void record(Walk* walk, int depth, int cost, int context, bint with_word) noexcept nogil:
    cdef int at, size, used = walk.used + 2, count_at = walk.used + 1
    cdef const Arc* arc
    cost += walk.prices.of_pair[<size_t>context * walk.prices.contexts]
    walk.cheapest = min(walk.cheapest, cost)
    if not walk.results or used + depth + 1 > MAX_OUTPUT:
        return
    for at in range(depth):
        arc = walk.path[at]
        size = walk.start[arc.output + 1] - walk.start[arc.output]
        if used + size + depth + 1 > MAX_OUTPUT:
            return
        memcpy(walk.results + used, walk.text + walk.start[arc.output], 4 * size)
        used += size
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


cdef void look_up(
    Walk* walk, uint32_t state, int at, int depth, int cost, int context
) noexcept nogil:
    """Follow every path that reads the word from letter `at` on."""
    cdef const State* here = &walk.graph.states[state]
    cdef const Arc* arc = walk.graph.arcs + here.first
    cdef const Arc* end = arc + here.count
    cdef int written = 0, also = 0, last, after
    cdef uint64_t wanted = 1
    if at < walk.word.length:
        written, also = walk.word.written[at], walk.word.also[at]
        wanted = letter_bit(written) | (letter_bit(also) if also else 0)
    elif here.final:
        record(walk, depth, cost, context, False)
    if depth == MAX_PATH:
        return
    last = max(written, also)
    while arc < end and arc.input <= last and walk.steps > 0:
        if arc.input:
            after = at + 1 if arc.input == written or arc.input == also else -1
        else:
            after = at if walk.graph.states[arc.target].ahead & wanted else -1
        if after >= 0 and walk.prices.of_symbol[arc.output] != FORBIDDEN:
            walk.steps -= 1
            walk.path[depth] = arc
            look_up(
                walk, arc.target, after, depth + 1,
                cost + price(walk.prices, context, arc.output),
                walk.prices.context[arc.output] or context,
            )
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
    if at == walk.pattern_length and here.final:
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
        elif size > 1 and at == walk.pattern_length and extra >= 0:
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


cdef class Transducer(Automaton):
    """Relates written words (the input side) to readings (the output side)."""

    cdef int prepare(self, Walk* walk, Costs costs) except -1:
        if costs.of_symbol.shape[0] != self.alphabet.size:
            raise ValueError("the cost tables do not fit the symbols")
        walk.graph, walk.prices = &self.graph, &costs.prices
        walk.text, walk.start = self.alphabet.text, self.alphabet.start
        walk.character = self.alphabet.letters.character
        walk.steps, walk.cheapest, walk.results, walk.used = MAX_STEPS, NEVER, NULL, 0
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
        reserve(&walk)
        with nogil:
            look_up(&walk, 0, 0, 0, 0, 0)
        return collect(&walk, False)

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
        reserve(&walk)
        with nogil:
            generate(&walk, 0, 0, extra, 0, 0, 0)
        return collect(&walk, True)


cdef int reserve(Walk* walk) except -1:
    walk.results = <uint32_t*>malloc(4 * MAX_OUTPUT)
    if not walk.results:
        raise MemoryError
    return 0


cdef list collect(Walk* walk, bint with_word):
    """Turn the walk's results into a sorted list in which none stands twice, and free them."""
    cdef const uint32_t* result = walk.results
    cdef const uint32_t* word
    cdef dict cheapest = {}
    try:
        while result < walk.results + walk.used:
            cost, key, word = result[0], text_of(result + 2, result[1]), result + 2 + result[1]
            if with_word:
                key = key, text_of(word + 1, word[0])
            if cheapest.setdefault(key, cost) > cost:
                cheapest[key] = cost
            result = word + 1 + word[0]
    finally:
        free(walk.results)
    if with_word:
        return sorted([(cost, *key) for key, cost in cheapest.items()])
    return sorted([(cost, key) for key, cost in cheapest.items()])
