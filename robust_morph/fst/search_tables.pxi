# What a search holds, and the tables that it makes for its word before it walks: the rules that fit
# at each place, and the letters that can follow there.

cdef enum:
    MAX_SEARCHED = 64       # letters of a word that is searched for
    MAX_CANDIDATE = 128
    MAX_MATCHES = 1024      # rules that apply somewhere in one word
    MAX_RESULTS = 64
    MAX_CHANGES = 24
    FIRST_ROUND = 190       # what the changes may cost in it, and how much more in each next one
    NEXT_ROUND = 130
    SLIGHT = 47             # a change that costs no more, such as an accent, is not counted
    LEVELS = 16             # of `needs`, each 16 tenths of a bit above the last
    REMEMBERED = 64         # prices of candidates, since several ways lead to most
    # The changes that are no rule, as reported beside the rules' numbers.
    OMITTED = -1
    EXTRA = -2
    WRONG = -3
    SWAPPED = -4
    CASE = -5
    RUN_ON = -6

MAX_SEARCHED_LENGTH = MAX_SEARCHED

cdef struct Change:
    int32_t number, cost

cdef struct Match:
    int32_t number, cost
    uint32_t first          # a state must have one of these bits for the rule to apply

# How far a branch has come. What it wrote and changed is the start of the search's two arrays.
cdef struct Spot:
    uint32_t state
    int at, length, changes, cost
    int slips               # that are left
    bint has_slipped
    int counted             # the changes that are not slight
    int dearest             # the most that one more change may cost
    int floor               # the least that its words can cost
    int before              # the same for a word before a space, or -1

cdef struct Result:
    int total, cost, slips, length, change_count
    Letter letters[MAX_CANDIDATE]
    Change changes[MAX_CHANGES]

cdef struct Priced:
    uint64_t key
    int cost, most          # the cost is NEVER if it is above that most

cdef struct Search:
    Words words
    const Letters* letters
    const Model* model
    Word word
    Walk walk
    bint recase, splits, gives_up
    int bound, beam, floor, wanted, budget, mixed
    uint32_t ends               # the header's bit for the end of a word
    int limit, reach, done      # for the changes: in all, in this round, and in the one before
    Letter small[MAX_SEARCHED + 3]  # the word in lower case, with an EDGE before it and two after
    int first_match[MAX_SEARCHED + 2]
    Match matches[MAX_MATCHES]
    # By place and by what is left to spend: the header bits of all that can follow but by a slip,
    # and of those that are anything but the word's own small letter.
    uint32_t needs[MAX_SEARCHED + 2][LEVELS]
    uint32_t forks[MAX_SEARCHED + 2][LEVELS]
    # By place: the common letters that a rule puts in, or puts instead, for no more than a slip.
    uint32_t put_in[MAX_SEARCHED + 1]
    uint32_t put_instead[MAX_SEARCHED + 1]
    Letter written[MAX_CANDIDATE]
    Change changes[MAX_CHANGES]
    Priced priced[REMEMBERED]
    int result_count
    Result* ranks[MAX_RESULTS + 1]
    Result results[MAX_RESULTS + 1]


cdef inline Letter small(const Search* search, int at) noexcept nogil:
    return search.small[at + 1]


cdef inline int level_of(int cost) noexcept nogil:
    return min(cost >> 4, LEVELS - 1)


cdef inline bint does_the_same(const Rule* one, const Rule* other) noexcept nogil:
    """Whether two rules that match at one place also have the same result."""
    return (
        one.standard[0] == other.standard[0]
        and one.written_length == other.written_length
        and not memcmp(one.standard, other.standard, sizeof(one.standard))
    )


cdef inline int add_match(Search* search, int first, int end, int number) noexcept nogil:
    """Keep the rules of one place in the order of their costs, and return their new end.

    Of two that do the same, as a dialect's rule and everyone's may, only the cheaper stays.
    """
    cdef const Rule* rules = search.model.rules
    cdef int at = first
    while at < end and not does_the_same(rules + search.matches[at].number, rules + number):
        at += 1
    if at == end:
        end += 1
    elif search.matches[at].cost <= rules[number].cost:
        return end
    while at > first and search.matches[at - 1].cost > rules[number].cost:
        search.matches[at] = search.matches[at - 1]
        at -= 1
    search.matches[at] = Match(number, rules[number].cost, 0)
    return end


