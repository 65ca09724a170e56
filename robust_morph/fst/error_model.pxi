cdef enum:
    MAX_REWRITE = 12        # letters on one side of a rule
    SPACE = UNKNOWN         # in a candidate, parts two words
    EDGE = 0                # in a rule's context, the edge of the word

# Tables that would grow with the square of the alphabet go by *keys*: a letter that some rule or
# pair names has a key of its own, and all the others share the key 0.

cdef struct Rule:
    int cost
    int written_length, standard_length
    Letter written[MAX_REWRITE]
    Letter standard[MAX_REWRITE]
    const uint8_t* after    # by key

cdef struct ByLetter:
    int key
    bint is_typed               # a slip may have lost or replaced it

cdef struct Model:
    Rule* rules
    uint64_t* allowing          # see `rules_with`
    ByLetter* of                # for each letter, EDGE and UNKNOWN too
    uint8_t* contexts
    uint16_t* pairs             # [key typed][key meant]; 0 where the cost is `wrong`
    int keys, blocks
    int omitted, extra, wrong, swapped, doubled, case, run_on, at_start, cheapest


cdef inline int wrong_cost(const Model* model, int typed, int meant) noexcept nogil:
    return model.pairs[<size_t>model.of[typed].key * model.keys + model.of[meant].key] or (
        model.wrong if model.of[meant].is_typed else FORBIDDEN
    )


cdef inline uint64_t* rules_with(const Model* model, int place, int letter) noexcept nogil:
    """A bit for each rule that allows a letter before its start (0), there (1), or next (2)."""
    return model.allowing + (<size_t>3 * model.of[letter].key + place) * model.blocks


cdef class ErrorModel:
    """The ways in which a written word may differ from the one that was meant.

    rules   (written, standard, letters before, letters after, cost). A context of None is any,
            and a space in one is the edge of the word. A space in `standard` parts two words.
    slips   their costs, and `pairs` of (typed, meant, cost) that differ from `wrong`.
    """

    cdef Model model
    cdef Alphabet alphabet

    def __cinit__(self, Alphabet alphabet not None, list rules, slips, str letters, list pairs):
        cdef Model* model = &self.model
        cdef int number
        cdef list texts = [x or "" for rule in rules for x in (rule[0][:2], *rule[2:4])]
        cdef set named = set("".join(texts + [pair[0] + pair[1] for pair in pairs]))
        self.alphabet, model.keys = alphabet, len(named) + 1
        model.rules = <Rule*>calloc(len(rules) + 1, sizeof(Rule))
        model.blocks = len(rules) // 64 + 1
        model.allowing = <uint64_t*>calloc(model.keys, 3 * 8 * model.blocks)
        model.of = <ByLetter*>calloc(UNKNOWN + 1, sizeof(ByLetter))
        model.contexts = <uint8_t*>calloc(len(rules) + 1, model.keys)
        model.pairs = <uint16_t*>calloc(model.keys, 2 * model.keys)
        if not (model.rules and model.allowing and model.of and model.contexts and model.pairs):
            raise MemoryError
        for number, letter in enumerate(named, 1):
            model.of[self.letter(letter, EDGE)].key = number
        for number in range(len(rules)):
            self.read_rule(number, rules[number])
        self.read_slips(slips, letters, pairs)

    def __dealloc__(self):
        free(self.model.rules)
        free(self.model.allowing)
        free(self.model.of)
        free(self.model.contexts)
        free(self.model.pairs)

    cdef int letter(self, str character, int for_space) except -1:
        if character == " ":
            return for_space
        cdef int letter = letter_of(self.alphabet.letters, ord(character))
        if letter == UNKNOWN:
            raise ValueError(f"the error model has the unknown letter {character!r}")
        return letter

    cdef int key(self, str character) except -1:
        return self.model.of[self.letter(character, EDGE)].key

    cdef read_rule(self, int number, source):
        cdef Rule* rule = &self.model.rules[number]
        written, standard, before, after, cost = source
        if max(len(written), len(standard)) > MAX_REWRITE or not 0 < cost < FORBIDDEN:
            raise ValueError("a rule is too long, or has no cost")
        rule.cost, rule.written_length, rule.standard_length = cost, len(written), len(standard)
        for at, character in enumerate(written):
            rule.written[at] = self.letter(character, SPACE)
        for at, character in enumerate(standard):
            rule.standard[at] = self.letter(character, SPACE)
        # The first two letters from its start on are its own, and then those of its context.
        allowed = [before, *written[:2], after, None]
        for at in range(3 if cost < FORBIDDEN - 1 else 0):  # the dearest cost turns a rule off
            self.allow(number, at, allowed[at])
        cdef uint8_t* context = self.model.contexts + <size_t>number * self.model.keys
        memset(context, after is None, self.model.keys)
        for character in after or "":
            context[self.key(character)] = True
        rule.after = context

    cdef allow(self, int number, int place, characters):
        cdef size_t key
        keys = range(self.model.keys) if characters is None else [self.key(x) for x in characters]
        for key in keys:
            self.model.allowing[(3 * key + place) * self.model.blocks + number // 64] |= (
                <uint64_t>1 << number % 64
            )

    cdef read_slips(self, costs, str letters, list pairs):
        cdef Model* model = &self.model
        cdef size_t typed
        if not all([0 < cost < FORBIDDEN for cost in [*costs, *[pair[2] for pair in pairs]]]):
            raise ValueError("a slip has no cost")
        for character in letters:
            model.of[self.letter(character, EDGE)].is_typed = True
        for pair in pairs:
            typed = self.key(pair[0])
            model.pairs[typed * model.keys + self.key(pair[1])] = pair[2]
        model.omitted, model.extra, model.wrong = costs.omitted, costs.extra, costs.wrong
        model.swapped, model.doubled, model.case = costs.swapped, costs.doubled, costs.case
        model.run_on, model.at_start = costs.run_on, costs.at_start
        model.cheapest = min(
            [costs.omitted, costs.extra, costs.wrong, costs.swapped, costs.doubled, costs.run_on]
            + [pair[2] for pair in pairs]
        )
