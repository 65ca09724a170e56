# The cheapest way through a lattice, under a linear model of its features.
#
# The weights lie in a hash table of 32-bit entries, probed in a line from the place that the key's
# upper half gives. An entry has the key's lowest 20 bits, and then a signed cost in 12.
# Most features have no weight, and a bit for each such mark tells so without a look at the table.

cdef enum:
    MAX_PROBES = 512
    AHEAD = 4               # columns, whose options are fetched from memory early
    MAX_KEYS = 512
    MARKS = 1 << 20

# The values that features are made of lie in one row: the attributes of an option, those of the
# option before it, and then those of the neighbours that some template names.
cdef enum:
    BEFORE = SLOTS
    AROUND = 2 * SLOTS
    MAX_VALUES = AROUND + MAX_TERMS * MAX_TEMPLATES

cdef struct Recipe:
    uint64_t seed
    uint64_t own            # a bit for each attribute of the option, and of the one before it
    uint16_t terms[MAX_TERMS]   # places in the row

# Recipes in the order of their sizes, and where those of each size end.
cdef struct Recipes:
    Recipe each[MAX_TEMPLATES]
    int ends[MAX_TERMS + 1]


# Features whose weights are yet to be added to their totals. Memory is slow to answer, and answers
# many questions at once as fast as one.
cdef struct Sums:
    int count
    uint64_t keys[MAX_KEYS]
    int* totals[MAX_KEYS]


cdef inline void fetch_options(const Place* place) noexcept nogil:
    cdef size_t at = 0
    while at < place.count * sizeof(Option) + 64:
        fetch_early(<const char*>place.options + at)
        at += 64


cdef inline void pick(Recipes* into, const Recipes* recipes, uint64_t own) noexcept nogil:
    """Those that look at some of those attributes."""
    cdef int size, at, count = 0
    into.ends[0] = 0
    for size in range(1, MAX_TERMS + 1):
        for at in range(recipes.ends[size - 1], recipes.ends[size]):
            into.each[count] = recipes.each[at]
            count += recipes.each[at].own & own != 0
        into.ends[size] = count


