# Fits the weights of a `Chain` by AdaGrad. It is here so that features are made in one place.
# Weights are costs in bits. Nothing is left to chance but a generator with a fixed seed.

from libc.math cimport exp2, log2, sqrt

cdef extern from *:
    """
    #ifdef __linux__
    #include <sys/mman.h>
    #endif
    /* For a table that is read all over. With large pages, fitting is several times as fast. */
    static void* large_zeros(size_t count, size_t size) {
        char* data = calloc(count, size);
    #ifdef MADV_HUGEPAGE
        if (data) madvise(data - (size_t)data % 4096, count * size, MADV_HUGEPAGE);
    #endif
        return data;
    }
    """
    void* large_zeros(size_t count, size_t size) noexcept nogil

cdef struct Weight:
    uint64_t key
    float cost, squares

cdef struct Name:
    int template
    uint32_t values[MAX_TERMS]

cdef struct Features:
    int count
    Weight* weights[4 * MAX_TEMPLATES]

cdef struct Link:
    # From a word of the text to one that it might be taken for.
    int32_t rival
    float chance    # that the two are compared at a given place
    float offset    # bits that undo the difference from the chance the other way round


cdef class Learner:
    """It has room for 2 ** `bits` features. One gets a weight when it has come up `least` times."""

    cdef Templates templates
    cdef Weight* weights
    cdef Name* names
    cdef uint8_t* seen
    cdef uint64_t mask, used, state, salt
    cdef int least
    cdef public double rate, damping, dropout
    # The text is unlike the users'. It gets weights of its own for how common things are, which
    # take up that difference and are not handed out.
    cdef public bint is_background

    def __cinit__(self, list templates not None, int bits, int least):
        if not 4 <= bits <= 28 or not 0 < least < 256:
            raise ValueError("the learner's size is out of range")
        read_templates(&self.templates, templates)
        self.mask, self.least, self.state = (<uint64_t>1 << bits) - 1, least, 88172645463325252ull
        self.weights = <Weight*>large_zeros(self.mask + 1, sizeof(Weight))
        self.names = <Name*>large_zeros(self.mask + 1, sizeof(Name))
        self.seen = <uint8_t*>large_zeros(self.mask + 1, 16)
        if not self.weights or not self.names or not self.seen:
            raise MemoryError

    def __dealloc__(self):
        free(self.weights)
        free(self.names)
        free(self.seen)

    cdef inline double draw(self) noexcept nogil:
        self.state ^= self.state << 13
        self.state ^= self.state >> 7
        self.state ^= self.state << 17
        return (self.state >> 11) / 9007199254740992.0

    cdef void gather(
        self, Features* into, const Template* templates, int count, const View* view, bint is_noise
    ) noexcept nogil:
        """Against noise, the features that look at no neighbour are left out."""
        cdef uint64_t keys[MAX_TEMPLATES]
        cdef bint looks[MAX_TEMPLATES]
        cdef int at, term
        for at in range(count):
            looks[at] = False
            for term in range(templates[at].size):
                looks[at] |= templates[at].where[term] != 0
            keys[at] = key_of(templates + at, view) if looks[at] or not is_noise else 0
            fetch_early(self.weights + (keys[at] & self.mask))
            fetch_early(self.count_of(keys[at]))
        for at in range(count):
            if keys[at] and (keys[at] ^ self.salt) * GOLDEN >> 48 >= self.dropout * 65536:
                self.add(into, keys[at], templates + at, view)
                if self.is_background and not looks[at]:
                    self.add(into, keys[at] * GOLDEN, NULL, view)

    cdef inline uint8_t* count_of(self, uint64_t key) noexcept nogil:
        return self.seen + ((key >> 28) & (16 * self.mask + 15))

    cdef inline void add(
        self, Features* into, uint64_t key, const Template* template, const View* view
    ) noexcept nogil:
        cdef uint64_t slot = key & self.mask
        cdef uint8_t* seen = self.count_of(key)
        cdef int term
        if seen[0] < self.least:
            seen[0] += self.rate > 0
            if seen[0] < self.least:
                return
        while self.weights[slot].key and self.weights[slot].key != key:
            slot = (slot + 1) & self.mask
        if not self.weights[slot].key:
            if not self.rate or 3 * self.used > 2 * self.mask:
                return
            self.used += 1
            self.weights[slot].key = key
            self.names[slot].template = template.number if template else -1
            for term in range(template.size if template else 0):
                self.names[slot].values[term] = value_of(
                    view, template.where[term], template.slot[term]
                )
        into.weights[into.count] = self.weights + slot
        into.count += 1

    cdef double total(self, const Features* features) noexcept nogil:
        cdef double cost = 0
        cdef int at
        for at in range(features.count):
            cost += features.weights[at].cost
        return cost / (1 - self.dropout)

    cdef void lower(self, const Features* features, double by) noexcept nogil:
        cdef Weight* weight
        cdef int at
        for at in range(features.count if self.rate and not -1e-4 < by < 1e-4 else 0):
            weight = features.weights[at]
            weight.squares += by * by
            weight.cost -= self.rate * by / sqrt(self.damping + weight.squares)

    cdef void of_pair(
        self, Features* into, const Option* before, const Option* option
    ) noexcept nogil:
        cdef View view = View(NULL, 0, 0, option, before)
        self.gather(into, self.templates.pair, self.templates.pairs, &view, False)

    def fit_ways(self, Lattice lattice not None, bytes right not None):
        """One step for a sentence, as a conditional random field. `right` has 16 bytes for each
        column, which are 1 for the options that may be the right one. Returns the loss in bits."""
        cdef int length = lattice.length, at, one, other, side
        cdef double shares[MAX_OPTIONS][MAX_OPTIONS]
        cdef double loss = 0, share
        cdef Features features
        cdef const uint8_t* allowed = right
        cdef View view = View(lattice.places, length, 0, NULL, NULL)
        cdef Step* step
        if lattice.sentences != 1 or len(right) != MAX_OPTIONS * length:
            raise ValueError("one sentence is needed, with its right options")
        cdef Step* steps = <Step*>calloc(length + 2, sizeof(Step))
        if not steps:
            raise MemoryError
        self.draw()
        self.salt = self.state
        for at in range(length + 2):
            step, view.at = steps + at, at - 1
            step.place = lattice.places[at - 1] if 0 < at <= length else NOWHERE
            for one in range(step.place.count):
                step.allowed[0][one] = 1
                step.allowed[1][one] = step.place.count == 1 or allowed[MAX_OPTIONS * view.at + one]
                features.count, view.option = 0, step.place.options + one
                if step.place.count > 1:
                    self.gather(&features, self.templates.single, self.templates.singles, &view, 0)
                share = view.option.cost / 10.0 + self.total(&features)
                for other in range((step - 1).place.count if at else 0):
                    features.count = 0
                    if step.place.count + (step - 1).place.count > 2:
                        self.of_pair(&features, (step - 1).place.options + other, view.option)
                    step.odds[other][one] = exp2(max(-99, min(-share - self.total(&features), 99)))
        loss = sweep(steps, length + 2, 0) - sweep(steps, length + 2, 1)
        for at in range(1, length + 2):
            step, view.at = steps + at, at - 1
            memset(shares, 0, sizeof(shares))
            for side in range(2):
                add_shares(step, side, shares)
            for one in range(step.place.count):
                view.option, share = step.place.options + one, 0
                for other in range((step - 1).place.count):
                    share += shares[other][one]
                    if not -1e-4 < shares[other][one] < 1e-4:
                        features.count = 0
                        self.of_pair(&features, (step - 1).place.options + other, view.option)
                        self.lower(&features, shares[other][one])
                if not -1e-4 < share < 1e-4:
                    features.count = 0
                    self.gather(&features, self.templates.single, self.templates.singles, &view, 0)
                    self.lower(&features, share)
        free(steps)
        return loss

    cdef double in_place(
        self, Features* into, View* view, const Option* option, bint is_noise
    ) noexcept nogil:
        into.count, view.option = 0, option
        self.gather(into, self.templates.single, self.templates.singles, view, is_noise)
        self.of_pair(into, assumed_at(view, view.at - 1), option)
        self.of_pair(into, option, assumed_at(view, view.at + 1))
        return self.total(into)

    def fit_words(self, Lattice text not None, numbers, Lattice words not None, starts, links):
        """One step for each word of a text, against its rivals and against a word from elsewhere.

        `numbers` gives each column of the text its place in `words`, or -1. The links of a word run
        from its start to that of the next. Returns the two losses, in bits.
        """
        cdef Section of_text = Section(numbers), of_word = Section(starts), rows = Section(links)
        cdef const int32_t* number = <const int32_t*>of_text.view.buf
        cdef const int32_t* first = <const int32_t*>of_word.view.buf
        cdef const Link* link = <const Link*>rows.view.buf
        cdef Py_ssize_t at, count = rows.view.len // sizeof(Link)
        cdef int sentence, start
        cdef double losses[2]
        cdef View view
        if (
            of_text.view.len != 4 * text.length
            or of_word.view.len != 4 * (words.length + 1)
            or any([number[at] >= words.length for at in range(text.length)])
            or any([not 0 <= first[at] <= count for at in range(words.length + 1)])
            or any([not 0 <= link[at].rival < words.length for at in range(count)])
        ):
            raise ValueError("the tables do not fit the text")
        losses[0] = losses[1] = 0
        with nogil:
            for sentence in range(text.sentences):
                start = text.start(sentence)
                view = View(text.places + start, text.ends[sentence] - start, 0, NULL, NULL)
                for at in range(start, text.ends[sentence]):
                    view.at, self.salt = at - start, self.state
                    if number[at] >= 0:
                        losses[0] += self.against_rivals(
                            &view, words.places, number[at], link, first + number[at]
                        )
                    losses[1] += self.against_noise(
                        &view, text.places[<int>(self.draw() * text.length)].assumed
                    )
        return losses[0], losses[1]

    cdef double against_rivals(
        self, View* view, const Place* words, int own, const Link* links, const int32_t* span
    ) noexcept nogil:
        cdef Features right, wrong
        cdef const Option* rival
        cdef double cost = 0, lead, doubt, doubts = 0, loss = 0
        cdef int at
        right.count = -1
        for at in range(span[0], span[1]):
            if self.draw() < links[at].chance:
                if right.count < 0:
                    cost = self.in_place(&right, view, words[own].options, False)
                rival = words[links[at].rival].options
                lead = self.in_place(&wrong, view, rival, False) - cost + links[at].offset
                doubt = doubt_of(lead + (rival.cost - words[own].options.cost) / 10.0, &loss)
                self.lower(&wrong, -doubt)
                doubts += doubt
        self.lower(&right, doubts)
        return loss

    cdef double against_noise(self, View* view, const Option* noise) noexcept nogil:
        """This makes the neighbours' part of a cost near 0 where they say nothing."""
        cdef Features features
        cdef double loss = 0, cost
        cost = self.in_place(&features, view, view.places[view.at].assumed, True)
        self.lower(&features, doubt_of(-cost, &loss))
        cost = self.in_place(&features, view, noise, True)
        self.lower(&features, -doubt_of(cost, &loss))
        return loss

    def features(self, double least):
        """Those that are worth so much: their worth, template, values and cost. A feature is worth
        more for being large, and for having been needed often."""
        cdef const Weight* weight
        cdef Name* name
        cdef double worth
        cdef uint64_t slot
        cdef list found = []
        for slot in range(self.mask + 1):
            weight, name = self.weights + slot, self.names + slot
            worth = weight.cost * weight.cost * weight.squares
            if weight.key and name.template >= 0 and worth >= least:
                found.append((worth, name.template, tuple(name.values), weight.cost))
        return found


