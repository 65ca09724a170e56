# What a pack holds so that walks can leave a branch early. Both are worked out when it is built.

cdef enum:
    HIGHEST = 255 * FLOOR_UNIT


def with_look_ahead(data):
    """A transducer's section with each state's `ahead` filled in, or None if it has a cycle that
    reads no letter."""
    cdef bytearray copy = bytearray(data)
    cdef Graph graph = graph_in(Section(copy), UNKNOWN, FORBIDDEN)
    cdef State* states = <State*>graph.states
    cdef const Arc* arc
    cdef uint32_t at, state
    cdef uint64_t ahead
    cdef uint32_t* order = by_empty_arcs(&graph)
    if not order:
        return None
    for state in range(graph.size):
        states[state].ahead = 0
    for _ in range(LANES):
        for at in reversed(range(graph.size)):
            state = order[at]
            ahead = EACH_LANE * (states[state].flags & 1)
            arc = graph.arcs + states[state].first
            for arc in arc[:states[state].count]:
                ahead |= (
                    states[arc.target].ahead << 16 | letter_bit(arc.input) if arc.input
                    else states[arc.target].ahead
                )
            states[state].ahead = ahead
    free(order)
    return bytes(copy)


cdef uint32_t* by_empty_arcs(const Graph* graph) except? NULL:
    """The states in an order in which empty arcs lead forward, if there is one. Free it."""
    cdef uint32_t* order = <uint32_t*>calloc(graph.size, 8)
    cdef uint32_t* entering = order + graph.size
    cdef uint32_t state, done = 0, count = 0
    cdef const Arc* arc
    if not order:
        raise MemoryError
    for state in range(graph.size):
        for arc in (graph.arcs + graph.states[state].first)[:graph.states[state].flags >> 1]:
            entering[arc.target] += 1
    for state in range(graph.size):
        order[count] = state
        count += not entering[state]
    while done < count:
        state, done = order[done], done + 1
        for arc in (graph.arcs + graph.states[state].first)[:graph.states[state].flags >> 1]:
            entering[arc.target] -= 1
            if not entering[arc.target]:
                order[count], count = arc.target, count + 1
    if count < graph.size:
        free(order)
        return NULL
    return order


def floors(words, readings, least_prices):
    """The floors of an acceptor's section, by a transducer's and each symbol's least price.

    The two are walked together, cheapest first. A pair of states is as dear as the way to it and
    the cheapest way on to the end, so the first to take an arc sets its floor.
    """
    cdef Section of_words = Section(words), of_readings = Section(readings)
    cdef Section of_prices = Section(least_prices)
    cdef Words cells = words_in(of_words)
    cdef Graph graph = graph_in(of_readings, UNKNOWN, of_prices.view.len // 2)
    cdef const uint16_t* prices = <const uint16_t*>of_prices.view.buf
    cdef bytearray found = bytearray(b"\xff") * (cells.size + PADDING)
    cdef bytearray rest = bytearray(2 * <size_t>graph.size)
    costs_to_end(&graph, prices, <uint16_t*><char*>rest)
    Pairs().walk(&cells, &graph, prices, <const uint16_t*><char*>rest, found)
    return bytes(found)


cdef void costs_to_end(const Graph* graph, const uint16_t* prices, uint16_t* rest) noexcept nogil:
    """Most arcs lead to a later state, so a few sweeps from the last one settle all."""
    cdef const Arc* arc
    cdef uint32_t state
    cdef int least
    cdef bint has_changed = True
    for state in range(graph.size):
        rest[state] = 0 if graph.states[state].flags & 1 else HIGHEST
    while has_changed:
        has_changed = False
        for state in reversed(range(graph.size)):
            least = rest[state]
            for arc in (graph.arcs + graph.states[state].first)[:graph.states[state].count]:
                least = min(least, prices[arc.output] + rest[arc.target])
            has_changed |= least < rest[state]
            rest[state] = least


@cython.final
cdef class Pairs:
    """Pairs of states, each as one number: those that were met, and by cost those that wait."""

    cdef uint64_t* met      # a hash table, at most half full, of the numbers plus 1
    cdef size_t size, count
    cdef Output waiting[HIGHEST]

    def __dealloc__(self):
        cdef int cost
        free(self.met)
        for cost in range(HIGHEST):
            free(self.waiting[cost].data)

    cdef int is_new(self, uint64_t pair) except -1:
        if 2 * self.count >= self.size:
            self.grow()
        cdef size_t slot = ((pair * GOLDEN) >> 32) & (self.size - 1)
        while self.met[slot] and self.met[slot] != pair + 1:
            slot = (slot + 1) & (self.size - 1)
        if self.met[slot]:
            return False
        self.met[slot], self.count = pair + 1, self.count + 1
        return True

    cdef int grow(self) except -1:
        PyErr_CheckSignals()
        cdef uint64_t* old = self.met
        cdef size_t slot, size = self.size
        cdef uint64_t* new = <uint64_t*>calloc(2 * size or 64, 8)
        if not new:
            raise MemoryError
        self.met, self.size, self.count = new, 2 * size or 64, 0
        for slot in range(size):
            if old[slot]:
                self.is_new(old[slot] - 1)
        free(old)
        return 0

    cdef inline int add(self, int cost, uint64_t word, uint32_t state) except -1:
        if cost < HIGHEST:
            make_room(self.waiting + cost, 8)
            (<uint64_t*>(self.waiting[cost].data + self.waiting[cost].used))[0] = word << 32 | state
            self.waiting[cost].used += 8
        return 0

    cdef int walk(
        self, const Words* words, const Graph* graph, const uint16_t* prices, const uint16_t* rest,
        uint8_t* floors,
    ) except -1:
        cdef const Arc* arc
        cdef uint64_t pair
        cdef uint32_t word, state, cell
        cdef int cost, dearer
        self.add(rest[0], 0, 0)
        for cost in range(HIGHEST):
            while self.waiting[cost].used:
                self.waiting[cost].used -= 8
                pair = (<uint64_t*>(self.waiting[cost].data + self.waiting[cost].used))[0]
                if not self.is_new(pair):
                    continue
                word, state = pair >> 32, <uint32_t>pair
                for arc in (graph.arcs + graph.states[state].first)[:graph.states[state].count]:
                    dearer = cost + prices[arc.output] + rest[arc.target] - rest[state]
                    if not arc.input:
                        self.add(dearer, word, arc.target)
                        continue
                    cell = arc_of(words, word, arc.input)
                    if cell and target_of(words, words.cells[cell]) >= 0:
                        floors[cell] = min(floors[cell], dearer // FLOOR_UNIT)
                        self.add(dearer, words.cells[cell] & TARGET, arc.target)
        return 0