@cython.final
cdef class Chain:
    cdef Section section
    cdef const uint32_t* table
    cdef uint64_t size
    cdef Recipes singles, pairs
    cdef uint8_t is_marked[MARKS >> 3]
    cdef int around
    cdef int where[MAX_VALUES]
    cdef int slot[MAX_VALUES]

    def __cinit__(self, data, list templates not None):
        cdef Templates read
        cdef uint32_t entry
        self.section = Section(data)
        self.table, self.size = <const uint32_t*>self.section.view.buf, self.section.view.len // 4
        if not 0 < self.size < 1 << 31:
            raise ValueError("the weights have no room")
        read_templates(&read, templates)
        for entry in self.table[:self.size]:
            self.is_marked[entry >> 15] |= 1 << (entry >> 12 & 7)
        self.around = AROUND
        self.make_recipes(&self.singles, read.single, read.singles)
        self.make_recipes(&self.pairs, read.pair, read.pairs)

    cdef void make_recipes(self, Recipes* into, const Template* templates, int count) noexcept:
        cdef const Template* template
        cdef Recipe* recipe = into.each
        cdef int size, at
        for size in range(1, MAX_TERMS + 1):
            for template in templates[:count]:
                if template.size == size:
                    recipe.seed = template.seed
                    for at in range(size):
                        recipe.terms[at] = self.place_of(template.where[at], template.slot[at])
                        if recipe.terms[at] < AROUND:
                            recipe.own |= <uint64_t>1 << recipe.terms[at]
                    recipe += 1
            into.ends[size] = recipe - into.each

    cdef int place_of(self, int where, int slot) noexcept:
        cdef int at
        if where in (0, CHOSEN_BEFORE):
            return BEFORE + slot if where else slot
        for at in range(AROUND, self.around):
            if self.where[at] == where and self.slot[at] == slot:
                return at
        self.where[self.around], self.slot[self.around] = where, slot
        self.around += 1
        return self.around - 1

    cdef inline void add_keys(
        self, Sums* sums, const Recipes* recipes, const uint32_t* values, int* total
    ) noexcept nogil:
        """No key in the table is made of a lacking attribute, so that needs no test."""
        if sums.count > MAX_KEYS - MAX_TEMPLATES:
            self.add_up(sums)
        # With a constant size, the compiler writes the terms out.
        self.add_sized(sums, recipes, 1, values, total)
        self.add_sized(sums, recipes, 2, values, total)
        self.add_sized(sums, recipes, 3, values, total)
        self.add_sized(sums, recipes, MAX_TERMS, values, total)

    cdef inline void add_sized(
        self, Sums* sums, const Recipes* recipes, int size, const uint32_t* values, int* total
    ) noexcept nogil:
        cdef const Recipe* recipe
        cdef uint64_t key
        cdef int count = sums.count
        for recipe in (<const Recipe*>recipes.each)[recipes.ends[size - 1]:recipes.ends[size]]:
            key = mixed(recipe.seed, values[recipe.terms[0]])
            key = mixed(key, values[recipe.terms[1]]) if size > 1 else key
            key = mixed(key, values[recipe.terms[2]]) if size > 2 else key
            key = mixed(key, values[recipe.terms[3]]) if size > 3 else key
            sums.keys[count], sums.totals[count] = key, total
            count += self.is_marked[key % MARKS >> 3] >> (key & 7) & 1
        sums.count = count

    cdef void add_up(self, Sums* sums) noexcept nogil:
        cdef uint64_t slot
        cdef uint32_t entry
        cdef int at, _
        for at in range(sums.count):
            fetch_early(self.table + ((sums.keys[at] >> 32) * self.size >> 32))
        for at in range(sums.count):
            slot = (sums.keys[at] >> 32) * self.size >> 32
            for _ in range(MAX_PROBES):
                entry = self.table[slot]
                if not entry or entry >> 12 == sums.keys[at] % MARKS:
                    sums.totals[at][0] += <int32_t>(entry << 20) >> 20
                    break
                slot = slot + 1 if slot + 1 < self.size else 0
        sums.count = 0

    cdef void alone(
        self, Sums* sums, const Recipes* recipes, const View* view, int* totals
    ) noexcept nogil:
        """Start each option's total with what it costs among the neighbours as they are assumed."""
        cdef const Place* place = view.places + view.at
        cdef uint32_t values[MAX_VALUES]
        cdef int at
        for at in range(AROUND, self.around):
            values[at] = value_of(view, self.where[at], self.slot[at])
        for at in range(place.count):
            memcpy(values, place.options[at].values, 4 * SLOTS)
            totals[at] = place.options[at].cost
            self.add_keys(sums, recipes, values, totals + at)

    cdef void together(
        self, Sums* sums, const Recipes* recipes, const Option* before, const Option* option,
        int* total,
    ) noexcept nogil:
        cdef uint32_t values[AROUND]
        memcpy(values, option.values, 4 * SLOTS)
        memcpy(values + BEFORE, before.values, 4 * SLOTS)
        self.add_keys(sums, recipes, values, total)

    cdef void walk(
        self, const Place* places, int length, uint8_t* back, uint8_t* chosen
    ) noexcept nogil:
        """Viterbi. Of ways that cost the same, it takes the one with the earlier options."""
        cdef View view = View(places, length, 0, NULL, NULL)
        cdef const Place* before = &NOWHERE
        cdef const Place* here
        cdef Recipes telling
        cdef Sums sums
        cdef int totals[MAX_OPTIONS]
        cdef int own[MAX_OPTIONS]
        cdef int after[MAX_OPTIONS][MAX_OPTIONS]
        cdef int at, one, other, least
        totals[0] = sums.count = 0
        for at in range(length + 1):
            here, view.at, own[0] = places + at if at < length else &NOWHERE, at, 0
            if at + AHEAD < length:
                fetch_options(places + at + AHEAD)
            if here.count > 1:
                pick(&telling, &self.singles, here.varying)
                self.alone(&sums, &telling, &view, own)
            if here.varying or before.varying:
                pick(&telling, &self.pairs, here.varying | <uint64_t>before.varying << BEFORE)
            for one in range(here.count):
                for other in range(before.count):
                    after[one][other] = totals[other]
                    if here.varying or before.varying:
                        self.together(
                            &sums, &telling, before.options + other, here.options + one,
                            &after[one][other],
                        )
            self.add_up(&sums)
            for one in range(here.count):
                least = 0
                for other in range(1, before.count):
                    least = other if after[one][other] < after[one][least] else least
                totals[one], back[MAX_OPTIONS * at + one] = after[one][least] + own[one], least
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
        cdef Sums sums
        cdef int total = 0
        sums.count = 0
        self.together(&sums, &self.pairs, filled(before).options, filled(after).options, &total)
        self.add_up(&sums)
        return total

    cdef void price_options(self, View* view, const Recipes* recipes, int* costs) noexcept nogil:
        """What each option at a place costs, if all the other columns are as assumed."""
        cdef const Option* options = view.places[view.at].options
        cdef const Option* before = assumed_at(view, view.at - 1)
        cdef const Option* after = assumed_at(view, view.at + 1)
        cdef Sums sums
        cdef int one
        sums.count = 0
        self.alone(&sums, recipes, view, costs)
        for one in range(view.places[view.at].count):
            self.together(&sums, &self.pairs, before, options + one, costs + one)
            self.together(&sums, &self.pairs, options + one, after, costs + one)
        self.add_up(&sums)

    def costs(self, Lattice lattice not None, places):
        """For each of some places, in their order: what each option costs there."""
        cdef View view
        cdef int costs[MAX_OPTIONS]
        cdef int at, sentence = 0
        cdef list found = []
        for at in places:
            if not lattice.start(sentence) <= at < lattice.length:
                raise ValueError("the places must be in order")
            while at >= lattice.ends[sentence]:
                sentence += 1
            view = lattice.view(sentence, at)
            self.price_options(&view, &self.singles, costs)
            found.append([cost for cost in costs[:lattice.places[at].count]])
        return found

    def leads(self, Lattice lattice not None, int least):
        """The places at which some option leads the column's own by more than the `least`, each
        with the leads of all its options."""
        cdef View view
        cdef Recipes telling
        cdef int costs[MAX_OPTIONS]
        cdef int at, one, own, sentence
        cdef list found = []
        for sentence in range(lattice.sentences):
            for at in range(lattice.start(sentence), lattice.ends[sentence]):
                if at + AHEAD < lattice.length:
                    fetch_options(lattice.places + at + AHEAD)
                if lattice.places[at].count == 1:
                    continue
                view, own = lattice.view(sentence, at), lattice.places[at].own
                pick(&telling, &self.singles, lattice.places[at].varying)
                self.price_options(&view, &telling, costs)
                for one in range(lattice.places[at].count):
                    if one != own and costs[own] - costs[one] > least:
                        found.append(
                            (at, [costs[own] - x for x in costs[:lattice.places[at].count]])
                        )
                        break
        return found