cdef void match_rules(Search* search) noexcept nogil:
    """List, for each place in the word, the rules whose written side and contexts fit there."""
    cdef const Model* model = search.model
    cdef const Rule* rule
    cdef int at, block, number, matched, count = 0
    cdef uint64_t fitting
    for at in range(search.word.length + 1):
        search.first_match[at] = count
        for block in range(model.blocks):
            fitting = (
                rules_with(model, 0, small(search, at - 1))[block]
                & rules_with(model, 1, small(search, at))[block]
                & rules_with(model, 2, small(search, at + 1))[block]
            )
            while fitting:
                number = 64 * block + lowest_bit(fitting)
                rule, matched, fitting = model.rules + number, 0, fitting & (fitting - 1)
                while (
                    matched < rule.written_length
                    and at + matched < search.word.length
                    and small(search, at + matched) == rule.written[matched]
                ):
                    matched += 1
                if (
                    matched == rule.written_length
                    and rule.after[model.of[small(search, at + matched)].key]
                    and rule.cost <= search.limit
                    and count < MAX_MATCHES
                ):
                    count = add_match(search, search.first_match[at], count, number)
    search.first_match[search.word.length + 1] = count


cdef inline int capital_cost(const Search* search, int at) noexcept nogil:
    """What it costs to write a capital at a place: nothing if the writer has one there."""
    if at < search.word.length and small(search, at) != search.word.written[at]:
        return 0
    return search.model.case if search.recase else NEVER


cdef inline uint32_t in_any_case(const Search* search, int letter) noexcept nogil:
    return header_bit(letter) | header_bit(search.letters.upper[letter])


cdef inline int omitted_cost(const Search* search, int at, int meant) noexcept nogil:
    if not search.model.of[meant].is_typed:
        return FORBIDDEN
    return search.model.doubled if meant == small(search, at - 1) else search.model.omitted


cdef inline void compare_with_slip(Search* search, int at, Match* match) noexcept nogil:
    """Many rules do what a slip does, and for less. Then the slip need not be followed."""
    cdef const Rule* rule = search.model.rules + match.number
    cdef int cost, meant = rule.standard[0]
    if rule.standard_length != 1 or rule.written_length > 1 or meant > COMMON_LETTERS:
        return
    if meant != search.letters.lower[meant] or meant == rule.written[0]:
        return
    cost = (
        wrong_cost(search.model, rule.written[0], meant) if rule.written_length
        else omitted_cost(search, at, meant)
    ) + (0 if at else search.model.at_start)
    if cost < rule.cost:
        return
    if rule.written_length:
        search.put_instead[at] |= header_bit(meant)
    else:
        search.put_in[at] |= header_bit(meant)


cdef void list_needs(Search* search) noexcept nogil:
    cdef const Rule* rule
    cdef Match* match
    cdef uint32_t* forks
    cdef uint32_t own
    cdef int at, index, cost = 0
    memset(search.needs[search.word.length + 1], 0, sizeof(search.needs[0]))
    memset(search.forks[search.word.length + 1], 0, sizeof(search.forks[0]))
    for at in range(search.word.length, -1, -1):
        forks, own = search.forks[at], 0
        memset(forks, 0, sizeof(search.forks[0]))
        search.put_in[at] = search.put_instead[at] = 0
        if at == search.word.length:
            forks[0] = search.ends
        elif small(search, at) != search.word.written[at] or small(search, at) > COMMON_LETTERS:
            forks[0] = in_any_case(search, small(search, at)) | header_bit(search.word.written[at])
        else:
            own = header_bit(small(search, at))
            if search.recase:
                forks[level_of(search.model.case)] = header_bit(
                    search.letters.upper[small(search, at)]
                )
        for index in range(search.first_match[at], search.first_match[at + 1]):
            match = search.matches + index
            rule = search.model.rules + match.number
            if not rule.standard_length:
                match.first = (
                    search.needs[at + rule.written_length][LEVELS - 1] if rule.written_length else 0
                )
            elif rule.standard[0] == SPACE:
                match.first = ANY_END
            else:
                match.first, cost = header_bit(rule.standard[0]), capital_cost(search, at)
                if cost < NEVER:
                    forks[level_of(rule.cost + cost)] |= in_any_case(search, rule.standard[0])
                compare_with_slip(search, at, match)
            forks[level_of(rule.cost)] |= match.first
            if not rule.standard_length:
                match.first = ~0u  # a slip may come next
            elif rule.standard[0] != SPACE and cost < NEVER:
                match.first = in_any_case(search, rule.standard[0])
        for index in range(LEVELS):
            forks[index] |= forks[index - 1] if index else 0
            search.needs[at][index] = forks[index] | own
