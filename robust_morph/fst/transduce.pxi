cdef enum:
    MAX_STEPS = 400000      # arcs that one lookup or generation may try
    # Room for all its results, in cells: what is tried first, and the most.
    SOME_OUTPUT = 1 << 14
    MAX_OUTPUT = 1 << 22
    FEW = 16                # arcs or results; so many are gone through one by one
    LANES = 4

# What a walk keeps beside each path's notation.
cdef enum Keeping:
    SYMBOLS                 # for lookup
    SYMBOLS_AND_WORD        # for generation
    MORPHEMES               # the notation less the hidden symbols

cdef struct State:
    uint64_t ahead          # a lane of 16 bits for each of the next letters: see `letter_bit`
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
    uint32_t size

# A path that a walk found. Its notation, its second text and its symbols follow it in memory.
cdef struct Found:
    int32_t cost, spelling      # the latter is the part that a generic stem's letters cost
    int32_t notation, second, symbols   # their lengths

cdef struct Walk:
    const Graph* graph
    const Prices* prices
    const Table* table
    const Letters* letters
    const Word* word
    const uint32_t* pattern
    int pattern_length
    uint64_t wanted[MAX_WORD + 1]   # what the word has ahead at each place
    int steps
    int cheapest
    int most                    # that a path may cost; it falls to `beam` above the cheapest
    const Arc* path[MAX_PATH]
    uint32_t* results           # each a Found; may be NULL
    int used, room, count
    bint full
    Keeping keeping
    int having                  # if not 0, a path is kept only if it has a symbol of these kinds
    const Stems* stems          # prices the lemmas of the guesser. May be NULL.
    int beam


cdef extern from *:
    const uint64_t EACH_LANE "0x0001000100010001ull"


cdef inline uint64_t letter_bit(unsigned letter) noexcept nogil:
    """Bit 0 of a lane is the end of the word, and the letters share the others."""
    return (<uint64_t>2) << letter % 15


cdef inline bint may_lead_on(const State* state, uint64_t wanted) noexcept nogil:
    """Whether the two have a bit in common in every lane."""
    cdef uint64_t common = state.ahead & wanted
    return not (common - EACH_LANE) & ~common & EACH_LANE << 15


cdef int stem_cost(const Walk* walk, int depth) noexcept nogil:
    """What the generic stem of a path costs; NEVER unless it is the only one, and has no prefix."""
    cdef Letter lemma[MAX_WORD + 16]
    cdef int at, symbol, length = 0, part = 0
    cdef bint in_lemma = True
    for at in range(depth):
        symbol = walk.path[at].output
        if symbol > walk.letters.count:
            if not length and walk.table.kind[symbol] == PROCLITIC:
                continue
            in_lemma = in_lemma and walk.table.kind[symbol] == COST
            if part and walk.stems.part[symbol]:
                return NEVER
            part = part or walk.stems.part[symbol]
        elif symbol and not in_lemma or length == MAX_WORD + 16:
            return NEVER
        elif symbol:
            lemma[length] = symbol
            length += 1
    return lemma_cost(walk.stems, lemma, length, part - 1) if part and length else NEVER


cdef int spell(const Walk* walk, int depth, uint32_t* to, int left_out) noexcept nogil:
    """Write the path's symbols, less some kinds, and say how many characters that makes."""
    cdef int at, symbol, length = 0
    cdef uint32_t index
    for at in range(depth):
        symbol = walk.path[at].output
        if not walk.table.kind[symbol] & left_out:
            for index in range(walk.table.start[symbol], walk.table.start[symbol + 1]):
                to[length] = walk.table.text[index]
                length += 1
    return length


