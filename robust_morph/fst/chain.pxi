# The cheapest way through a lattice, under a linear model of its features.
#
# The weights lie in a hash table of 32-bit entries, probed in a line from the place that the key's
# upper half gives. An entry has the key's lowest 20 bits, and then a signed cost in 12.

cdef extern from *:
    """
    #ifdef __GNUC__
    #define fetch_early(address) __builtin_prefetch(address)
    #else
    #define fetch_early(address)
    #endif
    """
    void fetch_early(const void* address) noexcept nogil

cdef enum:
    MAX_PROBES = 512


cdef class Chain:
    cdef Section section
    cdef const uint32_t* table
    cdef uint64_t size
    cdef Templates templates

    def __cinit__(self, data, list templates not None):
        self.section = Section(data)
        self.table, self.size = <const uint32_t*>self.section.view.buf, self.section.view.len // 4
        if not 0 < self.size < 1 << 31:
            raise ValueError("the weights have no room")
        read_templates(&self.templates, templates)

    cdef int weigh(self, const Template* templates, int count, const View* view) noexcept nogil:
        cdef uint64_t keys[MAX_TEMPLATES]
        cdef uint64_t slot
        cdef uint32_t entry
        cdef int at, _, used = 0, total = 0
        for at in range(count):
            keys[used] = key_of(templates + at, view)
            fetch_early(self.table + ((keys[used] >> 32) * self.size >> 32))
            used += keys[used] != 0
        for at in range(used):
            slot = (keys[at] >> 32) * self.size >> 32
            for _ in range(MAX_PROBES):
                entry = self.table[slot]
                if not entry or entry >> 12 == keys[at] & 0xFFFFF:
                    total += <int32_t>(entry << 20) >> 20
                    break
                slot = slot + 1 if slot + 1 < self.size else 0
        return total

    cdef inline int alone(self, View* view, const Option* option) noexcept nogil:
        view.option = option
        return option.cost + self.weigh(self.templates.single, self.templates.singles, view)

    cdef inline int together(self, const Option* before, const Option* option) noexcept nogil:
        cdef View view = View(NULL, 0, 0, option, before)
        return self.weigh(self.templates.pair, self.templates.pairs, &view)

    cdef void walk(
        self, const Place* places, int length, uint8_t* back, uint8_t* chosen
    ) noexcept nogil:
        """Viterbi. Of ways that cost the same, it takes the one with the earlier options."""
        cdef View view = View(places, length, 0, NULL, NULL)
        cdef Place edge = Place(&BEYOND, &BEYOND, 1)
        cdef const Place* before = &edge
        cdef const Place* here
        cdef int totals[MAX_OPTIONS]
        cdef int previous[MAX_OPTIONS]
        cdef int at, one, other, cost, least
        totals[0] = 0
        for at in range(length + 1):
            here, view.at = places + at if at < length else &edge, at
            memcpy(previous, totals, sizeof(totals))
            back[MAX_OPTIONS * at] = totals[0] = 0
            for one in range(here.count if here.count + before.count > 2 else 0):
                for other in range(before.count):
                    cost = previous[other] + self.together(
                        before.options + other, here.options + one
                    )
                    if not other or cost < totals[one]:
                        totals[one], back[MAX_OPTIONS * at + one] = cost, other
                if here.count > 1:
                    totals[one] += self.alone(&view, here.options + one)
            least = totals[0]
            for one in range(here.count):
                totals[one] -= least
            before = here
        one = 0
        for at in range(length, 0, -1):
            chosen[at - 1] = one = back[MAX_OPTIONS * at + one]

    def choose(self, Lattice lattice not None):
        """The number of each column's option on the cheapest way through its sentence."""
        cdef int sentence, start, longest = 0
        for sentence in range(lattice.sentences):
            longest = max(longest, lattice.ends[sentence] - lattice.start(sentence))
        cdef size_t room = lattice.length + MAX_OPTIONS * (<size_t>longest + 1)
        cdef uint8_t* chosen = <uint8_t*>malloc(room)
        if not chosen:
            raise MemoryError
        try:
            with nogil:
                for sentence in range(lattice.sentences):
                    start = lattice.start(sentence)
                    self.walk(
                        lattice.places + start, lattice.ends[sentence] - start,
                        chosen + lattice.length, chosen + start,
                    )
            return (<char*>chosen)[:lattice.length]
        finally:
            free(chosen)

    def pair_cost(self, before, after):
        """What the first options of two columns cost for standing side by side."""
        return self.together(filled(before).options, filled(after).options)

    def costs(self, Lattice lattice not None, places):
        """For each of some places, in their order: what each option costs there, if all the other
        columns are as assumed."""
        cdef View view
        cdef const Option* option
        cdef int at, start, one, sentence = 0
        cdef list found = []
        for at in places:
            if not lattice.start(sentence) <= at < lattice.length:
                raise ValueError("the places must be in order")
            while at >= lattice.ends[sentence]:
                sentence += 1
            start = lattice.start(sentence)
            view = View(lattice.places + start, lattice.ends[sentence] - start, 0, NULL, NULL)
            view.at = at - start
            found.append([])
            for one in range(lattice.places[at].count):
                option = lattice.places[at].options + one
                found[len(found) - 1].append(
                    self.alone(&view, option)
                    + self.together(assumed_at(&view, view.at - 1), option)
                    + self.together(option, assumed_at(&view, view.at + 1))
                )
        return found
