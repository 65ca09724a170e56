cdef enum:
    MAX_REWRITE = 12        # letters on one side of a rule
    SPACE = 255             # in a candidate, parts two words
    EDGE = 0                # in a rule's context, the edge of the word

cdef struct Rule:
    int cost
    int written_length, standard_length
    uint8_t written[MAX_REWRITE]
    uint8_t standard[MAX_REWRITE]
    uint8_t before[256]
    uint8_t after[256]

cdef struct Slips:
    int omitted[256]
    int extra[256]
    uint16_t wrong[256][256]    # [typed][meant]
    int swapped, doubled, case, run_on, at_start, cheapest


cdef class ErrorModel:
    """The ways in which a written word may differ from the one that was meant.

    rules   (written, standard, letters before, letters after, cost). A context of None is any,
            and a space in one is the edge of the word. A space in `standard` parts two words.
    slips   costs by name, and `pairs` of (typed, meant, cost) that differ from `wrong`.
    """

    cdef Rule* rules
    # The rules' numbers by their first written letter, or 0, and where each letter's begin.
    cdef int* by_letter
    cdef int first_rule[257]
    cdef Slips slips
    cdef Alphabet alphabet

    def __cinit__(
        self, Alphabet alphabet not None, list rules, dict slips, str letters, list pairs
    ):
        cdef int number, letter, count = 0
        self.alphabet = alphabet
        self.rules = <Rule*>calloc(len(rules) + 1, sizeof(Rule))
        self.by_letter = <int*>calloc(len(rules) + 1, sizeof(int))
        if not self.rules or not self.by_letter:
            raise MemoryError
        for number in range(len(rules)):
            self.read_rule(&self.rules[number], rules[number])
        for letter in range(256):
            for number in range(len(rules)):
                if self.rules[number].written[0] == letter:
                    self.by_letter[count] = number
                    count += 1
            self.first_rule[letter + 1] = count
        self.read_slips(slips, letters, pairs)

    def __dealloc__(self):
        free(self.rules)
        free(self.by_letter)

    cdef int symbol(self, str letter, int for_space) except -1:
        if letter == " ":
            return for_space
        cdef int symbol = symbol_of(&self.alphabet.letters, ord(letter))
        if symbol == UNKNOWN:
            raise ValueError(f"the error model has the unknown letter {letter!r}")
        return symbol

    cdef read_rule(self, Rule* rule, source):
        written, standard, before, after, cost = source
        if max(len(written), len(standard)) > MAX_REWRITE or not 0 < cost < FORBIDDEN:
            raise ValueError("a rule is too long, or has no cost")
        rule.cost, rule.written_length, rule.standard_length = cost, len(written), len(standard)
        for at, letter in enumerate(written):
            rule.written[at] = self.symbol(letter, SPACE)
        for at, letter in enumerate(standard):
            rule.standard[at] = self.symbol(letter, SPACE)
        memset(rule.before, before is None, 256)
        memset(rule.after, after is None, 256)
        for letter in before or "":
            rule.before[self.symbol(letter, EDGE)] = True
        for letter in after or "":
            rule.after[self.symbol(letter, EDGE)] = True

    cdef read_slips(self, dict costs, str letters, list pairs):
        cdef Slips* slips = &self.slips
        cdef int typed, meant, wrong = costs["wrong"]
        if not all([0 < cost < FORBIDDEN for cost in [*costs.values(), *[p[2] for p in pairs]]]):
            raise ValueError("a slip has no cost")
        memset(slips.wrong, 0xFF, sizeof(slips.wrong))
        for typed in range(256):
            slips.omitted[typed], slips.extra[typed] = FORBIDDEN, costs["extra"]
        for letter in letters:
            meant = self.symbol(letter, EDGE)
            slips.omitted[meant] = costs["omitted"]
            for typed in range(256):
                slips.wrong[typed][meant] = wrong
        for pair in pairs:
            slips.wrong[self.symbol(pair[0], EDGE)][self.symbol(pair[1], EDGE)] = pair[2]
        slips.swapped, slips.doubled, slips.case = costs["swapped"], costs["doubled"], costs["case"]
        slips.run_on, slips.at_start = costs["run-on"], costs["at-start"]
        slips.cheapest = min(
            [costs[name] for name in ("omitted", "extra", "wrong", "swapped", "doubled", "run-on")]
            + [pair[2] for pair in pairs]
        )