cdef void record(Walk* walk, int depth, int cost, int before) noexcept nogil:
    """Keep a finished path, with the `cost` of its symbols, if it is within the beam."""
    cdef int at, symbol, spelling = 0, kinds = 0
    cdef uint64_t size = 0
    cost += pair_price(walk.prices, before, 0)
    if walk.stems and cost <= walk.most:
        spelling = stem_cost(walk, depth)
    cost += spelling
    if cost > walk.most:
        return
    walk.cheapest, walk.most = min(walk.cheapest, cost), min(walk.most, cost + walk.beam)
    if not walk.results:
        return
    for at in range(depth):
        symbol = walk.path[at].output
        size += walk.table.start[symbol + 1] - walk.table.start[symbol]
        kinds |= walk.table.kind[symbol]
    if walk.having and not kinds & walk.having:
        return
    size = sizeof(Found) // 4 + 2 * (size + depth) + 2 * (walk.count + 2)  # with room to rank all
    if walk.used + size > <uint64_t>walk.room:
        walk.full = True
        return
    keep(walk, depth, cost, spelling)


cdef void keep(Walk* walk, int depth, int cost, int spelling) noexcept nogil:
    cdef Found* found = <Found*>(walk.results + walk.used)
    cdef uint32_t* to = <uint32_t*>(found + 1)
    cdef int at
    found[0] = Found(cost, spelling, spell(walk, depth, to, 0), 0, 0)
    to += found.notation
    if walk.keeping == MORPHEMES:
        found.second = spell(walk, depth, to, HIDDEN)
    for at in range(depth if walk.keeping == SYMBOLS_AND_WORD else 0):
        if walk.path[at].input:
            to[found.second] = walk.letters.character[walk.path[at].input]
            found.second += 1
    to += found.second
    for at in range(0 if walk.keeping == MORPHEMES else depth):
        if walk.path[at].output:
            to[found.symbols] = walk.path[at].output
            found.symbols += 1
    walk.used, walk.count = to + found.symbols - walk.results, walk.count + 1


cdef inline void take(
    Walk* walk, const Arc* arc, int at, int depth, int cost, int before
) noexcept nogil:
    cost += price(walk.prices, walk.table, &before, arc.output)
    walk.steps -= 1
    walk.path[depth] = arc
    if walk.steps > 0 and cost <= walk.most:
        look_up(walk, arc.target, at, depth + 1, cost, before)


cdef void look_up(
    Walk* walk, uint32_t state, int at, int depth, int cost, int before
) noexcept nogil:
    """Follow every path that reads the word from letter `at` on."""
    cdef const State* states = walk.graph.states
    cdef const uint16_t* prices = walk.prices.of_symbol
    cdef const Arc* arc = walk.graph.arcs + states[state].first
    cdef const Arc* letters = arc + (states[state].flags >> 1)
    cdef const Arc* end = arc + states[state].count
    cdef uint64_t wanted = walk.wanted[at]
    if at == walk.word.length and states[state].flags & 1:
        record(walk, depth, cost, before)
    if depth == MAX_PATH:
        return
    # Symbols that may be forbidden are numbered last.
    while arc < letters and prices[arc.output] != FORBIDDEN:
        if may_lead_on(states + arc.target, wanted):
            take(walk, arc, at, depth, cost, before)
        arc += 1
    if at < walk.word.length and letters < end:
        read_letter(walk, letters, end, walk.word.written[at], at, depth, cost, before)
        if walk.word.also[at]:
            read_letter(walk, letters, end, walk.word.also[at], at, depth, cost, before)


cdef inline void read_letter(
    Walk* walk, const Arc* arc, const Arc* end, int letter, int at, int depth, int cost, int before
) noexcept nogil:
    cdef Py_ssize_t half, count = end - arc
    while count > 1:
        half = count >> 1
        arc, count = arc + (half & -<Py_ssize_t>(arc[half - 1].input < letter)), count - half
    while arc < end and arc.input == letter:
        if (
            may_lead_on(walk.graph.states + arc.target, walk.wanted[at + 1])
            and walk.prices.of_symbol[arc.output] != FORBIDDEN
        ):
            take(walk, arc, at + 1, depth, cost, before)
        arc += 1


cdef void look_up_word(Walk* walk) noexcept nogil:
    cdef const Word* word = walk.word
    cdef int at
    walk.wanted[word.length], walk.cheapest = EACH_LANE, NEVER
    for at in reversed(range(word.length)):
        walk.wanted[at] = walk.wanted[at + 1] << 16 | letter_bit(word.written[at]) | letter_bit(
            word.also[at] or word.written[at]
        )
    look_up(walk, 0, 0, 0, 0, 0)