cdef inline double doubt_of(double lead, double* loss) noexcept nogil:
    """The probability of the wrong one of two, if the right one leads by so many bits."""
    cdef double odds = exp2(max(-40, min(-lead, 40)))
    loss[0] += log2(1 + odds)
    return odds / (1 + odds)


# Side 0 is over all ways through a sentence, and side 1 over the right ones.
cdef struct Step:
    Place place
    uint8_t allowed[2][MAX_OPTIONS]
    double odds[MAX_OPTIONS][MAX_OPTIONS]   # of an option, after one of the step before
    double forward[2][MAX_OPTIONS]
    double backward[2][MAX_OPTIONS]


cdef double sweep(Step* steps, int count, int side) noexcept nogil:
    """Forward and backward, scaled at each step. Returns the log of the sum over the ways."""
    cdef double total = 0
    cdef Step* step
    cdef int at, one, other
    steps[0].forward[side][0] = steps[count - 1].backward[side][0] = 1
    for at in range(1, count):
        step = steps + at
        for one in range(step.place.count):
            for other in range((step - 1).place.count if step.allowed[side][one] else 0):
                step.forward[side][one] += (step - 1).forward[side][other] * step.odds[other][one]
        total += log2(scale(step.forward[side], step.place.count))
    for at in range(count - 1, 0, -1):
        step = steps + at
        for one in range(step.place.count):
            for other in range((step - 1).place.count if step.allowed[side][one] else 0):
                (step - 1).backward[side][other] += step.odds[other][one] * step.backward[side][one]
        scale((step - 1).backward[side], (step - 1).place.count)
    return total


cdef double scale(double* values, int count) noexcept nogil:
    cdef double total = 1e-300
    cdef int at
    for at in range(count):
        total += values[at]
    for at in range(count):
        values[at] /= total
    return total


cdef void add_shares(
    const Step* step, int side, double[MAX_OPTIONS][MAX_OPTIONS] into
) noexcept nogil:
    """How much of the ways pass each pair of options: the right ways, less all ways."""
    cdef double shares[MAX_OPTIONS * MAX_OPTIONS]
    cdef int one, other, count = step.place.count
    for other in range((step - 1).place.count):
        for one in range(count):
            shares[other * count + one] = (
                (step - 1).forward[side][other] * step.odds[other][one]
                * step.allowed[side][one] * step.backward[side][one]
            )
    scale(shares, count * (step - 1).place.count)
    for other in range((step - 1).place.count):
        for one in range(count):
            into[other][one] += (2 * side - 1) * shares[other * count + one]
