# The candidates that a search has come to: their prices, and the best of them.

cdef int word_cost(Search* search, int length, int most) noexcept nogil:
    """The cheapest reading of each word of a candidate, added up; NEVER if that is over `most`."""
    cdef Word word
    cdef int at, total = 0
    cdef uint64_t key = GOLDEN
    for at in range(length):
        key = mixed(key, search.written[at])
    cdef Priced* priced = search.priced + (key >> 40) % REMEMBERED
    if priced.key == key | 1 and (priced.cost < NEVER or most <= priced.most):
        return priced.cost
    word.length = 0
    search.walk.word = &word
    for at in range(length + 1):
        if at < length and search.written[at] != SPACE:
            word.written[word.length], word.also[word.length] = search.written[at], 0
            word.length += 1
        elif total < NEVER:
            search.walk.most = most - total
            look_up_word(&search.walk)
            total = min(NEVER, total + search.walk.cheapest)
            word.length = 0
    priced[0] = Priced(key | 1, total, most)
    return total


cdef inline bint is_before(const Result* one, const Result* other) noexcept nogil:
    """Of two that cost the same, that with the cheaper changes, and then with fewer slips."""
    if one.total != other.total:
        return one.total < other.total
    return one.cost < other.cost if one.cost != other.cost else one.slips > other.slips


cdef void arrive(Search* search, const Spot* spot) noexcept nogil:
    """Keep a finished candidate if it is among the best, and tighten the limits."""
    cdef Result* result = search.ranks[search.result_count]
    cdef int at = 0, ceiling
    result.total = spot.cost + word_cost(search, spot.length, search.bound - spot.cost)
    if result.total > search.bound:
        return
    result.cost, result.slips = spot.cost, spot.slips
    result.length, result.change_count = spot.length, spot.changes
    memcpy(result.letters, search.written, sizeof(Letter) * spot.length)
    memcpy(result.changes, search.changes, sizeof(Change) * spot.changes)
    while at < search.result_count and (search.ranks[at].length != spot.length or memcmp(
        search.ranks[at].letters, result.letters, sizeof(Letter) * spot.length
    )):
        at += 1
    if at == search.result_count:
        search.result_count = min(search.result_count + 1, search.wanted)
    elif is_before(result, search.ranks[at]):
        search.ranks[search.result_count] = search.ranks[at]
    else:
        return
    while at and is_before(result, search.ranks[at - 1]):
        search.ranks[at] = search.ranks[at - 1]
        at -= 1
    search.ranks[at] = result
    ceiling = search.ranks[0].total + search.beam
    if search.result_count == search.wanted:
        ceiling = min(ceiling, search.ranks[search.wanted - 1].total)
    search.bound = min(search.bound, ceiling)
    search.limit = min(search.limit, search.bound - search.floor)
    search.reach = min(search.reach, search.limit)


cdef list found_by(const Search* search):
    cdef uint32_t characters[MAX_CANDIDATE]
    cdef const Result* result
    cdef list found = []
    cdef int number, at
    for number in range(search.result_count):
        result = search.ranks[number]
        if result.total > search.bound:
            break
        for at in range(result.length):
            characters[at] = (
                32 if result.letters[at] == SPACE else search.letters.character[result.letters[at]]
            )
        changes = tuple([
            (result.changes[at].number, result.changes[at].cost)
            for at in range(result.change_count)
        ])
        found.append((result.total, text_of(characters, result.length), changes))
    return found