cdef void generate(
    Walk* walk, uint32_t state, int at, int extra, int depth, int cost, int before
) noexcept nogil:
    """Follow every path that writes the pattern from `at` on, then up to `extra` more suffixes."""
    cdef const State* here = &walk.graph.states[state]
    cdef const Arc* arc = walk.graph.arcs + here.first
    cdef const Arc* end = arc + here.count
    cdef const uint32_t* text
    cdef int size, after, left, kind, last, dearer
    cdef uint32_t wanted = walk.pattern[at] if at < walk.pattern_length else 0
    if at == walk.pattern_length and here.flags & 1:
        record(walk, depth, cost, before)
    if depth == MAX_PATH:
        return
    while arc < end and walk.steps > 0:
        if 0 != walk.table.first[arc.output] != wanted != 0:
            arc += 1
            continue
        text = walk.table.text + walk.table.start[arc.output]
        size = walk.table.start[arc.output + 1] - walk.table.start[arc.output]
        after, left, kind = -1, extra, walk.table.kind[arc.output]
        if not size:
            after = at
        elif (
            at + size <= walk.pattern_length
            and text[0] == walk.pattern[at]
            and (size == 1 or not memcmp(text, walk.pattern + at, 4 * size))
        ):
            after = at + size
        elif kind & HIDDEN:
            after = at
        elif kind & (TAG | SUFFIX) and at == walk.pattern_length and extra >= 0:
            left -= kind == SUFFIX
            after = at if left >= 0 else -1
        if after >= 0 and walk.prices.of_symbol[arc.output] != FORBIDDEN:
            walk.steps -= 1
            walk.path[depth] = arc
            last = before
            dearer = min(NEVER, cost + price(walk.prices, walk.table, &last, arc.output))
            generate(walk, arc.target, after, left, depth + 1, dearer, last)
        arc += 1


cdef void walk_into(Walk* walk, int extra, uint32_t* output, int room) noexcept nogil:
    """Look the walk's word up, or if it has none, generate its pattern."""
    walk.results, walk.room, walk.used, walk.count, walk.full = output, room, 0, 0, False
    walk.steps, walk.cheapest = MAX_STEPS, NEVER
    if walk.word:
        look_up_word(walk)
    else:
        generate(walk, 0, 0, extra, 0, 0, 0)


cdef inline const uint32_t* notation_of(const Found* found) noexcept nogil:
    return <const uint32_t*>(found + 1)


cdef inline const uint32_t* second_of(const Found* found) noexcept nogil:
    return notation_of(found) + found.notation


cdef inline const uint32_t* symbols_of(const Found* found) noexcept nogil:
    return second_of(found) + found.second


cdef int compare_texts(
    const uint32_t* one, int length, const uint32_t* other, int other_length
) noexcept nogil:
    cdef int at
    for at in range(min(length, other_length)):
        if one[at] != other[at]:
            return -1 if one[at] < other[at] else 1
    return length - other_length


cdef int compare_found(const void* first, const void* second) noexcept nogil:
    cdef const Found* one = (<const Found**>first)[0]
    cdef const Found* other = (<const Found**>second)[0]
    return (
        one.cost - other.cost
        or compare_texts(notation_of(one), one.notation, notation_of(other), other.notation)
        or compare_texts(second_of(one), one.second, second_of(other), other.second)
    )


cdef const Found** ranked(Walk* walk) noexcept nogil:
    """The walk's results, cheapest first. The list lies in the room after them."""
    cdef size_t end = <size_t>(walk.results + walk.used)
    cdef const Found** order = <const Found**>(end + end % 8)
    cdef const Found* found = <const Found*>walk.results
    cdef int at, place
    for at in range(walk.count):
        place = at
        while 0 < place and at < FEW and compare_found(&found, order + place - 1) < 0:
            order[place], place = order[place - 1], place - 1
        order[place] = found
        found = <const Found*>(symbols_of(found) + found.symbols)
    if walk.count > FEW:
        qsort(order, walk.count, sizeof(void*), compare_found)
    return order
